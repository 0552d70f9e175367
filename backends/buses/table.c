#include "backends/buses/table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "backends/buses/pins.h"
#include "backends/panel.h"
#include "common/number.h"

static const char *const bus_names[] = {
	[BUS_SIM] = "sim", [BUS_GPIO] = "gpio", [BUS_I2C] = "i2c", [BUS_SPI] = "spi"
};

static const struct backpack {
	const char *name;
	unsigned rs, rw, e, light, db4;
	bool light_active_low;
} backpacks[] = {
	{ "ywrobot", 0, 1, 2, 3, 4, false }, /* the default */
	{ "dfrobot", 0, 1, 2, 3, 4, false },  { "sainsmart", 0, 1, 2, 3, 4, false },
	{ "lcm1602", 0, 1, 2, 3, 4, true },   { "mjkdz", 6, 5, 4, 7, 0, true },
	{ "gy-i2clcd", 6, 5, 4, 7, 0, true }, { "lcdxio", 4, 5, 6, 7, 0, true },
};

/* After an error the bus is the simulated one, which takes every key. */
static enum bus_kind read_bus(struct reader *reader, const struct module *module)
{
	char choices[32] = "";
	int bus = BUS_SIM;

	for (unsigned i = 0; i < ARRAY_SIZE(bus_names); i++) {
		if (module->buses & BUS_BIT(i))
			snprintf(choices + strlen(choices), sizeof(choices) - strlen(choices),
				 "%s%s", choices[0] ? ", " : "", bus_names[i]);
	}
	if (!reader_choice(reader, "bus", bus_names, ARRAY_SIZE(bus_names), &bus) &&
	    !reader_has(reader, "bus"))
		reader_error(reader, "bus", "missing; add bus = %s or sim", choices);
	if (bus == BUS_SIM || (module->buses & BUS_BIT(bus)))
		return (enum bus_kind)bus;
	reader_error(reader, "bus", "%s cannot be on %s; use %s or sim", module->name,
		     bus_names[bus], choices);
	return BUS_SIM;
}

static void read_device(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	const char *example = wiring->bus == BUS_SPI ? "/dev/spidev0.0" : "/dev/i2c-1";
	int fastest_hz = module->controller->paged ? 14000000 : 1000000;

	if (!reader_string(reader, "device", wiring->device, sizeof(wiring->device)) &&
	    (wiring->bus == BUS_I2C || wiring->bus == BUS_SPI) && !reader_has(reader, "device"))
		reader_error(reader, "device", "missing; on a Raspberry Pi add device = %s",
			     example);
	else if (wiring->device[0] && wiring->device[0] != '/')
		reader_error(reader, "device", "write the whole path, such as %s", example);
	if (wiring->bus == BUS_I2C)
		fastest_hz = 3400000;
	reader_int(reader, "speed", 1000, wiring->bus == BUS_SIM ? 14000000 : fastest_hz,
		   &wiring->speed_hz);
}

static void read_address(struct reader *reader, bool paged, struct wiring *wiring)
{
	const char *text = reader_value(reader, "address");
	int64_t address = 0;

	wiring->address = paged ? 0x3c : 0x27;
	if (!text)
		return;
	/* i2cdetect prints hexadecimal without a prefix, so a bare 38 could mean either. */
	if (strncasecmp(text, "0x", 2) != 0)
		reader_error(reader, "address",
			     "write \"%.60s\" in hexadecimal with 0x in front; what i2cdetect "
			     "shows as 27 is 0x27",
			     text);
	else if (number_strict(text, &address) < 0)
		reader_error(reader, "address",
			     "\"%.60s\" is not a number; a comment needs a blank before it", text);
	else if (paged && (address & ~1) != 0x3c)
		reader_error(reader, "address",
			     "an OLED cannot be at %.60s; use 0x3c (printed as 0x78 on some "
			     "boards) or 0x3d",
			     text);
	else if (!paged && (address & ~7) != 0x20 && (address & ~7) != 0x38)
		reader_error(reader, "address",
			     "a backpack cannot be at %.60s; use 0x20 to 0x27, or 0x38 to 0x3f",
			     text);
	else
		wiring->address = (unsigned)address;
}

