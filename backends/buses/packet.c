#include "backends/buses/packet.h"

#include "common/clock.h"

#define SPI_DEFAULT_HZ 4000000
/* An allowance for the system calls of one SPI packet. */
#define SPI_PACKET_NS (40 * MICROSECOND)
#define I2C_INSTRUCTIONS 0x00
#define I2C_DATA 0x40

static int open_i2c(struct packet_bus *bus, struct fault *fault)
{
	int err = i2c_open(&bus->i2c, bus->wiring, fault);

	if (err < 0)
		return err;
	bus->byte_ns = bus->i2c.byte_max_ns;
	bus->packet_bytes = 2; /* the address, and the byte that says what follows */
	return 0;
}

static int open_spi(struct packet_bus *bus, struct fault *fault)
{
	int hz = bus->wiring->speed_hz ? bus->wiring->speed_hz : SPI_DEFAULT_HZ;

	bus->byte_ns = 8 * SECOND / hz;
	bus->packet_bytes = (int)(SPI_PACKET_NS / bus->byte_ns);
	return spi_open(&bus->spi, bus->wiring->device, hz, fault);
}

int packet_open(struct packet_bus *bus, const struct wiring *wiring, struct fault *fault)
{
	*bus = (struct packet_bus){ .wiring = wiring, .byte_ns = 1 };
	if (wiring->bus == BUS_SIM)
		return 0;
	bus->cd = gpio_add(&bus->gpio, &wiring->cd, "cd");
	bus->reset = gpio_add(&bus->gpio, &wiring->reset, "reset");

	int err = gpio_open(&bus->gpio, wiring->chip, bus->reset, fault);
	if (err < 0)
		return err;
	err = wiring->bus == BUS_I2C ? open_i2c(bus, fault) : open_spi(bus, fault);
	if (err < 0)
		gpio_close(&bus->gpio);
	return err;
}

void packet_close(struct packet_bus *bus)
{
	if (bus->wiring->bus == BUS_I2C)
		i2c_close(&bus->i2c);
	else if (bus->wiring->bus == BUS_SPI)
		spi_close(&bus->spi);
	gpio_close(&bus->gpio);
}

static int set_line(struct packet_bus *bus, uint32_t line, bool high, struct fault *fault)
{
	return gpio_set(&bus->gpio, (bus->gpio.levels & ~line) | (high ? line : 0), fault);
}

int packet_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		 struct fault *fault)
{
	if (bus->wiring->bus != BUS_SPI)
		return bus->wiring->bus == BUS_I2C
			       ? i2c_write_after(&bus->i2c, data ? I2C_DATA : I2C_INSTRUCTIONS,
						 bytes, count, fault)
			       : 0;

	int err = set_line(bus, bus->cd, data, fault);
	return err < 0 ? err : spi_write(&bus->spi, bytes, count, fault);
}

int packet_set_reset(struct packet_bus *bus, bool in_reset, struct fault *fault)
{
	return set_line(bus, bus->reset, !in_reset, fault);
}
