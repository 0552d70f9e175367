/* A module behind an I2C backpack. Every byte sets all eight pins, and the time that bytes take on
 * the wire stands in for the short waits. */
#include <errno.h>

#include "backends/buses/backpack_settings.h"
#include "backends/buses/expander.h"
#include "backends/buses/parallel.h"
#include "common/clock.h"

/* Port A of Adafruit's Pi plate. Its blue light is on port B, with the module. */
#define PLATE_BUTTONS 0x1f
#define PLATE_RED 0x40
#define PLATE_GREEN 0x80

struct backpack {
	struct parallel_bus bus;
	struct expander expander;
	struct backpack_settings settings;
	int64_t pulse_bytes; /* how many bytes E stays high, and low */
	uint8_t port;	     /* the pins after the last byte in the batch */
	uint8_t nibbles[16]; /* the port bits for each value of a nibble */
	uint8_t batch[240];
	size_t count;
};

/* Returns the port bits of those pins whose bit is set in value. */
static uint8_t place(unsigned value, const struct pins *pins)
{
	uint8_t bits = 0;

	for (int i = 0; i < pins->count; i++)
		bits |= (uint8_t)((value >> i & 1) << pins->pin[i]);
	return bits;
}

static int send_batch(struct backpack *self, struct fault *fault)
{
	size_t count = self->count;

	self->count = 0;
	return expander_write(&self->expander, self->batch, count, fault);
}

static int add(struct backpack *self, uint8_t port, int64_t times, struct fault *fault)
{
	for (; times > 0; times--) {
		int err = self->count == sizeof(self->batch) ? send_batch(self, fault) : 0;

		if (err < 0)
			return err;
		self->batch[self->count++] = self->port = port;
	}
	return 0;
}

/* Except on an MCP, all pins are high at power-on, which is a read in progress. E has to fall first
 * and alone, or the module takes a write. */
static int settle_pins(struct backpack *self, struct fault *fault)
{
	const struct wiring *wiring = self->expander.i2c.wiring;
	uint8_t dark = place(wiring->light_active_low, &wiring->light);
	uint8_t low = place(0xff, &wiring->e) | place(1, &wiring->light);

	self->port = dark;
	if (wiring->expander >= EXPANDER_MCP23008)
		return expander_set_up(&self->expander, dark, fault);
	self->batch[self->count++] = (uint8_t)~low | dark;

	int err = send_batch(self, fault);
	if (err == 0)
		err = expander_set_up(&self->expander, dark, fault);
	if (err < 0)
		return err;
	self->batch[self->count++] = dark;
	return send_batch(self, fault);
}

static void backpack_leave(struct open_bus *bus)
{
	expander_restore(&((struct backpack *)bus)->expander);
}

/* Sends idle bytes first, in which RS can settle. Data may change as E rises, RS may not. */
static int add_transfer(struct backpack *self, const struct transfer *transfer, int64_t idle_bytes,
			struct fault *fault)
{
	const struct wiring *wiring = self->expander.i2c.wiring;
	uint8_t rs_bit = place(1, &wiring->rs), e_bits = place(transfer->chips, &wiring->e);
	uint8_t steady = (self->port & place(1, &wiring->light)) | (transfer->rs ? rs_bit : 0);
	uint8_t levels[2];
	int pulses = transfer_pulses(transfer, 4, levels);

	if ((steady ^ self->port) & rs_bit)
		idle_bytes = max64(idle_bytes, 1);

	int err = add(self, steady, idle_bytes, fault);
	for (int n = 0; n < pulses && !err; n++) {
		uint8_t port = steady | self->nibbles[levels[n]];

		err = add(self, port | e_bits, self->pulse_bytes, fault);
		if (!err)
			err = add(self, port, self->pulse_bytes, fault);
	}
	return err;
}

