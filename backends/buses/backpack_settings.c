#include "backends/buses/backpack_settings.h"

#include "backends/buses/linux/i2c.h"
#include "backends/colour.h"

#define GROUNDED 8
#define HALF_LIT 0x808080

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
			     "that is dark, since each of the plate's three lights is on or off");
	wiring->buttons = plate ? plate_buttons : NULL;
	wiring_keep(wiring, &settings, sizeof(settings));
}

void backpack_read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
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
