/* i2c-dev, and the adapters behind it. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/kernel/descriptor.h"
#include "tests/support/kernel/module.h"

#define LONGEST_MESSAGE 8192
#define CP2112_LONGEST_WRITE 61

/* A write, a read, or both with a repeated start between them. */
struct exchange {
	const char *call;
	unsigned address;
	const uint8_t *out;
	size_t out_length;
	uint8_t *in;
	size_t in_length;
};

/* Waiters are served in turn, as by the kernel's adapter lock. */
static struct wire {
	unsigned next_ticket, serving, transfers;
} wires[BOARD_MOST];
static pthread_mutex_t wires_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t wire_freed = PTHREAD_COND_INITIALIZER;

static const struct board_node *root_adapter(const struct call *call)
{
	const struct board_node *node = call->node;

	while (board_parent(call->board, node))
		node = board_parent(call->board, node);
	return node;
}

static unsigned long functions(const struct call *call)
{
	const unsigned long bytes =
		I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_BLOCK_DATA;
	enum adapter_kind kind = root_adapter(call)->adapter;

	if (kind == ADAPTER_SMBUS_BYTE)
		return bytes;
	return bytes | I2C_FUNC_SMBUS_I2C_BLOCK | (kind == ADAPTER_SMBUS ? 0 : I2C_FUNC_I2C);
}

static int deliver(const struct call *call, const struct exchange *exchange)
{
	const struct board_node *root = root_adapter(call);
	const struct board_chip *chip = board_chip_at(call->board, call->node, exchange->address);
	size_t clocks = 9 * (exchange->out_length + exchange->in_length + 1) + 2;

	if (!chip) {
		int r = modules_i2c(call->board, call->node->path, exchange->address, exchange->out,
				    exchange->out_length, exchange->in, exchange->in_length);

		return r < 0 ? root->nack : 0;
	}
	if (exchange->in)
		memset(exchange->in, chip->reads, exchange->in_length);
	if (root->timed && root->clock_hz > 0)
		usleep((useconds_t)(clocks * 1000000 / root->clock_hz));
	return 0;
}

static int use_wire(const struct call *call, const struct exchange *exchange)
{
	struct wire *wire = &wires[root_adapter(call) - call->board->nodes];
	bool lost;
	int r;

	pthread_mutex_lock(&wires_lock);
	for (unsigned ticket = wire->next_ticket++; wire->serving != ticket;)
		pthread_cond_wait(&wire_freed, &wires_lock);
	lost = call->node->state == STATE_CONTENDED && wire->transfers++ % 2 == 0;
	pthread_mutex_unlock(&wires_lock);

	call_wait_for_bus(call);
	r = lost ? -EAGAIN : deliver(call, exchange);

	pthread_mutex_lock(&wires_lock);
	wire->serving++;
	pthread_cond_broadcast(&wire_freed);
	pthread_mutex_unlock(&wires_lock);
	return r;
}

static int run_exchange(const struct call *call, struct exchange exchange)
{
	const struct board_node *root = root_adapter(call);
	int r = 0;

	if (root->adapter == ADAPTER_CP2112) {
		/* Its driver narrows the length before checking it. */
		exchange.out_length = (uint8_t)exchange.out_length;
		r = exchange.out_length > CP2112_LONGEST_WRITE ? -EINVAL : 0;
	}
	if (root->max_write > 0 && exchange.out_length > (size_t)root->max_write)
		r = -EOPNOTSUPP;
	if (r == 0)
		r = use_wire(call, &exchange);
	return call_log(call, r, exchange.out, exchange.out_length, exchange.in_length, "%s %02x", exchange.call,
			exchange.address);
}

static int refuse(const struct call *call, int code)
{
	return call_log(call, code, NULL, 0, 0, "refused");
}

