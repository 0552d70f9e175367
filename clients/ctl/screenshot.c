#include <stdlib.h>

#include "clients/common/png.h"
#include "clients/ctl/verbs.h"

int verb_screenshot(const struct cli *cli)
{
	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	struct snapshot snapshot;

	daemon_get_snapshot(connection, "", &snapshot);

	int status = cli_finish(connection, daemon_wait(connection));
	return status == EXIT_SUCCESS ? snapshots_save_png(&snapshot, 1, cli->argv[1]) : status;
}
