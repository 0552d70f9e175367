/* The verb that presses a key. */
#include "clients/ctl/verbs.h"
#include "common/log.h"
#include "protocol/key_name.h"

int verb_key(const struct cli *cli)
{
	struct endpoint server = cli->server;

	if (!cli->server_given)
		endpoint_parse(&server, DEFAULT_CONTROL);

	struct daemon_connection *connection = cli_connect(&server, cli->display);
	const char *key = cli->argv[1], *meant = key_name_meant(key);
	int err = 0;

	if (meant) {
		daemon_check_key(connection, key);
		err = daemon_wait(connection);
	}
	if (err == -ENOTCONN)
		return cli_finish(connection, err);
	if (err == -ENOENT)
		log_info("warning: nothing uses the key \"%s\"; did you mean \"%s\"?", key, meant);
	daemon_press_key(connection, key);
	return cli_finish(connection, daemon_wait(connection));
}
