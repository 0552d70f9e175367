/* [value NAME], [alert NAME] and [action NAME]. */
#include <stdlib.h>

#include "clients/common/ansi_filter.h"
#include "clients/stats/config/names.h"
#include "clients/stats/config/sections.h"
#include "common/duration.h"

void read_value(struct reader *reader, const char *name, struct stats_settings *settings)
{
	if (!check_own_name(reader, settings->own_value_count, OWN_VALUES_MAX))
		return;

	struct own_value *value = malloc(sizeof(*value));
	if (!value) {
		reader_error(reader, NULL, "out of memory");
		return;
	}
	own_value_read(reader, name, value);
	settings->own_values[settings->own_value_count++] = value;
}

void read_alert(struct reader *reader, const char *name, struct stats_settings *settings)
{
	char text[3 * VALUE_NAME_BYTES], error[TEMPLATE_ERROR_BYTES];
	struct own_alert *alert = check_own_name(reader, settings->own_alerts.count, OWN_ALERTS_MAX)
					  ? ARRAY_ADD(&settings->own_alerts)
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
	for (size_t i = 0; i < settings->own_value_count; i++)
		alert->of_query |= settings->own_values[i]->list_names[0][0] &&
				   strcmp(settings->own_values[i]->name, value) == 0;
	reader_time(reader, "for", 0, &alert->for_ns);
	if (read_template(reader, "text", false, star || mistake, &alert->text,
			  (struct name_checker){ check_value_name, settings }))
		return;
	if (star)
		snprintf(text, sizeof(text), "%s: {%.*s.name} {%s}", name, (int)(star + 1 - value),
			 value, value);
	else
		snprintf(text, sizeof(text), "%s: {%s}", name, value);
	template_parse(&alert->text, text, false, error);
}

static void read_key(struct reader *reader, struct own_action *action,
		     const struct stats_settings *settings)
{
	if (!reader_string(reader, "key", action->key, sizeof(action->key)))
		return;
	if (action->key[0] == '-' || action->key[strspn(action->key, NAME_CHARACTERS)])
		reader_error(reader, "key", "write one key's name, such as Enter");
	for (const struct own_action *other = settings->own_actions.list; other < action; other++) {
		if (strcmp(other->key, action->key) == 0)
			reader_error(reader, "key", "[action %s] has that key too", other->name);
	}
}

void read_action(struct reader *reader, const char *name, struct stats_settings *settings)
{
	char title[sizeof(settings->own_actions.list->title)];
	struct own_action *action =
		check_own_name(reader, settings->own_actions.count, OWN_ACTIONS_MAX)
			? ARRAY_ADD(&settings->own_actions)
			: NULL;
	if (!action)
		return;
	*action = (struct own_action){ .in_menu = true, .timeout_ns = MINUTE };
	snprintf(action->name, sizeof(action->name), "%s", name);
	if (!reader_string(reader, "command", action->command, sizeof(action->command)) &&
	    !reader_has(reader, "command"))
		reader_error(reader, "command", "missing; add the shell command to run");
	ansi_filter_line(action->title, sizeof(action->title),
			 reader_string(reader, "title", title, sizeof(title)) ? title : name);
	read_key(reader, action, settings);
	reader_bool(reader, "menu", &action->in_menu);
	reader_time(reader, "timeout", SECOND / 10, &action->timeout_ns);
	if (!action->in_menu && !reader_has(reader, "key"))
		reader_error(reader, "menu", "without a key, nothing could start this action");
}
