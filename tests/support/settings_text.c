#include "tests/support/settings_text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "backends/buses/bus.h"
#include "clients/stats/settings.h"
#include "common/clock.h"
#include "daemon/config/config.h"

#define NAME_OF(value, ...) ((const char *const[]){ __VA_ARGS__ }[value])
#define TRISTATE_NAME(value)                                                                       \
	NAME_OF(value, [TRISTATE_OPEN] = "open", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on")

struct writer {
	FILE *out;
	const char *kind, *name;
};

static void put(const struct writer *writer, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

static void put(const struct writer *writer, const char *key, const char *format, ...)
{
	va_list args;

	fprintf(writer->out, "[%s%s%s] %s = ", writer->kind, writer->name ? " " : "",
		writer->name ? writer->name : "", key);
	va_start(args, format);
	vfprintf(writer->out, format, args);
	va_end(args);
	fputc('\n', writer->out);
}

static void put_text(const struct writer *writer, const char *key, const char *text)
{
	put(writer, key, "%s", text && text[0] ? text : "none");
}

static void put_bool(const struct writer *writer, const char *key, bool value)
{
	put_text(writer, key, value ? "yes" : "no");
}

/* In the largest unit that leaves it whole. */
static void put_time(const struct writer *writer, const char *key, int64_t ns)
{
	static const int64_t units[] = { HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, 1 };
	size_t i = 0;

	while (ns % units[i])
		i++;
	put(writer, key, "%" PRId64 "%s", ns / units[i],
	    ns ? NAME_OF(i, "h", "m", "s", "ms", "us", "ns") : "");
}

static void put_pins(const struct writer *writer, const char *key, const struct pins *pins)
{
	char list[128] = "";

	for (int i = 0, used = 0; i < pins->count; i++)
		used += sprintf(list + used, "%s%u", i ? ", " : "", pins->pin[i]);
	put_text(writer, key, list);
}

static void put_listen(const struct writer *writer, const struct listen_config *listen)
{
	if (listen->count == 0)
		put_text(writer, "listen", "");
	for (size_t i = 0; i < listen->count; i++)
		put(writer, "listen", "%s:%s", listen->endpoints[i].host,
		    listen->endpoints[i].port);
}

static void put_server(const struct writer *writer, const struct server_config *server)
{
	put_listen(writer, &server->listen);
	put_text(writer, "allow", server->allow.count ? "some" : "everyone");
	put_text(writer, "trusted", server->trusted.restricted ? "some" : "everyone");
	put(writer, "memory_limit", "%dMiB", server->memory_limit_mib);
	put(writer, "rate_limit", "%d", server->rate_limit);
	put_text(writer, "control", server->control);
	put_text(writer, "control_group", server->control_group);
	put_text(writer, "state", server->state);
	put_text(writer, "persistent_state", server->persistent_state);
	put_text(writer, "user", server->user);
	put_text(writer, "log_level",
		 NAME_OF(server->log_level, [LOG_LEVEL_ERROR] = "error",
			 [LOG_LEVEL_WARNING] = "warning", [LOG_LEVEL_INFO] = "info"));
	put_bool(writer, "syslog", server->syslog);
	put_time(writer, "duration", server->duration_ns);
	put_text(writer, "heartbeat",
		 server->heartbeat_by_default ? "unless_off" : TRISTATE_NAME(server->heartbeat));
	put_text(writer, "backlight", TRISTATE_NAME(server->backlight));
	put_text(writer, "unifont", server->unifont);
	put_bool(writer, "auto_rotate", server->auto_rotate);
	put(writer, "title_speed", "%d", server->title_speed);
	put_text(writer, "toggle_rotate_key", server->toggle_rotate_key);
	put_text(writer, "acknowledge_key", server->acknowledge_key);
	put_text(writer, "prev_screen_key", server->prev_screen_key);
	put_text(writer, "next_screen_key", server->next_screen_key);
	put_text(writer, "server_screen",
		 NAME_OF(server->screen, [SERVER_SCREEN_ADDRESS] = "address",
			 [SERVER_SCREEN_COUNTS] = "counts", [SERVER_SCREEN_BLANK] = "blank"));
	put_bool(writer, "server_screen_rotates", server->screen_rotates);
	put_text(writer, "server_title", server->title);
	put_text(writer, "hello", server->hello);
	put_text(writer, "goodbye", server->goodbye);
}

static void put_menu(const struct writer *writer, const struct menu_config *menu)
{
	for (int key = 0; key < MENU_KEYS; key++)
		put_text(writer, menu_key_settings[key], menu->keys[key]);
	put_text(writer, "title", menu->title);
	put_bool(writer, "permissive_goto", menu->permissive_goto);
}

static void put_input(const struct writer *writer, const struct input_config *config)
{
	const struct input_wiring *input = &config->wiring;

	for (size_t i = 0; i < input->binding_count; i++)
		put(writer, input->device[0] ? "keys" : "buttons", "%u:%s",
		    input->bindings[i].number, input->bindings[i].key);
	put_text(writer, "device", input->device);
	if (input->device[0]) {
		put_bool(writer, "grab", input->grab);
		return;
	}
	put_text(writer, "chip", input->chip);
	put_pins(writer, "encoder", &input->encoder);
	put(writer, "encoder_keys", "%s, %s", input->encoder_keys[0], input->encoder_keys[1]);
	put(writer, "encoder_steps", "%d", input->encoder_steps);
	put_text(writer, "active", input->active_high ? "high" : "low");
	put_text(writer, "pull",
		 NAME_OF(input->pull, [GPIO_PULL_NONE] = "none", [GPIO_PULL_UP] = "up",
			 [GPIO_PULL_DOWN] = "down"));
	put_time(writer, "debounce", input->debounce_ns);
	put_text(writer, "repeat", config->repeat.keys);
	put_time(writer, "repeat_delay", config->repeat.delay_ns);
	put_time(writer, "repeat_interval", config->repeat.interval_ns);
}

static void put_module(const struct writer *writer, const struct module *module)
{
	put_text(writer, "module", module->name);
	put(writer, "cells", "%dx%d", module->cols, module->rows);
	put_time(writer, "step_time", module->step_ns);
	put(writer, "off_brightness", "%d", module->off_brightness);
	if (module->write_ns) {
		put_time(writer, "write_time", module->write_ns);
		put_time(writer, "clear_time", module->clear_ns);
		put_time(writer, "pulse_time", module->pulse_ns);
	}
	if (!module->height) {
		put_text(writer, "rom",
			 NAME_OF(module->rom, [ROM_A00] = "A00", [ROM_A02] = "A02",
				 [ROM_CFA] = "CFA"));
		put_bool(writer, "one_line", module->one_line);
		return;
	}
	put(writer, "size", "%dx%d", module->width, module->height);
	put_text(writer, "font", module->font);
	put(writer, "rotate", "%d", module->rotated ? 180 : 0);
	put_bool(writer, "invert", module->inverted);
	put_time(writer, "pixel_shift", module->shift_ns);
	put(writer, "contrast", "%d", module->contrast);
	put_bool(writer, "mirror_x", module->mirror_x);
	put_bool(writer, "mirror_y", module->mirror_y);
	put_text(writer, "row65",
		 NAME_OF(module->row65, [ROW65_UNUSED] = "unused", [ROW65_TOP] = "top",
			 [ROW65_BOTTOM] = "bottom"));
}

static void put_backlight(const struct writer *writer, const struct wiring *wiring)
{
	bool low = wiring->backlight_active_low;

	if (wiring->backlight == BACKLIGHT_BACKPACK) {
		put_pins(writer, "backlight", &wiring->light);
		low = wiring->light_active_low;
	} else if (wiring->backlight == BACKLIGHT_GPIO) {
		put(writer, "backlight", "gpio:%u", wiring->backlight_line.pin[0]);
	} else if (wiring->backlight == BACKLIGHT_LED) {
		put(writer, "backlight", "led:%s", wiring->backlight_path);
	} else if (wiring->backlight == BACKLIGHT_PWM) {
		put(writer, "backlight", "pwm:%s/%u", wiring->backlight_path,
		    wiring->backlight_channel);
	} else {
		put_text(writer, "backlight", "");
	}
	put_text(writer, "backlight_active", low ? "low" : "high");
}

static void put_wiring(const struct writer *writer, const struct wiring *wiring)
{
	put_text(writer, "bus", wiring->simulated ? "sim" : wiring->bus->name);
	if (wiring->simulated)
		return;
	put_text(writer, "chip", wiring->chip);
	put_text(writer, "device", wiring->device);
	if (strcmp(wiring->bus->name, "i2c") == 0) {
		put(writer, "address", "0x%02x", wiring->address);
		put_text(writer, "expander",
			 NAME_OF(wiring->expander, [EXPANDER_PCF8574] = "pcf8574",
				 [EXPANDER_PCA9554] = "pca9554", [EXPANDER_MCP23008] = "mcp23008",
				 [EXPANDER_MCP23017] = "mcp23017"));
	}
	put(writer, "speed", "%d", wiring->speed_hz);
	put_pins(writer, "rs", &wiring->rs);
	put_pins(writer, "rw", &wiring->rw);
	put_pins(writer, "e", &wiring->e);
	put_pins(writer, "data", &wiring->data);
	put_pins(writer, "cd", &wiring->cd);
	put_pins(writer, "reset", &wiring->reset);
	put_pins(writer, "cs", &wiring->cs);
	put_backlight(writer, wiring);
}

static void put_display(const struct writer *writer, const struct display_config *display)
{
	const struct light_schedule *light = &display->light;

	put_listen(writer, &display->listen);
	put_text(writer, "encoding",
		 NAME_OF(display->encoding, [TEXT_AUTO] = "auto", [TEXT_LATIN1] = "latin1",
			 [TEXT_RAW] = "raw", [TEXT_LCDD] = "lcdd"));
	put_time(writer, "repair_interval", display->repair_interval_ns);
	put_module(writer, &display->module);
	put_wiring(writer, &display->wiring);
	put(writer, "brightness", "%d", light->brightness);
	put(writer, "dim_brightness", "%d", light->dim_brightness);
	put_time(writer, "idle_timeout", light->idle_ns);
	put_time(writer, "wake_time", light->wake_ns);
	if (light->night_start == light->night_end)
		put_text(writer, "night", "");
	else
		put(writer, "night", "%02d:%02d-%02d:%02d", light->night_start / 60,
		    light->night_start % 60, light->night_end / 60, light->night_end % 60);
}

bool settings_text_of_daemon(const char *path, FILE *out)
{
	struct config *config = config_load(path, NULL, out);

	if (!config)
		return false;
	put_server(&(struct writer){ out, "server", NULL }, &config->server);
	put_menu(&(struct writer){ out, "menu", NULL }, &config->menu);
	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = &config->displays[i];
		const struct writer writer = { out, "display", display->name };

		put_text(&writer, "mirror",
			 display->source == i ? "" : config->displays[display->source].name);
		put_display(&writer, display);
	}
	for (size_t i = 0; i < config->input_count; i++) {
		const struct input_config *input = config->inputs[i];
		const struct writer writer = { out, "input", input->name };

		put_text(&writer, "display", config->displays[input->display].name);
		put_input(&writer, input);
	}
	config_destroy(config);
	return true;
}

bool settings_text_of_stats(const char *path, FILE *out)
{
	struct stats_settings *settings = stats_settings_load(path, out);
	struct writer writer = { out, "stats", NULL };

	if (!settings)
		return false;
	put_time(&writer, "duration", settings->engine.duration_ns);
	put_text(&writer, "label", settings->engine.label);
	put_text(&writer, "disks", settings->machine.disks);
	put_text(&writer, "interfaces", settings->machine.interfaces);
	put_text(&writer, "root", settings->machine.root);
	writer.kind = "alerts";
	put(&writer, "cpu", "%d", settings->thresholds.cpu);
	put(&writer, "memory", "%d", settings->thresholds.memory);
	put(&writer, "disk", "%d", settings->thresholds.disk);
	put(&writer, "temperature", "%d", settings->thresholds.temperature);
	put_bool(&writer, "health", settings->engine.alerts.health);
	put_time(&writer, "show_for", settings->engine.alerts.show_ns);
	put_time(&writer, "remind", settings->engine.alerts.remind_ns);
	for (size_t i = 0; i < settings->engine.screen_count; i++) {
		const struct own_screen *own = &settings->engine.screens[i];

		writer = (struct writer){ out, "screen", own->name };
		put_text(&writer, "command", own->command);
		put_text(&writer, "title", own->title);
		put_time(&writer, "interval", own->interval_ns);
		put_time(&writer, "timeout", own->timeout_ns);
	}
	stats_settings_destroy(settings);
	return true;
}
