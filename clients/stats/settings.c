#include "clients/stats/settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "clients/common/printout.h"
#include "clients/stats/sampler.h"
#include "common/duration.h"
#include "common/ini/amount.h"
#include "common/ini/reader.h"
#include "common/ini/suggest.h"
#include "common/text.h"

static void read_ms(struct reader *reader, const char *key, int64_t least_ns, int64_t *ms)
{
	int64_t ns;

	if (reader_duration(reader, key, least_ns, 30 * DAY, &ns))
		*ms = ns / MILLISECOND;
}

/* The user's own come first, and so take a name from one that is built in. */
static size_t list_screens(const struct settings *settings,
			   struct chosen_screen screens[SCREENS_MAX],
			   const char *names[SCREENS_MAX])
{
	size_t count = 0;

	for (const struct own_screen *own = settings->own;
	     own < settings->own + settings->own_count; own++)
		screens[count++] = (struct chosen_screen){ own->name, fill_own, own };
	for (const struct built_in_page *page = built_in_pages; page->name; page++)
		screens[count++] = (struct chosen_screen){ page->name, page->fill, NULL };
	for (size_t i = 0; i < count; i++)
		names[i] = screens[i].name;
	return count;
}

static bool is_taken(const struct settings *settings, const char *name)
{
	struct chosen_screen screens[SCREENS_MAX];
	const char *names[SCREENS_MAX];
	int found = name_find(name, names, list_screens(settings, screens, names));

	return found >= 0 &&
	       (screens[found].own || built_in_pages[found - settings->own_count].reserved);
}

static void read_own_screen(struct reader *reader, const char *name, struct settings *settings)
{
	if (!name[0] || name[strspn(name, NAME_CHARACTERS)] || strlen(name) >= NAME_BYTES ||
	    is_taken(settings, name)) {
		reader_error(reader, NULL,
			     "a screen needs a name that no other has, of up to 32 letters, "
			     "digits, dots, dashes or underscores");
		return;
	}
	if (settings->own_count == OWN_SCREENS_MAX) {
		reader_error(reader, NULL, "more than the limit of %d screens of your own",
			     OWN_SCREENS_MAX);
		return;
	}

	struct own_screen *own = &settings->own[settings->own_count++];
	*own = (struct own_screen){ .interval_ms = 30000,
				    .timeout_ms = 5000,
				    .output_names = { own->output_name } };
	snprintf(own->name, sizeof(own->name), "%s", name);
	snprintf(own->output_name, sizeof(own->output_name), "screen %s", name);
	if (!reader_string(reader, "command", own->command, sizeof(own->command)) &&
	    !reader_has(reader, "command"))
		reader_error(reader, "command",
			     "missing; add the shell command whose output is to be shown");
	reader_string(reader, "title", own->title, sizeof(own->title));
	read_ms(reader, "interval", SECOND, &own->interval_ms);
	read_ms(reader, "timeout", SECOND / 10, &own->timeout_ms);
}

static void choose_default_screens(struct settings *settings)
{
	for (const struct built_in_page *page = built_in_pages; page->name; page++) {
		if (page->by_default)
			settings->screens[settings->screen_count++] =
				(struct chosen_screen){ page->name, page->fill, NULL };
	}
	for (const struct own_screen *own = settings->own;
	     own < settings->own + settings->own_count; own++)
		settings->screens[settings->screen_count++] =
			(struct chosen_screen){ own->name, fill_own, own };
}

static void read_screens(struct reader *reader, struct settings *settings)
{
	const char *list = reader_value(reader, "screens"), *names[SCREENS_MAX];
	struct chosen_screen screens[SCREENS_MAX];
	size_t count = list_screens(settings, screens, names);
	char item[64], help[SUGGESTION_MAX];
	bool seen[SCREENS_MAX] = { false };

	if (list)
		settings->screen_count = 0;
	while (list && list_next(&list, item, sizeof(item))) {
		int found = name_find(item, names, count);

		if (found < 0) {
			reader_error(reader, "screens", "unknown screen \"%s\"; %s", item,
				     suggest(help, item, names, count));
		} else if (seen[found]) {
			reader_error(reader, "screens", "%s is there twice; remove one", item);
		} else {
			settings->screens[settings->screen_count++] = screens[found];
			seen[found] = true;
		}
	}
}

/* Quotes around all of it have been taken off, though they may hold one name together. */
static void read_patterns(struct reader *reader, const char *key, bool blanks_in_names,
			  char list[LIST_BYTES])
{
	char text[LIST_BYTES - 2];

	if (!reader_string(reader, key, text, sizeof(text)))
		return;

	bool one = blanks_in_names && section_find(reader->section, key)->quoted &&
		   !strpbrk(text, ",\"") && !strstr(text, " /") && strchr(text, ' ');
	snprintf(list, LIST_BYTES, one ? "\"%s\"" : "%s", text);
}

static void read_machine(struct reader *reader, struct machine *machine)
{
	read_patterns(reader, "disks", true, machine->disks);
	read_patterns(reader, "interfaces", false, machine->interfaces);
	read_patterns(reader, "sensors", true, machine->sensors);
	read_patterns(reader, "ignore", true, machine->ignore);
	reader_string(reader, "root", machine->root, sizeof(machine->root));
	for (size_t end = strlen(machine->root); end > 0 && machine->root[end - 1] == '/'; end--)
		machine->root[end - 1] = '\0';
}

