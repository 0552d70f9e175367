#include <stdlib.h>

#include "clients/ctl/verbs.h"
#include "clients/status/formats.h"
#include "common/streams.h"

static void tell_failure(const char *what, const char *name)
{
	cli_fail(EXIT_FAILURE, "%s %s is failing", what, name);
}

int verb_status(const struct cli *cli)
{
	struct status status = { 0 };
	struct remote remote;
	int err = remote_open(&remote, &cli->server, cli->display);

	if (err == 0)
		err = report_fetch(&status, &remote);
	if (err == 0 && cli_option(cli, "json")) {
		json_t *json = status_to_json(&status);

		status_print_json(json, stdout);
		json_decref(json);
	} else if (err == 0) {
		status_write_text(&status, stdout);
	}

	int exit_status = streams_finish(cli_finish(&remote, err));
	if (err == 0 && cli_option(cli, "check") && status_failures(&status, tell_failure) > 0)
		exit_status = EXIT_FAILURE;
	status_free(&status);
	return exit_status;
}
