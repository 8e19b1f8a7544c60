/* i2c-dev and one adapter, with the module and the touch chip on its bus. */
#include <errno.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/sim/board/board.h"

#define MAX_MESSAGE 8192
#define MAX_CLOCK_HZ 400000

struct board_i2c {
	struct host_i2c i2c;
	struct sim *sim;
	uint8_t address;
};

struct exchange {
	const uint8_t *out;
	size_t out_length;
	uint8_t *in;
	size_t in_length;
};

static void decode_controls(struct emu *emu, const uint8_t *bytes, size_t length, bool dc UNUSED)
{
	emu_i2c_decode(emu, bytes, length, emu_receive);
}

static uint64_t count_clocks(const struct exchange *exchange)
{
	size_t bytes = exchange->out_length + exchange->in_length + 1;

	/* A repeated START sends the address again. */
	return 9 * bytes + 2 + (exchange->out_length && exchange->in_length ? 10 : 0);
}

static bool is_display(const struct board_i2c *handle)
{
	return handle->sim->settings.wire == SIM_WIRE_I2C && handle->address == handle->sim->settings.address;
}

static int exchange_with_display(struct sim *sim, const struct exchange *exchange)
{
	int no_answer = sim->adapter.i2c_no_answer;

	if (!board_is_strapped_for(sim, SIM_WIRE_I2C))
		return no_answer;

	int r = board_transfer(sim, decode_controls, exchange->out, exchange->out_length, no_answer);

	if (r < 0)
		return r;
	if (!emu_is_awake(&sim->module))
		return no_answer;
	if (sim->disturbed)
		emu_i2c_read(&sim->intended, exchange->in, exchange->in_length);
	emu_i2c_read(&sim->module, exchange->in, exchange->in_length);
	sim->counters.i2c_clocks += count_clocks(exchange);
	return 0;
}

static int exchange_with_touch(struct sim *sim, const struct exchange *exchange)
{
	sim->counters.touch_transfers++;
	if (!sim->touch.powered)
		board_breach(sim, SIM_BREACH_SIGNAL_WITHOUT_VDD,
			     "the touch chip was addressed with the logic supply off");
	if (sim->unplugged || sim->touch_silent || !emu_touch_answers(&sim->touch))
		return sim->adapter.i2c_no_answer;
	emu_touch_write(&sim->touch, exchange->out, exchange->out_length);
	emu_touch_read(&sim->touch, exchange->in, exchange->in_length);
	board_pace_touch(sim);
	return 0;
}

static int exchange_on_bus(struct board_i2c *handle, const struct exchange *exchange)
{
	struct sim *sim = handle->sim;
	uint32_t clock_hz = sim->settings.i2c_clock_hz;
	int r = sim->adapter.i2c_no_answer;

	if (is_display(handle))
		r = exchange_with_display(sim, exchange);
	else if (sim->touch.model && handle->address == sim->touch.address)
		r = exchange_with_touch(sim, exchange);
	if (r == 0 && clock_hz > MAX_CLOCK_HZ)
		board_breach(sim, SIM_BREACH_CLOCK_TOO_FAST, "I2C runs at %u Hz, and the chips take %d", clock_hz,
			     MAX_CLOCK_HZ);

	/* With no answer, it ends after the address. */
	board_spend(sim, (int64_t)count_clocks(r == 0 ? exchange : &(struct exchange){ 0 }) * SIM_SECOND / clock_hz);
	return r;
}

/* First come, first served: like the kernel's lock, and unlike a mutex, it does not let one thread keep the bus. */
static int run_exchange(struct board_i2c *handle, struct exchange exchange)
{
	struct sim *sim = handle->sim;
	int r;

	board_lock(sim);
	for (uint64_t ticket = sim->i2c_next_ticket++; ticket != sim->i2c_serving;)
		board_wait_for_change(sim);
	board_hang_if_told(sim);

	if (sim->adapter.i2c_length_wraps)
		exchange.out_length &= 0xff;
	if (exchange.out_length > sim->adapter.i2c_max_write)
		r = sim->adapter.i2c_too_long;
	else
		r = exchange_on_bus(handle, &exchange);

	sim->i2c_serving++;
	pthread_cond_broadcast(&sim->changed);
	board_unlock(sim);
	return r;
}

