#include <stdlib.h>

#include "clients/common/png.h"
#include "clients/ctl/verbs.h"

static int save_colour(struct daemon_connection *connection, const char *path)
{
	struct picture picture = { 0 };
	int status = cli_finish(connection, daemon_wait_for_picture(connection, &picture));

	if (status == EXIT_SUCCESS)
		status = pictures_save_png(&picture, 1, path);
	free(picture.rgb);
	return status;
}

int verb_screenshot(const struct cli *cli)
{
	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	struct snapshot snapshot;

	if (daemon_is_connected(connection) && daemon_server_info(connection)->display.pixel_width)
		return save_colour(connection, cli->argv[1]);
	daemon_get_snapshot(connection, "", &snapshot);

	int status = cli_finish(connection, daemon_wait(connection));
	return status == EXIT_SUCCESS ? snapshots_save_png(&snapshot, 1, cli->argv[1]) : status;
}
