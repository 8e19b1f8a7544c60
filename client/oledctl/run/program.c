#include "client/oledctl/run/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "client/oledctl/run/call.h"
#include "client/oledctl/run/filter.h"
#include "common/thread.h"

#define EXIT_CANNOT_RUN ((enum exit_status)126)
#define EXIT_NOT_FOUND ((enum exit_status)127)

/* A result and, with a success, a descriptor. */
struct report {
	int result;
	struct iovec part;
	struct msghdr message;
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
};

static struct cmsghdr *set_up_report(struct report *report)
{
	report->part = (struct iovec){ &report->result, sizeof(report->result) };
	report->message = (struct msghdr){ .msg_iov = &report->part,
					   .msg_iovlen = 1,
					   .msg_control = report->control,
					   .msg_controllen = sizeof(report->control) };
	return CMSG_FIRSTHDR(&report->message);
}

static _Noreturn void become_program(int channel, const char *const *arguments)
{
	struct report report = { .result = filter_install() };
	struct cmsghdr *header = set_up_report(&report);
	char go;

	*header = (struct cmsghdr){ .cmsg_len = CMSG_LEN(sizeof(int)),
				    .cmsg_level = SOL_SOCKET,
				    .cmsg_type = SCM_RIGHTS };
	memcpy(CMSG_DATA(header), &report.result, sizeof(int));
	if (report.result < 0)
		report.message.msg_controllen = 0;
	/* With nobody to answer them, its trapped calls would fail. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (sendmsg(channel, &report.message, MSG_NOSIGNAL) > 0 && recv(channel, &go, 1, 0) == 1) {
		execvp(arguments[0], (char *const *)arguments);
		send(channel, &errno, sizeof(errno), MSG_NOSIGNAL);
	}
	_exit(EXIT_FAILED);
}

/* A process that a sandbox has killed for trying sends nothing. */
static int receive_listener(int channel)
{
	struct report report = { .result = -EPERM };
	const struct cmsghdr *header = set_up_report(&report);

	if (recvmsg(channel, &report.message, MSG_CMSG_CLOEXEC) <= 0 || report.result < 0)
		return report.result;
	if (report.message.msg_controllen < CMSG_LEN(sizeof(int)))
		return -EMFILE;
	memcpy(&report.result, CMSG_DATA(header), sizeof(int));
	return report.result;
}

static enum exit_status check_trap(const struct program *program)
{
	const int r = program->listener;

	if (r == -EINVAL)
		return complain(EXIT_FAILED, "run needs Linux 5.19 or later, with seccomp filters");
	if (r == -EBUSY)
		return complain(EXIT_FAILED, "system calls are trapped here already, by another run or by a container; "
					     "start the program outside that");
	if (r < 0)
		return complain(
			EXIT_FAILED,
			"cannot trap the program's system calls: %s; a sandbox must allow seccomp, as systemd's "
			"SystemCallFilter=@system-service does not",
			strerror(-r));

	const int access = call_check_access(program->pid, program);

	if (access < 0)
		return complain(
			EXIT_FAILED,
			"cannot read the program's memory and descriptors: %s; run needs /proc, process_vm_readv, and "
			"root if kernel.yama.ptrace_scope is 2",
			strerror(-access));
	return EXIT_DONE;
}

enum exit_status program_prepare(struct program *program, const char *const *arguments)
{
	static const int signals[] = { SIGCHLD, SIGPIPE, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2 };
	struct sigaction on_child;
	sigset_t blocked;
	int ends[2];

	sigemptyset(&program->signals);
	for (size_t i = 0; i < ARRAY_LENGTH(signals); i++)
		sigaddset(&program->signals, signals[i]);
	pthread_sigmask(SIG_BLOCK, &program->signals, &blocked);
	sigaction(SIGCHLD, &(struct sigaction){ .sa_handler = SIG_DFL }, &on_child);

	program->name = arguments[0];
	program->ended = doorbell_open();
	if (program->ended < 0 || prctl(PR_SET_CHILD_SUBREAPER, 1) < 0 ||
	    socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0 || (program->pid = fork()) < 0)
		return complain(EXIT_FAILED, "cannot start %s: %s", program->name, strerror(errno));
	if (program->pid == 0) {
		close(ends[0]);
		sigaction(SIGCHLD, &on_child, NULL);
		pthread_sigmask(SIG_SETMASK, &blocked, NULL);
		become_program(ends[1], arguments);
	}
	close(ends[1]);
	program->channel = ends[0];
	program->listener = receive_listener(ends[0]);
	return check_trap(program);
}

/* Once the program itself has gone, those that it left behind are our children. */
static void pass_on(const struct program *program, int signal_number)
{
	char path[64], *word = NULL;
	size_t size = 0;

	if (program->pid) {
		kill(program->pid, signal_number);
		return;
	}
	snprintf(path, sizeof(path), "/proc/self/task/%d/children", getpid());

	FILE *children = fopen(path, "re");

	while (children && getdelim(&word, &size, ' ', children) > 1)
		kill((pid_t)strtol(word, NULL, 10), signal_number);
	free(word);
	if (children)
		fclose(children);
}

/* Returns whether any are left. */
static bool reap(struct program *program)
{
	pid_t pid;
	int status;

	while ((pid = waitpid(-1, &status, WNOHANG | __WALL)) > 0)
		if (pid == program->pid) {
			program->pid = 0;
			program->status = status;
		}
	return pid == 0;
}

static void *await_end(void *data)
{
	struct program *program = data;
	siginfo_t info;

	/* What the terminal sends has reached the whole process group. */
	while (reap(program))
		if (sigwaitinfo(&program->signals, &info) > 0 && info.si_signo != SIGCHLD && info.si_signo != SIGPIPE &&
		    (info.si_code != SI_KERNEL || info.si_signo == SIGHUP || !program->pid))
			pass_on(program, info.si_signo);
	doorbell_ring(program->ended);
	return NULL;
}

enum exit_status program_release(struct program *program)
{
	const int r = thread_start(&program->waiter, "waiter", await_end, program);
	int failure = 0;

	if (r < 0)
		return complain(EXIT_FAILED, "cannot start %s: %s", program->name, strerror(-r));
	send(program->channel, "", 1, MSG_NOSIGNAL);
	while (recv(program->channel, &failure, sizeof(failure), 0) < 0 && errno == EINTR)
		continue;
	close(program->channel);
	if (!failure)
		return EXIT_DONE;
	program_wait(program);

	const bool is_here = access(program->name, R_OK) == 0;
	const char *advice = is_here && !strchr(program->name, '/')
				     ? "; write ./ before a file in this directory, or its interpreter, such as python3"
			     : is_here && failure == EACCES
				     ? "; make it executable, or write its interpreter before it, such as python3"
				     : "";

	return complain(failure == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s: %s%s", program->name,
			strerror(failure), advice);
}

void program_wait(struct program *program)
{
	pthread_join(program->waiter, NULL);
}

enum exit_status program_pass_on_status(const struct program *program)
{
	if (!WIFSIGNALED(program->status))
		return (enum exit_status)WEXITSTATUS(program->status);

	const int signal_number = WTERMSIG(program->status);
	sigset_t only;

	/* Any core dump that matters is the program's. */
	prctl(PR_SET_DUMPABLE, 0);
	signal(signal_number, SIG_DFL);
	sigemptyset(&only);
	sigaddset(&only, signal_number);
	pthread_sigmask(SIG_UNBLOCK, &only, NULL);
	raise(signal_number);
	return (enum exit_status)(128 + signal_number);
}
