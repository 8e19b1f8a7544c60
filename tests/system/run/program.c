/* Stands for other people's programs: it knows only /dev/i2c-1. Its arguments are steps, taken in turn.
 *
 *   u8g2, sh1106, adafruit, smbus   send a frame of noise in that driver's way, and save it as drawn.pgm
 *   stream N                        send N frames with no addressing in between
 *   rows N, seed N, address N       change what follows
 *   command HEX                     send commands
 *   timer, dup, reopen PATH         start a 1 kHz signal; move to a copy of the descriptor; open again, read-only
 *   write HEX, read N, get HEX N    plain transfers, and an SMBus block read; they print the bytes or the error
 *   status, touch FILE, await FILE, open PATH, foreign, sandbox COMMAND... */
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#define WIDTH 128

static int bus = -1, rows = 64;
static uint32_t seed = 1;
static uint16_t address = 0x3c;
static uint8_t frame[WIDTH * 8];

static void require(long result, const char *what)
{
	if (result >= 0)
		return;
	perror(what);
	exit(1);
}

static void open_bus(const char *path, int flags)
{
	require(bus = open(path, flags), path);
	require(ioctl(bus, I2C_SLAVE, address), "I2C_SLAVE");
}

static int get_bus(void)
{
	if (bus < 0)
		open_bus("/dev/i2c-1", O_RDWR);
	return bus;
}

static size_t parse_hex(const char *text, uint8_t *bytes)
{
	size_t length = strlen(text) / 2;

	for (size_t i = 0; i < length; i++)
		bytes[i] = (uint8_t)strtoul((char[]){ text[2 * i], text[2 * i + 1], 0 }, NULL, 16);
	return length;
}

static void send_by_write(uint8_t control, const uint8_t *bytes, size_t length)
{
	uint8_t message[1 + sizeof(frame)] = { control };

	memcpy(message + 1, bytes, length);
	require(write(get_bus(), message, 1 + length) == (ssize_t)(1 + length) ? 0 : -1, "write");
}

static int smbus_block(uint8_t direction, uint8_t command, union i2c_smbus_data *data)
{
	return ioctl(get_bus(), I2C_SMBUS,
		     &(struct i2c_smbus_ioctl_data){ direction, command, I2C_SMBUS_I2C_BLOCK_DATA, data });
}

static void send_by_smbus(uint8_t control, const uint8_t *bytes, size_t length)
{
	union i2c_smbus_data data = { .block = { (uint8_t)length } };

	memcpy(data.block + 1, bytes, length);
	require(smbus_block(I2C_SMBUS_WRITE, control, &data), "I2C_SMBUS");
}

typedef void sender(uint8_t control, const uint8_t *bytes, size_t length);

/* One byte a message, so that a command's arguments come apart from it. */
static void send_commands(sender *send, uint8_t control, const char *hex)
{
	uint8_t bytes[64];

	for (size_t i = 0, length = parse_hex(hex, bytes); i < length; i++)
		send(control, &bytes[i], 1);
}

static void send_pixels(sender *send, const uint8_t *bytes, size_t length, size_t chunk)
{
	for (size_t i = 0; i < length; i += chunk)
		send(0x40, bytes + i, length - i < chunk ? length - i : chunk);
}

static void start_chip(sender *send, uint8_t control)
{
	send_commands(send, control, "aed580d300408d142000a1c881cfd9f1db402ea4a6");
	send_commands(send, control, rows == 32 ? "a81fda02af" : "a83fda12af");
}

static size_t draw_noise(void)
{
	FILE *file = fopen("drawn.pgm", "w");

	require(file ? 0 : -1, "drawn.pgm");
	for (size_t i = 0; i < sizeof(frame); i++)
		frame[i] = (uint8_t)((seed = seed * 1664525 + 1013904223) >> 24);
	fprintf(file, "P5\n%d %d\n255\n", WIDTH, rows);
	for (int i = 0; i < WIDTH * rows; i++)
		fputc(frame[i / WIDTH / 8 * WIDTH + i % WIDTH] >> i / WIDTH % 8 & 1 ? 255 : 0, file);
	fclose(file);
	return (size_t)(WIDTH * rows / 8);
}

