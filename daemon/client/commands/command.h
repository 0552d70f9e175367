/* command.h: the table of commands, and running one line against it. */
#ifndef DAEMON_CLIENT_COMMANDS_COMMAND_H
#define DAEMON_CLIENT_COMMANDS_COMMAND_H

#include "daemon/client/client.h"

#define ANY_NUMBER TOKENS_MAX
/* A handler returns this if it has sent the reply itself. */
#define REPLIED ""
#define TOO_MANY(things, most) "More " things " than the limit of " STRING_OF(most)
#define CANNOT_PERSIST "Cannot persist: the daemon has no usable persistent_state in [server]"

struct command {
	const char *name; /* NULL ends a table */
	int args_min, args_max;
	const char *usage; /* what follows "Usage: " when the count is wrong */
	/* Returns the error to reply with, NULL for "success", or REPLIED. argv starts after the
	 * command's name. */
	const char *(*run)(struct client *client, int argc, char **argv);
	/* Replaces run if argv[0] is a screen's id. An unknown id is refused before this. */
	const char *(*run_on_screen)(struct client *client, struct screen *screen, int argc,
				     char **argv);
	bool before_hello;
};

extern const struct command widget_commands[], card_commands[], screen_commands[],
	connection_commands[], key_commands[], menu_commands[], display_commands[], kept_commands[],
	alert_commands[], value_commands[], status_commands[], image_commands[], turn_commands[];

/* Splits the line in place, checks it against the command's row, and runs the command. */
void command_run(struct client *client, char *line);

/* Words a negative errno as a reply, or returns NULL for 0. too_many is the reply for -ENOSPC. */
const char *command_error(const struct client *client, int err, const char *too_many);

/* Returns the named display. Otherwise replies with the displays' names and returns NULL. */
const struct display_entry *command_find_display(struct client *client, const char *name);

#endif
