/* cli.h: what the clients' command lines have in common. */
#ifndef CLIENTS_COMMON_CLI_H
#define CLIENTS_COMMON_CLI_H

#include "clients/connection/commands.h"
#include "common/util.h"

#define EXIT_USAGE 2
#define EXIT_UNREACHABLE 3

#define CLI_OPTIONS_HELP                                                                           \
	"  -s, --server HOST:PORT  the daemon's address, or its control socket's path\n"           \
	"                          (default: $LCDMUX_SERVER, else " DEFAULT_HOST ":" DEFAULT_PORT  \
	")\n"                                                                                      \
	"  -d, --display NAME      the display to use (default: that port's display)\n"            \
	"  -h, --help              show this text\n"                                               \
	"      --version           show the version\n"

#define CLI_STATUS_HELP                                                                            \
	"\nExit status: 0 done, 1 refused or failed, 2 wrong usage, 3 no daemon to talk to.\n"

struct cli_option {
	const char *name; /* It has no dashes. NULL ends a table. */
	char letter;	  /* the short form, or 0 */
	bool is_flag;
	const char *value; /* cli_parse() sets this if the option is given. */
};

struct cli {
	struct endpoint server;
	bool server_given;
	const char *display; /* NULL for the default display */
	struct cli_option *options;
	int argc; /* the words that are not options */
	char **argv;
};

/* Reads the options that all clients share, and the program's own options into their table. A word
 * with one dash that is no option, such as -5°C, is text. If the first word is in the list
 * text_verbs, which may be NULL, then -h after the second word is text too. Exits after --help,
 * --version or a mistake. */
void cli_parse(struct cli *cli, int argc, char **argv, struct cli_option *options,
	       const char *usage, const char *text_verbs);

/* Returns the option's value, "" for a flag, or NULL if the option was not given. */
const char *cli_option(const struct cli *cli, const char *name);

/* Logs why the program fails, and returns status. */
int cli_fail(int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* Connects for a one-off command, and waits for the outcome. If connecting fails, every later
 * daemon_wait() returns that error. */
struct daemon_connection *cli_connect(const struct endpoint *server, const char *display);

/* Returns the exit status for the result of a batch. */
int cli_exit_status(int err);

/* Logs the connection's error unless err is 0, destroys the connection, and returns the exit
 * status. */
int cli_finish(struct daemon_connection *connection, int err);

#endif
