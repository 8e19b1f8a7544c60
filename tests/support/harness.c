#include "tests/support/harness.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/file.h"
#include "protocol/packet.h"

#define MAX_OUTPUT_BYTES ((size_t)64 * 1024 * 1024)
#define STILL_RUNNING (-1)

/* Declares `text` and formats the function's variable arguments into it. It lasts until the function's next call,
 * since a failing test never returns to free it. */
#define FORMAT_ARGUMENTS(text, format)                                                                                 \
	static char *text; /* NOLINT(bugprone-macro-parentheses) */                                                    \
	va_list arguments;                                                                                             \
	va_start(arguments, format);                                                                                   \
	free(text);                                                                                                    \
	assert_true(vasprintf(&(text), format, arguments) >= 0);                                                       \
	va_end(arguments)

static struct {
	char directory[64];
	pid_t daemon;
	pid_t groups[1024];
	size_t group_count;
	bool breaches_allowed;
} scratch;

static char *last_output, *last_errors;

static uint64_t patience_ends(void)
{
	return clock_now() + HARNESS_PATIENCE_SECONDS * SECOND;
}

static const char *in_scratch(const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", scratch.directory, name);
	return path;
}

static void read_into(char **text, const char *name)
{
	size_t length = 0;

	free(*text);
	*text = NULL;
	if (file_read(in_scratch(name), MAX_OUTPUT_BYTES, text, &length) < 0)
		*text = strdup("");
	if (length > 0 && (*text)[length - 1] == '\n')
		(*text)[length - 1] = '\0';
}

static void redirect(int fd, const char *path, int flags)
{
	const int opened = open(path, flags | O_CLOEXEC, 0644);

	if (opened < 0 || dup2(opened, fd) < 0)
		_exit(126);
}

static pid_t spawn(const char *command, const char *output, const char *errors, int mode)
{
	char output_path[PATH_MAX];

	snprintf(output_path, sizeof(output_path), "%s", in_scratch(output));
	const char *errors_path = in_scratch(errors);
	const pid_t pid = fork();

	assert_true(pid >= 0);
	if (pid == 0) {
		setpgid(0, 0);
		/* A runner under nohup or in the background ignores some, and its children would too. */
		for (int number = 1; number < NSIG; number++)
			signal(number, SIG_DFL);
		sigprocmask(SIG_SETMASK, &(sigset_t){ 0 }, NULL);
		redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
		redirect(STDOUT_FILENO, output_path, O_WRONLY | O_CREAT | mode);
		redirect(STDERR_FILENO, errors_path, O_WRONLY | O_CREAT | mode);
		execl("/bin/sh", "sh", "-c", command, (char *)NULL);
		_exit(127);
	}
	setpgid(pid, pid);
	return pid;
}

