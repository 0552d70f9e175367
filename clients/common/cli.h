/* cli.h: what the clients' command lines have in common. */
#ifndef CLIENTS_COMMON_CLI_H
#define CLIENTS_COMMON_CLI_H

#include <stdbool.h>

#include "protocol/endpoint.h"
#include "protocol/util.h"

#define EXIT_USAGE 2

#define CLI_OPTIONS_HELP                                                                           \
	"  -s, --server HOST:PORT  the daemon (default " DEFAULT_HOST ":" DEFAULT_PORT             \
	"), or the\n"                                                                              \
	"                          path of its control socket\n"                                   \
	"  -d, --display NAME      the display (default: the one that the port is for)\n"          \
	"  -h, --help              show this text\n"                                               \
	"      --version           show the version\n"

struct cli {
	struct endpoint server;
	bool server_given;
	const char *display; /* NULL for the default */
	int argc;	     /* the words that are not options */
	char **argv;
};

/* Exits after --help, --version or a mistake. */
void cli_parse(struct cli *cli, int argc, char **argv, const char *usage);

/* Prints the message after the program's name, safe for a terminal. Returns status. */
int cli_fail(int status, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
