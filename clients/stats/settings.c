#include "clients/stats/settings.h"

#include <string.h>
#include <strings.h>

#include "clients/common/printout.h"
#include "common/duration.h"
#include "common/ini/amount.h"
#include "common/ini/reader.h"
#include "common/ini/suggest.h"

static const char *const built_in[TOPIC_CUSTOM] = { "overview", "cpu",	   "memory",
						    "disks",	"network", "temperatures",
						    "health",	"glance",  "clock" };

static void read_ms(struct reader *reader, const char *key, int64_t least_ns, int64_t *ms)
{
	int64_t ns;

	if (reader_duration(reader, key, least_ns, 30 * DAY, &ns))
		*ms = ns / MILLISECOND;
}

static size_t list_names(const struct settings *settings, const char *names[TOPICS_MAX])
{
	for (int i = 0; i < TOPIC_CUSTOM + settings->custom_count; i++)
		names[i] =
			i < TOPIC_CUSTOM ? built_in[i] : settings->customs[i - TOPIC_CUSTOM].name;
	return TOPIC_CUSTOM + (size_t)settings->custom_count;
}

/* The user's own come first. */
static int find_topic(const char *name, const char *const *names, size_t count)
{
	int own = name_find(name, names + TOPIC_CUSTOM, count - TOPIC_CUSTOM);

	return own >= 0 ? TOPIC_CUSTOM + own : name_find(name, names, TOPIC_CUSTOM);
}

static bool is_taken(int topic)
{
	return topic >= 0 && topic != TOPIC_GLANCE && topic != TOPIC_CLOCK;
}

static void read_custom(struct reader *reader, const char *name, struct settings *settings)
{
	const char *names[TOPICS_MAX];
	size_t count = list_names(settings, names);

	if (!name[0] || name[strspn(name, NAME_CHARACTERS)] ||
	    strlen(name) >= sizeof(settings->customs[0].name) ||
	    is_taken(find_topic(name, names, count))) {
		reader_error(reader, NULL,
			     "a screen needs a name that no other has, of up to 32 letters, "
			     "digits, dots, dashes or underscores");
		return;
	}
	if (settings->custom_count == CUSTOM_MAX) {
		reader_error(reader, NULL, "more than the limit of %d screens of your own",
			     CUSTOM_MAX);
		return;
	}

	struct custom *custom = &settings->customs[settings->custom_count++];
	*custom = (struct custom){ .interval_ms = 30000, .timeout_ms = 5000 };
	snprintf(custom->name, sizeof(custom->name), "%s", name);
	if (!reader_string(reader, "command", custom->command, sizeof(custom->command)) &&
	    !reader_has(reader, "command"))
		reader_error(reader, "command",
			     "missing; add the shell command whose output is to be shown");
	reader_string(reader, "title", custom->title, sizeof(custom->title));
	read_ms(reader, "interval", SECOND, &custom->interval_ms);
	read_ms(reader, "timeout", SECOND / 10, &custom->timeout_ms);
}

static void read_screens(struct reader *reader, struct settings *settings)
{
	const char *list = reader_value(reader, "screens"), *names[TOPICS_MAX];
	size_t count = list_names(settings, names);
	char item[64], help[SUGGESTION_MAX];
	uint32_t seen = 0;

	if (list)
		settings->topic_count = 0;
	while (list && list_next(&list, item, sizeof(item))) {
		int topic = find_topic(item, names, count);

		if (topic < 0)
			reader_error(reader, "screens", "unknown screen \"%s\"; %s", item,
				     suggest(help, item, names, count));
		else if (seen >> topic & 1)
			reader_error(reader, "screens", "%s is there twice; remove one", item);
		else
			settings->topics[settings->topic_count++] = topic;
		seen |= topic < 0 ? 0 : UINT32_C(1) << topic;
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
		settings->twelve_hours = choice % 2;
	read_ms(reader, "duration", SECOND / 2, &settings->duration_ms);
	reader_string(reader, "disks", settings->disks, sizeof(settings->disks));
	reader_string(reader, "interfaces", settings->interfaces, sizeof(settings->interfaces));
	reader_string(reader, "root", settings->root, sizeof(settings->root));
}

static void read_alerts(struct reader *reader, struct alert_settings *alerts)
{
	reader_amount(reader, "cpu", "%", 0, 100, &alerts->cpu);
	reader_amount(reader, "memory", "%", 0, 100, &alerts->memory);
	reader_amount(reader, "disk", "%", 0, 100, &alerts->disk);
	reader_amount(reader, "temperature", "°C", 0, 125, &alerts->temperature);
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
		SCREEN
	};
	static const char *const kinds[] = { "stats", "alerts", "screen" };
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
			read_custom(&reader, name + strspn(name, " \t"), settings);
		else if (kind < 0 || name[0])
			reader_error(&reader, NULL, "unknown section [%s]; %s",
				     reader.section->name,
				     suggest(help, word, kinds, ARRAY_SIZE(kinds)));
		else if (kind == STATS)
			read_stats(&reader, settings);
		else
			read_alerts(&reader, &settings->alerts);
		if (reader.known_count > 0 || file->errors == errors)
			reader_finish(&reader, NULL);
	}
}

bool settings_load(struct settings *settings, const char *path, FILE *messages)
{
	struct config_file file = { .path = path, .messages = messages, .verbatim_key = "command" };

	*settings = (struct settings){ .alerts = { .cpu = 95,
						   .memory = 90,
						   .disk = 90,
						   .temperature = 80,
						   .health = true,
						   .show_ms = 30000,
						   .remind_ms = 6 * HOUR / MILLISECOND } };
	if (path)
		config_file_load(&file);
	read_sections(&file, settings, true);
	settings->topics[settings->topic_count++] = TOPIC_GLANCE;
	for (int topic = 0; topic < TOPIC_CUSTOM + settings->custom_count; topic++) {
		if (topic != TOPIC_GLANCE && topic != TOPIC_CLOCK)
			settings->topics[settings->topic_count++] = topic;
	}
	read_sections(&file, settings, false);
	config_file_free(&file);
	return file.errors == 0;
}