/* Page commands, although it has chosen horizontal mode; and in two halves, as for a partial update. */
static void draw_as_u8g2(int first_column)
{
	start_chip(send_by_write, 0x00);
	draw_noise();
	for (int x = 0; x < WIDTH; x += WIDTH / 2)
		for (int page = 0; page < rows / 8; page++) {
			const int column = first_column + x;

			send_by_write(0x00, (uint8_t[]){ 0x10 | column >> 4, column & 15, 0xb0 | page }, 3);
			send_pixels(send_by_write, frame + page * WIDTH + x, WIDTH / 2, 24);
		}
}

static void draw_in_window(sender *send, uint8_t control, size_t chunk, int frames)
{
	start_chip(send, control);
	send_commands(send, control, rows == 32 ? "21007f220003" : "21007f220007");
	while (frames-- > 0)
		send_pixels(send, frame, draw_noise(), chunk);
}

static void print_result(long result, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; result >= 0 && i < length; i++)
		printf("%02x", bytes[i]);
	puts(result < 0 ? strerror(errno) : length ? "" : "ok");
}

static void read_status(void)
{
	uint8_t control = 0, status;
	struct i2c_msg messages[] = { { address, 0, 1, &control }, { address, I2C_M_RD, 1, &status } };

	print_result(ioctl(get_bus(), I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 2 }), &status, 1);
}

static void on_timer(int signal_number)
{
	(void)signal_number;
}

static void forbid_seccomp(void)
{
	struct sock_filter steps[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_seccomp, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};

	require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), "prctl");
	require(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){ 4, steps }), "prctl");
}

static int number(const char *text)
{
	return (int)strtol(text, NULL, 0);
}

#define IS(name) (strcmp(*step, name) == 0)

/* These return the step's last word, or NULL if it is not theirs. */
static char **draw(char **step)
{
	if (IS("u8g2") || IS("sh1106"))
		draw_as_u8g2(IS("u8g2") ? 0 : 2);
	else if (IS("adafruit") && write(get_bus(), "", 0) == 0)
		draw_in_window(send_by_write, 0x80, sizeof(frame), 1);
	else if (IS("smbus"))
		draw_in_window(send_by_smbus, 0x00, 16, 1);
	else if (IS("stream"))
		draw_in_window(send_by_write, 0x00, 32, number(*++step));
	else if (IS("command"))
		send_commands(send_by_write, 0x00, *++step);
	else if (IS("rows"))
		rows = number(*++step);
	else if (IS("seed"))
		seed = (uint32_t)number(*++step);
	else
		return NULL;
	return step;
}

static char **transfer(char **step)
{
	union i2c_smbus_data data;

	if (IS("address")) {
		address = (uint16_t)number(*++step);
		require(ioctl(get_bus(), I2C_SLAVE, address), "I2C_SLAVE");
	} else if (IS("write")) {
		print_result(write(get_bus(), data.block, parse_hex(*++step, data.block)), NULL, 0);
	} else if (IS("read")) {
		const size_t length = (size_t)number(*++step);

		print_result(read(get_bus(), data.block, length), data.block, length);
	} else if (IS("get")) {
		data.block[0] = (uint8_t)number(step[2]);
		print_result(smbus_block(I2C_SMBUS_READ, (uint8_t)strtoul(step[1], NULL, 16), &data), data.block + 1,
			     (size_t)number(step[2]));
		step += 2;
	} else if (IS("status")) {
		read_status();
	} else if (IS("dup")) {
		const int first = get_bus();

		require(bus = dup(first), "dup");
		close(first);
	} else if (IS("reopen")) {
		open_bus(*++step, O_RDONLY);
	} else {
		return NULL;
	}
	return step;
}

static char **behave(char **step)
{
	if (IS("timer")) {
		sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_timer, .sa_flags = SA_RESTART }, NULL);
		require(setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 1000 }, { 0, 1000 } }, NULL), "setitimer");
	} else if (IS("touch") || IS("open")) {
		require(open(step[1], IS("touch") ? O_WRONLY | O_CREAT : O_RDWR, 0644), step[1]);
		step++;
	} else if (IS("await")) {
		for (step++; access(*step, F_OK) < 0;)
			usleep(5000);
	} else if (IS("foreign")) {
		syscall(0x40000000 | SYS_getpid); /* x32's */
	} else if (IS("sandbox")) {
		forbid_seccomp();
		require(execvp(step[1], step + 1), step[1]);
	} else {
		return NULL;
	}
	return step;
}

int main(int count, char **words)
{
	setlinebuf(stdout);
	for (char **step = words + 1, **last; step < words + count; step = last + 1)
		if (!(last = draw(step)) && !(last = transfer(step)) && !(last = behave(step)))
			return 2;
	return 0;
}
