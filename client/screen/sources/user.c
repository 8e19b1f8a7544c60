#include "client/screen/sources/user.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/wait.h>
#include <unistd.h>

#include "client/screen/period.h"
#include "client/screen/sources/format.h"
#include "client/screen/sources/shell.h"
#include "client/ui/figure.h"

#define USER_TIMEOUT (5 * SECOND)
#define COMMAND_PERIOD (10 * SECOND)
#define FOLLOW_PAUSE (10 * MILLISECOND) /* between reads, which bounds what a flood can cost */
#define LAST_WORDS_PATIENCE SECOND
#define CHUNK_BYTES 16384

const char *const source_keys[] = { "file",  "command", "follow",   "format",	 "every", "timeout",
				    "stale", "scale",	"decimals", "on-demand", NULL };

static int explain_lateness(struct probe *probe, int result)
{
	return result == -ETIMEDOUT ? probe_fail(probe, PROBE_TOO_LATE "; if it is only slow, raise its timeout")
				    : result;
}

/* The kernel makes its files up as they are read, whatever their dates say. */
static uint64_t file_age(const struct probe *probe, int fd)
{
	struct statfs system;
	struct stat status;

	if (fstat(fd, &status) < 0 || !S_ISREG(status.st_mode) || fstatfs(fd, &system) < 0 ||
	    system.f_type == SYSFS_MAGIC || system.f_type == PROC_SUPER_MAGIC)
		return 0;

	const uint64_t written = (uint64_t)status.st_mtim.tv_sec * SECOND + (uint64_t)status.st_mtim.tv_nsec / 1000;

	return probe->now.wall - MIN(written, probe->now.wall);
}

static int read_to_end(struct probe *probe, int fd, GString *content)
{
	const uint64_t deadline = time_after(clock_now(), probe->timeout);
	char bytes[CHUNK_BYTES];

	while (content->len <= format_most_bytes(probe)) {
		const int ready = probe_await(probe, fd, -1, deadline);
		const ssize_t count = ready > 0 ? read(fd, bytes, sizeof(bytes)) : 0;

		if (ready <= 0)
			return ready < 0 ? ready : -ETIMEDOUT;
		if (count < 0 && errno != EAGAIN && errno != EINTR)
			return probe_fail(probe, "cannot read it: %s", g_strerror(errno));
		if (count == 0)
			break;
		g_string_append_len(content, bytes, MAX(count, 0));
	}
	return 0;
}

/* Its root is the screen file's directory, in whose name a '*' means nothing. */
static int read_file(struct probe *probe)
{
	g_autofree char *path = g_strconcat(probe->root, probe->argument, NULL);
	g_autoptr(GString) content = g_string_new("");

	if (strpbrk(probe->argument, "*?[") && access(path, F_OK) < 0) {
		g_autoptr(GPtrArray) matches = probe_glob(probe, "%s", probe->argument);

		if (matches->len == 0)
			return probe_fail(probe, "no file matches %s", path);
		g_free(path);
		path = g_strconcat(probe->root, matches->pdata[0], NULL);
	}

	const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);

	if (fd < 0)
		return probe_fail(probe, "cannot open %s: %s", path, g_strerror(errno));

	const int r = read_to_end(probe, fd, content);

	probe->age = file_age(probe, fd);
	close(fd);
	return r < 0 ? explain_lateness(probe, r) : format_read(probe, content->str, content->len);
}

static int read_command(struct probe *probe)
{
	const uint64_t deadline = time_after(clock_now(), probe->timeout);
	g_autoptr(GString) output = g_string_new("");
	char bytes[CHUNK_BYTES];
	struct shell shell;
	ssize_t count = 0;
	int status = 0;

	if (shell_start(&shell, probe) < 0)
		return -ENODATA;
	while (output->len <= format_most_bytes(probe) &&
	       (count = shell_read(&shell, probe, bytes, sizeof(bytes), deadline)) > 0)
		g_string_append_len(output, bytes, count);

	const int r = count == 0 ? shell_await_exit(&shell, probe, deadline, &status) : (int)MIN(count, 0);
	const bool silent = !output->str[strspn(output->str, " \t\r\n")];

	shell_finish(&shell);
	if (r < 0)
		return explain_lateness(probe, r);
	/* Many commands print their answer and then exit with it too, as `grep -c` and `systemctl is-active` do. */
	if (WIFSIGNALED(status) || (silent && status != 0))
		return shell_blame(&shell, probe, status);
	if (format_read(probe, output->str, output->len) < 0)
		return status != 0 || (silent && *shell.complaint) ? shell_blame(&shell, probe, status) : -ENODATA;
	if (*shell.complaint)
		probe_fail(probe, "the command says: %s", shell.complaint);
	return 0;
}

static void publish_line(struct probe *probe, const char *bytes, size_t length)
{
	const int r = format_read(probe, bytes, length);

	if (r < 0 && probe->field == FORMAT_JSON)
		g_strlcat(probe->error.message, "; follow takes one document a line, as from jq -c",
			  sizeof(probe->error.message));
	worker_publish(probe, r);
}

