/* cli.h: what the clients' command lines have in common. */
#ifndef CLIENTS_COMMON_CLI_H
#define CLIENTS_COMMON_CLI_H

#include "clients/common/remote.h"

#define EXIT_USAGE 2
#define EXIT_UNREACHABLE 3

#define CLI_OPTIONS_HELP                                                                           \
	"  -s, --server HOST:PORT  the daemon, or the path of its control socket\n"                \
	"                          (default: $LCDMUX_SERVER, else " DEFAULT_HOST ":" DEFAULT_PORT  \
	")\n"                                                                                      \
	"  -d, --display NAME      the display (default: the one that the port is for)\n"          \
	"  -h, --help              show this text\n"                                               \
	"      --version           show the version\n"

#define CLI_STATUS_HELP                                                                            \
	"\nExit status: 0 done, 1 refused or failed, 2 wrong usage, 3 no daemon to talk to.\n"

struct cli_option {
	const char *name; /* without its dashes; NULL ends a table */
	char letter;	  /* 0 for none */
	bool is_flag;
	const char *value; /* NULL unless it was given */
};

struct cli {
	struct endpoint server;
	bool server_given;
	const char *display; /* NULL for the default */
	struct cli_option *options;
	int argc; /* the words that are not options */
	char **argv;
};

/* Fills in the program's own options too. Any word with a single dash that is
 * not exactly an option, such as -5°C, is text. So is -h after text_verb, which may be NULL, and
 * a name. Exits after --help, --version or a mistake. */
void cli_parse(struct cli *cli, int argc, char **argv, struct cli_option *options,
	       const char *usage, const char *text_verb);
const char *cli_option(const struct cli *cli, const char *name);

/* Prints the message after the program's name, safe for a terminal. Returns status. */
int cli_fail(int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* Closes the remote, reports err unless it is 0, and returns the exit status for it. */
int cli_finish(struct remote *remote, int err);

/* For a program that runs on after losing the daemon: says so, and tries until
 * it is back. Returns false if a signal asks the program to stop, or if one
 * last try fails after until_fd, which may be -1, has hung up. */
bool cli_reconnect(const struct cli *cli, struct remote *remote, bool quietly, int until_fd);

#endif
