#include "daemon/client/commands/command.h"

#include <errno.h>
#include <string.h>

static const struct command *find(const char *name)
{
	/* The tables with the most frequent commands come first. */
	static const struct command *const tables[] = {
		widget_commands,     card_commands,  value_commands,  screen_commands,
		connection_commands, key_commands,   menu_commands,   display_commands,
		kept_commands,	     alert_commands, status_commands, image_commands,
		turn_commands
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		for (const struct command *command = tables[i]; command->name; command++) {
			if (strcmp(command->name, name) == 0)
				return command;
		}
	}
	return NULL;
}

void command_run(struct client *client, char *line)
{
	struct tokens tokens;
	int err = tokens_split(&tokens, line);

	if (err < 0) {
		/* Both errors start with the words of LCDd's reply. */
		client_send(client, "huh? Could not parse command%s",
			    err == -E2BIG ? ": more words than the limit of " STRING_OF(TOKENS_MAX)
					  : "");
		return;
	}

	const char *name = tokens.count > 0 ? tokens.word[0] : "(null)", *error = REPLIED;
	const struct command *command = find(name);
	int argc = tokens.count - 1;
	struct screen *screen;

	if (!command)
		client_send(client, "huh? Invalid command \"%.40s\"", name);
	else if (!client->greeted && !command->before_hello)
		client_send(client, "huh? Function returned error \"%s\"", name);
	else if (argc < command->args_min || argc > command->args_max)
		client_send(client, "huh? Usage: %s", command->usage);
	else if (command->run)
		error = command->run(client, argc, tokens.word + 1);
	else if ((screen = client_find_screen(client, tokens.word[1])))
		error = command->run_on_screen(client, screen, argc, tokens.word + 1);
	else
		error = "Unknown screen id";
	if (!error || error[0])
		client_reply(client, error);
}

const char *command_error(const struct client *client, int err, const char *too_many)
{
	if (err == -ENOSPC)
		return too_many;
	if (err == -EDQUOT)
		return client->quota.error;
	return err < 0 ? "Out of memory" : NULL;
}

const struct display_entry *command_find_display(struct client *client, const char *name)
{
	const struct display_table *table = client->all->table;
	char names[DISPLAYS_MAX * (SECTION_NAME_MAX + 2)];
	size_t used = 0;
	const struct display_entry *entry = display_table_find(table, name);

	if (entry)
		return entry;
	for (size_t i = 0; i < table->count; i++)
		used += (size_t)snprintf(names + used, sizeof(names) - used, " %s",
					 display_config(table->list[i].display)->name);
	client_send(client, "huh? Unknown display; there are:%s", names);
	return NULL;
}
