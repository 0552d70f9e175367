/* A module on SPI, whose controller sets the CD line to say whether instructions or data follow. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/bus.h"
#include "backends/buses/linux/spi.h"
#include "common/clock.h"

#define DEFAULT_HZ 4000000
/* An allowance for the system calls of one packet. */
#define PACKET_NS (40 * MICROSECOND)

struct packet_spi {
	struct packet_bus bus;
	struct spi spi;
};

static void bus_close(struct packet_bus *bus)
{
	spi_close(&((struct packet_spi *)bus)->spi);
	free(bus);
}

static int bus_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		     struct fault *fault)
{
	(void)data;
	return spi_write(&((struct packet_spi *)bus)->spi, bytes, count, fault);
}

static int bus_open(struct packet_bus **bus, const struct wiring *wiring, struct fault *fault)
{
	int hz = wiring->speed_hz ? wiring->speed_hz : DEFAULT_HZ;
	struct packet_spi *self = calloc(1, sizeof(*self));

	if (!self)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int err = spi_open(&self->spi, wiring->device, hz, fault);
	if (err < 0) {
		free(self);
		return err;
	}
	self->bus = (struct packet_bus){ bus_close, &self->spi.node, bus_write,
					 .byte_ns = 8 * SECOND / hz };
	self->bus.packet_bytes = (int)(PACKET_NS / self->bus.byte_ns);
	*bus = &self->bus;
	return 0;
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	wiring_read_device(reader, SPI_EXAMPLE, SPI_FASTEST_HZ, wiring);
	wiring_read_line(reader, "cd", wiring->bus, &wiring->cd, wiring);
	wiring_read_line(reader, "reset", false, &wiring->reset, wiring);
}

const struct bus spi_bus = { "spi", INTERFACE_SPI, read_keys, .open_packet = bus_open };
