/* The verb that takes kept screens down. */
#include "clients/ctl/verbs.h"
#include "common/log.h"

/* Says why a screen that the status lists under this name is still there. */
static int explain_missing(struct daemon_connection *connection, const char *name)
{
	struct status status = { 0 };

	daemon_get_status(connection, &status);

	int err = daemon_wait(connection);
	for (const struct status_record *record = NULL;
	     err == 0 && (record = status_next(&status, "screen", record));) {
		if (strcmp(FIELD("name"), name) != 0)
			continue;
		if (strcmp(FIELD("kind"), "kept") == 0)
			log_info("\"%s\" is on display %s; to clear it, add --display %s", name,
				 FIELD("display"), FIELD("display"));
		else
			log_info("\"%s\" on display %s belongs to a running client, and only that "
				 "client can remove it",
				 name, FIELD("display"));
	}
	status_free(&status);
	return err;
}

int verb_clear(const struct cli *cli)
{
	bool all = cli_option(cli, "all");

	if (all == (cli->argc > 1))
		return cli_fail(EXIT_USAGE, "clear takes a name, or else --all; see --help");

	struct daemon_connection *connection = cli_connect(&cli->server, all ? NULL : cli->display);
	if (all)
		daemon_clear_kept(connection, cli->display);
	else
		daemon_remove_kept(connection, cli->argv[1], "");

	int err = daemon_wait(connection);
	/* A display that is missing cannot be chosen, but note_del can name it for its kept
	 * screens. */
	if (err == -ENODEV && !all) {
		struct daemon_connection *second = cli_connect(&cli->server, NULL);

		daemon_remove_kept(second, cli->argv[1], cli->display);
		err = daemon_wait(second);
		/* An older daemon takes no display there, so the first error says more. */
		daemon_connection_destroy(err == -ENOSYS ? second : connection);
		connection = err == -ENOSYS ? connection : second;
	}
	/* A screen that is gone already is no failure, since scripts clear to be sure. */
	if (err == -ENOENT)
		err = explain_missing(connection, cli->argv[1]);
	return cli_finish(connection, err);
}
