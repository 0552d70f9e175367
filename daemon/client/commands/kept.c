/* Commands for screens that outlive their client. Both are extensions. */
#include "daemon/kept/kept.h"
#include "daemon/client/commands/command.h"
#include "daemon/server.h"

/* The state file adds words of its own to each note's. */
#define NOTE_WORDS_MAX 24

static void run_note_set(struct client *client, int argc, char **argv)
{
	client_reply(client, notes_set(client->server->notes, client->display->stage, argv[0],
				       argc - 1, argv + 1, NEVER));
}

static void run_note_del(struct client *client, int argc, char **argv)
{
	struct note *note = notes_find(client->server->notes, client->display->stage, argv[0]);
	const char *error = note ? NULL : "Unknown note";

	(void)argc;
	if (note)
		notes_remove(client->server->notes, note);
	client_reply(client, error);
}

const struct command note_commands[] = {
	{ "note_set", 1, NOTE_WORDS_MAX,
	  "note_set <name> [-text <text>] [-title <text>] [-bar <promille>] [-image <width> "
	  "<height> <bits>] [-priority <prio>] [-ttl <time>]",
	  run_note_set, false },
	{ "note_del", 1, 1, "note_del <name>", run_note_del, false },
	{ 0 },
};
