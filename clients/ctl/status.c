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
	struct report report = { 0 };
	struct remote remote;
	int err = remote_open(&remote, &cli->server, cli->display);

	if (err == 0)
		err = report_fetch(&report, &remote);
	if (err == 0 && cli_option(cli, "json")) {
		json_t *json = report_to_json(&report);

		report_print_json(json, stdout);
		json_decref(json);
	} else if (err == 0) {
		report_write_text(&report, stdout);
	}

	int status = streams_finish(cli_finish(&remote, err));
	if (err == 0 && cli_option(cli, "check") && report_failures(&report, tell_failure) > 0)
		status = EXIT_FAILURE;
	report_free(&report);
	return status;
}
