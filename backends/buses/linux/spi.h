/* spi.h: write bytes to a spidev device. */
#ifndef BACKENDS_BUSES_LINUX_SPI_H
#define BACKENDS_BUSES_LINUX_SPI_H

#include <stddef.h>
#include <stdint.h>

#include "backends/buses/linux/node.h"
#include "backends/module.h"

/* A message may carry 4096 bytes, but on 64-bit ARM each of its transfers counts
 * as a multiple of 128. So each message here is one transfer. */
#define SPI_MESSAGE_MAX 4096
#define SPI_TFT_FASTEST_HZ 80000000
#define SPI_FASTEST_HZ 14000000
#define SPI_EXAMPLE "/dev/spidev0.0"

struct spi {
	struct node node;
	uint32_t hz;
};

static inline int spi_fastest_hz(const struct module *module)
{
	return module->interfaces & INTERFACE_TFT ? SPI_TFT_FASTEST_HZ : SPI_FASTEST_HZ;
}

/* The caller closes the node, after an error too. */
int spi_open(struct spi *spi, const char *device, int hz, int mode, struct fault *fault);
int spi_write(struct spi *spi, const uint8_t *bytes, size_t count, struct fault *fault);

#endif
