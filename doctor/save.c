#include "doctor/save.h"

#include <fcntl.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/file.h"

static int check_text(const struct setup *setup, const char *text, struct error *error)
{
	struct setup trial;

	setup_parse(&trial, setup->path, text);

	const int r = trial.failure < 0 ? error_set(error, -EINVAL,
						    "%s is unchanged, since it would be wrong with the panel in it: %s",
						    setup->path, trial.why.message)
					: 0;

	setup_finish(&trial);
	return r;
}

/* Closes `fd`. The mode is set outright, since the daemon's user must read the file whatever the umask. */
static int fill(int fd, const char *text, size_t length, const struct stat *like)
{
	int r = file_write_all(fd, text, length);

	/* Only root can give a file away. */
	if (r == 0 && fchown(fd, like->st_uid, like->st_gid) < 0 && errno != EPERM)
		r = negative_errno();
	if (r == 0 && (fchmod(fd, like->st_mode & ACCESSPERMS) < 0 || fsync(fd) < 0))
		r = negative_errno();
	close(fd);
	return r;
}

/* Under a name that nothing has yet. */
static int back_up(const struct setup *setup, const struct stat *like, char **backup)
{
	for (unsigned number = 1;; number++) {
		g_autofree char *path = number == 1 ? g_strdup_printf("%s.bak", setup->path)
						    : g_strdup_printf("%s.bak%u", setup->path, number);
		int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

		if (fd < 0 && errno == EEXIST)
			continue;
		if (fd < 0)
			return negative_errno();

		int r = fill(fd, setup->text, setup->length, like);

		if (r < 0)
			unlink(path);
		else
			*backup = g_steal_pointer(&path);
		return r;
	}
}

/* Not file_replace(), whose fixed temporary name could be a file of the user's. A symbolic link stays one. */
static int replace(const char *path, const char *text, const struct stat *like)
{
	char real[PATH_MAX];
	const char *target = realpath(path, real) ? real : path;
	g_autofree char *temporary = g_strdup_printf("%s.XXXXXX", target);
	int fd = mkostemp(temporary, O_CLOEXEC);

	if (fd < 0)
		return negative_errno();

	int r = fill(fd, text, strlen(text), like);

	if (r == 0 && rename(temporary, target) < 0)
		r = negative_errno();
	if (r < 0)
		unlink(temporary);
	return r;
}

static int make_directory_for(const char *path)
{
	g_autofree char *directory = g_path_get_dirname(path);
	const mode_t mask = umask(022);
	const int r = g_mkdir_with_parents(directory, 0755) < 0 ? negative_errno() : 0;

	umask(mask);
	return r;
}

int save_check_file(const struct setup *setup, struct error *error)
{
	if (setup->failure == -ENOENT)
		return 0;
	if (setup->failure < 0)
		return error_set(error, -EINVAL,
				 "%s is unchanged, since it is wrong or unreadable; mend it or move it away",
				 setup->path);
	if (!g_file_test(setup->path, G_FILE_TEST_IS_REGULAR) || strlen(setup->text) != setup->length)
		return error_set(error, -EINVAL, "%s is not a plain file in UTF-8; paste the configuration yourself",
				 setup->path);
	return 0;
}

bool save_is_forbidden(const struct setup *setup)
{
	g_autofree char *directory = g_path_get_dirname(setup->path);

	return access(directory, W_OK) < 0 && errno != ENOENT;
}

int save_configuration(const struct setup *setup, const char *text, char **backup, struct error *error)
{
	struct stat like = { .st_mode = 0644, .st_uid = (uid_t)-1, .st_gid = (gid_t)-1 };
	int r;

	*backup = NULL;
	if (setup->text && stat(setup->path, &like) < 0)
		return error_set(error, -ENOENT, "%s has just gone; run this again", setup->path);
	if (check_text(setup, text, error) < 0)
		return -EINVAL;
	r = setup->text ? back_up(setup, &like, backup) : make_directory_for(setup->path);
	if (r == 0)
		r = replace(setup->path, text, &like);
	if (r < 0)
		return error_set(error, r, "cannot write %s: %s; %s", setup->path, strerror(-r),
				 r == -EACCES ? "run this with sudo" : "name another file with --config");
	return 0;
}