/* Each key is a name, and so none is unknown. */
static void read_names(struct reader *reader, struct machine *machine)
{
	for (const struct entry *entry = reader->section->entries;
	     entry < reader->section->entries + reader->section->count; entry++) {
		struct naming *naming =
			machine->namings.count < NAMINGS_MAX && entry->value[0] &&
					strlen(entry->key) < sizeof(naming->name) &&
					strlen(entry->value) < sizeof(naming->pattern)
				? ARRAY_ADD(&machine->namings)
				: NULL;

		if (!naming) {
			config_file_error(reader->file, entry->line, entry->key,
					  "write up to %d lines such as Media = /mnt/disk1, with "
					  "names of up to %zu bytes",
					  NAMINGS_MAX, sizeof(naming->name) - 1);
			continue;
		}
		printout_line(naming->name, sizeof(naming->name), entry->key);
		text_copy(naming->pattern, sizeof(naming->pattern), entry->value);
		for (size_t end = strlen(naming->pattern);
		     end > 1 && naming->pattern[end - 1] == '/'; end--)
			naming->pattern[end - 1] = '\0';
		naming->line = entry->line;
	}
}

static void read_stats(struct reader *reader, struct settings *settings)
{
	static const char *const scales[] = { "C", "F", "°C", "°F", "celsius", "fahrenheit" },
				 *const clocks[] = { "24h", "12h", "24", "12" };
	char label[sizeof(settings->label)];
	int choice;

	read_screens(reader, settings);
	if (reader_string(reader, "label", label, sizeof(label)))
		printout_line(settings->label, sizeof(settings->label), label);
	if (reader_choice(reader, "temperature_unit", scales, ARRAY_SIZE(scales), &choice))
		settings->fahrenheit = choice % 2;
	if (reader_choice(reader, "time_format", clocks, ARRAY_SIZE(clocks), &choice))
		settings->machine.twelve_hours = choice % 2;
	read_ms(reader, "duration", SECOND / 2, &settings->duration_ms);
	read_machine(reader, &settings->machine);
}

static void read_alerts(struct reader *reader, struct alert_settings *alerts)
{
	reader_amount(reader, "cpu", "%", 0, 100, &alerts->cpu);
	reader_amount(reader, "memory", "%", 0, 100, &alerts->memory);
	reader_amount(reader, "disk", "%", 0, 100, &alerts->disk);
	if (reader_amount(reader, "temperature", "°C", 0, 125, &alerts->temperature))
		alerts->own_limits = false;
	reader_bool(reader, "health", &alerts->health);
	read_ms(reader, "show_for", SECOND, &alerts->show_ms);
	read_ms(reader, "remind", 0, &alerts->remind_ms);
}

/* The user's own screens go in the first pass, since the list of screens may name them. */
static void read_sections(struct config_file *file, struct settings *settings, bool own_screens)
{
	enum {
		STATS,
		ALERTS,
		NAMES,
		SCREEN
	};
	static const char *const kinds[] = { "stats", "alerts", "names", "screen" };
	static const struct stray_key strays[] = { { "ignore", "it belongs in [stats]" },
						   { "sensors", "it belongs in [stats]" },
						   { 0 } };
	char word[64], help[SUGGESTION_MAX];

	for (size_t i = 0; i < file->count; i++) {
		struct reader reader = { .file = file, .section = &file->sections[i] };
		const char *name = reader.section->name;
		int errors = file->errors,
		    kind = list_next(&name, word, sizeof(word))
				   ? name_find(word, kinds, ARRAY_SIZE(kinds))
				   : -1;

		if ((kind == SCREEN) != own_screens)
			continue;
		if (kind == SCREEN)
			read_own_screen(&reader, name + strspn(name, " \t"), settings);
		else if (kind < 0 || name[0])
			reader_error(&reader, NULL, "unknown section [%s]; %s",
				     reader.section->name,
				     suggest(help, word, kinds, ARRAY_SIZE(kinds)));
		else if (kind == STATS)
			read_stats(&reader, settings);
		else if (kind == NAMES)
			read_names(&reader, &settings->machine);
		else
			read_alerts(&reader, &settings->alerts);
		if (kind != NAMES && (reader.known_count > 0 || file->errors == errors))
			reader_finish(&reader, strays);
	}
}

struct settings *settings_load(const char *path, FILE *messages)
{
	struct config_file file = { .path = path, .messages = messages, .verbatim_key = "command" };
	struct settings *settings = calloc(1, sizeof(*settings));

	if (!settings) {
		config_file_error(&file, 0, NULL, "out of memory");
		return NULL;
	}
	settings->machine.statvfs = statvfs;
	settings->machine.time = time;
	settings->alerts = (struct alert_settings){ .cpu = 95,
						    .memory = 90,
						    .disk = 90,
						    .temperature = 80,
						    .own_limits = true,
						    .health = true,
						    .show_ms = 30000,
						    .remind_ms = 6 * HOUR / MILLISECOND };
	if (path)
		config_file_load(&file);
	read_sections(&file, settings, true);
	choose_default_screens(settings);
	read_sections(&file, settings, false);
	config_file_free(&file);
	if (file.errors == 0)
		return settings;
	settings_destroy(settings);
	return NULL;
}

void settings_destroy(struct settings *settings)
{
	if (settings)
		free(settings->machine.namings.list);
	free(settings);
}
