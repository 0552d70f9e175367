/* command.h: the table of commands, and running one line against it. */
#ifndef DAEMON_CLIENT_COMMANDS_COMMAND_H
#define DAEMON_CLIENT_COMMANDS_COMMAND_H

#include "daemon/client/client.h"

#define ANY_NUMBER TOKENS_MAX

struct command {
	const char *name; /* NULL ends a table */
	int args_min, args_max;
	const char *usage; /* what follows "Usage: " when the count is wrong */
	/* The handler sends its own replies. argv starts after the command's name. */
	void (*run)(struct client *client, int argc, char **argv);
	/* Replaces run if argv[0] is a screen's id. An unknown id is refused before this. */
	void (*run_on_screen)(struct client *client, struct screen *screen, int argc, char **argv);
	bool before_hello;
};

extern const struct command widget_commands[], card_commands[], screen_commands[],
	connection_commands[], key_commands[], menu_commands[], display_commands[], kept_commands[],
	status_commands[];

/* Splits the line in place, checks it against the command's row, and runs the command. */
void command_run(struct client *client, char *line);

/* Replies "success" if err is 0, and otherwise names the limit that err stands for. For -ENOSPC the
 * reply is "More THINGS than the limit of MOST". */
void command_reply_limit(struct client *client, int err, const char *things, int most);

/* Returns the named display. Otherwise replies with the displays' names and returns NULL. */
const struct display_entry *command_find_display(struct client *client, const char *name);

#endif
