/* Commands for screens that outlive their client. Both are extensions. */
#include "daemon/client/commands/command.h"

/* The state file adds words of its own to each kept screen's. */
#define KEPT_WORDS_MAX 24

static void run_note_set(struct client *client, int argc, char **argv)
{
	client_reply(client, kept_set(client->all->kept, client->seat.scheduler, argv[0], argc - 1,
				      argv + 1, NEVER));
}

static void run_note_del(struct client *client, int argc, char **argv)
{
	struct kept_screen *kept = kept_find(client->all->kept, client->seat.scheduler, argv[0]);
	const char *error = kept ? NULL : "Unknown note";

	(void)argc;
	if (kept)
		kept_remove(client->all->kept, kept);
	client_reply(client, error);
}

const struct command kept_commands[] = {
	{ "note_set", 1, KEPT_WORDS_MAX,
	  "note_set <name> [-text <text>] [-title <text>] [-bar <promille>] [-image <width> "
	  "<height> <bits>] [-priority <prio>] [-ttl <time>]",
	  run_note_set, false },
	{ "note_del", 1, 1, "note_del <name>", run_note_del, false },
	{ 0 },
};
