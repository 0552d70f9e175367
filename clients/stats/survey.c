#include "clients/stats/survey.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/engine/values/format.h"
#include "common/ini/file.h"
#include "common/ini/suggest.h"
#include "common/text.h"

void survey_start(struct session *session, bool with_own, int64_t now_ns)
{
	for (size_t i = with_own ? 0 : session->settings->own_value_count; i < session->problems;
	     i++)
		sampler_start(&session->sampler, i, now_ns);
}

static void warn_of_absent(const struct session *session, const struct reference *reference,
			   struct config_file *file)
{
	const struct value_lookup lookup = { session->sampler.sets, .count = session->problems };
	const struct value_set *set = lookup_set(&lookup, reference->name);

	/* Trouble is absent while all is well, and a source says for itself why it has nothing. */
	if (!set || set < lookup.sets + session->settings->own_value_count ||
	    strchr(reference->name, '*') || strstr(reference->name, ".trouble") ||
	    value_set_find(set, reference->name))
		return;

	const char **names = calloc(set->count + 1, sizeof(*names));
	for (size_t i = 0; names && i < set->count; i++)
		names[i] = set->list[i].name;
	config_file_warning(
		file, reference->line, reference->key,
		names && names[0] ? "this machine has no \"%s\" now; the nearest is \"%s\""
				  : "this machine has no \"%s\" now",
		reference->name,
		names && names[0] ? suggest_nearest(reference->name, names, set->count) : "");
	free((void *)names);
}

static void warn_of_files(const struct own_value *value, struct config_file *file)
{
	const char *const paths[][2] = {
		{ "file", strcmp(value->source->key, "file") == 0 ? value->target : "" },
		{ "ca_file", value->access.ca_file },
		{ "token_file", value->access.token_file }
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		if (paths[i][1][0] == '/' && access(paths[i][1], R_OK) < 0)
			config_file_warning(file, value->line, paths[i][0],
					    "cannot read %s now: %s", paths[i][1], strerror(errno));
	}
}

static void warn_of_screen(const struct chosen_screen *screen, const struct machine *machine,
			   struct config_file *file)
{
	if (screen->listed && !screen->own &&
	    ((strcmp(screen->name, "ups") == 0 && !machine->ups_server.host[0]) ||
	     (strcmp(screen->name, "containers") == 0 && !machine->containers[0])))
		config_file_warning(file, 0, "screens",
				    "%s stays hidden until [stats] has the key %s", screen->name,
				    screen->name);
}

void survey_warn(const struct session *session, const struct stats_settings *settings,
		 const char *path)
{
	const struct machine *machine = &settings->machine;
	struct config_file file = { .path = path, .messages = session->sampler.messages };

	for (size_t i = 0; i < settings->references.count; i++)
		warn_of_absent(session, &settings->references.list[i], &file);
	for (size_t i = 0; i < settings->own_value_count; i++) {
		/* One that has run has said for itself what it lacks. */
		if (session->sampler.probes[i].samples == 0)
			warn_of_files(settings->own_values[i], &file);
	}
	for (int i = 0; i < settings->screen_count; i++)
		warn_of_screen(&settings->screens[i], machine, &file);
	for (size_t i = 0; i < machine->aliases.count; i++) {
		const struct alias *alias = &machine->aliases.list[i];

		if (!session->sampler.aliases_used[i])
			config_file_warning(&file, alias->line, alias->name,
					    "nothing that is watched matches \"%s\"; --values "
					    "lists what there is",
					    alias->pattern);
	}
}

static void print_value(const struct value *value, FILE *out)
{
	static const char *const units[] = { [UNIT_NONE] = "",
					     [UNIT_PERCENT] = " %",
					     [UNIT_CELSIUS] = " °C",
					     [UNIT_BYTES] = " B",
					     [UNIT_BYTES_A_SECOND] = " B/s",
					     [UNIT_SECONDS] = " s",
					     [UNIT_RPM] = " rpm",
					     [UNIT_WATTS] = " W",
					     [UNIT_VOLTS] = " V" };
	char line[2048];

	snprintf(line, sizeof(line), "%s %s%s", value->name,
		 value->stale  ? "stale"
		 : value->text ? value->text
			       : format_number(value->number, value->unit).text,
		 units[value->unit]);
	text_strip_controls(line);
	fprintf(out, "%s\n", line);
}

void survey_print(const struct session *session, FILE *out)
{
	const struct value_lookup lookup = { session->sampler.sets,
					     .count = session->problems + 1 };

	for (const struct value_set *set = lookup.sets; set < lookup.sets + lookup.count; set++) {
		if (set < lookup.sets + session->settings->own_value_count && set->count == 0)
			fprintf(out, "%s n/a\n", set->names[0]);
		for (size_t i = 0; i < set->count; i++) {
			if (lookup_set(&lookup, set->list[i].name) == set)
				print_value(&set->list[i], out);
		}
	}
}