static struct board_i2c *handle_of(struct host_i2c *i2c)
{
	return CONTAINER_OF(i2c, struct board_i2c, i2c);
}

static int i2c_transfer(struct host_i2c *i2c, const uint8_t *out, size_t out_length, uint8_t *in, size_t in_length)
{
	if (out_length > MAX_MESSAGE || in_length > MAX_MESSAGE || out_length + in_length == 0)
		return -EINVAL;
	if (!(i2c->functions & I2C_FUNC_I2C))
		return -EOPNOTSUPP;
	return run_exchange(handle_of(i2c), (struct exchange){ out, out_length, in, in_length });
}

static int check_smbus(const struct host_i2c *i2c, unsigned protocol, bool reading, size_t length)
{
	unsigned long needed;
	bool fits;

	switch (protocol) {
	case I2C_SMBUS_BYTE:
		needed = reading ? I2C_FUNC_SMBUS_READ_BYTE : I2C_FUNC_SMBUS_WRITE_BYTE;
		fits = length == (reading ? 1 : 0);
		break;
	case I2C_SMBUS_BYTE_DATA:
		needed = reading ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
		fits = length == 1;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		needed = reading ? I2C_FUNC_SMBUS_READ_I2C_BLOCK : I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
		fits = length <= I2C_SMBUS_BLOCK_MAX;
		break;
	default:
		return -EINVAL;
	}
	if (!fits)
		return -EINVAL;
	return i2c->functions & needed ? 0 : -EOPNOTSUPP;
}

static int smbus_write(struct host_i2c *i2c, unsigned protocol, uint8_t command, const uint8_t *out, size_t length)
{
	uint8_t message[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	int r = check_smbus(i2c, protocol, false, length);

	if (r < 0)
		return r;
	if (length)
		memcpy(message + 1, out, length);
	return run_exchange(handle_of(i2c), (struct exchange){ message, 1 + length, NULL, 0 });
}

static int smbus_read(struct host_i2c *i2c, unsigned protocol, uint8_t command, uint8_t *in, size_t length)
{
	int r = check_smbus(i2c, protocol, true, length);

	if (r < 0)
		return r;
	return run_exchange(handle_of(i2c),
			    (struct exchange){ &command, protocol == I2C_SMBUS_BYTE ? 0 : 1, in, length });
}

static void i2c_close(struct host_i2c *i2c)
{
	board_close(handle_of(i2c)->sim, handle_of(i2c));
}

int board_open_i2c(struct host *host, const char *path, uint8_t address, struct host_i2c **out, struct error *error)
{
	struct sim *sim = board_of(host);

	if (strcmp(path, SIM_I2C_DEVICE) != 0)
		return error_set(error, -ENOENT, "the simulated board has no %s; use " SIM_I2C_DEVICE, path);

	struct board_i2c *handle = malloc(sizeof(*handle));

	if (!handle)
		return error_no_memory(error);

	board_lock(sim);
	handle->sim = sim;
	handle->address = address;
	handle->i2c = (struct host_i2c){
		.functions = sim->adapter.i2c_functions,
		.clock_hz = sim->adapter.i2c_clock_unknown ? 0 : sim->settings.i2c_clock_hz,
		.transfer = i2c_transfer,
		.smbus_write = smbus_write,
		.smbus_read = smbus_read,
		.close = i2c_close,
	};
	int r = board_count_open(sim, path, is_display(handle), error);
	board_unlock(sim);
	if (r < 0) {
		free(handle);
		return r;
	}
	*out = &handle->i2c;
	return 0;
}
