#include "daemon/config/wiring_keys.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "backends/panel.h"
#include "protocol/number.h"

#define GPIO_LINE_MAX 65535
#define BACKPACK_BIT_MAX 7

static const char *const bus_names[] = {
	[BUS_SIM] = "sim", [BUS_GPIO] = "gpio", [BUS_I2C] = "i2c"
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

static const struct pin_key {
	const char *key;
	size_t offset;
	bool optional;
} pin_keys[] = {
	{ "rs", offsetof(struct wiring, rs), false },
	{ "rw", offsetof(struct wiring, rw), true },
	{ "e", offsetof(struct wiring, e), false },
	{ "data", offsetof(struct wiring, data), false },
	{ "backlight", offsetof(struct wiring, light), true },
};

/* Keys that only some buses take. A simulated display takes and ignores them all. */
static const struct {
	const char *key;
	enum bus_kind bus;
} bus_keys[] = {
	{ "device", BUS_I2C },	 { "address", BUS_I2C }, { "speed", BUS_I2C },
	{ "backpack", BUS_I2C }, { "chip", BUS_GPIO },
};

static const struct pins *pins_of(const struct wiring *wiring, const struct pin_key *key)
{
	return (const void *)((const char *)wiring + key->offset);
}

static void read_bus(struct reader *reader, struct wiring *wiring)
{
	int bus = BUS_SIM;

	if (!reader_choice(reader, "bus", bus_names, ARRAY_SIZE(bus_names), &bus) &&
	    !reader_has(reader, "bus"))
		reader_error(reader, "bus", "missing; add bus = i2c, gpio or sim");
	wiring->bus = (enum bus_kind)bus;

	for (size_t i = 0; i < ARRAY_SIZE(bus_keys) && bus != BUS_SIM; i++) {
		if (bus_keys[i].bus != wiring->bus && reader_has(reader, bus_keys[i].key))
			reader_error(
				reader, bus_keys[i].key,
				"belongs to bus = %s, but this display has bus = %s; remove it",
				bus_names[bus_keys[i].bus], bus_names[bus]);
	}
}

static void read_address(struct reader *reader, struct wiring *wiring)
{
	const char *text = reader_value(reader, "address");
	int64_t address = 0;

	wiring->address = 0x27;
	if (!text)
		return;
	/* i2cdetect prints hexadecimal without a prefix, so a bare 38 could mean either. */
	if (strncasecmp(text, "0x", 2) != 0 || number_strict(text, &address) < 0)
		reader_error(
			reader, "address",
			"write \"%.60s\" in hexadecimal with 0x in front; what i2cdetect shows "
			"as 27 is 0x27",
			text);
	else if ((address & ~7) != 0x20 && (address & ~7) != 0x38)
		reader_error(reader, "address",
			     "a PCF8574 cannot be at %.60s; use 0x20 to 0x27, or 0x38 to 0x3f",
			     text);
	else
		wiring->address = (unsigned)address;
}

static void read_backpack(struct reader *reader, struct wiring *wiring)
{
	const char *names[ARRAY_SIZE(backpacks)];
	int index = 0;

	for (size_t i = 0; i < ARRAY_SIZE(backpacks); i++)
		names[i] = backpacks[i].name;
	reader_choice(reader, "backpack", names, ARRAY_SIZE(names), &index);
	if (wiring->bus != BUS_I2C)
		return;

	const struct backpack *board = &backpacks[index];
	wiring->rs = (struct pins){ 1, { board->rs } };
	wiring->rw = (struct pins){ 1, { board->rw } };
	wiring->e = (struct pins){ 1, { board->e } };
	wiring->light = (struct pins){ 1, { board->light } };
	wiring->data =
		(struct pins){ 4, { board->db4, board->db4 + 1, board->db4 + 2, board->db4 + 3 } };
	wiring->light_active_low = board->light_active_low;
}

static bool parse_pins(struct reader *reader, const char *key, const char *list, bool backpack,
		       struct pins *pins)
{
	long long most = backpack ? BACKPACK_BIT_MAX : GPIO_LINE_MAX;
	char item[64];

	while (list_next(&list, item, sizeof(item))) {
		long long pin = strtoll(item, NULL, 10);

		if (!number_is_digits(item) || pin > most)
			return reader_error(
				reader, key, "\"%s\" is not a pin; write %s", item,
				backpack ? "the backpack's port number, 0 for P0 to 7 for P7"
					 : "the bare GPIO number, such as 17");
		if (pins->count == PINS_MAX)
			return reader_error(reader, key, "more than %d pins", PINS_MAX);
		pins->pin[pins->count++] = (unsigned)pin;
	}
	return true;
}

static void read_pins(struct reader *reader, const struct pin_key *key, struct wiring *wiring)
{
	const char *list = reader_value(reader, key->key);
	struct pins pins = { 0 };

	if (!list)
		return;
	if ((key->optional && strcasecmp(list, "none") == 0) ||
	    parse_pins(reader, key->key, list, wiring->bus == BUS_I2C, &pins))
		*(struct pins *)pins_of(wiring, key) = pins;
}

static void check_counts(struct reader *reader, const struct module *module,
			 const struct wiring *wiring)
{
	int chips = module->controller->count_chips(module);
	bool backpack = wiring->bus == BUS_I2C;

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
	if (wiring->light.count > 1)
		reader_error(reader, "backlight", "give one pin, or none");
}

/* One pin and what it is used for. */
struct use {
	unsigned pin;
	const char *key;
	char role[24];
	int line; /* 0 if it comes from the backpack's preset */
};

#define USES_MAX (ARRAY_SIZE(pin_keys) * PINS_MAX)

static size_t list_uses(struct use *uses, const struct section *section,
			const struct wiring *wiring)
{
	size_t count = 0;

	for (const struct pin_key *key = pin_keys; key < pin_keys + ARRAY_SIZE(pin_keys); key++) {
		const struct pins *pins = pins_of(wiring, key);
		const struct entry *entry = section_find(section, key->key);

		for (int i = 0; i < pins->count; i++) {
			struct use *use = &uses[count++];

			*use = (struct use){ pins->pin[i], key->key, "", entry ? entry->line : 0 };
			if (pins == &wiring->data)
				snprintf(use->role, sizeof(use->role), "data DB%d",
					 8 - pins->count + i);
			else
				snprintf(use->role, sizeof(use->role), "%s", key->key);
		}
	}
	return count;
}

static void report_clash(struct reader *reader, const struct use *use, const struct use *first,
			 const struct section *first_section)
{
	char where[96] = "the backpack's preset";

	if (first->line)
		snprintf(where, sizeof(where), "[%s], line %d", first_section->name, first->line);
	reader_error(reader, use->key, "pin %u is used twice: as %s here and as %s in %s; move one",
		     use->pin, use->role, first->role, where);
}

static void check_distinct(struct reader *reader, const struct wiring *wiring)
{
	struct use uses[USES_MAX];
	size_t count = list_uses(uses, reader->section, wiring);

	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j < i; j++) {
			bool later = uses[i].line >= uses[j].line;

			if (uses[i].pin == uses[j].pin)
				report_clash(reader, &uses[later ? i : j], &uses[later ? j : i],
					     reader->section);
		}
	}
}

