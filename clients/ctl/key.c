/* The verb that presses a key. */
#include "clients/ctl/verbs.h"

int verb_key(const struct cli *cli)
{
	struct endpoint server = cli->server;

	if (!cli->server_given)
		endpoint_parse(&server, DEFAULT_CONTROL);

	struct daemon_connection *connection = cli_connect(&server, cli->display);
	daemon_press_key(connection, cli->argv[1]);
	return cli_finish(connection, daemon_wait(connection));
}
