#include "backends/wiring.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"

#define GPIO_LINE_MAX 65535
#define BACKPACK_BIT_MAX 7

bool pins_parse(struct reader *reader, const char *key, const char *list, bool on_backpack,
		struct pins *pins)
{
	struct pins read = { 0 };
	char item[64];

	while (list_next(&list, item, sizeof(item))) {
		long long pin = strtoll(item, NULL, 10);

		if (!number_is_digits(item) ||
		    pin > (on_backpack ? BACKPACK_BIT_MAX : GPIO_LINE_MAX))
			return reader_error(
				reader, key, "\"%s\" is not a pin; write %s", item,
				on_backpack ? "the backpack's port number, 0 for P0 to 7 for P7"
					    : "the bare GPIO number, such as 17");
		if (read.count == PINS_MAX)
			return reader_error(reader, key, "more than %d pins", PINS_MAX);
		read.pin[read.count++] = (unsigned)pin;
	}
	*pins = read;
	return true;
}

bool pins_read(struct reader *reader, const char *key, bool on_backpack, bool optional,
	       struct pins *pins)
{
	const char *list = reader_value(reader, key);

	if (list && optional && strcasecmp(list, "none") == 0)
		list = "";
	return list && pins_parse(reader, key, list, on_backpack, pins);
}

void wiring_keep(struct wiring *wiring, const void *settings, size_t size)
{
	assert(size <= sizeof(wiring->own));
	memcpy(wiring->own, settings, size);
}

void wiring_recall(const struct wiring *wiring, void *settings, size_t size)
{
	assert(size <= sizeof(wiring->own));
	memcpy(settings, wiring->own, size);
}

void wiring_claim(struct wiring *wiring, const char *key, bool on_backpack, const struct pins *pins)
{
	assert(wiring->claim_count < CLAIMS_MAX);
	wiring->claims[wiring->claim_count++] = (struct claim){ key, on_backpack, *pins };
}

/* Reads and claims pins, which are on the backpack if there is one. */
static void read_pins(struct reader *reader, const char *key, bool optional, struct pins *pins,
		      struct wiring *wiring)
{
	pins_read(reader, key, wiring->on_backpack, optional, pins);
	wiring_claim(wiring, key, wiring->on_backpack, pins);
}

void wiring_read_path(struct reader *reader, const char *advice, const char *example,
		      struct wiring *wiring)
{
	if (wiring->bus && !reader_has(reader, "device"))
		reader_error(reader, "device", "missing; %s device = %s", advice, example);
	if (reader_string(reader, "device", wiring->device, sizeof(wiring->device)) &&
	    wiring->device[0] != '/')
		reader_error(reader, "device", "write the whole path, such as %s", example);
}

void wiring_read_device(struct reader *reader, const char *example, int fastest_hz,
			struct wiring *wiring)
{
	wiring_read_path(reader, "on a Raspberry Pi add", example, wiring);
	reader_int(reader, "speed", 1000, fastest_hz, &wiring->speed_hz);
}

const char *wiring_read_address(struct reader *reader, int64_t *address)
{
	const char *text = reader_value(reader, "address");

	/* i2cdetect prints hexadecimal without a prefix, so a bare 38 could mean either. */
	if (text && strncasecmp(text, "0x", 2) != 0)
		reader_error(reader, "address",
			     "write \"%.60s\" in hexadecimal with 0x in front; what i2cdetect "
			     "shows as 27 is 0x27",
			     text);
	else if (text && number_strict(text, address) < 0)
		reader_error(reader, "address",
			     "\"%.60s\" is not a number; a comment needs a blank before it", text);
	else
		return text;
	return NULL;
}

void wiring_read_parallel(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	int chips = 1 + module->two_chips;
	int errors = reader->file->errors;
	bool backpack = wiring->on_backpack;

	read_pins(reader, "rs", false, &wiring->rs, wiring);
	read_pins(reader, "rw", true, &wiring->rw, wiring);
	read_pins(reader, "e", false, &wiring->e, wiring);
	read_pins(reader, "data", false, &wiring->data, wiring);
	if (!wiring->bus || reader->file->errors > errors)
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

void wiring_read_line(struct reader *reader, const char *key, bool needed, struct pins *line,
		      struct wiring *wiring)
{
	if (pins_read(reader, key, false, !needed, line) ? line->count > 1 || line->count < needed
							 : needed && !reader_has(reader, key))
		reader_error(reader, key,
			     "give the one GPIO line that this pin is wired to, as in %s = 24",
			     key);
	wiring_claim(wiring, key, false, line);
}
