#include "tests/support/kernel/descriptor.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "common/file.h"

#define MOST_DESCRIPTORS 4096
#define HUNG_POLL_US 10000

static struct descriptor *_Atomic table[MOST_DESCRIPTORS];

uint64_t kernel_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

int descriptor_adopt(int fd, struct descriptor descriptor)
{
	struct descriptor *copy = malloc(sizeof(*copy));

	if (!copy || fd < 0 || fd >= MOST_DESCRIPTORS)
		abort();
	*copy = descriptor;
	atomic_store(&table[fd], copy);
	return fd;
}

int descriptor_open(const struct board_node *node)
{
	static const struct operations *const operations[] = {
		[NODE_I2C] = &i2c_operations,
		[NODE_SPI] = &spi_operations,
		[NODE_GPIO] = &gpiochip_operations,
	};
	const struct call call = { NULL, board_now(), node, kernel_now_ns() };
	int r = node->state == STATE_FORBIDDEN ? -EACCES : node->state == STATE_SANDBOXED ? -EPERM : 0;

	if (call_log(&call, r, NULL, 0, 0, "open") < 0)
		return r;
	for (size_t i = 0; i < call.board->module_count; i++)
		if (call.board->modules[i].glass[0] != '\0')
			watcher_start();
	return descriptor_adopt(eventfd(0, EFD_CLOEXEC),
				(struct descriptor){ .operations = operations[node->class], .node = node });
}

struct descriptor *descriptor_get(int fd)
{
	return fd >= 0 && fd < MOST_DESCRIPTORS ? atomic_load(&table[fd]) : NULL;
}

void descriptor_forget(int fd)
{
	struct descriptor *descriptor = descriptor_get(fd);
	struct call call;

	if (!descriptor)
		return;
	atomic_store(&table[fd], NULL);
	call_begin(descriptor, &call);
	call_log(&call, 0, NULL, 0, 0, descriptor->lines ? "release" : "close");
	if (descriptor->operations->release)
		descriptor->operations->release(descriptor);
	free(descriptor);
}

int call_begin(struct descriptor *descriptor, struct call *call)
{
	*call = (struct call){ descriptor, board_now(), NULL, kernel_now_ns() };
	call->node = board_find(call->board, descriptor->node->path);
	descriptor->gone |= !node_exists(call->node);
	if (!descriptor->gone)
		return 0;
	call->node = descriptor->node;
	return descriptor->operations->gone;
}

static bool is_hung(const char *path)
{
	const struct board_node *node = board_find(board_now(), path);

	return node && node->state == STATE_HUNG;
}

void call_wait_for_bus(const struct call *call)
{
	if (call->node->state != STATE_HUNG)
		return;
	call_log(call, 0, NULL, 0, 0, "hangs");
	while (is_hung(call->node->path))
		usleep(HUNG_POLL_US);
}

int call_log(const struct call *call, int result, const uint8_t *bytes, size_t length, size_t read_length,
	     const char *format, ...)
{
	static const char digits[] = "0123456789abcdef";
	const size_t room = 1024;
	va_list arguments;
	char *line, *end;

	if (call->board->log_fd < 0)
		return result;
	end = line = malloc(room + 2 * length);
	if (!line)
		abort();
	end += sprintf(end, "%llu %s ", (unsigned long long)call->started_ns, call->node->path);
	va_start(arguments, format);
	end += vsnprintf(end, room / 2, format, arguments);
	va_end(arguments);
	if (bytes)
		end += sprintf(end, " w=");
	for (size_t i = 0; bytes && i < length; i++) {
		*end++ = digits[bytes[i] >> 4];
		*end++ = digits[bytes[i] & 15];
	}
	if (read_length > 0)
		end += sprintf(end, " r=%zu", read_length);
	end += sprintf(end, " = %d\n", MIN(result, 0));
	file_write_all(call->board->log_fd, line, (size_t)(end - line));
	free(line);
	return result;
}
