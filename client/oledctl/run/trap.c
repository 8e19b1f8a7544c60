#include "client/oledctl/run/trap.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "client/oledctl/core/exit.h"
#include "client/oledctl/run/filter.h"
#include "client/oledctl/run/i2c.h"
#include "common/thread.h"
#include "common/utf8.h"

#define I2C_MAJOR 89
#define MOST_THREADS 32

/* What the program holds is one end of a socket. Its inode names the open file under any descriptor, writes that are
 * not trapped arrive at our end, and so does the last close. */
struct trap_file {
	struct trap_file *next;
	ino_t inode;
	int socket;
	unsigned users; /* the list, and each call that is being served */
	struct i2c_file i2c;
};

static void drain(const struct trap_file *file)
{
	uint8_t bytes[I2C_LONGEST_MESSAGE];
	ssize_t length;

	while ((length = recv(file->socket, bytes, sizeof(bytes), MSG_DONTWAIT)) > 0)
		i2c_transfer(&file->i2c, false, bytes, (size_t)length);
}

void trap_drain(struct trap *trap)
{
	pthread_mutex_lock(&trap->lock);
	for (const struct trap_file *file = trap->files; file; file = file->next)
		drain(file);
	pthread_mutex_unlock(&trap->lock);
}

static void release_file(struct trap_file *file)
{
	if (--file->users > 0)
		return;
	close(file->socket);
	if (file->i2c.bus >= 0)
		close(file->i2c.bus);
	free(file);
}

static bool is_finished(const struct trap_file *file)
{
	struct pollfd state = { .fd = file->socket };
	int unread = 0;

	return poll(&state, 1, 0) > 0 && (ioctl(file->socket, FIONREAD, &unread) < 0 || unread == 0);
}

static void *serve_copies(void *data)
{
	struct trap *trap = data;
	struct epoll_event event;

	for (;;) {
		if (epoll_wait(trap->copies, &event, 1, -1) < 1)
			continue;

		struct trap_file *file = event.data.ptr, **link = &trap->files;

		pthread_mutex_lock(&trap->lock);
		drain(file);
		if (is_finished(file)) {
			while (*link != file)
				link = &(*link)->next;
			*link = file->next;
			epoll_ctl(trap->copies, EPOLL_CTL_DEL, file->socket, NULL);
			release_file(file);
		}
		pthread_mutex_unlock(&trap->lock);
	}
	return NULL;
}

static bool is_device(const char *path, const struct stat *device)
{
	struct stat named;

	return S_ISCHR(device->st_mode) && stat(path, &named) == 0 && named.st_rdev == device->st_rdev;
}

/* Neither need exist. */
static bool is_same_device(const char *path, const char *other)
{
	struct stat device;

	return strcmp(path, other) == 0 || (stat(other, &device) == 0 && is_device(path, &device));
}

static bool is_our_bus(const struct trap *trap, const struct stat *device)
{
	return trap->device ? is_device(trap->device, device)
			    : S_ISCHR(device->st_mode) && major(device->st_rdev) == I2C_MAJOR;
}

static bool names_our_bus(const struct trap *trap, const char *path)
{
	struct stat device;

	if (trap->device)
		return is_same_device(trap->device, path);
	return fnmatch("/dev/i2c[-/]+([0-9])", path, FNM_EXTMATCH) == 0 ||
	       (stat(path, &device) == 0 && is_our_bus(trap, &device));
}

/* Beyond the trapped range, or a low limit on descriptors, writes still arrive by the socket. */
static int give_socket(const struct call *call, int socket, bool close_on_exec)
{
	struct stat used;
	int fd = FILTER_FIRST_FD;

	while (fd < FILTER_END_FD && call_stat_fd(call, fd, &used) == 0)
		fd++;
	if (fd < FILTER_END_FD && call_give_fd(call, socket, fd, close_on_exec) == 0)
		return 0;
	return call_give_fd(call, socket, -1, close_on_exec);
}

static int open_bus(struct trap *trap, const struct call *call, const char *path, bool close_on_exec)
{
	struct trap_file *file = malloc(sizeof(*file));
	struct stat theirs;
	int ends[2], r = 0;

	if (!file || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0) {
		r = negative_errno();
		free(file);
		return r;
	}
	fstat(ends[1], &theirs);
	/* A read that is not trapped must not wait for ever. */
	shutdown(ends[0], SHUT_WR);
	*file = (struct trap_file){
		.inode = theirs.st_ino, .socket = ends[0], .users = 1, .i2c = { trap->capture, -EACCES, 0 }
	};
	/* A program that has given up its rights does not get ours. */
	if (call_is_by_our_user(call) && (file->i2c.bus = open(path, O_RDWR | O_CLOEXEC)) < 0)
		file->i2c.bus = negative_errno();

	pthread_mutex_lock(&trap->lock);
	if (epoll_ctl(trap->copies, EPOLL_CTL_ADD, file->socket, &(struct epoll_event){ EPOLLIN, { .ptr = file } }) <
	    0) {
		r = negative_errno();
		release_file(file);
	} else {
		file->next = trap->files;
		trap->files = file;
		r = give_socket(call, ends[1], close_on_exec);
	}
	pthread_mutex_unlock(&trap->lock);
	close(ends[1]);
	return r < 0 ? r : CALL_ANSWERED;
}

