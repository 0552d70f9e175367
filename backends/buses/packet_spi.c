/* A module on SPI, whose controller sets the CD line to say whether instructions or data follow. */
#include "backends/buses/linux/spi.h"
#include "backends/buses/packet.h"
#include "common/clock.h"

#define DEFAULT_HZ 4000000
/* An allowance for the system calls of one packet. */
#define PACKET_NS (40 * MICROSECOND)

struct packet_spi {
	struct packet_bus bus;
	struct spi spi;
};

static int bus_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		     struct fault *fault)
{
	(void)data;
	return spi_write(&((struct packet_spi *)bus)->spi, bytes, count, fault);
}

static int open_bus(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault)
{
	int hz = wiring->speed_hz ? wiring->speed_hz : module->tft.hz ? module->tft.hz : DEFAULT_HZ;
	struct packet_spi *self = state;

	self->bus = (struct packet_bus){ .open.device = &self->spi.node,
					 .write = bus_write,
					 .byte_ns = 8 * SECOND / hz };
	self->bus.packet_bytes = (int)(PACKET_NS / self->bus.byte_ns);
	return spi_open(&self->spi, wiring->device, hz, module->tft.spi_mode, fault);
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	wiring_read_device(reader, SPI_EXAMPLE, spi_fastest_hz(module), wiring);
	wiring_read_line(reader, "cd", wiring->bus, &wiring->cd, wiring);
	wiring_read_line(reader, "reset", false, &wiring->reset, wiring);
}

const struct bus spi_bus = { "spi", INTERFACE_SPI, read_keys, open_bus,
			     .size = sizeof(struct packet_spi) };
const struct bus tft_bus = {
	"spi", INTERFACE_TFT, read_keys, open_bus, sizeof(struct packet_spi), .implied = true
};
