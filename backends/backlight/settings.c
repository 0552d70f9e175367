#include "backends/backlight/settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"

#define KEY "backlight"
#define ALWAYS "always:"

bool light_is_switchable(const struct module *module, const struct wiring *wiring)
{
	return module->has_light &&
	       (module->self_lit || (wiring->simulated && !module->own_light) ||
		module->own_light >= OWN_LIGHT_SWITCHED || wiring->backlight != BACKLIGHT_NONE);
}

bool light_is_dimmable(const struct module *module, const struct wiring *wiring)
{
	return module->has_light &&
	       (module->self_lit || (wiring->simulated && !module->own_light) ||
		module->own_light == OWN_LIGHT_DIMMED || wiring->backlight == BACKLIGHT_LED ||
		wiring->backlight == BACKLIGHT_PWM);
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

/* The kernel names each chip pwmchipN. A whole path may be a link with any name. */
static void check_pwm_chip(struct reader *reader, const char *path, bool whole_path)
{
	const char *slash = strrchr(path, '/'), *chip = slash ? slash + 1 : path;
	bool prefixed = starts_with(chip, "pwmchip");

	if (prefixed ? number_is_digits(chip + strlen("pwmchip")) : whole_path || !chip[0])
		return;
	reader_warning(reader, KEY,
		       "\"%.60s\" is not a PWM chip; %s, as in pwm:pwmchip0/1; "
		       "ls /sys/class/pwm lists the chips",
		       chip,
		       prefixed ? "put the chip's number after pwmchip" : "write its whole name");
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
	check_pwm_chip(reader, wiring->backlight_path, name[0] == '/');
}

static void parse_pin(struct reader *reader, const char *text, bool backpack, struct wiring *wiring)
{
	struct pins *pins = backpack ? &wiring->light : &wiring->backlight_line;

	if (pins_parse(reader, KEY, text, backpack, pins) && pins->count != 1)
		reader_error(reader, KEY, "give one pin, or none");
}

static void parse_backlight(struct reader *reader, const char *text, struct wiring *wiring)
{
	const char *gpio = after_prefix(text, "gpio:"), *led = after_prefix(text, "led:"),
		   *pwm = after_prefix(text, "pwm:"), *always = after_prefix(text, ALWAYS);

	if (strcasecmp(text, "none") == 0) {
		wiring->backlight = BACKLIGHT_NONE;
	} else if (always) {
		wiring->backlight = BACKLIGHT_NONE;
		if (wiring->on_backpack || wiring->simulated)
			parse_pin(reader, always, true, wiring);
		else
			reader_error(reader, KEY,
				     ALWAYS
				     " is for a pin of a backpack; write a GPIO line, or none");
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
		parse_pin(reader, gpio ? gpio : text, wiring->backlight == BACKLIGHT_BACKPACK,
			  wiring);
	} else {
		reader_error(reader, KEY,
			     "\"%.60s\" is not a way to switch the light; write a pin, gpio:17, "
			     "led:NAME, "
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
	bool from_preset =
		wiring->backlight != BACKLIGHT_BACKPACK && !(text && after_prefix(text, ALWAYS));
	if (from_preset && (has_pin(&wiring->rs, port) || has_pin(&wiring->rw, port) ||
			    has_pin(&wiring->e, port) || has_pin(&wiring->data, port)))
		wiring->light.count = 0;
	wiring_claim(wiring, KEY, true, &wiring->light);
	wiring_claim(wiring, KEY, false, &wiring->backlight_line);
	if (wiring->simulated)
		wiring->backlight = BACKLIGHT_NONE;
}

void backlight_read(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	reader_refuse_unless(reader, !module->self_lit, "an OLED has no backlight");
	read_backlight(reader, wiring);
	reader_refuse_unless(reader, true, NULL);

	if (!module->has_light && wiring->backlight > BACKLIGHT_BACKPACK)
		reader_warning(reader, KEY, "this has no effect, since %s has no backlight",
			       module->name);
}
