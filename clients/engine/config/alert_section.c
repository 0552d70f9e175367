/* Reads [alert NAME]. */
#include "clients/engine/config/keys.h"
#include "clients/engine/config/references.h"

void read_alert_section(struct reader *reader, const char *name, struct engine_settings *settings)
{
	char text[3 * VALUE_NAME_BYTES], error[TEMPLATE_ERROR_BYTES];

	if (!name[0]) {
		reader_error(reader, NULL, "unknown section [%s]; did you mean \"alerts\"?",
			     reader->section->name);
		return;
	}

	struct own_alert *alert = check_own_name(reader, settings->alerts.count, OWN_ALERTS_MAX)
					  ? ARRAY_ADD(&settings->alerts)
					  : NULL;
	if (!alert)
		return;
	snprintf(alert->name, sizeof(alert->name), "%s", name);

	const char *when = reader_value(reader, "when"),
		   *mistake = when ? condition_parse(&alert->when, when) : NULL,
		   *value = alert->when.name, *star = strchr(value, '*');
	if (mistake)
		reader_error(reader, "when", "%s", mistake);
	else if (when)
		check_value_name(settings, reader, "when", value,
				 alert->when.comparison != MISSING &&
					 alert->when.comparison != EQUAL &&
					 alert->when.comparison != UNEQUAL);
	else if (!reader_has(reader, "when"))
		reader_error(reader, "when", "missing; add a condition, such as shed > 30");
	for (size_t i = 0; i < settings->value_count; i++)
		alert->of_whole_list |= settings->values[i]->is_list &&
					strcmp(settings->values[i]->name, value) == 0;
	reader_time(reader, "for", 0, &alert->for_ns);
	if (read_template(settings, reader, "text", false, star || mistake, &alert->text))
		return;
	if (star)
		snprintf(text, sizeof(text), "%s: {%.*s.name} {%s}", name, (int)(star + 1 - value),
			 value, value);
	else
		snprintf(text, sizeof(text), "%s: {%s}", name, value);
	template_parse(&alert->text, text, false, error);
}
