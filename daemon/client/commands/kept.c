/* Commands for screens that outlive their client. All are extensions. */
#include "daemon/client/commands/command.h"

/* The state file adds words of its own to each kept screen's. */
#define KEPT_WORDS_MAX 24

static bool may_touch(const struct client *client, const struct kept_screen *kept)
{
	return !kept || client->trusted || strcmp(kept->author, client->host) == 0;
}

static void run_note_set(struct client *client, int argc, char **argv)
{
	struct state_record record = { display_config(client_target(client))->name, argv[0],
				       client->host, NULL, NEVER };
	struct kept_spec spec;

	if (argc > KEPT_WORDS_MAX)
		command_reply_limit(client, -ENOSPC, "words", KEPT_WORDS_MAX);
	else if (!may_touch(client, kept_find(client->all->kept, record.display, record.name)))
		client_reply(client, UNTRUSTED("change another host's kept screen"));
	else if (!client->trusted && !kept_spec_parse(&spec, argc - 1, argv + 1) &&
		 spec.priority == PRIORITY_INPUT)
		client_reply(client, UNTRUSTED("keep a screen of class input"));
	else
		client_reply(client, kept_set(client->all->kept, &record, argc - 1, argv + 1,
					      client->quota.share));
}

static void run_note_del(struct client *client, int argc, char **argv)
{
	struct kept_screen *kept =
		kept_find_shown(client->all->kept, client->seat.scheduler, argv[0]);

	(void)argc;
	if (!kept || !may_touch(client, kept)) {
		client_reply(client, kept ? UNTRUSTED("remove another host's kept screen")
					  : "Unknown note");
		return;
	}
	kept_remove(client->all->kept, kept);
	client_reply(client, NULL);
}

static void run_note_clear(struct client *client, int argc, char **argv)
{
	struct kept_screens *all = client->all->kept;
	const struct seat *seat = argc ? command_find_seat(client, argv[0]) : NULL;
	bool refused = false;

	if (argc && !seat)
		return;
	for (struct kept_screen *kept = TAILQ_FIRST(&all->list), *next; kept; kept = next) {
		next = TAILQ_NEXT(kept, entry);
		if (seat && kept->scheduler != seat->scheduler)
			continue;
		if (may_touch(client, kept))
			kept_remove(all, kept);
		else
			refused = true;
	}
	client_reply(client, refused ? UNTRUSTED("remove another host's kept screen") : NULL);
}

const struct command kept_commands[] = {
	{ "note_set", 1, TOKENS_MAX,
	  "note_set <name> [-text <text>] [-title <text>] [-bar <promille>] [-image <width> "
	  "<height> <bits>] [-priority <prio>] [-ttl <time>]",
	  run_note_set, false },
	{ "note_del", 1, 1, "note_del <name>", run_note_del, false },
	{ "note_clear", 0, 1, "note_clear [<display>]", run_note_clear, false },
	{ 0 },
};
