#include "client/oledctl/run/i2c.h"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "client/oledctl/core/exit.h"

/* Without a real bus, nothing else acknowledges. */
static int no_answer(const struct i2c_file *file)
{
	static atomic_flag told = ATOMIC_FLAG_INIT;

	if (file->bus != -ENOENT && !atomic_flag_test_and_set(&told))
		warn_user("the program talks to other chips too, but the real I2C bus cannot be opened for it: %s; "
			  "start oledctl as the program's user, in the group i2c",
			  strerror(-file->bus));
	return -ENXIO;
}

static int replay(const struct i2c_file *file, unsigned long request, uintptr_t argument)
{
	if (file->bus < 0)
		return no_answer(file);

	const int r = ioctl(file->bus, request, argument);

	return r < 0 ? negative_errno() : r;
}

int i2c_transfer(const struct i2c_file *file, bool reading, uint8_t *bytes, size_t length)
{
	if (capture_has_address(file->capture, file->address)) {
		capture_transfer(file->capture, file->address, reading, bytes, length);
		return (int)length;
	}
	if (file->bus < 0)
		return no_answer(file);

	const ssize_t done = reading ? read(file->bus, bytes, length) : write(file->bus, bytes, length);

	return done < 0 ? negative_errno() : (int)done;
}

int i2c_read_or_write(const struct i2c_file *file, const struct call *call, bool reading)
{
	const uint64_t address = call->notice.data.args[1];
	const size_t length = MIN((size_t)call->notice.data.args[2], (size_t)I2C_LONGEST_MESSAGE);
	uint8_t bytes[I2C_LONGEST_MESSAGE];
	int r = reading ? 0 : call_read(call, address, bytes, length);

	if (r == 0)
		r = i2c_transfer(file, reading, bytes, length);
	if (r > 0 && reading && call_write(call, address, bytes, (size_t)r) < 0)
		return -EFAULT;
	return r;
}

/* Returns how many there are. Their buffers are still the program's. */
static int read_messages(const struct call *call, struct i2c_msg messages[static I2C_RDWR_IOCTL_MAX_MSGS])
{
	struct i2c_rdwr_ioctl_data request;
	int r = call_read(call, call->notice.data.args[2], &request, sizeof(request));

	if (r < 0)
		return r;
	if (!request.msgs || request.nmsgs == 0 || request.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	r = call_read(call, (uintptr_t)request.msgs, messages, request.nmsgs * sizeof(*messages));
	return r < 0 ? r : (int)request.nmsgs;
}

/* Neighbours for other chips stay together, with repeated starts between them. */
static int send_messages(const struct i2c_file *file, struct i2c_msg *messages, int count)
{
	for (struct i2c_msg *next = messages, *end = messages + count; next < end;) {
		struct i2c_rdwr_ioctl_data others = { next, 0 };

		for (; next < end && !capture_has_address(file->capture, next->addr); next++)
			others.nmsgs++;

		const int r = others.nmsgs ? replay(file, I2C_RDWR, (uintptr_t)&others) : 0;

		if (r < 0)
			return r;
		for (; next < end && capture_has_address(file->capture, next->addr); next++)
			capture_transfer(file->capture, next->addr, next->flags & I2C_M_RD, next->buf, next->len);
	}
	return count;
}

static int serve_messages(const struct i2c_file *file, const struct call *call)
{
	struct i2c_msg theirs[I2C_RDWR_IOCTL_MAX_MSGS], ours[I2C_RDWR_IOCTL_MAX_MSGS];
	const int count = read_messages(call, theirs);
	size_t size = 0;
	int r = 0;

	if (count < 0)
		return count;
	for (int i = 0; i < count; i++) {
		if (theirs[i].len > I2C_LONGEST_MESSAGE)
			return -EINVAL;
		size += theirs[i].len;
	}

	uint8_t *bytes = malloc(size + 1), *next = bytes;

	if (!bytes)
		return -ENOMEM;
	for (int i = 0; i < count && r == 0; next += theirs[i++].len) {
		ours[i] = theirs[i];
		ours[i].buf = next;
		r = call_read(call, (uintptr_t)theirs[i].buf, next, theirs[i].len);
	}
	if (r == 0)
		r = send_messages(file, ours, count);
	for (int i = 0; i < count && r > 0; i++)
		if (theirs[i].flags & I2C_M_RD &&
		    call_write(call, (uintptr_t)theirs[i].buf, ours[i].buf, theirs[i].len) < 0)
			r = -EFAULT;
	free(bytes);
	return r;
}

/* How much of the data the kernel copies. */
static size_t smbus_data_size(const struct i2c_smbus_ioctl_data *request)
{
	switch (request->size) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
		return request->read_write == I2C_SMBUS_READ;
	case I2C_SMBUS_BYTE_DATA:
		return 1;
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		return 2;
	default:
		return sizeof(*request->data);
	}
}

