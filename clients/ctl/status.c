/* The verb that prints the daemon's status. */
#include <stdlib.h>

#include "clients/ctl/verbs.h"
#include "clients/status/formats.h"
#include "common/log.h"
#include "common/streams.h"

static void log_failure(const char *what, const char *name)
{
	log_info("%s %s is failing", what, name);
}

int verb_status(const struct cli *cli)
{
	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	struct status status = { 0 };

	daemon_get_status(connection, &status);

	int err = daemon_wait(connection);
	if (err == 0 && cli_option(cli, "json")) {
		json_t *json = status_to_json(&status);

		status_print_json(json, stdout);
		json_decref(json);
	} else if (err == 0) {
		status_write_text(&status, stdout);
	}

	int exit_status = streams_finish(cli_finish(connection, err));
	if (err == 0 && cli_option(cli, "check") && status_failures(&status, log_failure) > 0)
		exit_status = EXIT_FAILURE;
	status_free(&status);
	return exit_status;
}
