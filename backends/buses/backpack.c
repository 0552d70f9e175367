/* A module behind an I2C backpack. Every byte sets all eight pins, and the time that bytes take on
 * the wire stands in for the short waits. */
#include <errno.h>

#include "backends/buses/expander.h"
#include "backends/buses/parallel.h"
#include "backends/colour.h"
#include "common/clock.h"

/* Port A of Adafruit's Pi plate. Its blue light is on port B, with the module. */
#define PLATE_BUTTONS 0x1f
#define PLATE_RED 0x40
#define PLATE_GREEN 0x80

#define GROUNDED 8
#define HALF_LIT 0x808080

/* The settings that read_keys() stores with wiring_keep(). */
struct backpack_settings {
	bool plate; /* Adafruit's Pi plate, with buttons and three lights */
	bool port_a;
	int colour;
};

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

static const struct button plate_buttons[] = { { "select", "Enter" }, { "right", "Right" },
					       { "down", "Down" },    { "up", "Up" },
					       { "left", "Escape" },  { 0 } };

static const struct preset {
	const char *name;
	unsigned rs, rw, e, light, db4, db7;
	bool light_active_low;
	enum expander_kind expander;
} presets[] = {
	{ "ywrobot", 0, 1, 2, 3, 4, 7, false, EXPANDER_PCF8574 }, /* the default */
	{ "dfrobot", 0, 1, 2, 3, 4, 7, false, EXPANDER_PCF8574 },
	{ "sainsmart", 0, 1, 2, 3, 4, 7, false, EXPANDER_PCF8574 },
	{ "lcm1602", 0, 1, 2, 3, 4, 7, true, EXPANDER_PCF8574 },
	{ "mjkdz", 6, 5, 4, 7, 0, 3, true, EXPANDER_PCF8574 },
	{ "gy-i2clcd", 6, 5, 4, 7, 0, 3, true, EXPANDER_PCF8574 },
	{ "lcdxio", 4, 5, 6, 7, 0, 3, true, EXPANDER_PCF8574 },
	{ "adafruit", 1, GROUNDED, 2, 7, 3, 6, false, EXPANDER_MCP23008 },
	{ "wide-hk", 4, 5, 7, 6, 0, 3, false, EXPANDER_MCP23008 },
	{ "pi-plate", 7, 6, 5, 0, 4, 1, true, EXPANDER_MCP23017 },
};

static void take_preset(const struct preset *preset, struct wiring *wiring)
{
	wiring->expander = preset->expander;
	wiring->on_backpack = true;
	wiring->rs = (struct pins){ 1, { preset->rs } };
	wiring->rw = (struct pins){ preset->rw != GROUNDED, { preset->rw } };
	wiring->e = (struct pins){ 1, { preset->e } };
	wiring->light = (struct pins){ 1, { preset->light } };
	wiring->data.count = 4;
	for (unsigned i = 0; i < 4; i++)
		wiring->data.pin[i] = preset->db7 > preset->db4 ? preset->db4 + i : preset->db4 - i;
	wiring->light_active_low = preset->light_active_low;
	wiring->backlight = BACKLIGHT_BACKPACK;
}

static void read_address(struct reader *reader, struct wiring *wiring)
{
	bool mcp = wiring->expander >= EXPANDER_MCP23008;
	int64_t address = mcp ? 0x20 : 0x27;
	const char *text = wiring_read_address(reader, &address);

	if (text && (address & ~7) != 0x20 && (mcp || (address & ~7) != 0x38))
		reader_error(reader, "address", "a backpack cannot be at %.60s; use 0x20 to 0x27%s",
			     text, mcp ? "" : ", or 0x38 to 0x3f");
	wiring->address = (unsigned)address;
}

/* Reads "port" and "plate_colour" where they apply. Elsewhere bus_read() refuses them. */
static void read_own(struct reader *reader, struct wiring *wiring, bool plate)
{
	static const char *const ports[] = { "B", "A" };
	struct backpack_settings settings = { plate, .colour = 0xffffff };
	int port = 0;

	if (!wiring->bus || (wiring->expander == EXPANDER_MCP23017 && !plate))
		reader_choice(reader, "port", ports, ARRAY_SIZE(ports), &port);
	settings.port_a = port;
	if ((plate || !wiring->bus) && colour_read(reader, "plate_colour", &settings.colour) &&
	    !(settings.colour & HALF_LIT))
		reader_error(reader, "plate_colour",
			     "the plate cannot dim its three lights, so this colour would be dark; "
			     "choose a brighter colour");
	wiring->buttons = plate ? plate_buttons : NULL;
	wiring_keep(wiring, &settings, sizeof(settings));
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	static const char *const expanders[] = { "pcf8574", "pca9554", "mcp23008", "mcp23017" };
	const char *names[ARRAY_SIZE(presets)];
	int index = 0, expander;

	wiring_read_device(reader, I2C_EXAMPLE, I2C_FASTEST_HZ, wiring);
	for (size_t i = 0; i < ARRAY_SIZE(presets); i++)
		names[i] = presets[i].name;
	reader_choice(reader, "backpack", names, ARRAY_SIZE(names), &index);
	take_preset(&presets[index], wiring);
	if (reader_choice(reader, "expander", expanders, ARRAY_SIZE(expanders), &expander))
		wiring->expander = (enum expander_kind)expander;
	read_address(reader, wiring);
	read_own(reader, wiring,
		 presets[index].expander == EXPANDER_MCP23017 &&
			 wiring->expander == EXPANDER_MCP23017);
	wiring_read_parallel(reader, module, wiring);
}

const struct bus backpack_bus = { "i2c", INTERFACE_PARALLEL, read_keys, backpack_open,
				  .size = sizeof(struct backpack) };
