#include "daemon/host/spidev.h"

#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "daemon/host/node.h"

#define WORD_BITS 8
#define DEFAULT_BUFSIZ 4096

struct spidev {
	struct host_spi spi;
	int fd;
	uint32_t speed_hz;
};

/* The most that one message may hold, on every SPI bus of this machine. */
static size_t spidev_buffer_size(void)
{
	char text[24];
	unsigned long size;

	node_read_attribute(text, sizeof(text), "/sys/module/spidev/parameters/bufsiz");
	size = strtoul(text, NULL, 10);
	return size > 0 ? size : DEFAULT_BUFSIZ;
}

static int spidev_write(struct host_spi *spi, const uint8_t *bytes, size_t length)
{
	struct spidev *spidev = CONTAINER_OF(spi, struct spidev, spi);
	/* The open is not exclusive, so another program may have changed the device's own speed and word size. */
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.len = (uint32_t)length,
		.speed_hz = spidev->speed_hz,
		.bits_per_word = WORD_BITS,
	};

	return ioctl(spidev->fd, SPI_IOC_MESSAGE(1), &transfer) < 0 ? -errno : 0;
}

static void spidev_close(struct host_spi *spi)
{
	struct spidev *spidev = CONTAINER_OF(spi, struct spidev, spi);

	close(spidev->fd);
	free(spidev);
}

/* Mode and word size outlive the device's last user. */
static int configure(int fd, const char *path, uint32_t speed_hz, struct error *error)
{
	uint8_t mode = SPI_MODE_0, bits = WORD_BITS;

	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) == 0 && ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &bits) == 0 &&
	    ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &speed_hz) == 0)
		return 0;
	if (errno == EINVAL)
		return error_set(error, -EINVAL, "%s refuses mode 0 with 8-bit words at %u Hz; try another speed", path,
				 speed_hz);
	return node_explain(NODE_SPI, path, -errno, error);
}

int spidev_open(struct host *host UNUSED, const char *path, uint32_t speed_hz, struct host_spi **out,
		struct error *error)
{
	struct spidev *spidev;
	int fd = node_open(NODE_SPI, path, error);
	int r;

	if (fd < 0)
		return fd;
	r = configure(fd, path, speed_hz, error);
	spidev = r < 0 ? NULL : malloc(sizeof(*spidev));
	if (!spidev) {
		close(fd);
		return r < 0 ? r : error_no_memory(error);
	}
	*spidev = (struct spidev){ { spidev_buffer_size(), spidev_write, spidev_close }, fd, speed_hz };
	*out = &spidev->spi;
	return 0;
}
