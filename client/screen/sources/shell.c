#include "client/screen/sources/shell.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/clock.h"

#define KILL_ROUNDS 8
#define COMPLAINT_PAUSE (10 * MILLISECOND) /* after a full read, so that a flood costs little */

/* With our signal settings undone. */
static int spawn(char *command, int output_fd, int errors_fd, pid_t *pid)
{
	char shell[] = "/bin/sh", option[] = "-c";
	char *const arguments[] = { shell, option, command, NULL };
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none, all;

	sigemptyset(&none);
	sigfillset(&all);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, output_fd, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, errors_fd, STDERR_FILENO);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);

	const int r = posix_spawn(pid, shell, &actions, &attributes, arguments, environ);

	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&actions);
	return -r;
}

static void close_if_open(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

int shell_start(struct shell *shell, struct probe *probe)
{
	int output[2] = { -1, -1 }, errors[2] = { -1, -1 };
	pid_t pid = 0;
	const int r = pipe2(output, O_CLOEXEC) < 0 || pipe2(errors, O_CLOEXEC) < 0
			      ? negative_errno()
			      : spawn(probe->argument, output[1], errors[1], &pid);

	close_if_open(&output[1]);
	close_if_open(&errors[1]);
	*shell = (struct shell){ .pid = r < 0 ? 0 : pid, .output_fd = output[0], .errors_fd = errors[0] };
	if (r == 0)
		return 0;
	shell_finish(shell);
	return probe_fail(probe, "cannot start /bin/sh: %s", g_strerror(-r));
}

static void read_complaint(struct shell *shell, const struct probe *probe)
{
	char bytes[16384];
	const ssize_t count = read(shell->errors_fd, bytes, sizeof(bytes));
	size_t length = strlen(shell->complaint);

	if (count <= 0)
		close_if_open(&shell->errors_fd);
	for (ssize_t i = 0; i < count; i++) {
		const bool ends = bytes[i] == '\n' || bytes[i] == '\r' || !bytes[i];

		if (!ends && shell->complaint_ended)
			length = 0;
		if (!ends && length + 1 < sizeof(shell->complaint))
			shell->complaint[length++] = bytes[i];
		shell->complaint_ended = ends;
	}
	shell->complaint[length] = '\0';
	if (count == sizeof(bytes))
		probe_await(probe, -1, -1, clock_now() + COMPLAINT_PAUSE);
}

ssize_t shell_read(struct shell *shell, struct probe *probe, char *bytes, size_t size, uint64_t deadline)
{
	while (clock_now() < deadline) {
		const int ready = probe_await(probe, shell->output_fd, shell->errors_fd, deadline);

		if (ready < 0)
			return ready;
		if (ready & 2)
			read_complaint(shell, probe);
		if (ready & 1) {
			const ssize_t count = read(shell->output_fd, bytes, size);

			return MAX(count, 0);
		}
	}
	return -ETIMEDOUT;
}

/* Its output has ended, so its exit is nearly always moments away. */
int shell_await_exit(struct shell *shell, struct probe *probe, uint64_t deadline, int *status)
{
	for (uint64_t pause = MILLISECOND; waitpid(shell->pid, status, WNOHANG) == 0; pause = MIN(2 * pause, SECOND)) {
		const uint64_t now = clock_now();
		const int ready = now < deadline ? probe_await(probe, shell->errors_fd, -1, MIN(deadline, now + pause))
						 : -ETIMEDOUT;

		if (ready < 0)
			return ready;
		if (ready)
			read_complaint(shell, probe);
	}
	shell->pid = 0;
	if (probe_await(probe, shell->errors_fd, -1, 0) > 0)
		read_complaint(shell, probe);
	return 0;
}

struct process {
	pid_t pid, parent, session;
};

static GArray *list_living_processes(void)
{
	enum {
		STATE,
		PARENT,
		GROUP,
		SESSION,
		COLUMNS
	};
	GArray *processes = g_array_new(false, false, sizeof(struct process));
	g_autoptr(GDir) directory = g_dir_open("/proc", 0, NULL);

	for (const char *name; directory && (name = g_dir_read_name(directory));) {
		g_autofree char *path = g_strdup_printf("/proc/%s/stat", name), *line = NULL;
		char *words[COLUMNS], *after_name;

		if (!g_ascii_isdigit(*name) || !g_file_get_contents(path, &line, NULL, NULL) ||
		    !(after_name = strrchr(line, ')')) || probe_split(after_name + 1, words, COLUMNS) < COLUMNS ||
		    *words[STATE] == 'Z')
			continue;

		const struct process process = { (pid_t)probe_count(name), (pid_t)probe_count(words[PARENT]),
						 (pid_t)probe_count(words[SESSION]) };

		g_array_append_val(processes, process);
	}
	return processes;
}

/* A process group is not enough: timeout(1) and shells make their own. Returns whether it found any. */
static bool kill_session(pid_t leader)
{
	g_autoptr(GArray) processes = list_living_processes();
	g_autoptr(GHashTable) killed = g_hash_table_new(NULL, NULL);

	for (bool grew = true; grew;) {
		grew = false;
		for (guint i = 0; i < processes->len; i++) {
			const struct process *process = &g_array_index(processes, struct process, i);

			if ((process->session == leader ||
			     g_hash_table_contains(killed, GINT_TO_POINTER(process->parent))) &&
			    g_hash_table_add(killed, GINT_TO_POINTER(process->pid))) {
				kill(process->pid, SIGKILL);
				grew = true;
			}
		}
	}
	return g_hash_table_size(killed) > 0;
}

void shell_finish(struct shell *shell)
{
	if (shell->pid > 0) {
		/* Again, for those that were being started. The unreaped shell keeps its number from being reused. */
		for (int round = 0; round < KILL_ROUNDS && kill_session(shell->pid); round++)
			continue;
		kill(-shell->pid, SIGKILL);
		waitpid(shell->pid, NULL, 0);
	}
	close_if_open(&shell->output_fd);
	close_if_open(&shell->errors_fd);
}

int shell_blame(const struct shell *shell, struct probe *probe, int status)
{
	const bool died = WIFSIGNALED(status);

	return probe_fail(probe, "the command %s %d%s%s", died ? "died of signal" : "exited with status",
			  died ? WTERMSIG(status) : WEXITSTATUS(status), *shell->complaint ? ": " : "",
			  shell->complaint);
}