static int backpack_write(struct parallel_bus *bus, const struct transfer *transfers, size_t count,
			  int64_t ready_ns, struct fault *fault)
{
	struct backpack *self = (struct backpack *)bus;
	int64_t idle_bytes = 0;

	/* No pin moves until the address and the first byte have gone by. */
	clock_wait_until(ready_ns - 2 * self->expander.i2c.byte_min_ns);
	for (size_t i = 0; i < count; i++) {
		/* A lone nibble is part of a start or a repair. */
		int err = i == 0 && transfers[i].half
				  ? expander_set_up(&self->expander, self->port, fault)
				  : 0;

		if (err == 0)
			err = add_transfer(self, &transfers[i], idle_bytes, fault);
		if (err < 0)
			return err;
		/* The byte that raises E is itself part of the wait. */
		idle_bytes = divide_up(transfers[i].wait_ns, self->expander.i2c.byte_min_ns) - 1;
	}
	return send_batch(self, fault);
}

/* The plate's lights are on while their pins are low. */
static int backpack_set_light(struct parallel_bus *bus, bool lit, struct fault *fault)
{
	struct backpack *self = (struct backpack *)bus;
	const struct wiring *wiring = self->expander.i2c.wiring;
	int colour = lit || wiring->backlight != BACKLIGHT_BACKPACK ? self->settings.colour : 0;
	uint8_t others = self->port & (uint8_t)~place(1, &wiring->light);
	uint8_t port =
		others | place((colour >> 7 & 1) != wiring->light_active_low, &wiring->light);
	int err = self->settings.plate
			  ? expander_write_side(&self->expander,
						(colour >> 23 & 1 ? 0 : PLATE_RED) |
							(colour >> 15 & 1 ? 0 : PLATE_GREEN),
						fault)
			  : 0;

	if (err < 0 || port == self->port)
		return err;
	self->batch[self->count++] = self->port = port;
	return send_batch(self, fault);
}

/* After a reset this register number means another register, whose 0 looks like five presses. */
static int read_buttons(struct parallel_bus *bus, struct fault *fault)
{
	struct backpack *self = (struct backpack *)bus;
	int levels = expander_read_side(&self->expander, fault);

	if (levels < 0 || (levels & PLATE_BUTTONS))
		return levels < 0 ? levels : ~levels & PLATE_BUTTONS;
	return fault_set(fault, -EIO, "backpack",
			 "the chip at 0x%02x has been reset, or is not a Pi plate's",
			 self->expander.i2c.wiring->address);
}

static int backpack_open(void *state, const struct module *module, const struct wiring *wiring,
			 struct fault *fault)
{
	struct backpack *self = state;

	self->bus.open = (struct open_bus){ &self->expander.i2c.node, .leave = backpack_leave };
	wiring_recall(wiring, &self->settings, sizeof(self->settings));

	bool plate = self->settings.plate;
	int err = expander_open(&self->expander, wiring, self->settings.port_a,
				plate ? PLATE_BUTTONS : 0, plate ? PLATE_RED | PLATE_GREEN : 0,
				fault);
	if (err < 0)
		return err;
	for (unsigned nibble = 0; nibble < sizeof(self->nibbles); nibble++)
		self->nibbles[nibble] = place(nibble, &wiring->data);
	self->pulse_bytes = divide_up(module->pulse_ns, self->expander.i2c.byte_min_ns);

	int64_t byte_ns = wiring->expander != EXPANDER_PCF8574 ? self->expander.i2c.byte_after_ns
							       : self->expander.i2c.byte_max_ns;
	int64_t bytes = 4 * self->pulse_bytes +
			divide_up(module->write_ns, self->expander.i2c.byte_min_ns) - 1;
	self->bus = (struct parallel_bus){ .open = self->bus.open,
					   .write = backpack_write,
					   .set_light = backpack_set_light,
					   .read_buttons = plate ? read_buttons : NULL,
					   .rs_ns = byte_ns,
					   .width = 4,
					   .transfer_ns = bytes * byte_ns };
	return settle_pins(self, fault);
}

const struct bus backpack_bus = { "i2c", INTERFACE_PARALLEL, backpack_read_keys, backpack_open,
				  .size = sizeof(struct backpack) };
