/* command.h: the table of commands, and running one line against it. */
#ifndef DAEMON_CLIENT_COMMANDS_COMMAND_H
#define DAEMON_CLIENT_COMMANDS_COMMAND_H

#include "daemon/client/client.h"

#define ANY_NUMBER TOKENS_MAX

struct command {
	const char *name; /* NULL ends a table */
	int args_min, args_max;
	const char *usage; /* what follows "Usage: " when the count is wrong */
	/* Sends its own replies. argv starts after the command's name. */
	void (*run)(struct client *client, int argc, char **argv);
	bool before_hello;
};

extern const struct command widget_commands[], card_commands[], screen_commands[],
	connection_commands[], key_commands[], menu_commands[], display_commands[], kept_commands[],
	status_commands[];

/* Modifies line. */
void command_run(struct client *client, char *line);

/* Replies "success" for 0, and otherwise names the limit that err stands for.
 * -ENOSPC means that there are already "most" of "things". */
void command_reply_limit(struct client *client, int err, const char *things, int most);

/* If the client has no such screen, replies so. */
struct screen *command_find_screen(struct client *client, const char *id);

/* If there is no such display, replies with the names of those that there are. */
const struct display_entry *command_find_display(struct client *client, const char *name);

#endif