static int run_messages(const struct call *call, const struct i2c_msg *messages, unsigned count)
{
	unsigned exchanges = 0;
	int r = 0;

	if (count == 0 || count > I2C_RDWR_IOCTL_MAX_MSGS)
		return refuse(call, -EINVAL);
	for (unsigned i = 0; i < count; i++) {
		if (messages[i].len > LONGEST_MESSAGE)
			return refuse(call, -EINVAL);
		if (!(functions(call) & I2C_FUNC_I2C) || messages[i].len == 0 ||
		    ((messages[i].flags & I2C_M_RD) && i + 1 < count))
			return refuse(call, -EOPNOTSUPP);
		exchanges += i == 0 || !(messages[i].flags & I2C_M_RD);
	}
	if (exchanges > 1 && root_adapter(call)->adapter == ADAPTER_CP2112)
		return refuse(call, -EOPNOTSUPP);
	for (const struct i2c_msg *message = messages; message < messages + count && r == 0;) {
		struct exchange exchange = { .call = "i2c", .address = message->addr };

		if (!(message->flags & I2C_M_RD)) {
			exchange.out = message->buf;
			exchange.out_length = message++->len;
		}
		if (message < messages + count && (message->flags & I2C_M_RD)) {
			exchange.in = message->buf;
			exchange.in_length = message++->len;
		}
		r = run_exchange(call, exchange);
	}
	return r < 0 ? r : (int)count;
}

static int run_smbus(const struct call *call, const struct i2c_smbus_ioctl_data *request)
{
	bool reading = request->read_write == I2C_SMBUS_READ;
	uint8_t out[2 + I2C_SMBUS_BLOCK_MAX] = { request->command };
	struct exchange exchange = { "smbus", call->descriptor->i2c_address, out, 1, NULL, 0 };
	uint8_t *data = (uint8_t *)request->data;
	size_t length = 1;

	if (request->size == I2C_SMBUS_QUICK) {
		exchange.out_length = length = 0;
	} else if (request->size == I2C_SMBUS_BYTE) {
		exchange.out = reading ? NULL : out;
		exchange.out_length = !reading;
		length = reading;
	} else if (request->size == I2C_SMBUS_I2C_BLOCK_DATA && (functions(call) & I2C_FUNC_SMBUS_I2C_BLOCK)) {
		length = *data++;
	} else if (request->size == I2C_SMBUS_BLOCK_DATA && !reading) {
		length = (size_t)*data + 1; /* the count goes on the wire too */
	} else if (request->size != I2C_SMBUS_BYTE_DATA) {
		return refuse(call, -EOPNOTSUPP);
	}
	if (length > I2C_SMBUS_BLOCK_MAX + (size_t)(request->size == I2C_SMBUS_BLOCK_DATA))
		return refuse(call, -EINVAL);
	if (reading) {
		exchange.in = data;
		exchange.in_length = length;
	} else if (length > 0) {
		memcpy(out + 1, data, length);
		exchange.out_length += length;
	}
	return run_exchange(call, exchange);
}

static int set_address(const struct call *call, unsigned long address, bool force)
{
	int r = address > 0x7f ? -EINVAL : 0;

	for (const struct board_node *node = call->node; node && !force; node = board_parent(call->board, node)) {
		const struct board_chip *chip = board_chip_at(call->board, node, (unsigned)address);

		if (chip && chip->driver[0] != '\0')
			r = -EBUSY;
	}
	if (r == 0)
		call->descriptor->i2c_address = (unsigned)address;
	return call_log(call, r, NULL, 0, 0, "%s %02lx", force ? "force" : "slave", address);
}

static int i2c_ioctl(const struct call *call, unsigned long request, void *argument)
{
	const struct i2c_rdwr_ioctl_data *messages = argument;

	switch (request) {
	case I2C_FUNCS:
		*(unsigned long *)argument = functions(call);
		return 0;
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return set_address(call, (unsigned long)argument, request == I2C_SLAVE_FORCE);
	case I2C_RDWR:
		return run_messages(call, messages->msgs, messages->nmsgs);
	case I2C_SMBUS:
		return run_smbus(call, argument);
	case I2C_TIMEOUT:
	case I2C_RETRIES:
		return call_log(call, 0, NULL, 0, 0, "changes-adapter");
	default:
		return -ENOTTY;
	}
}

static int run_plain(const struct call *call, uint16_t flags, void *buffer, size_t size)
{
	struct i2c_msg message = { (uint16_t)call->descriptor->i2c_address, flags, (uint16_t)MIN(size, LONGEST_MESSAGE),
				   buffer };
	int r = run_messages(call, &message, 1);

	return r < 0 ? r : message.len;
}

static int i2c_read(const struct call *call, void *buffer, size_t size)
{
	return run_plain(call, I2C_M_RD, buffer, size);
}

static int i2c_write(const struct call *call, const void *buffer, size_t size)
{
	return run_plain(call, 0, (void *)buffer, size);
}

const struct operations i2c_operations = { .ioctl = i2c_ioctl, .read = i2c_read, .write = i2c_write, .gone = -ENODEV };
