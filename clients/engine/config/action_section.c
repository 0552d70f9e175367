/* Reads [action NAME]. */
#include "clients/common/ansi_filter.h"
#include "clients/engine/config/keys.h"
#include "clients/engine/config/settings.h"
#include "protocol/key_name.h"

static void read_key(struct reader *reader, struct own_action *action,
		     const struct engine_settings *settings)
{
	if (!reader_string(reader, "key", action->key, sizeof(action->key)))
		return;
	if (action->key[0] == '-' || action->key[strspn(action->key, NAME_CHARACTERS)])
		reader_error(reader, "key", "write one key's name, such as Enter");
	for (const struct own_action *other = settings->actions.list; other < action; other++) {
		if (strcmp(other->key, action->key) == 0)
			reader_error(reader, "key", "[action %s] has that key too", other->name);
		else if (strcasecmp(other->key, action->key) == 0)
			reader_warning(reader, "key",
				       "[action %s] has the same key except for upper and lower "
				       "case, so a button may start the wrong action; spell the "
				       "button's key exactly as here",
				       other->name);
	}
	if (key_name_meant(action->key))
		reader_warning(reader, "key",
			       "\"%s\" is not a usual key's name; did you mean \"%s\"?",
			       action->key, key_name_meant(action->key));
}

void read_action_section(struct reader *reader, const char *name, struct engine_settings *settings)
{
	char title[sizeof(settings->actions.list->title)];
	struct own_action *action = check_own_name(reader, settings->actions.count, OWN_ACTIONS_MAX)
					    ? ARRAY_ADD(&settings->actions)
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
