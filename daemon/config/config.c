#include "daemon/config/config.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "daemon/config/light_keys.h"
#include "daemon/config/module_keys.h"
#include "daemon/config/pin_keys.h"
#include "daemon/config/reader.h"
#include "daemon/config/suggest.h"
#include "daemon/config/wiring_keys.h"
#include "protocol/duration.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-"

static const char default_display[] = "[display main]\n"
				      "controller = hd44780\n"
				      "size = 20x4\n"
				      "bus = sim\n";

static const struct stray_key server_strays[] = {
	{ "port", "write listen = HOST:PORT" },
	{ "bind", "write listen = HOST:PORT" },
	{ "driver", "this looks like an LCDd.conf, which lcdmuxd does not read" },
	{ "module", "it belongs in a [display NAME] section" },
	{ "bus", "it belongs in a [display NAME] section" },
	{ 0 },
};

static const struct stray_key display_strays[] = {
	{ "heartbeat", "it belongs in [server]" },
	{ "duration", "it belongs in [server]" },
	{ "unifont", "it belongs in [server]" },
	{ "dc", "the data/command line is called cd" },
	{ 0 },
};

static void read_unifont(struct config *config, struct reader *reader)
{
	if (!reader_string(reader, "unifont", config->unifont, sizeof(config->unifont)))
		return;
	if (strcasecmp(config->unifont, "none") == 0)
		config->unifont[0] = '\0';
	else if (access(config->unifont, R_OK) < 0)
		reader_warning(reader, "unifont", "cannot read %s", config->unifont);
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
	listen_keys_read(reader, &config->listen);
	read_unifont(config, reader);
	reader_duration(reader, "duration", SECOND / 2, DAY, &config->duration_ns);
	read_wish(reader, "heartbeat", &config->heartbeat);
	read_wish(reader, "backlight", &config->backlight);
	reader_finish(reader, server_strays);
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
	display->source = display;
	if (!module_keys_read(reader, &display->module, &display->grid))
		return;

	int errors = config->file.errors;
	wiring_keys_read(reader, &display->module, &display->wiring);
	light_keys_read(reader, &display->module, &display->wiring, &display->light);
	if (config->file.errors == errors)
		pin_keys_check_distinct(reader, &display->wiring);
	reader_choice(reader, "encoding", encodings, ARRAY_SIZE(encodings), &encoding);
	display->encoding = (enum text_encoding)encoding;
	display->repair_interval_ns = display->wiring.bus == BUS_SIM ? 0 : MINUTE;
	reader_interval(reader, "repair_interval", &display->repair_interval_ns);
	listen_keys_read(reader, &display->listen);
	reader_value(reader, "mirror"); /* resolved once all displays are known */
	reader_finish(reader, display_strays);

	for (const struct display_config *other = config->displays; other < display; other++)
		wiring_keys_check_apart(reader, &display->wiring, other->section, &other->wiring);
}

static void resolve_mirror(struct config *config, struct display_config *display)
{
	struct reader reader = { .file = &config->file, .section = display->section };
	const char *names[DISPLAYS_MAX];
	int index;

	for (size_t i = 0; i < config->display_count; i++)
		names[i] = config->displays[i].name;
	if (!reader_choice(&reader, "mirror", names, config->display_count, &index))
		return;
	display->source = &config->displays[index];
	if (section_find(display->source->section, "mirror"))
		reader_error(&reader, "mirror",
			     "%s is itself a mirror; name a display that has screens of its own",
			     names[index]);
}

/* What can only be checked once every section has been read. */
static void relate_displays(struct config *config)
{
	listen_keys_check_apart(&config->file, &config->listen, &config->listen);
	for (size_t i = 0; i < config->display_count; i++) {
		struct display_config *display = &config->displays[i];

		resolve_mirror(config, display);
		listen_keys_check_apart(&config->file, &display->listen, &config->listen);
		for (size_t j = 0; j <= i; j++)
			listen_keys_check_apart(&config->file, &display->listen,
						&config->displays[j].listen);
	}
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
	snprintf(config->unifont, sizeof(config->unifont), UNIFONT_DEFAULT_PATH);

	if (path)
		config_file_read(&config->file);
	if (!config->file.errors && !has_display(&config->file))
		config_file_parse(&config->file, default_display);
	read_sections(config);
	if (!config->file.errors)
		relate_displays(config);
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
