/* The verb that takes kept screens down. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "clients/connection/status.h"
#include "clients/ctl/kept.h"
#include "clients/ctl/verbs.h"
#include "common/log.h"

/* Says why a screen that status lists under this name is still there. */
static int explain_missing(struct remote *remote, const char *name)
{
	struct status status;
	int err = report_fetch(&status, remote);

	for (const struct status_record *record = NULL;
	     err == 0 && (record = status_next(&status, "screen", record));) {
		const struct tokens *fields = &record->tokens;
		const char *display = tokens_field(fields, "display");

		if (strcmp(tokens_field(fields, "name"), name) != 0)
			continue;
		if (strcmp(tokens_field(fields, "kind"), "kept") == 0)
			log_info("\"%s\" is on display %s; to clear it, add --display %s", name,
				 display, display);
		else
			log_info(
				"\"%s\" on display %s is no kept screen; only its owner removes it",
				name, display);
	}
	status_free(&status);
	return err;
}

/* A display that is missing cannot be chosen, but its guests can be named by it. */
static int clear_guest(struct remote *remote, const struct cli *cli)
{
	char unknown[sizeof(remote->error)];

	memcpy(unknown, remote->error, sizeof(unknown));

	int err = remote_open(remote, &cli->server, NULL);
	if (err == 0)
		err = remote_delete_kept(remote, cli->argv[1], cli->display);
	/* An older daemon takes no display there. */
	if (err == -EPROTO && starts_with(remote->reply, "huh? Usage"))
		memcpy(remote->error, unknown, sizeof(unknown));
	return err;
}

int verb_clear(const struct cli *cli)
{
	bool all = cli_option(cli, "all");
	struct remote remote;

	if (all == (cli->argc > 1))
		return cli_fail(EXIT_USAGE, "clear takes a name, or else --all; see --help");

	int err = remote_open(&remote, &cli->server, all ? NULL : cli->display);
	if (err == 0)
		err = all ? kept_clear_all(&remote, cli->display)
			  : remote_delete_kept(&remote, cli->argv[1], "");
	else if (err == -EPROTO && starts_with(remote.reply, "huh? Unknown display"))
		err = clear_guest(&remote, cli);
	/* What is gone already is no failure: scripts clear to be sure. */
	if (err == -ENOENT && remote.fd >= 0)
		err = explain_missing(&remote, cli->argv[1]);
	return cli_finish(&remote, err);
}