static bool is_process_call(const struct i2c_smbus_ioctl_data *request)
{
	return request->size == I2C_SMBUS_PROC_CALL || request->size == I2C_SMBUS_BLOCK_PROC_CALL;
}

static int smbus_to_display(const struct i2c_file *file, const struct i2c_smbus_ioctl_data *request)
{
	const bool reading = request->read_write == I2C_SMBUS_READ, is_counted = request->size == I2C_SMBUS_BLOCK_DATA;
	uint8_t message[1 + sizeof(*request->data)] = { request->command }, *data = request->data->block;
	size_t length = smbus_data_size(request);

	if (is_process_call(request) || (is_counted && reading))
		return -EOPNOTSUPP;
	if (length == sizeof(*request->data)) {
		if (reading && request->size == I2C_SMBUS_I2C_BLOCK_BROKEN)
			*data = I2C_SMBUS_BLOCK_MAX;
		if (*data > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		length = (size_t)*data + is_counted;
		data += !is_counted;
	}
	if (request->size == I2C_SMBUS_QUICK || (request->size == I2C_SMBUS_BYTE && reading)) {
		i2c_transfer(file, reading, data, length);
		return 0;
	}
	memcpy(message + 1, data, length);
	i2c_transfer(file, false, message, reading ? 1 : 1 + length);
	if (reading)
		i2c_transfer(file, true, data, length);
	return 0;
}

static int serve_smbus(const struct i2c_file *file, const struct call *call)
{
	struct i2c_smbus_ioctl_data request;
	union i2c_smbus_data data = { .block = { 0 } };
	int r = call_read(call, call->notice.data.args[2], &request, sizeof(request));

	if (r < 0)
		return r;

	const uintptr_t their_data = (uintptr_t)request.data;
	const size_t size = smbus_data_size(&request);

	if (request.size > I2C_SMBUS_I2C_BLOCK_DATA || request.read_write > I2C_SMBUS_READ || (size && !their_data))
		return -EINVAL;
	request.data = &data;
	r = call_read(call, their_data, &data, size);
	if (r == 0)
		r = capture_has_address(file->capture, file->address) ? smbus_to_display(file, &request)
								      : replay(file, I2C_SMBUS, (uintptr_t)&request);
	if (r == 0 && (request.read_write == I2C_SMBUS_READ || is_process_call(&request)))
		r = call_write(call, their_data, &data, size);
	return r;
}

static int set_address(struct i2c_file *file, unsigned request, uintptr_t address)
{
	int r = address > 0x7f ? -EINVAL : 0;

	if (file->bus >= 0 && !capture_has_address(file->capture, (unsigned)address))
		r = replay(file, request, address);
	if (r == 0)
		file->address = (unsigned)address;
	return r;
}

int i2c_ioctl(struct i2c_file *file, const struct call *call)
{
	const unsigned long functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	const unsigned request = (unsigned)call->notice.data.args[1];
	const uintptr_t argument = (uintptr_t)call->notice.data.args[2];

	switch (request) {
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return set_address(file, request, argument);
	case I2C_FUNCS:
		return call_write(call, argument, &functions, sizeof(functions));
	case I2C_RDWR:
		return serve_messages(file, call);
	case I2C_SMBUS:
		return serve_smbus(file, call);
	case I2C_RETRIES:
	case I2C_TIMEOUT:
	case I2C_TENBIT:
	case I2C_PEC:
		return file->bus < 0 ? 0 : replay(file, request, argument);
	default:
		return -ENOTTY;
	}
}

bool i2c_ioctl_names_display(const struct capture *capture, const struct call *call)
{
	const unsigned request = (unsigned)call->notice.data.args[1];
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];

	if (request == I2C_SLAVE || request == I2C_SLAVE_FORCE)
		return capture_has_address(capture, (unsigned)call->notice.data.args[2]);
	if (request != I2C_RDWR)
		return false;

	const int count = read_messages(call, messages);

	for (int i = 0; i < count; i++)
		if (capture_has_address(capture, messages[i].addr))
			return true;
	return count == -EPERM;
}
