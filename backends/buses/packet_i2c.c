/* An OLED on I2C, where a first byte says whether instructions or data follow. */
#include "backends/buses/linux/i2c.h"
#include "backends/buses/packet.h"

#define INSTRUCTIONS 0x00
#define DATA 0x40

struct packet_i2c {
	struct packet_bus bus;
	struct i2c i2c;
};

static int bus_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		     struct fault *fault)
{
	return i2c_write(&((struct packet_i2c *)bus)->i2c, data ? DATA : INSTRUCTIONS, bytes, count,
			 fault);
}

static int open_bus(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault)
{
	struct packet_i2c *self = state;
	int err = i2c_open(&self->i2c, wiring, fault);

	(void)module;
	self->bus = (struct packet_bus){ .open.device = &self->i2c.node,
					 .write = bus_write,
					 .byte_ns = self->i2c.byte_after_ns,
					 .packet_bytes = 2,
					 .framed = true };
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
	wiring_read_line(reader, "reset", false, &wiring->reset, wiring);
}

const struct bus i2c_bus = { "i2c", INTERFACE_I2C, read_keys, open_bus,
			     .size = sizeof(struct packet_i2c) };
