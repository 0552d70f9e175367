/* An OLED on I2C, where a first byte says whether instructions or data follow. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/bus.h"
#include "backends/buses/linux/i2c.h"

#define INSTRUCTIONS 0x00
#define DATA 0x40

struct packet_i2c {
	struct packet_bus bus;
	struct i2c i2c;
};

static void bus_close(struct packet_bus *bus)
{
	i2c_close(&((struct packet_i2c *)bus)->i2c);
	free(bus);
}

static int bus_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		     struct fault *fault)
{
	return i2c_write_after(&((struct packet_i2c *)bus)->i2c, data ? DATA : INSTRUCTIONS, bytes,
			       count, fault);
}

static int bus_open(struct packet_bus **bus, const struct wiring *wiring, struct fault *fault)
{
	struct packet_i2c *self = calloc(1, sizeof(*self));

	if (!self)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int err = i2c_open(&self->i2c, wiring, fault);
	if (err < 0) {
		free(self);
		return err;
	}
	self->bus = (struct packet_bus){ bus_close,	    &self->i2c.node,
					 bus_write,	    .byte_ns = self->i2c.byte_after_ns,
					 .packet_bytes = 2, .framed = true };
	*bus = &self->bus;
	return 0;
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
	wiring_read_line(reader, "reset", false, &wiring->reset, wiring);
}

const struct bus i2c_bus = { "i2c", INTERFACE_I2C, read_keys, .open_packet = bus_open };
