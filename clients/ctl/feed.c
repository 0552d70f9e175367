#include "clients/ctl/feed.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

int feed_open(struct remote *remote, const struct cli *cli)
{
	int err = remote_open(remote, &cli->server, cli->display);

	return err < 0 ? err : remote_command(remote, "display_watch");
}

int feed_read(struct remote *remote, struct glass *glass, int timeout_ms)
{
	struct tokens tokens;
	char *line;
	int err = remote_read(remote, timeout_ms, &line);

	if (err < 0 || strncmp(line, "glass ", strlen("glass ")) != 0)
		return err;
	if (tokens_split(&tokens, line) < 0 || glass_parse(glass, &tokens) < 0) {
		snprintf(remote->error, sizeof(remote->error), "cannot read the picture from %s",
			 remote->name);
		return -EPROTO;
	}
	return 0;
}
