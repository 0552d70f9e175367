#include "clients/common/snapshots.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int parse(struct remote *remote, char *line, struct snapshot *snapshot)
{
	struct tokens tokens;

	if (tokens_split(&tokens, line) == 0 && snapshot_parse(snapshot, &tokens) == 0)
		return 0;
	snprintf(remote->error, sizeof(remote->error), "cannot read the picture from %s",
		 remote->name);
	return -EPROTO;
}

int snapshot_fetch(struct remote *remote, const char *display, struct snapshot *snapshot)
{
	char *quoted = token_quote(display);
	int err = quoted ? remote_command(remote, "display_look %s", quoted) : -ENOMEM;

	free(quoted);
	return err < 0 ? err : parse(remote, remote->reply, snapshot);
}

int snapshot_receive(struct remote *remote, struct snapshot *snapshot)
{
	char *line;
	int err = remote_read(remote, WAIT_FOREVER, &line);

	return err < 0 || !starts_with(line, "glass ") ? err : parse(remote, line, snapshot);
}
