#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/png.h"
#include "clients/ctl/verbs.h"

int verb_screenshot(const struct cli *cli)
{
	const char *path = cli->argv[1];
	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	struct snapshot snapshot;

	daemon_get_snapshot(connection, "", &snapshot);

	int status = cli_finish(connection, daemon_wait(connection));
	if (status != EXIT_SUCCESS)
		return status;

	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
	bool saved = file && snapshot_write_png(&snapshot, file);
	if ((file && (file == stdout ? fflush(file) : fclose(file)) != 0) || !saved)
		return cli_fail(EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
	return EXIT_SUCCESS;
}
