/* The verbs that list alerts and acknowledge them. */
#include <stdlib.h>

#include "clients/ctl/verbs.h"
#include "clients/status/formats.h"
#include "common/alloc.h"
#include "common/ini/suggest.h"
#include "common/text.h"

int verb_alerts(const struct cli *cli)
{
	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	struct status alerts = { 0 };

	daemon_list_alerts(connection, &alerts);

	int err = daemon_wait(connection);
	/* At the limit of a reply, the daemon sends part of the list and then its refusal. */
	bool listed = err == 0 || err == -ENOSPC;
	if (listed && cli_option(cli, "json")) {
		json_t *json = alerts_to_json(&alerts);

		status_print_json(json, stdout);
		json_decref(json);
	} else if (listed) {
		alerts_write_text(&alerts, stdout);
	}
	status_free(&alerts);
	return cli_finish(connection, err);
}

static int explain_unknown(const struct status *alerts, const char *name, const char *owner)
{
	const char **names = or_exit(calloc(alerts->count + 1, sizeof(*names)));
	size_t count = 0;

	for (const struct status_record *record = NULL;
	     (record = status_next(alerts, "alert", record));)
		names[count++] = FIELD("name");

	bool exists = token_find(name, names, count) >= 0;
	const char *nearest = count ? suggest_nearest(name, names, count) : NULL;
	free(names);
	if (exists && owner)
		return cli_fail(EXIT_FAILURE,
				"the alert \"%s\" has another owner; lcdmuxctl alerts lists each "
				"alert's owner",
				name);
	if (!nearest)
		return cli_fail(EXIT_FAILURE, "there are no alerts, so none is called \"%.*s\"",
				text_fit(name, 200), name);
	return cli_fail(EXIT_FAILURE,
			"there is no alert \"%.*s\"; the nearest is \"%s\", and lcdmuxctl alerts "
			"lists them all",
			text_fit(name, 200), name, nearest);
}

int verb_ack(const struct cli *cli)
{
	const char *name = cli->argc > 1 ? cli->argv[1] : NULL, *owner = cli_option(cli, "owner");

	if (cli_option(cli, "all") ? name || owner : !name)
		return cli_fail(
			EXIT_USAGE,
			"ack takes either an alert's name or --all, and --all takes no --owner");
	/* To ignore the option would acknowledge alerts that the user meant to leave. */
	if (cli->display)
		return cli_fail(EXIT_USAGE, "ack covers every display, so it takes no --display");

	struct daemon_connection *connection = cli_connect(&cli->server, NULL);
	struct status alerts = { 0 };

	daemon_acknowledge(connection, name, owner);

	int err = daemon_wait(connection);
	if (err != -ENOENT || !name)
		return cli_finish(connection, err);
	daemon_list_alerts(connection, &alerts);
	err = daemon_wait(connection);

	int status = cli_finish(connection, err == -ENOSPC ? 0 : err);
	if (status == EXIT_SUCCESS)
		status = explain_unknown(&alerts, name, owner);
	status_free(&alerts);
	return status;
}
