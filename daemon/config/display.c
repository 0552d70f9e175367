#include "daemon/config/display.h"

#include <stdlib.h>
#include <strings.h>

#include "backends/backlight/settings.h"
#include "backends/buses/bus.h"
#include "backends/catalogue.h"
#include "common/duration.h"

/* Reads H:MM and the blanks after it. Returns the minutes since midnight, or -1. */
static int parse_time_of_day(const char **text)
{
	const char *at = *text + strspn(*text, " \t");
	size_t digits = strspn(at, "0123456789");

	if (digits < 1 || digits > 2 || at[digits] != ':' ||
	    strspn(at + digits + 1, "0123456789") != 2)
		return -1;

	long hours = strtol(at, NULL, 10), minutes = strtol(at + digits + 1, NULL, 10);
	at += digits + 3;
	*text = at + strspn(at, " \t");
	return minutes < 60 && hours * 60 + minutes <= MINUTES_A_DAY
		       ? (int)(hours * 60 + minutes) % MINUTES_A_DAY
		       : -1;
}

static void read_night(struct reader *reader, struct light_schedule *schedule)
{
	const char *text = reader_value(reader, "night"), *at = text;

	if (!text || strcasecmp(text, "none") == 0)
		return;

	int start = parse_time_of_day(&at);
	at = after_prefix(at, "-") ? after_prefix(at, "-") : after_prefix(at, "–");

	int end = at ? parse_time_of_day(&at) : -1;
	if (start < 0 || end < 0 || *at || start == end) {
		reader_error(reader, "night",
			     "\"%.60s\" is not two different times of day; write it as 22:30-07:00",
			     text);
		return;
	}
	schedule->night_start = start;
	schedule->night_end = end;
}

static void warn_of_schedule(struct reader *reader, const char *key, const struct module *module,
			     const struct wiring *wiring, const struct light_schedule *schedule)
{
	bool dimmable = light_is_dimmable(module, wiring);
	const struct entry *light = section_find(reader->section, "backlight");

	if (!module->has_light)
		reader_warning(reader, key, "this has no effect, since %s has no backlight",
			       module->name);
	else if (!light_is_switchable(module, wiring) && module->own_light)
		reader_warning(reader, key,
			       "this has no effect, since the light of %s is not switched",
			       module->name);
	else if (!light_is_switchable(module, wiring) && light)
		reader_warning(
			reader, key,
			"this has no effect, since backlight = %.60s does not switch the light",
			light->value);
	else if (!light_is_switchable(module, wiring))
		reader_warning(
			reader, key,
			"this has no effect, since no backlight key says what switches the light");
	else if (module->needs_light && schedule->dim_brightness == 0)
		reader_warning(reader, key,
			       "this turns the light off, and %s cannot be read without it%s",
			       module->name,
			       dimmable ? "; set dim_brightness to dim the light instead" : "");
	else if (!dimmable && schedule->dim_brightness > 0)
		reader_warning(reader, key,
			       "this has no effect: the light is only on or off, and "
			       "dim_brightness keeps it on");
}

static void read_schedule(struct reader *reader, const struct module *module,
			  const struct wiring *wiring, struct light_schedule *schedule)
{
	*schedule = (struct light_schedule){ .brightness = 100, .wake_ns = 30 * SECOND };
	reader_amount(reader, "brightness", "%", 1, 100, &schedule->brightness);
	reader_amount(reader, "dim_brightness", "%", 0, 100, &schedule->dim_brightness);
	reader_interval(reader, "idle_timeout", &schedule->idle_ns);
	reader_duration(reader, "wake_time", SECOND, DAY, &schedule->wake_ns);
	read_night(reader, schedule);

	if (schedule->idle_ns)
		warn_of_schedule(reader, "idle_timeout", module, wiring, schedule);
	if (schedule->night_start != schedule->night_end)
		warn_of_schedule(reader, "night", module, wiring, schedule);
}

/* Call this after read_schedule(), which reads the brightness. */
static void read_levels(struct reader *reader, struct display_config *display)
{
	struct module *module = &display->module;

	module->levels.brightness = display->light.brightness;
	if (display->light.brightness < 100 && module->own_light && !module->levels.stored &&
	    !light_is_dimmable(module, &display->wiring))
		reader_warning(reader, "brightness",
			       "this has no effect, since the light cannot be dimmed");
	if (reader_amount(reader, "off_brightness", "%", 0, 100, &module->off_brightness) &&
	    module->off_brightness > 0 && !light_is_dimmable(module, &display->wiring)) {
		reader_warning(reader, "off_brightness",
			       "this has no effect, since the light cannot be dimmed");
		module->off_brightness = 0;
	}
}

static void read_buttons(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	const struct button *table = wiring->buttons ? wiring->buttons : module->buttons;

	/* A board's buttons are on GPIO, and config.c makes an input of them. */
	if (reader_has(reader, "board")) {
		reader_value(reader, "buttons");
		return;
	}
	reader_refuse_unless(reader, table || wiring->simulated,
			     "this module has no buttons, and buttons on GPIO belong in an "
			     "[input NAME] section");
	button_keys_read(reader, table, &wiring->keys);
	reader_refuse_unless(reader, true, NULL);
}

void display_config_read(struct reader *reader, struct display_config *display)
{
	static const char *const encodings[] = { [TEXT_AUTO] = "auto",
						 [TEXT_LATIN1] = "latin1",
						 [TEXT_RAW] = "raw",
						 [TEXT_LCDD] = "lcdd" };
	static const struct stray_key strays[] = {
		{ "heartbeat", "it belongs in [server]" },
		{ "duration", "it belongs in [server]" },
		{ "unifont", "it belongs in [server]" },
		{ "dc", "the data/command line is called cd" },
		{ 0 },
	};
	int encoding = TEXT_AUTO;

	display->section = reader->section;
	if (!module_read(reader, &display->module, &display->grid))
		return;
	bus_read(reader, &display->module, &display->wiring);
	backlight_read(reader, &display->module, &display->wiring);
	read_schedule(reader, &display->module, &display->wiring, &display->light);
	read_levels(reader, display);
	read_buttons(reader, &display->module, &display->wiring);
	reader_choice(reader, "encoding", encodings, ARRAY_SIZE(encodings), &encoding);
	display->encoding = (enum text_encoding)encoding;
	display->repair_interval_ns = display->wiring.simulated ? 0 : MINUTE;
	reader_interval(reader, "repair_interval", &display->repair_interval_ns);
	listen_config_read(reader, &display->listen);
	reader_value(reader, "mirror");
	reader_value(reader, "board");
	reader_finish(reader, strays);
}