void wiring_keys_read(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	static const char *const levels[] = { "high", "low" };
	int errors, level;

	read_bus(reader, wiring);
	if (!reader_string(reader, "device", wiring->device, sizeof(wiring->device)) &&
	    wiring->bus == BUS_I2C && !reader_has(reader, "device"))
		reader_error(reader, "device",
			     "missing; on a Raspberry Pi add device = /dev/i2c-1");
	else if (wiring->device[0] && wiring->device[0] != '/')
		reader_error(reader, "device", "write the whole path, such as /dev/i2c-1");
	read_address(reader, wiring);
	reader_int(reader, "speed", 1000, 3400000, &wiring->speed_hz);
	read_backpack(reader, wiring);
	reader_string(reader, "chip", wiring->chip, sizeof(wiring->chip));
	if (reader_choice(reader, "backlight_active", levels, ARRAY_SIZE(levels), &level))
		wiring->light_active_low = level;

	errors = reader->file->errors;
	for (size_t i = 0; i < ARRAY_SIZE(pin_keys); i++)
		read_pins(reader, &pin_keys[i], wiring);
	if (wiring->bus != BUS_SIM && reader->file->errors == errors) {
		check_counts(reader, module, wiring);
		check_distinct(reader, wiring);
	}
}

void wiring_keys_check_apart(struct reader *reader, const struct wiring *wiring,
			     const struct section *other_section, const struct wiring *other)
{
	struct use ours[USES_MAX], theirs[USES_MAX];

	if (wiring->bus == BUS_I2C && other->bus == BUS_I2C && wiring->address == other->address &&
	    strcmp(wiring->device, other->device) == 0)
		reader_error(reader, "address",
			     "0x%02x on %s is also used by [%s] on line %d; change one",
			     wiring->address, wiring->device, other_section->name,
			     section_line(other_section, "address"));
	if (wiring->bus != BUS_GPIO || other->bus != BUS_GPIO ||
	    strcmp(wiring->chip, other->chip) != 0)
		return;

	size_t our_count = list_uses(ours, reader->section, wiring);
	size_t their_count = list_uses(theirs, other_section, other);
	for (size_t i = 0; i < our_count; i++) {
		for (size_t j = 0; j < their_count; j++) {
			if (ours[i].pin == theirs[j].pin)
				report_clash(reader, &ours[i], &theirs[j], other_section);
		}
	}
}