static int wait_until(pid_t pid, uint64_t deadline)
{
	int status = 0;

	for (unsigned pause = 500; waitpid(pid, &status, WNOHANG) == 0; pause = MIN(pause + 500, 10000)) {
		if (clock_now() > deadline)
			return STILL_RUNNING;
		usleep(pause);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int wait_or_kill(pid_t pid, uint64_t deadline)
{
	const int status = wait_until(pid, deadline);

	if (status == STILL_RUNNING) {
		kill(-pid, SIGKILL);
		waitpid(pid, NULL, 0);
	}
	return status;
}

static int run(const char *command)
{
	const int status = wait_or_kill(spawn(command, ".output", ".errors", O_TRUNC),
					clock_now() + 4 * HARNESS_PATIENCE_SECONDS * SECOND);

	read_into(&last_output, ".output");
	read_into(&last_errors, ".errors");
	if (status == STILL_RUNNING)
		fail_msg("never ended: %s", command);
	return status;
}

static void print_file(const char *name)
{
	char *text = NULL;

	read_into(&text, name);
	if (text && *text)
		fprintf(stderr, "--- %s\n%.4000s\n", name, text);
	free(text);
}

static void fail_command(const char *command, int status)
{
	print_file(".output");
	print_file(".errors");
	print_file("background.log");
	print_file("oledd.log");
	fail_msg("exit status %d from: %s", status, command);
}

int shell(const char *format, ...)
{
	FORMAT_ARGUMENTS(command, format);
	return run(command);
}

const char *shell_output(void)
{
	return last_output;
}

const char *shell_errors(void)
{
	return last_errors;
}

const char *must(const char *format, ...)
{
	FORMAT_ARGUMENTS(command, format);
	const int status = run(command);

	if (status != 0)
		fail_command(command, status);
	return last_output;
}

void eventually(const char *format, ...)
{
	FORMAT_ARGUMENTS(command, format);
	const uint64_t deadline = patience_ends();

	for (int status; (status = run(command)) != 0; usleep(40 * MILLISECOND))
		if (clock_now() > deadline)
			fail_command(command, status);
}

pid_t background(const char *format, ...)
{
	FORMAT_ARGUMENTS(command, format);
	assert_true(scratch.group_count < ARRAY_LENGTH(scratch.groups));
	return scratch.groups[scratch.group_count++] = spawn(command, "background.log", "background.log", O_APPEND);
}

int background_wait(pid_t pid)
{
	const int status = wait_until(pid, patience_ends());

	if (status == STILL_RUNNING)
		fail_command("a background command that never ended", status);
	/* Once its group is empty the number is free for strangers, and must not be signalled. */
	for (size_t i = 0; i < scratch.group_count; i++)
		if (scratch.groups[i] == pid && kill(-pid, 0) < 0)
			scratch.groups[i] = scratch.groups[--scratch.group_count];
	return status;
}

void write_file(const char *path, const char *format, ...)
{
	FORMAT_ARGUMENTS(text, format);
	FILE *file = fopen(path, "we");

	assert_non_null(file);
	fputs(text, file);
	assert_int_equal(fclose(file), 0);
}

static bool daemon_accepts_clients(void)
{
	struct sockaddr_un address;
	const int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	const bool connected = packet_socket_address(packet_socket_path(), &address) == 0 &&
			       connect(fd, (const struct sockaddr *)&address, sizeof(address)) == 0;

	close(fd);
	return connected;
}

void daemon_restart(void)
{
	const uint64_t deadline = patience_ends();

	assert_int_equal(scratch.daemon, 0);
	scratch.daemon = spawn("exec oledd --config oledd.conf", "oledd.log", "oledd.log", O_APPEND);
	while (!daemon_accepts_clients()) {
		const int status = wait_until(scratch.daemon, clock_now() + 2 * MILLISECOND);

		if (status != STILL_RUNNING)
			scratch.daemon = 0;
		if (status != STILL_RUNNING || clock_now() > deadline)
			fail_command("oledd", status);
	}
}

void daemon_start(const char *config_format, ...)
{
	FORMAT_ARGUMENTS(config, config_format);
	write_file("oledd.conf", "%s", config);
	daemon_restart();
}

void daemon_start_sim(const char *model, const char *more)
{
	daemon_start("[panel]\nmodel = %s\nbus = sim\n%s\n", model, more);
}

void daemon_reload(const char *config)
{
	write_file("oledd.conf", "%s", config);
	assert_int_equal(kill(daemon_pid(), SIGHUP), 0);
}

int daemon_stop(int signal_number)
{
	const pid_t pid = scratch.daemon;

	assert_true(pid > 0);
	scratch.daemon = 0;
	kill(pid, signal_number);
	return wait_or_kill(pid, patience_ends());
}

pid_t daemon_pid(void)
{
	return scratch.daemon;
}

void harness_allow_breaches(void)
{
	scratch.breaches_allowed = true;
}

int harness_setup(UNUSED void **state)
{
	const char *build = getenv("BUILD_ROOT"), *path = getenv("PATH");
	char *new_path;

	if (!build || !path) {
		fprintf(stderr, "run this through `meson test`, or set BUILD_ROOT and SOURCE_ROOT\n");
		return -1;
	}
	if (strncmp(path, build, strlen(build)) != 0 && asprintf(&new_path, "%s:%s", build, path) >= 0) {
		setenv("PATH", new_path, 1);
		free(new_path);
	}
	memset(&scratch, 0, sizeof(scratch));
	/* Not under TMPDIR, since a socket's path must be short. */
	snprintf(scratch.directory, sizeof(scratch.directory), "/tmp/oledd-test-XXXXXX");
	if (!mkdtemp(scratch.directory) || chdir(scratch.directory) < 0 || mkdir("state", 0755) < 0)
		return -1;
	setenv("OLED_SOCKET", in_scratch("socket"), 1);
	setenv("STATE_DIRECTORY", in_scratch("state"), 1);
	setenv("MPD_HOST", in_scratch("mpd.socket"), 1);
	unsetenv("OLED_PANEL");
	unsetenv("NOTIFY_SOCKET");
	return 0;
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type, UNUSED struct FTW *walk)
{
	remove(path);
	return 0;
}

int harness_teardown(UNUSED void **state)
{
	char *log = NULL;

	for (size_t i = 0; i < scratch.group_count; i++) {
		kill(-scratch.groups[i], SIGKILL);
		waitpid(scratch.groups[i], NULL, 0);
	}
	if (scratch.daemon > 0)
		kill(scratch.daemon, SIGCONT);
	const int status = scratch.daemon > 0 ? daemon_stop(SIGTERM) : 0;

	read_into(&log, "oledd.log");
	const bool failed = status != 0 || !log || strstr(log, "Sanitizer") || strstr(log, "runtime error") ||
			    (!scratch.breaches_allowed && strcasestr(log, "breach"));

	free(log);
	if (failed) {
		fprintf(stderr, "oledd ended with status %d, or logged a fault\n", status);
		print_file("oledd.log");
	}
	if (chdir("/") < 0)
		return -1;
	nftw(scratch.directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
	return failed ? -1 : 0;
}
