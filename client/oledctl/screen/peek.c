#include "client/oledctl/screen/peek.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

static ssize_t peek_pipe(int fd, char *bytes, size_t size)
{
	int copy[2];

	if (pipe2(copy, O_CLOEXEC) < 0)
		return -1;

	ssize_t count = tee(fd, copy[1], size, SPLICE_F_NONBLOCK);

	if (count > 0)
		count = read(copy[0], bytes, (size_t)count);
	close(copy[0]);
	close(copy[1]);
	return count;
}

ssize_t peek(int fd, char *bytes, size_t size)
{
	struct stat status;

	if (fstat(fd, &status) < 0)
		return -1;
	if (S_ISFIFO(status.st_mode))
		return peek_pipe(fd, bytes, size);
	if (S_ISREG(status.st_mode))
		return pread(fd, bytes, size, lseek(fd, 0, SEEK_CUR));
	return recv(fd, bytes, size, MSG_PEEK | MSG_DONTWAIT);
}
