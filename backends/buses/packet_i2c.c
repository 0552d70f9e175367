/* An OLED on I2C, where a first byte says whether instructions or data follow. */
#include "backends/buses/bus.h"

#define INSTRUCTIONS 0x00
#define DATA 0x40

static void bus_close(struct packet_bus *bus)
{
	i2c_close(&bus->i2c);
}

static int bus_check(const struct packet_bus *bus, struct fault *fault)
{
	return node_check(&bus->i2c.node, "device", fault);
}

static int bus_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		     struct fault *fault)
{
	return i2c_write_after(&bus->i2c, data ? DATA : INSTRUCTIONS, bytes, count, fault);
}

static int bus_open(struct packet_bus *bus, const struct wiring *wiring, struct fault *fault)
{
	*bus = (struct packet_bus){ bus_close, bus_check, bus_write, .packet_bytes = 2,
				    .framed = true };

	int err = i2c_open(&bus->i2c, wiring, fault);
	bus->byte_ns = bus->i2c.byte_after_ns;
	return err;
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	int64_t address = 0x3c;

	(void)module;
	wiring_read_device(reader, I2C_EXAMPLE, I2C_FASTEST_HZ, wiring);

	const char *text = wiring_read_address(reader, &address);
	if (text && (address & ~1) != 0x3c)
		reader_error(reader, "address",
			     "an OLED cannot be at %.60s; use 0x3c (printed as 0x78 on some "
			     "boards) or 0x3d",
			     text);
	wiring->address = (unsigned)address;
	wiring_read_line(reader, "reset", false, &wiring->reset);
}

const struct bus i2c_bus = { "i2c", INTERFACE_I2C, read_keys, .open_packet = bus_open };
