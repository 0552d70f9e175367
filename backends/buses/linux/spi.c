#include "backends/buses/linux/spi.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

int spi_open(struct spi *spi, const char *device, int hz, int mode, struct fault *fault)
{
	uint8_t bits = (uint8_t)mode;
	int err = node_open(&spi->node, device, O_RDWR);

	spi->hz = (uint32_t)hz;
	if (err < 0)
		return fault_set_open(fault, err, "device", device,
				      "on a Raspberry Pi turn on SPI in raspi-config");
	if (ioctl(spi->node.fd, SPI_IOC_WR_MODE, &bits) == 0)
		return 0;
	err = -errno;
	return fault_set(fault, err, "device",
			 "cannot set SPI mode %d on %s: %s; use a /dev/spidev device", mode, device,
			 strerror(-err));
}

int spi_write(struct spi *spi, const uint8_t *bytes, size_t count, struct fault *fault)
{
	struct spi_ioc_transfer transfer = { .tx_buf = (uintptr_t)bytes,
					     .len = (uint32_t)count,
					     .speed_hz = spi->hz,
					     .bits_per_word = 8 };

	assert(count <= SPI_MESSAGE_MAX);

	int sent = ioctl(spi->node.fd, SPI_IOC_MESSAGE(1), &transfer);
	if (sent == (int)count)
		return 0;

	int err = sent < 0 ? -errno : -EIO;
	return fault_set(fault, err, "device", "cannot write to %s: %s", spi->node.path,
			 strerror(-err));
}