static void read_backpack(struct reader *reader, bool fitted, struct wiring *wiring)
{
	static const char *const expanders[] = { "pcf8574", "pca9554" };
	const char *names[ARRAY_SIZE(backpacks)];
	int index = 0, expander = 0;

	reader_choice(reader, "expander", expanders, ARRAY_SIZE(expanders), &expander);
	wiring->pca9554 = expander;

	for (size_t i = 0; i < ARRAY_SIZE(backpacks); i++)
		names[i] = backpacks[i].name;
	reader_choice(reader, "backpack", names, ARRAY_SIZE(names), &index);
	if (!fitted)
		return;

	const struct backpack *board = &backpacks[index];
	wiring->rs = (struct pins){ 1, { board->rs } };
	wiring->rw = (struct pins){ 1, { board->rw } };
	wiring->e = (struct pins){ 1, { board->e } };
	wiring->light = (struct pins){ 1, { board->light } };
	wiring->data =
		(struct pins){ 4, { board->db4, board->db4 + 1, board->db4 + 2, board->db4 + 3 } };
	wiring->light_active_low = board->light_active_low;
	wiring->backlight = BACKLIGHT_BACKPACK;
}

static void read_parallel_pins(struct reader *reader, const struct module *module, bool needed,
			       struct wiring *wiring)
{
	int chips = module->controller->count_chips ? module->controller->count_chips(module) : 1;
	int errors = reader->file->errors;
	bool backpack = wiring->bus == BUS_I2C;

	pin_keys_read(reader, "rs", backpack, false, &wiring->rs);
	pin_keys_read(reader, "rw", backpack, true, &wiring->rw);
	pin_keys_read(reader, "e", backpack, false, &wiring->e);
	pin_keys_read(reader, "data", backpack, false, &wiring->data);
	if (!needed || reader->file->errors > errors)
		return;
	if (wiring->rs.count != 1)
		reader_error(reader, "rs", "give the one pin that RS is wired to, as in rs = 7");
	if (wiring->e.count != chips && chips == 1)
		reader_error(reader, "e", "give the one pin that E is wired to, as in e = 8");
	else if (wiring->e.count != chips)
		reader_error(reader, "e", "a %dx%d module has two E lines; give both, as in %s",
			     module->cols, module->rows,
			     backpack ? "e = 2, 1 with rw = none" : "e = 8, 22");
	if (wiring->data.count != 4 && (backpack || wiring->data.count != 8))
		reader_error(reader, "data", "give four pins for DB4 to DB7%s",
			     backpack ? "" : ", or eight for DB0 to DB7");
	if (wiring->rw.count > 1)
		reader_error(reader, "rw", "give one pin, or none");
}

static void read_side_line(struct reader *reader, const char *key, bool needed, struct pins *line)
{
	if (pin_keys_read(reader, key, false, !needed, line)
		    ? line->count > 1 || line->count < needed
		    : needed && !reader_has(reader, key))
		reader_error(reader, key,
			     "give the one GPIO line that it is wired to, as in %s = 24", key);
}

void wiring_keys_read(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	enum bus_kind bus = wiring->bus = read_bus(reader, module);
	bool paged = module->controller->paged, any = bus == BUS_SIM;
	bool backpack = bus == BUS_I2C && !paged, parallel = backpack || bus == BUS_GPIO;
	char reason[96];

	snprintf(reason, sizeof(reason), "%s on bus = %s has no such setting", module->name,
		 bus_names[bus]);
	reader_string(reader, "chip", wiring->chip, sizeof(wiring->chip));
	reader_refuse_unless(reader, bus != BUS_GPIO, reason);
	read_device(reader, module, wiring);
	reader_refuse_unless(reader, any || bus == BUS_I2C, reason);
	read_address(reader, paged, wiring);
	reader_refuse_unless(reader, any || backpack, reason);
	read_backpack(reader, backpack, wiring);
	reader_refuse_unless(reader, any || parallel, reason);
	read_parallel_pins(reader, module, parallel, wiring);
	reader_refuse_unless(reader, any || (bus == BUS_SPI && !paged), reason);
	read_side_line(reader, "cs", false, &wiring->cs);
	reader_refuse_unless(reader, any || (bus == BUS_SPI && paged), reason);
	read_side_line(reader, "cd", bus == BUS_SPI && paged, &wiring->cd);
	reader_refuse_unless(reader, any || paged, reason);
	read_side_line(reader, "reset", false, &wiring->reset);
	reader_refuse_unless(reader, true, NULL);
}
