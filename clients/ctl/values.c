/* The verbs that set, remove and list shared values. */
#include <fnmatch.h>
#include <stdlib.h>

#include "clients/ctl/message_options.h"
#include "clients/ctl/verbs.h"
#include "clients/messages/sent_value.h"
#include "clients/status/formats.h"
#include "common/text.h"
#include "common/value_name.h"

static bool is_shell_pattern(const char *word)
{
	return strpbrk(word, "*?[");
}

/* Returns 0, or the exit status after logging the mistake. A pattern is only checked for the prefix
 * of templates, with which it would match nothing. */
static int check_usage(const struct cli *cli, bool takes_pattern)
{
	const char *name = cli->argc > 1 ? cli->argv[1] : "*", *problem = NULL;

	if (cli->display)
		return cli_fail(EXIT_USAGE,
				"all displays share the values, so %s takes no --display",
				cli->argv[0]);
	if (!takes_pattern || !is_shell_pattern(name) || starts_with(name, SHARED_PREFIX))
		problem = shared_name_check(name, false);
	return problem ? cli_fail(EXIT_USAGE, "\"%.*s\": %s", text_fit(name, 200), name, problem)
		       : 0;
}

int verb_set(const struct cli *cli)
{
	char error[MESSAGE_ERROR_BYTES];
	struct message options;
	int status = check_usage(cli, false);

	if (status != 0 || (status = message_from_options(&options, NULL, cli)) != 0)
		return status;

	struct sent_value value = { .ttl_ns = options.ttl_ns, .persist = options.persist };
	if (sent_value_set_text(&value, cli->argv[2], strlen(cli->argv[2]), error) < 0)
		return cli_fail(EXIT_USAGE, "%s", error);

	struct daemon_connection *connection = cli_connect(&cli->server, NULL);
	sent_value_send(connection, cli->argv[1], "lcdmuxctl", &value);
	return cli_finish(connection, daemon_wait(connection));
}

/* Lists the values whose names match the shell pattern. */
static int find_values(struct daemon_connection *connection, const char *pattern,
		       struct value_list *values)
{
	int err = daemon_wait_for_values(connection, values);
	size_t kept = 0;

	for (size_t i = 0; i < values->count; i++) {
		if (fnmatch(pattern, values->list[i].value.name, 0) == 0)
			values->list[kept++] = values->list[i];
		else
			free(values->list[i].line);
	}
	values->count = kept;
	return err;
}

/* A value that is gone already is no failure, since scripts unset to be sure. */
static int remove_value(struct daemon_connection *connection, const char *name)
{
	daemon_remove_value(connection, name);

	int err = daemon_wait(connection);
	return err == -ENOENT ? 0 : err;
}

int verb_unset(const struct cli *cli)
{
	int status = check_usage(cli, true);

	if (status != 0)
		return status;

	struct daemon_connection *connection = cli_connect(&cli->server, NULL);
	struct value_list values = { 0 };
	int err = is_shell_pattern(cli->argv[1]) ? find_values(connection, cli->argv[1], &values)
						 : remove_value(connection, cli->argv[1]);

	for (size_t i = 0; i < values.count && err == 0; i++)
		err = remove_value(connection, values.list[i].value.name);
	value_list_free(&values);
	return cli_finish(connection, err);
}

int verb_values(const struct cli *cli)
{
	int status = check_usage(cli, true);

	if (status != 0)
		return status;

	struct daemon_connection *connection = cli_connect(&cli->server, NULL);
	struct value_list values = { 0 };
	int err = find_values(connection, cli->argc > 1 ? cli->argv[1] : "*", &values);

	if (err == 0 && cli_option(cli, "json"))
		value_list_write_json(&values, stdout);
	else if (err == 0)
		value_list_write_text(&values, stdout);
	value_list_free(&values);
	return cli_finish(connection, err);
}