/* Of texts and JSON documents only the newest matters. Returns how many bytes it has done with. */
static size_t publish_lines(struct probe *probe, const char *bytes, size_t length)
{
	size_t end = length;

	while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r')
		end--;

	const size_t taken = end;

	while (end > 0 && g_ascii_isspace(bytes[end - 1]))
		end--;

	size_t start = probe->field == FORMAT_PAIRS ? 0 : end;

	while (start > 0 && bytes[start - 1] != '\n' && bytes[start - 1] != '\r')
		start--;
	/* An empty line is a value too, unless it is the second half of a CRLF. */
	if (end > start || (taken > 0 && probe->field == FORMAT_TEXT && !(probe->previous.valid && taken == 1)))
		publish_line(probe, bytes + start, end - start);
	if (taken > 0)
		probe->previous.valid = bytes[taken - 1] == '\r';
	return taken;
}

static int follow_command(struct probe *probe)
{
	g_autoptr(GString) pending = g_string_new("");
	char bytes[CHUNK_BYTES];
	bool skipping = false;
	struct shell shell;
	ssize_t count;
	int status = 0;

	if (shell_start(&shell, probe) < 0)
		return -ENODATA;
	while ((count = shell_read(&shell, probe, bytes, sizeof(bytes), NEVER)) > 0) {
		const char *end = memchr(bytes, '\n', (size_t)count), *start = !skipping ? bytes : end ? end + 1 : NULL;

		skipping = !start;
		if (start)
			g_string_append_len(pending, start, bytes + count - start);
		if (start && (end || memchr(bytes, '\r', (size_t)count)))
			g_string_erase(pending, 0, (gssize)publish_lines(probe, pending->str, pending->len));
		if (pending->len > format_most_bytes(probe)) {
			worker_publish(probe, format_read(probe, pending->str, pending->len));
			g_string_truncate(pending, 0);
			skipping = true;
		}
		probe_await(probe, -1, -1, clock_now() + FOLLOW_PAUSE);
	}

	const int r =
		count < 0 ? (int)count : shell_await_exit(&shell, probe, clock_now() + LAST_WORDS_PATIENCE, &status);

	shell_finish(&shell);
	if (r == -ETIMEDOUT)
		return probe_fail(probe, "the command has closed its output");
	return r < 0 ? r : shell_blame(&shell, probe, status);
}

static int refuse_key(const struct ini_section *section, const char *key, const char *reason, struct error *error)
{
	return ini_find(section, key) ? ini_fail(ini_find(section, key), error, "%s", reason) : 0;
}

static int parse_settings(const struct ini_section *section, struct source_settings *settings, struct error *error)
{
	if (period_parse(section, "every", &settings->every, error) < 0 ||
	    period_parse(section, "timeout", &settings->timeout, error) < 0 ||
	    (ini_find(section, "stale") && period_parse(section, "stale", &settings->stale, error) < 0) ||
	    ini_bool(section, "on-demand", &settings->on_demand, error) < 0)
		return -EINVAL;
	if (settings->timeout == NEVER)
		return refuse_key(section, "timeout", "a source must end; use a time such as 30s", error);
	if (settings->follows)
		return refuse_key(section, "every", "follow takes each line as it comes; remove this", error);
	if (ini_find(section, "command") && settings->stale && settings->stale <= settings->every)
		return refuse_key(section, "stale", "the values would go between runs; make it longer than every",
				  error);
	return refuse_key(section, "on-demand", "only follow takes this; other sources are always read on demand",
			  error);
}

static int parse_scale(const struct ini_section *section, struct probe *probe, struct error *error)
{
	const char *use_filter = "only text takes this; use a filter, as in {name.path|times:0.001|round:1}";

	probe->scale = ini_find(section, "decimals") ? 1 : 0;
	if (ini_number(section, "scale", &probe->scale, error) < 0 ||
	    ini_int(section, "decimals", 0, FIGURE_MOST_DECIMALS, &probe->decimals, error) < 0)
		return -EINVAL;
	if (probe->field != FORMAT_TEXT)
		return refuse_key(section, ini_find(section, "scale") ? "scale" : "decimals", use_filter, error);
	if (probe->scale == 0)
		return refuse_key(section, "scale", "0 would leave nothing to show; use a factor such as 0.001", error);
	return 0;
}

int user_source_create(const struct ini_section *section, const char *name, const char *directory, uint64_t every,
		       struct source **out, struct error *error)
{
	static const char *const formats[] = { "text", "json", "pairs", NULL };
	const struct ini_entry *file = ini_find(section, "file"), *command = ini_find(section, "command"),
			       *follow = ini_find(section, "follow");
	const char *argument = file ? file->value : command ? command->prose : follow ? follow->prose : "";
	int format = FORMAT_TEXT;

	if (!*argument || !!file + !!command + !!follow > 1)
		return ini_section_fail(
			section, error,
			"give it either a file or a command, or one to follow, as in: command = uname -r");
	if (ini_keyword(section, "format", formats, &format, error) < 0)
		return -EINVAL;

	struct source_settings settings = {
		.every = file ? every : MAX(every, COMMAND_PERIOD),
		.timeout = USER_TIMEOUT,
		.may_block = true,
		.follows = follow,
		.merges = follow && format == FORMAT_PAIRS,
		.is_users = true,
		.has_paths = format != FORMAT_TEXT,
	};

	if (parse_settings(section, &settings, error) < 0)
		return -EINVAL;

	struct source *source = source_create(name,
					      file	? read_file
					      : command ? read_command
							: follow_command,
					      file && *argument != '/' ? directory : "", argument, &settings);

	worker_probe(source->worker)->field = format;
	if (parse_scale(section, worker_probe(source->worker), error) < 0) {
		source_destroy(source, 0);
		return -EINVAL;
	}
	*out = source;
	return 0;
}
