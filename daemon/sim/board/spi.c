/* spidev, and the module's 4-wire and 3-wire inputs behind it. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/sim/board/board.h"

/* The kernel rounds a length up to this before it compares it with bufsiz. */
#define DMA_ALIGNMENT ((size_t)128)

struct board_spi {
	struct host_spi spi;
	struct sim *sim;
	uint32_t speed_hz;
};

static void decode_nine_bits(struct emu *emu, const uint8_t *bytes, size_t length, bool dc UNUSED)
{
	unsigned shifted = 0, bits = 0;

	for (size_t i = 0; i < length; i++) {
		shifted = (shifted & 0xff) << 8 | bytes[i];
		bits += 8;
		if (bits < 9)
			continue;
		bits -= 9;
		emu_receive(emu, shifted >> bits & 0x100, &(uint8_t){ (uint8_t)(shifted >> bits) }, 1);
	}
	if (bits && !emu->chip->drops_partial_word)
		sim_ledger_add(emu->ledger, SIM_BREACH_FRAMING, "a transfer ended %u bits into a 9-bit word", bits);
}

static int send_to_module(struct board_spi *handle, const uint8_t *bytes, size_t length)
{
	struct sim *sim = handle->sim;
	bool three_wire = sim->settings.wire == SIM_WIRE_SPI3;

	if (!board_is_strapped_for(sim, three_wire ? SIM_WIRE_SPI3 : SIM_WIRE_SPI))
		return 0;
	if (handle->speed_hz > sim->module.module.max_spi_hz)
		board_breach(sim, SIM_BREACH_CLOCK_TOO_FAST, "SPI runs at %u Hz, and the module takes %u",
			     handle->speed_hz, sim->module.module.max_spi_hz);
	return board_transfer(sim, three_wire ? decode_nine_bits : board_decode_plain, bytes, length, -ESHUTDOWN);
}

static int spi_write(struct host_spi *spi, const uint8_t *bytes, size_t length)
{
	struct board_spi *handle = CONTAINER_OF(spi, struct board_spi, spi);
	struct sim *sim = handle->sim;

	if (roundup(length, DMA_ALIGNMENT) > MAX(spi->max_message, DMA_ALIGNMENT) || length > spi->max_message)
		return -EMSGSIZE;

	board_lock(sim);
	board_hang_if_told(sim);
	int r = send_to_module(handle, bytes, length);
	board_spend(sim, (int64_t)length * 8 * SIM_SECOND / handle->speed_hz);
	board_unlock(sim);
	return r;
}

static void spi_close(struct host_spi *spi)
{
	struct board_spi *handle = CONTAINER_OF(spi, struct board_spi, spi);

	board_close(handle->sim, handle);
}

int board_open_spi(struct host *host, const char *path, uint32_t speed_hz, struct host_spi **out, struct error *error)
{
	struct sim *sim = board_of(host);

	if (strcmp(path, SIM_SPI_DEVICE) != 0)
		return error_set(error, -ENOENT, "the simulated board has no %s; use " SIM_SPI_DEVICE, path);
	if (speed_hz == 0)
		return error_set(error, -EINVAL, "%s cannot run at 0 Hz; give a speed", path);

	struct board_spi *handle = malloc(sizeof(*handle));

	if (!handle)
		return error_no_memory(error);

	board_lock(sim);
	*handle = (struct board_spi){ { sim->adapter.spi_max_message, spi_write, spi_close }, sim, speed_hz };
	int r = board_count_open(sim, path, true, error);
	board_unlock(sim);
	if (r < 0) {
		free(handle);
		return r;
	}
	*out = &handle->spi;
	return 0;
}
