#include "clients/stats/survey.h"

#include "clients/pages/figures.h"
#include "common/ini/file.h"
#include "common/text.h"

void survey_start(struct session *session, int64_t now_ms)
{
	for (size_t i = 0; i < session->problems; i++)
		sampler_start(&session->sampler, i, now_ms);
}

void survey_warn(const struct session *session, const char *path)
{
	const struct machine *machine = &session->settings->machine;
	struct config_file file = { .path = path, .messages = session->sampler.messages };

	for (size_t i = 0; i < machine->namings.count; i++) {
		const struct naming *naming = &machine->namings.list[i];

		if (!session->sampler.namings_used[i])
			config_file_warning(
				&file, naming->line, naming->name,
				"nothing here is called \"%s\"; --values lists what there is",
				naming->pattern);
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
		 value->text ? value->text : format_number(value->number, value->unit).text,
		 units[value->unit]);
	text_defuse(line);
	fprintf(out, "%s\n", line);
}

void survey_print(const struct session *session, FILE *out)
{
	const struct view view = { session->sampler.sets, session->problems + 1, NULL, NULL };

	for (const struct value_set *set = view.sets; set < view.sets + view.count; set++) {
		for (size_t i = 0; i < set->count; i++)
			print_value(&set->list[i], out);
	}
}
