#include "backends/backlight/settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "backends/wiring.h"
#include "common/duration.h"
#include "common/number.h"

#define KEY "backlight"

bool light_is_switchable(const struct module *module, const struct wiring *wiring)
{
	return module->has_light &&
	       (module->self_lit || wiring->simulated || wiring->backlight != BACKLIGHT_NONE);
}

bool light_is_dimmable(const struct module *module, const struct wiring *wiring)
{
	return module->has_light &&
	       (module->self_lit || wiring->simulated || wiring->backlight == BACKLIGHT_LED ||
		wiring->backlight == BACKLIGHT_PWM);
}

/* Returns what follows the prefix, or NULL. */
static const char *after(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncasecmp(text, prefix, length) == 0 ? text + length + strspn(text + length, " \t")
						      : NULL;
}

static void set_folder(struct reader *reader, struct wiring *wiring, const char *class,
		       const char *name, size_t length)
{
	int size = snprintf(wiring->backlight_path, sizeof(wiring->backlight_path), "%s%.*s",
			    name[0] == '/' ? "" : class, (int)length, name);

	if (length == 0 || (size_t)size >= sizeof(wiring->backlight_path))
		reader_error(reader, KEY, "name a folder of %s, in up to %d bytes", class,
			     DEVICE_PATH_MAX - 20);
}

static void parse_pwm(struct reader *reader, const char *name, struct wiring *wiring)
{
	const char *slash = strrchr(name, '/');

	if (!slash || !number_is_digits(slash + 1) || strlen(slash) > 4) {
		reader_error(reader, KEY, "write the chip and the channel, as in pwm:pwmchip0/1");
		return;
	}
	wiring->backlight_channel = (unsigned)strtoul(slash + 1, NULL, 10);
	set_folder(reader, wiring, "/sys/class/pwm/", name, (size_t)(slash - name));
}

static void parse_pin(struct reader *reader, const char *text, struct wiring *wiring)
{
	bool backpack = wiring->backlight == BACKLIGHT_BACKPACK;
	struct pins *pins = backpack ? &wiring->light : &wiring->backlight_line;

	if (pins_parse(reader, KEY, text, backpack, pins) && pins->count != 1)
		reader_error(reader, KEY, "give one pin, or none");
}

static void parse_backlight(struct reader *reader, const char *text, struct wiring *wiring)
{
	const char *gpio = after(text, "gpio:"), *led = after(text, "led:"),
		   *pwm = after(text, "pwm:");

	if (strcasecmp(text, "none") == 0) {
		wiring->backlight = BACKLIGHT_NONE;
	} else if (led) {
		wiring->backlight = BACKLIGHT_LED;
		set_folder(reader, wiring, "/sys/class/leds/", led, strlen(led));
	} else if (pwm) {
		wiring->backlight = BACKLIGHT_PWM;
		parse_pwm(reader, pwm, wiring);
	} else if (gpio || (text[0] >= '0' && text[0] <= '9')) {
		wiring->backlight = !gpio && wiring->backlight == BACKLIGHT_BACKPACK
					    ? BACKLIGHT_BACKPACK
					    : BACKLIGHT_GPIO;
		parse_pin(reader, gpio ? gpio : text, wiring);
	} else {
		reader_error(
			reader, KEY,
			"\"%.60s\" is not what switches a light; write a pin, gpio:17, led:NAME, "
			"pwm:pwmchip0/0 or none (on and off belong in [server])",
			text);
	}
}

static bool has_pin(const struct pins *pins, unsigned pin)
{
	for (int i = 0; i < pins->count; i++) {
		if (pins->pin[i] == pin)
			return true;
	}
	return false;
}

static void read_backlight(struct reader *reader, struct wiring *wiring)
{
	static const char *const levels[] = { "high", "low" };
	const char *text = reader_value(reader, KEY);
	int low;

	if (text)
		parse_backlight(reader, text, wiring);
	if (reader_choice(reader, "backlight_active", levels, ARRAY_SIZE(levels), &low))
		*(wiring->backlight <= BACKLIGHT_BACKPACK ? &wiring->light_active_low
							  : &wiring->backlight_active_low) = low;

	/* A backpack's light stays on when we do not switch it, unless its port has another job. */
	unsigned port = wiring->light.pin[0];
	if (wiring->backlight != BACKLIGHT_BACKPACK &&
	    (has_pin(&wiring->rs, port) || has_pin(&wiring->rw, port) ||
	     has_pin(&wiring->e, port) || has_pin(&wiring->data, port)))
		wiring->light.count = 0;
	if (wiring->simulated)
		wiring->backlight = BACKLIGHT_NONE;
}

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
	at = after(at, "-") ? after(at, "-") : after(at, "–");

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

	if (!module->has_light)
		reader_warning(reader, key, "this has no effect, since %s has no backlight",
			       module->name);
	else if (!light_is_switchable(module, wiring))
		reader_warning(
			reader, key,
			"this has no effect, since no backlight key says what switches the light");
	else if (module->needs_light && schedule->dim_brightness == 0)
		reader_warning(reader, key,
			       "this turns the light off, and %s cannot be read without it%s",
			       module->name, dimmable ? "; dim_brightness would leave some" : "");
	else if (!dimmable && schedule->dim_brightness > 0)
		reader_warning(reader, key,
			       "this has no effect: the light is only on or off, and "
			       "dim_brightness keeps it on");
}

void backlight_read(struct reader *reader, const struct module *module, struct wiring *wiring,
		    struct light_schedule *schedule)
{
	reader_refuse_unless(reader, !module->self_lit, "an OLED has no backlight");
	read_backlight(reader, wiring);
	reader_refuse_unless(reader, true, NULL);

	*schedule = (struct light_schedule){ .brightness = 100, .wake_ns = 30 * SECOND };
	reader_int(reader, "brightness", 1, 100, &schedule->brightness);
	reader_int(reader, "dim_brightness", 0, 100, &schedule->dim_brightness);
	reader_interval(reader, "idle_timeout", &schedule->idle_ns);
	reader_duration(reader, "wake_time", SECOND, DAY, &schedule->wake_ns);
	read_night(reader, schedule);

	if (schedule->idle_ns)
		warn_of_schedule(reader, "idle_timeout", module, wiring, schedule);
	if (schedule->night_start != schedule->night_end)
		warn_of_schedule(reader, "night", module, wiring, schedule);
	if (!module->has_light && wiring->backlight > BACKLIGHT_BACKPACK)
		reader_warning(reader, KEY, "this has no effect, since %s has no backlight",
			       module->name);
}
