#include <stdlib.h>

#include "clients/ctl/verbs.h"

int verb_key(const struct cli *cli)
{
	struct endpoint server = cli->server;
	char *quoted = token_quote(cli->argv[1]);
	struct remote remote;

	if (!quoted)
		return cli_fail(EXIT_FAILURE, "out of memory");
	if (!cli->server_given)
		endpoint_parse(&server, DEFAULT_CONTROL);

	int err = remote_open(&remote, &server, cli->display);
	if (err == 0)
		err = remote_command(&remote, "key_press %s", quoted);
	free(quoted);
	return cli_finish(&remote, err);
}