void trap_set_panel_spi(struct trap *trap, const char *path)
{
	pthread_mutex_lock(&trap->lock);
	utf8_copy(trap->panel_spi, sizeof(trap->panel_spi), path);
	pthread_mutex_unlock(&trap->lock);
}

static bool names_panel_spi(struct trap *trap, const char *path)
{
	pthread_mutex_lock(&trap->lock);

	const bool does = *trap->panel_spi && is_same_device(trap->panel_spi, path);

	pthread_mutex_unlock(&trap->lock);
	return does;
}

static int serve_open(struct trap *trap, const struct call *call, uint64_t path_address, uint64_t flags)
{
	static atomic_flag told = ATOMIC_FLAG_INIT;
	char path[TRAP_PATH_SIZE];

	if (call_read_text(call, path_address, path, sizeof(path)) < 0 ||
	    fnmatch("/dev/!(fd/*)", path, FNM_EXTMATCH) != 0)
		return CALL_CONTINUE;
	if (names_our_bus(trap, path))
		return open_bus(trap, call, path, flags & O_CLOEXEC);
	if (names_panel_spi(trap, path)) {
		if (!atomic_flag_test_and_set(&told))
			warn_user("the program opens %s, the panel's own device, and run stands in only for "
				  "I2C; " TRAP_SPI_ADVICE,
				  path);
		return -EBUSY;
	}
	if (fnmatch("/dev/spidev*", path, 0) == 0)
		trap->opened_spi = true;
	return CALL_CONTINUE;
}

/* The program has the real device: it opened that for reading only, or inherited it, or its memory is closed to us. */
static int guard_real_bus(const struct trap *trap, const struct call *call)
{
	static atomic_flag told = ATOMIC_FLAG_INIT;

	if (!i2c_ioctl_names_display(trap->capture, call))
		return CALL_CONTINUE;
	if (!atomic_flag_test_and_set(&told))
		warn_user("the program was kept from the real display: it has to open /dev/i2c-N by that name, for "
			  "writing, "
			  "and let its memory be read");
	return -EBUSY;
}

static struct trap_file *hold_file(struct trap *trap, const struct stat *object)
{
	pthread_mutex_lock(&trap->lock);

	struct trap_file *file = S_ISSOCK(object->st_mode) ? trap->files : NULL;

	while (file && file->inode != object->st_ino)
		file = file->next;
	if (file) {
		file->users++;
		drain(file);
	}
	pthread_mutex_unlock(&trap->lock);
	return file;
}

static int serve_descriptor(struct trap *trap, const struct call *call)
{
	const int number = call->notice.data.nr;
	struct stat object = { 0 };
	const int seen = call_stat_fd(call, (int)call->notice.data.args[0], &object);
	struct trap_file *file = hold_file(trap, &object);

	if (!file && number == SYS_ioctl && (seen == -EACCES || is_our_bus(trap, &object)))
		return guard_real_bus(trap, call);
	if (!file)
		return CALL_CONTINUE;

	const int r = number == SYS_ioctl ? i2c_ioctl(&file->i2c, call)
					  : i2c_read_or_write(&file->i2c, call, number == SYS_read);

	pthread_mutex_lock(&trap->lock);
	release_file(file);
	pthread_mutex_unlock(&trap->lock);
	return r;
}

static int serve(struct trap *trap, const struct call *call)
{
	const struct seccomp_data *data = &call->notice.data;

	if (filter_is_foreign(data)) {
		if (!atomic_exchange(&trap->met_foreign, true))
			warn_user("cannot run a program that is built for another ABI than oledctl, such as 32 bits on "
				  "a 64-bit "
				  "system; use a build for this one");
		kill((pid_t)call->notice.pid, SIGKILL);
		return -ENOSYS;
	}
	if (data->nr == SYS_openat)
		return serve_open(trap, call, data->args[1], data->args[2]);
	if (data->nr == SYS_ioctl || data->nr == SYS_read || data->nr == SYS_write)
		return serve_descriptor(trap, call);
	return serve_open(trap, call, data->args[0], data->args[1]);
}

static int start_thread(struct trap *trap, void *(*run)(void *data))
{
	pthread_t thread;
	const int r = thread_start(&thread, "trap", run, trap);

	if (r == 0)
		pthread_detach(thread);
	return r;
}

/* One thread always listens, so that one of the program's threads never waits for another's bus. */
static void *serve_calls(void *data)
{
	struct trap *trap = data;
	struct call call;

	while (call_receive(trap->listener, &call) == 0) {
		if (--trap->idle_threads == 0 && trap->threads < MOST_THREADS && start_thread(trap, serve_calls) == 0) {
			trap->threads++;
			trap->idle_threads++;
		}

		const int answer = serve(trap, &call);

		trap->idle_threads++;
		call_answer(&call, answer);
	}
	return NULL;
}

int trap_start(struct trap *trap, int listener)
{
	trap->listener = listener;
	trap->threads = trap->idle_threads = 1;
	pthread_mutex_init(&trap->lock, NULL);
	trap->copies = epoll_create1(EPOLL_CLOEXEC);
	if (trap->copies < 0)
		return negative_errno();

	const int r = start_thread(trap, serve_copies);

	return r < 0 ? r : start_thread(trap, serve_calls);
}
