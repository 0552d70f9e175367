/* Commands that raise, list and acknowledge alerts. All are extensions. */
#include <inttypes.h>
#include <string.h>

#include "daemon/attention/alert_text.h"
#include "daemon/client/commands/command.h"
#include "daemon/client/commands/quote.h"
#include "protocol/token.h"

/* The list ends early rather than pass the most that may wait for a client. */
#define LIST_BYTES_MAX ((size_t)BACKLOG_MAX_BYTES / 8 * 7)
#define FIELD_BYTES 160
#define TEXT_BYTES 240

/* Steps through the alerts of all displays. A zeroed walk stands before the first. */
struct walk {
	const struct display_entry *entry;
	struct screen *screen;
};

static bool next_alert(const struct display_table *table, struct walk *walk)
{
	walk->screen = walk->screen ? TAILQ_NEXT(walk->screen, in_alerts) : NULL;
	while (!walk->screen) {
		walk->entry = walk->entry ? walk->entry + 1 : table->list;
		if (walk->entry == table->list + table->count)
			return false;
		if (walk->entry->mirror)
			continue;
		/* An alert that has just changed may be a new one, or one that is acknowledged. */
		scheduler_update(walk->entry->scheduler);
		walk->screen = TAILQ_FIRST(scheduler_alerts(walk->entry->scheduler));
	}
	return true;
}

static const char *run_alert_set(struct client *client, struct screen *screen, int argc,
				 char **argv)
{
	struct alert_spec spec = alert_spec_make();
	const char *error = screen->card ? NULL : "An alert needs a card; set a row first";

	for (int i = 1; i < argc && !error; i += 2)
		error = i + 1 < argc ? alert_spec_apply(&spec, token_option(argv[i]), argv[i + 1])
				     : "An option lacks its value";
	if (error)
		return error;
	screen->alert.spec = spec;
	screen->spec.priority = PRIORITY_ALERT;
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return NULL;
}

static const char *run_alert_sweep(struct client *client, int argc, char **argv)
{
	(void)argc;
	(void)argv;
	scheduler_update(client->chosen.scheduler);
	acknowledgements_sweep(&client->all->acknowledgements, &client->owner);
	return NULL;
}

static const char *run_alert_list(struct client *client, int argc, char **argv)
{
	size_t bytes = 0;

	(void)argc;
	(void)argv;
	for (struct walk walk = { 0 }; next_alert(client->all->table, &walk);) {
		const struct screen *screen = walk.screen;
		char line[TEXT_BYTES];
		struct quoted name = quote(alert_name(screen)), owner = quote(alert_owner(screen)),
			      text = quote_up_to(
				      client->trusted ? alert_text(screen, line, sizeof(line)) : "",
				      sizeof(line));

		bytes += strlen(name.word) + strlen(owner.word) + strlen(text.word) + FIELD_BYTES;
		if (bytes > LIST_BYTES_MAX)
			return "More alerts than the limit of one reply; the rest are left out";
		client_send(client,
			    "alert name %s owner %s display %s text %s age_seconds %" PRId64
			    " acknowledged %s",
			    name.word, owner.word, scheduler_name(walk.entry->scheduler), text.word,
			    (clock_now_ns() - screen->alert.raised_ns) / SECOND,
			    screen->alert.acknowledged ? "yes" : "no");
	}
	return NULL;
}

/* True if the word is the text as it is, or as the list prints it. */
static bool matches(const char *word, const char *text)
{
	char printed[PRINTED_NAME_BYTES];

	return strcmp(word, text) == 0 ||
	       strcmp(word, text_to_utf8(printed, sizeof(printed), text)) == 0;
}

/* Without arguments, this is alert_ack_all. */
static const char *run_alert_ack(struct client *client, int argc, char **argv)
{
	bool found = argc == 0;

	if (!client->trusted)
		return UNTRUSTED("acknowledge an alert");

	const struct display_entry *only = argc > 2 ? command_find_display(client, argv[2]) : NULL;
	if (argc > 2 && !only)
		return REPLIED;
	for (struct walk walk = { 0 }; next_alert(client->all->table, &walk);) {
		if ((argc > 0 && !matches(argv[0], alert_name(walk.screen))) ||
		    (argc > 1 && argv[1][0] && !matches(argv[1], alert_owner(walk.screen))) ||
		    (only && only->scheduler != walk.entry->scheduler))
			continue;
		scheduler_acknowledge(walk.entry->scheduler, walk.screen);
		found = true;
	}
	return found ? NULL : "Unknown alert";
}

const struct command alert_commands[] = {
	{ "alert_set", 1, ANY_NUMBER,
	  "alert_set <screenid> [-front <time>] [-remind <time>] [-stage <word>] [-name <name>] "
	  "[-owner <text>]",
	  .run_on_screen = run_alert_set },
	{ "alert_sweep", 0, 0, "alert_sweep", .run = run_alert_sweep },
	{ "alert_list", 0, 0, "alert_list", .run = run_alert_list },
	{ "alert_ack", 1, 3, "alert_ack <name> [<owner> [<display>]]", .run = run_alert_ack },
	{ "alert_ack_all", 0, 0, "alert_ack_all", .run = run_alert_ack },
	{ 0 },
};
