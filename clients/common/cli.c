#include "clients/common/cli.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/ini/reader.h"
#include "common/log.h"
#include "common/streams.h"

int cli_fail(int status, const char *format, ...)
{
	char message[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	log_info("%s", message);
	return status;
}

struct daemon_connection *cli_connect(const struct endpoint *server, const char *display)
{
	struct daemon_connection *connection = daemon_connection_create(
		NULL, &(struct daemon_options){ server, .display = display });

	daemon_connect(connection);
	daemon_wait(connection);
	return connection;
}

int cli_exit_status(int err)
{
	if (err == 0)
		return EXIT_SUCCESS;
	return err == -ENOTCONN ? EXIT_UNREACHABLE : EXIT_FAILURE;
}

int cli_finish(struct daemon_connection *connection, int err)
{
	if (err < 0)
		log_info("%s", daemon_error(connection));
	daemon_connection_destroy(connection);
	return cli_exit_status(err);
}

static struct cli_option *find_option(struct cli_option *options, const char *word)
{
	for (; options->name; options++) {
		size_t length = strlen(options->name);

		if (word[1] == '-' ? strncmp(word + 2, options->name, length) == 0 &&
					     strchr("=", word[2 + length])
				   : word[1] && word[1] == options->letter && !word[2])
			return options;
	}
	return NULL;
}

/* Stores the option's value. Returns 1 if the value was the next word, and otherwise 0. */
static int take_option(struct cli_option *option, char **words)
{
	const char *equals = strchr(words[0], '=');

	if (option->is_flag ? equals != NULL : !equals && !words[1])
		exit(cli_fail(EXIT_USAGE, "--%s %s; see --help", option->name,
			      option->is_flag ? "takes no value" : "needs a value"));
	if (option->is_flag)
		option->value = "";
	else
		option->value = equals ? equals + 1 : words[1];
	return !option->is_flag && !equals;
}

/* A script may pass text such as "df -h" unquoted. It must get its screen, and not the help. */
static bool is_part_of_text(const struct cli *cli, const char *text_verbs, const char *word)
{
	char verb[16];
	bool takes_text = false;

	while (text_verbs && cli->argc >= 2 && list_next(&text_verbs, verb, sizeof(verb)))
		takes_text = takes_text || strcmp(cli->argv[0], verb) == 0;
	if (!takes_text)
		return false;
	if (word[1] == '-')
		exit(cli_fail(EXIT_USAGE,
			      "put -- before text such as %s, or give that option by itself",
			      word));
	return true;
}

void cli_parse(struct cli *cli, int argc, char **argv, struct cli_option *options,
	       const char *usage, const char *text_verbs)
{
	enum {
		SERVER,
		DISPLAY,
		HELP,
		VERSION
	};
	struct cli_option common[] = { { "server", 's', false, NULL },
				       { "display", 'd', false, NULL },
				       { "help", 'h', true, NULL },
				       { "version", 0, true, NULL },
				       { 0 } };
	bool only_text = false;

	streams_reserve();
	*cli = (struct cli){ .options = options, .argv = argv + 1 };
	for (int i = 1; i < argc; i++) {
		bool dashed = !only_text && argv[i][0] == '-';
		struct cli_option *option = dashed ? find_option(common, argv[i]) : NULL;

		if (dashed && !option)
			option = find_option(options, argv[i]);
		if ((option == &common[HELP] || option == &common[VERSION]) &&
		    is_part_of_text(cli, text_verbs, argv[i]))
			option = NULL;
		if (option)
			i += take_option(option, argv + i);
		else if (dashed && strcmp(argv[i], "--") == 0)
			only_text = true;
		else if (dashed && argv[i][1] == '-' && argv[i][2] >= 'a' && argv[i][2] <= 'z')
			exit(cli_fail(EXIT_USAGE,
				      "unknown option %s; --help lists them, and -- ends them",
				      argv[i]));
		else
			cli->argv[cli->argc++] = argv[i];
	}
	if (common[HELP].value || common[VERSION].value) {
		if (common[HELP].value)
			fputs(usage, stdout);
		else
			printf("%s %s\n", program_invocation_short_name, LCDMUX_VERSION);
		exit(streams_finish(EXIT_SUCCESS));
	}

	const char *server = common[SERVER].value ? common[SERVER].value : getenv("LCDMUX_SERVER");
	cli->server_given = server && server[0];
	cli->display = common[DISPLAY].value;

	const char *error = endpoint_parse(&cli->server, cli->server_given ? server : DEFAULT_HOST);
	if (error)
		exit(cli_fail(EXIT_USAGE, "%s \"%s\": %s",
			      common[SERVER].value ? "--server" : "LCDMUX_SERVER", server, error));
}

const char *cli_option(const struct cli *cli, const char *name)
{
	const struct cli_option *option = cli->options;

	while (option->name && strcmp(option->name, name) != 0)
		option++;
	return option->value;
}
