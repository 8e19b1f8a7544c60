#include "tests/support/kernel/board.h"

#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/kernel/module.h"

static struct {
	pthread_mutex_t lock;
	const struct board *board;
	char path[PATH_MAX];
	ino_t inode;
	int fd; /* kept open, so that no later file can have the same inode */
} loaded = { .lock = PTHREAD_MUTEX_INITIALIZER, .fd = -1 };

static void load(const char *path)
{
	struct board *board = calloc(1, sizeof(*board));
	struct error error = { "cannot open the board file" };
	struct stat status;
	struct ini *ini;

	close(loaded.fd);
	loaded.fd = open(path, O_RDONLY | O_CLOEXEC);
	if (!board || fstat(loaded.fd, &status) < 0 || ini_load(path, &ini, &error) < 0 ||
	    board_parse(ini, board, &error) < 0 ||
	    modules_attach(board, strcmp(path, loaded.path) == 0 ? loaded.board : NULL, &error) < 0) {
		fprintf(stderr, "fake kernel: %s\n", error.message);
		abort();
	}
	ini_destroy(ini);
	board->log_fd = board->log[0] ? open(board->log, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0644) : -1;
	board->older = loaded.board;
	loaded.board = board;
	loaded.inode = status.st_ino;
	snprintf(loaded.path, sizeof(loaded.path), "%s", path);
}

const struct board *board_now(void)
{
	static const struct board bare = { .bufsiz = 4096, .log_fd = -1 };
	const char *path = getenv("FAKE_KERNEL");
	const struct board *board;
	struct stat status;

	if (!path)
		return &bare;
	pthread_mutex_lock(&loaded.lock);
	if (!loaded.board || (!loaded.board->fixed && stat(path, &status) == 0 && status.st_ino != loaded.inode))
		load(path);
	board = loaded.board;
	pthread_mutex_unlock(&loaded.lock);
	return board;
}

const struct board_node *board_find(const struct board *board, const char *path)
{
	for (size_t i = 0; i < board->node_count; i++)
		if (strcmp(board->nodes[i].path, path) == 0)
			return &board->nodes[i];
	return NULL;
}

const struct board_node *board_parent(const struct board *board, const struct board_node *adapter)
{
	char path[BOARD_NAME_SIZE];

	snprintf(path, sizeof(path), "/dev/i2c-%d", adapter->parent);
	return board_find(board, path);
}

const struct board_chip *board_chip_at(const struct board *board, const struct board_node *adapter, unsigned address)
{
	for (size_t i = 0; i < board->chip_count; i++)
		if (board->chips[i].address == address && strcmp(board->chips[i].device, adapter->path) == 0)
			return &board->chips[i];
	return NULL;
}
