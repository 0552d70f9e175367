/* A module behind a PCF8574 or PCA9554 backpack. Every I2C byte sets all eight
 * pins, and the time that bytes take on the wire stands in for the short waits. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/bus.h"
#include "backends/buses/linux/i2c.h"
#include "common/clock.h"

#define PCA9554_OUTPUT 0x01
#define PCA9554_DIRECTION 0x03

static const struct preset {
	const char *name;
	unsigned rs, rw, e, light, db4;
	bool light_active_low;
} presets[] = {
	{ "ywrobot", 0, 1, 2, 3, 4, false }, /* the default */
	{ "dfrobot", 0, 1, 2, 3, 4, false },  { "sainsmart", 0, 1, 2, 3, 4, false },
	{ "lcm1602", 0, 1, 2, 3, 4, true },   { "mjkdz", 6, 5, 4, 7, 0, true },
	{ "gy-i2clcd", 6, 5, 4, 7, 0, true }, { "lcdxio", 4, 5, 6, 7, 0, true },
};

struct backpack {
	struct parallel_bus bus;
	struct i2c i2c;
	int64_t pulse_bytes; /* how many bytes E stays high, and low */
	uint8_t port;	     /* the pins after the last byte in the batch */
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
	if (self->i2c.wiring->pca9554)
		return i2c_write_after(&self->i2c, PCA9554_OUTPUT, self->batch, count, fault);
	return i2c_write(&self->i2c, self->batch, count, fault);
}

