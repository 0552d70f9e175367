#include "clients/ctl/report.h"
#include "clients/ctl/verbs.h"

int verb_status(const struct cli *cli)
{
	struct report report = { 0 };
	struct remote remote;
	int err = remote_open(&remote, &cli->server, cli->display);

	if (err == 0)
		err = report_fetch(&report, &remote);
	if (err == 0 && cli_option(cli, "json")) {
		fputc('{', stdout);
		report_write_json(&report, stdout);
		puts("}");
	} else if (err == 0) {
		report_write_text(&report, stdout);
	}
	report_free(&report);
	return cli_finish(&remote, err);
}
