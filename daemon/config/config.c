#include "daemon/config/config.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/config/module_keys.h"
#include "daemon/config/reader.h"
#include "daemon/config/suggest.h"
#include "daemon/config/wiring_keys.h"
#include "protocol/duration.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-"

static const char default_display[] = "[display main]\n"
				      "controller = hd44780\n"
				      "size = 20x4\n"
				      "bus = sim\n";

static void read_listen(struct reader *reader, struct listen_config *listen)
{
	const char *list = reader_value(reader, "listen");
	char item[300];

	if (!list)
		return;
	listen->count = 0;
	listen->line = section_line(reader->section, "listen");
	while (list_next(&list, item, sizeof(item))) {
		if (listen->count == ENDPOINTS_MAX) {
			reader_error(reader, "listen", "more than the limit of %d addresses",
				     ENDPOINTS_MAX);
			return;
		}

		const char *problem = endpoint_parse(&listen->endpoints[listen->count++], item);
		if (problem)
			reader_error(reader, "listen", "\"%.60s\": %s", item, problem);
	}
	if (listen->count == 0)
		reader_error(reader, "listen", "no address; write one such as 127.0.0.1:13666");
}

static void read_wish(struct reader *reader, const char *key, enum wish *wish)
{
	static const char *const names[] = {
		[WISH_OPEN] = "open", [WISH_OFF] = "off", [WISH_ON] = "on"
	};
	int index;

	if (reader_choice(reader, key, names, ARRAY_SIZE(names), &index))
		*wish = (enum wish)index;
}

static void read_server(struct config *config, struct reader *reader)
{
	read_listen(reader, &config->listen);
	reader_duration(reader, "duration", SECOND / 2, DAY, &config->duration_ns);
	read_wish(reader, "heartbeat", &config->heartbeat);
	read_wish(reader, "backlight", &config->backlight);
	reader_finish(reader);
}

static bool check_display_name(struct config *config, const struct section *section,
			       const char *name)
{
	if (!name[0] || name[strspn(name, NAME_CHARACTERS)] || strlen(name) > DISPLAY_NAME_MAX) {
		config_file_error(
			&config->file, section->line, NULL,
			"a display needs a name of up to %d letters, digits, dots, dashes "
			"or underscores, as in [display front]",
			DISPLAY_NAME_MAX);
		return false;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		const struct section *first = config->displays[i].section;

		if (first && strcasecmp(config->displays[i].name, name) == 0) {
			config_file_error(&config->file, section->line, NULL,
					  "display %s is already on line %d; rename one of the two",
					  name, first->line);
			return false;
		}
	}
	if (config->display_count == DISPLAYS_MAX)
		config_file_error(&config->file, section->line, NULL,
				  "more than the limit of %d displays", DISPLAYS_MAX);
	return config->display_count < DISPLAYS_MAX;
}

static void read_display(struct config *config, struct reader *reader, const char *name)
{
	static const char *const encodings[] = {
		[TEXT_AUTO] = "auto", [TEXT_LATIN1] = "latin1", [TEXT_RAW] = "raw"
	};
	int encoding = TEXT_AUTO;

	if (!check_display_name(config, reader->section, name))
		return;

	struct display_config *display = &config->displays[config->display_count++];
	snprintf(display->name, sizeof(display->name), "%s", name);
	display->section = reader->section;
	module_keys_read(reader, &display->module);
	wiring_keys_read(reader, &display->module, &display->wiring);
	reader_choice(reader, "encoding", encodings, ARRAY_SIZE(encodings), &encoding);
	display->encoding = (enum text_encoding)encoding;
	display->repair_interval_ns = display->wiring.bus == BUS_SIM ? 0 : MINUTE;
	if (reader_duration(reader, "repair_interval", 0, DAY, &display->repair_interval_ns) &&
	    display->repair_interval_ns > 0 && display->repair_interval_ns < SECOND)
		reader_error(reader, "repair_interval",
			     "too short; use 1s or more, or 0 for never");
	read_listen(reader, &display->listen);
	reader_finish(reader);

	for (const struct display_config *other = config->displays; other < display; other++)
		wiring_keys_check_apart(reader, &display->wiring, other->section, &other->wiring);
}

static void read_sections(struct config *config)
{
	static const char *const kinds[] = { "server", "display" };
	const struct section *server = NULL;
	char help[SUGGESTION_MAX];

	for (size_t i = 0; i < config->file.count; i++) {
		const struct section *section = &config->file.sections[i];
		struct reader reader = { .file = &config->file, .section = section };
		const char *name = section->name;
		char kind[64];

		list_next(&name, kind, sizeof(kind));
		name += strspn(name, " \t");
		if (strcasecmp(kind, "display") == 0) {
			read_display(config, &reader, name);
		} else if (strcasecmp(section->name, "server") != 0) {
			config_file_error(&config->file, section->line, NULL,
					  "unknown section [%s]; %s", section->name,
					  suggest(help, kind, kinds, ARRAY_SIZE(kinds)));
		} else if (server) {
			config_file_error(&config->file, section->line, NULL,
					  "[server] is already on line %d; merge the two",
					  server->line);
		} else {
			server = section;
			read_server(config, &reader);
		}
	}
}

static bool has_display(const struct config_file *file)
{
	for (size_t i = 0; i < file->count; i++) {
		if (strcasecmp(file->sections[i].name, "server") != 0)
			return true;
	}
	return false;
}

struct config *config_load(const char *path, FILE *messages)
{
	struct config *config = calloc(1, sizeof(*config));

	if (!config)
		return NULL;
	config->file =
		(struct config_file){ .path = path ? path : "defaults", .messages = messages };
	config->listen = (struct listen_config){ { { DEFAULT_HOST, DEFAULT_PORT } }, 1, 0 };
	config->duration_ns = 4 * SECOND;

	if (path)
		config_file_read(&config->file);
	if (!config->file.errors && !has_display(&config->file))
		config_file_parse(&config->file, default_display);
	read_sections(config);
	if (config->file.errors) {
		config_destroy(config);
		return NULL;
	}
	return config;
}

void config_destroy(struct config *config)
{
	if (!config)
		return;
	config_file_free(&config->file);

	free(config);
}
