/* Loads the file, section by section. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/stats/config/sections.h"
#include "common/duration.h"
#include "common/ini/suggest.h"

/* What is named has to be read before what names it. */
enum pass {
	VALUES,
	THEIR_READERS,
	THE_REST,
};

static const struct kind {
	const char *name;
	read_section *read;
	enum pass pass;
	bool named;
} kinds[] = {
	{ "stats", read_stats, THE_REST, false },
	{ "alerts", read_alerts, THE_REST, false },
	{ "names", read_names, THE_REST, false },
	{ "screen", read_screen, THEIR_READERS, true },
	{ "value", read_value, VALUES, true },
	{ "alert", read_alert, THEIR_READERS, true },
	{ "action", read_action, THEIR_READERS, true },
};

static void read_one(struct config_file *file, const struct section *section, enum pass pass,
		     struct stats_settings *settings)
{
	static const struct stray_key strays[] = {
		{ "ignore", "it belongs in [stats]" },
		{ "sensors", "it belongs in [stats]" },
		{ "token", "put it into a file, and name that in token_file" },
		{ "password", "put it into a file, and name that in token_file" },
		{ "row33", "a screen has up to 32 rows" },
		{ 0 }
	};
	struct reader reader = { .file = file, .section = section };
	char word[64], help[SUGGESTION_MAX];
	const char *name = section_split(section, word, sizeof(word)), *names[ARRAY_SIZE(kinds)];
	int errors = file->errors;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		names[i] = kinds[i].name;

	int found = name_find(word, names, ARRAY_SIZE(names));
	const struct kind *kind = found < 0 ? NULL : &kinds[found];
	if ((kind ? kind->pass : THE_REST) != pass)
		return;
	if (kind && kind->read == (name[0] ? read_alerts : read_alert))
		reader_error(&reader, NULL, "unknown section [%s]; did you mean \"%s%s\"?",
			     section->name, name[0] ? "alert " : "alerts", name);
	else if (!kind || (name[0] && !kind->named))
		reader_error(&reader, NULL, "unknown section [%s]; %s", section->name,
			     suggest(help, word, names, ARRAY_SIZE(names)));
	else
		kind->read(&reader, name, settings);
	if (kind && kind->read != read_names && (reader.known_count > 0 || file->errors == errors))
		reader_finish(&reader, strays);
}

const char *stats_settings_path(const char *given)
{
	return given || (access(LCDMUX_STATS_CONFIG, F_OK) < 0 && errno == ENOENT)
		       ? given
		       : LCDMUX_STATS_CONFIG;
}

struct stats_settings *stats_settings_load(const char *path, FILE *messages)
{
	struct config_file file = { .path = path, .messages = messages, .verbatim_key = "command" };
	struct stats_settings *settings = calloc(1, sizeof(*settings));

	if (!settings) {
		config_file_error(&file, 0, NULL, "out of memory");
		return NULL;
	}
	settings->machine.statvfs = statvfs;
	settings->machine.time = time;
	settings->alerts = (struct alert_settings){ .cpu = 95,
						    .memory = 90,
						    .disk = 90,
						    .temperature = USUAL_LIMIT,
						    .own_limits = true,
						    .health = true,
						    .show_ns = 30 * SECOND,
						    .remind_ns = 6 * HOUR };
	if (path)
		config_file_load(&file);
	for (int pass = VALUES; pass <= THE_REST; pass++) {
		if (pass == THE_REST)
			choose_default_screens(settings);
		for (size_t i = 0; i < file.count; i++)
			read_one(&file, &file.sections[i], (enum pass)pass, settings);
	}
	resolve_names(&settings->machine);
	config_file_free(&file);
	if (file.errors == 0)
		return settings;
	stats_settings_destroy(settings);
	return NULL;
}
