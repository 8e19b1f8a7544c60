/* spidev, on a controller like the Raspberry Pi's under arm64: 8-bit words only, and lengths counted in 128s. */
#include <linux/spi/spidev.h>
#include <stdatomic.h>
#include <sys/ioctl.h>

#include "tests/support/kernel/descriptor.h"
#include "tests/support/kernel/module.h"

#define DMA_ALIGNMENT 128
#define LONGEST_TRANSFER 65535
#define DEVICE_TREE_HZ 125000000

/* The mode outlives its user, and the last one is taken to have left a mode that no panel understands. */
static _Atomic uint8_t modes[BOARD_MOST];
#define LEFT_OVER_MODE SPI_MODE_1

static _Atomic uint8_t *mode_of(const struct call *call)
{
	return &modes[call->node - call->board->nodes];
}

static uint32_t device_speed(const struct call *call)
{
	return call->descriptor->spi_speed_hz > 0 ? call->descriptor->spi_speed_hz : DEVICE_TREE_HZ;
}

/* SPI has no acknowledge, so this succeeds whether or not anything listens. */
static int clock_out(const struct call *call, uint32_t speed_hz, const uint8_t *bytes, size_t length)
{
	uint8_t mode = *mode_of(call) ^ LEFT_OVER_MODE;

	call_wait_for_bus(call);
	if (bytes && (mode == SPI_MODE_0 || mode == SPI_MODE_3))
		modules_spi(call->board, call->node->path, speed_hz, bytes, length);
	return call_log(call, (int)length, bytes, length, 0, "spi %u", speed_hz);
}

static int run_message(const struct call *call, const struct spi_ioc_transfer *transfers, size_t count)
{
	size_t aligned = 0;
	int total = 0;

	for (size_t i = 0; i < count; i++) {
		aligned += (transfers[i].len + DMA_ALIGNMENT - 1) / DMA_ALIGNMENT * DMA_ALIGNMENT;
		if (aligned > (size_t)call->board->bufsiz || transfers[i].len > LONGEST_TRANSFER)
			return call_log(call, -EMSGSIZE, NULL, 0, 0, "spi");
		if (transfers[i].bits_per_word != 0 && transfers[i].bits_per_word != 8)
			return call_log(call, -EINVAL, NULL, 0, 0, "spi");
	}
	for (size_t i = 0; i < count; i++)
		total += clock_out(call, transfers[i].speed_hz > 0 ? transfers[i].speed_hz : device_speed(call),
				   (const uint8_t *)(uintptr_t)transfers[i].tx_buf, transfers[i].len);
	return total;
}

static int spi_ioctl(const struct call *call, unsigned long request, void *argument)
{
	uint8_t *byte = argument;
	uint32_t *word = argument;

	switch (request) {
	case SPI_IOC_RD_MODE:
		*byte = *mode_of(call) ^ LEFT_OVER_MODE;
		return 0;
	case SPI_IOC_WR_MODE:
		if (*byte & SPI_LSB_FIRST)
			return -EINVAL;
		*mode_of(call) = *byte ^ LEFT_OVER_MODE;
		return call_log(call, 0, NULL, 0, 0, "mode %u", *byte);
	case SPI_IOC_RD_BITS_PER_WORD:
		*byte = 8;
		return 0;
	case SPI_IOC_WR_BITS_PER_WORD:
		return call_log(call, *byte == 8 || *byte == 0 ? 0 : -EINVAL, NULL, 0, 0, "bits %u", *byte);
	case SPI_IOC_RD_MAX_SPEED_HZ:
		*word = device_speed(call);
		return 0;
	case SPI_IOC_WR_MAX_SPEED_HZ:
		call->descriptor->spi_speed_hz = *word;
		return call_log(call, *word > 0 ? 0 : -EINVAL, NULL, 0, 0, "speed %u", *word);
	default:
		if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0)
			return -ENOTTY;
		return run_message(call, argument, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
	}
}

static int spi_write(const struct call *call, const void *buffer, size_t size)
{
	if (size > (size_t)call->board->bufsiz)
		return call_log(call, -EMSGSIZE, NULL, 0, 0, "spi");
	return clock_out(call, device_speed(call), buffer, size);
}

const struct operations spi_operations = { .ioctl = spi_ioctl, .write = spi_write, .gone = -ESHUTDOWN };
