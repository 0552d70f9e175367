#include "clients/common/cli.h"

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "protocol/text.h"

int cli_fail(int status, const char *format, ...)
{
	char message[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	text_defuse(message);
	fprintf(stderr, "%s: %s\n", program_invocation_short_name, message);
	return status;
}

void cli_parse(struct cli *cli, int argc, char **argv, const char *usage)
{
	static const struct option options[] = {
		{ "server", required_argument, NULL, 's' },
		{ "display", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	const char *server = NULL;

	cli->display = NULL;
	for (int option; (option = getopt_long(argc, argv, "s:d:h", options, NULL)) != -1;) {
		switch (option) {
		case 's':
			server = optarg;
			break;
		case 'd':
			cli->display = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		case 'V':
			printf("%s %s\n", program_invocation_short_name, LCDMUX_VERSION);
			exit(EXIT_SUCCESS);
		default:
			exit(cli_fail(EXIT_USAGE, "--help lists the options"));
		}
	}

	cli->server_given = server;

	const char *problem = endpoint_parse(&cli->server, server ? server : DEFAULT_HOST);
	if (problem)
		exit(cli_fail(EXIT_USAGE, "--server \"%s\": %s", server, problem));
	cli->argc = argc - optind;
	cli->argv = argv + optind;
}