/* A PCA9554's pins are inputs, pulled high, after it has been without power. */
static int make_outputs(struct backpack *self, struct fault *fault)
{
	static const uint8_t all_out = 0x00;

	return self->i2c.wiring->pca9554
		       ? i2c_write_after(&self->i2c, PCA9554_DIRECTION, &all_out, 1, fault)
		       : 0;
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

/* All pins are high at power-on, which is a read in progress: E has to fall
 * first and alone, or the module takes a write. */
static int settle_pins(struct backpack *self, struct fault *fault)
{
	const struct wiring *wiring = self->i2c.wiring;
	uint8_t dark = place(wiring->light_active_low, &wiring->light);
	uint8_t low = place(0xff, &wiring->e) | place(1, &wiring->light);

	self->batch[self->count++] = (uint8_t)~low | dark;

	int err = send_batch(self, fault);
	if (err == 0)
		err = make_outputs(self, fault);
	if (err < 0)
		return err;
	self->batch[self->count++] = self->port = dark;
	return send_batch(self, fault);
}

static void backpack_close(struct parallel_bus *bus)
{
	i2c_close(&((struct backpack *)bus)->i2c);
	free(bus);
}

static int backpack_check(const struct parallel_bus *bus, struct fault *fault)
{
	return node_check(&((const struct backpack *)bus)->i2c.node, "device", fault);
}

/* Sends idle bytes first, in which RS can settle. Data may change as E rises, RS may not. */
static int add_transfer(struct backpack *self, const struct transfer *transfer, int64_t idle_bytes,
			struct fault *fault)
{
	const struct wiring *wiring = self->i2c.wiring;
	uint8_t rs_bit = place(1, &wiring->rs);
	uint8_t steady = (self->port & place(1, &wiring->light)) | (transfer->rs ? rs_bit : 0);
	uint8_t levels[2];
	int pulses = transfer_pulses(transfer, 4, levels);

	if ((steady ^ self->port) & rs_bit)
		idle_bytes = max64(idle_bytes, 1);

	int err = add(self, steady, idle_bytes, fault);
	for (int n = 0; n < pulses && !err; n++) {
		uint8_t port = steady | place(levels[n], &wiring->data);

		err = add(self, port | place(transfer->chips, &wiring->e), self->pulse_bytes,
			  fault);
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
	clock_wait_until(ready_ns - 2 * self->i2c.byte_min_ns);
	for (size_t i = 0; i < count; i++) {
		/* A lone nibble is part of a start or a repair. */
		int err = i == 0 && transfers[i].half ? make_outputs(self, fault) : 0;

		if (err == 0)
			err = add_transfer(self, &transfers[i], idle_bytes, fault);
		if (err < 0)
			return err;
		/* The byte that raises E is itself part of the wait. */
		idle_bytes = divide_up(transfers[i].wait_ns, self->i2c.byte_min_ns) - 1;
	}
	return send_batch(self, fault);
}

static int backpack_set_light(struct parallel_bus *bus, bool lit, struct fault *fault)
{
	struct backpack *self = (struct backpack *)bus;
	const struct wiring *wiring = self->i2c.wiring;
	uint8_t others = self->port & (uint8_t)~place(1, &wiring->light);
	uint8_t port = others | place((lit || wiring->backlight != BACKLIGHT_BACKPACK) !=
					      wiring->light_active_low,
				      &wiring->light);

	if (port == self->port)
		return 0;
	self->batch[self->count++] = self->port = port;
	return send_batch(self, fault);
}

static int backpack_open(struct parallel_bus **bus, const struct module *module,
			 const struct wiring *wiring, struct fault *fault)
{
	struct backpack *self = calloc(1, sizeof(*self));

	if (!self)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int err = i2c_open(&self->i2c, wiring, fault);
	if (err < 0) {
		free(self);
		return err;
	}
	self->pulse_bytes = divide_up(module->pulse_ns, self->i2c.byte_min_ns);

	int64_t byte_ns = wiring->pca9554 ? self->i2c.byte_after_ns : self->i2c.byte_max_ns;
	int64_t bytes =
		4 * self->pulse_bytes + divide_up(module->write_ns, self->i2c.byte_min_ns) - 1;
	self->bus = (struct parallel_bus){ .close = backpack_close,
					   .check = backpack_check,
					   .write = backpack_write,
					   .set_light = backpack_set_light,
					   .rs_is_dear = true,
					   .width = 4,
					   .transfer_ns = bytes * byte_ns };
	err = settle_pins(self, fault);
	if (err < 0) {
		backpack_close(&self->bus);
		return err;
	}
	*bus = &self->bus;
	return 0;
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	static const char *const expanders[] = { "pcf8574", "pca9554" };
	const char *names[ARRAY_SIZE(presets)];
	int64_t address = 0x27;
	int index = 0, expander = 0;

	wiring_read_device(reader, I2C_EXAMPLE, I2C_FASTEST_HZ, wiring);

	const char *text = wiring_read_address(reader, &address);
	if (text && (address & ~7) != 0x20 && (address & ~7) != 0x38)
		reader_error(reader, "address",
			     "a backpack cannot be at %.60s; use 0x20 to 0x27, or 0x38 to 0x3f",
			     text);
	wiring->address = (unsigned)address;
	reader_choice(reader, "expander", expanders, ARRAY_SIZE(expanders), &expander);
	wiring->pca9554 = expander;
	for (size_t i = 0; i < ARRAY_SIZE(presets); i++)
		names[i] = presets[i].name;
	reader_choice(reader, "backpack", names, ARRAY_SIZE(names), &index);

	const struct preset *preset = &presets[index];
	wiring->on_backpack = true;
	wiring->rs = (struct pins){ 1, { preset->rs } };
	wiring->rw = (struct pins){ 1, { preset->rw } };
	wiring->e = (struct pins){ 1, { preset->e } };
	wiring->light = (struct pins){ 1, { preset->light } };
	wiring->data =
		(struct pins){ 4,
			       { preset->db4, preset->db4 + 1, preset->db4 + 2, preset->db4 + 3 } };
	wiring->light_active_low = preset->light_active_low;
	wiring->backlight = BACKLIGHT_BACKPACK;
	wiring_read_parallel(reader, module, wiring);
}

const struct bus backpack_bus = { "i2c", INTERFACE_PARALLEL, read_keys,
				  .open_parallel = backpack_open };
