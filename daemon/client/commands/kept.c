/* Commands for screens that outlive their client. All are extensions. */
#include <stdio.h>
#include <strings.h>

#include "daemon/client/commands/command.h"

/* This is below TOKENS_MAX because the state file adds words of its own to the options. */
#define KEPT_WORDS_MAX 24
#define NOT_ITS_OWN UNTRUSTED("remove another host's kept screen")

static bool may_change(const struct client *client, const struct kept_screen *kept)
{
	return client->trusted || strcmp(kept->author, client->host) == 0;
}

/* A notification replaces nothing, so it gets a number if its name is taken. */
static const char *find_free_name(const struct kept_screens *all, const struct scheduler *scheduler,
				  const char *name, char numbered[KEPT_NAME_MAX + 1])
{
	const char *free_name = name;

	for (int number = 2; kept_next_named(all, scheduler, free_name, NULL); number++) {
		snprintf(numbered, KEPT_NAME_MAX + 1, "%.*s %d",
			 text_fit(name, KEPT_NAME_MAX - strlen(" 9999")), name, number);
		free_name = numbered;
	}
	return free_name;
}

static const char *check_note(const struct client *client, const struct scheduler *scheduler,
			      const struct kept_spec *spec)
{
	const struct kept_screens *all = client->all->kept;

	if (!client->trusted && spec->priority == PRIORITY_INPUT && !spec->queue)
		return UNTRUSTED("keep a screen of class input");
	if (client->uploading &&
	    !(client->upload.image && colour_image_is_whole(client->upload.image)))
		return "The image from image_begin is incomplete";
	if (client->uploading && !spec->image_width)
		return "The image from image_begin needs -image too, for displays without colour";
	if (spec->persist && !saver_can_persist(all->saver))
		return CANNOT_PERSIST;
	if (spec->queue && kept_count(all, KEPT_NOTIFICATION, scheduler) >= NOTIFICATIONS_MAX)
		return TOO_MANY("notifications", NOTIFICATIONS_MAX);
	return NULL;
}

static const char *set_note(struct client *client, const struct display_entry *entry, int argc,
			    char **argv)
{
	struct kept_screens *all = client->all->kept;
	const struct scheduler *scheduler = entry->scheduler;
	char numbered[KEPT_NAME_MAX + 1];
	struct kept_spec spec;
	const char *error = kept_spec_parse(&spec, argc - 1, argv + 1);
	struct state_record record = {
		scheduler_name(scheduler),
		spec.queue ? find_free_name(all, scheduler, argv[0], numbered) : argv[0],
		client->host,
		.expiry_ns = NEVER,
		.mirror = entry->mirror ? display_config(entry->display)->name : "",
		.image = client->upload.image
	};
	struct kept_screen *old = kept_next_named(all, scheduler, record.name, NULL);
	const struct kept_screen *foreign = old;

	/* The new screen replaces or hides all of its name, so each must be the client's. */
	while (foreign && may_change(client, foreign))
		foreign = kept_next_named(all, scheduler, record.name, foreign);
	if (argc > KEPT_WORDS_MAX)
		return TOO_MANY("words", KEPT_WORDS_MAX);
	if (foreign)
		return UNTRUSTED("change another host's kept screen");
	if (!error)
		error = check_note(client, scheduler, &spec);
	return error ? error : kept_set(all, old, &record, argc - 1, argv + 1, client->quota.share);
}

static const char *run_note_set(struct client *client, int argc, char **argv)
{
	bool elsewhere = argc >= 3 && strcmp(token_option(argv[1]), "display") == 0;
	const struct display_entry *entry =
		elsewhere ? command_find_display(client, argv[2]) : &client->chosen;
	int skipped = elsewhere ? 2 : 0;

	argv[skipped] = argv[0];

	const char *error =
		entry ? set_note(client, entry, argc - skipped, argv + skipped) : REPLIED;
	client_drop_upload(client);
	return error;
}

/* A removed display stays known while it has kept screens. Replies if the display is unknown. */
static bool is_known(struct client *client, const char *display)
{
	const struct kept_screen *kept;

	TAILQ_FOREACH (kept, &client->all->kept->list, entry) {
		if (kept_was_sent_to(kept, display))
			return true;
	}
	return command_find_display(client, display);
}

static const char *run_note_del(struct client *client, int argc, char **argv)
{
	const char *display = argc > 1 ? argv[1] : NULL;
	const struct display_entry *entry =
		display ? display_table_find(client->all->table, display) : &client->chosen;

	if (display && !is_known(client, display))
		return REPLIED;

	struct kept_screen *kept = kept_find_shown(
		client->all->kept, entry ? entry->scheduler : NULL, display, argv[0]);
	/* The display may have been a mirror of another one when the screen was sent. */
	if (!kept && entry)
		kept = kept_find_shown(client->all->kept, NULL,
				       display_config(entry->display)->name, argv[0]);
	if (!kept || !may_change(client, kept))
		return kept ? NOT_ITS_OWN : "Unknown note";
	kept_remove(client->all->kept, kept);
	return NULL;
}

/* True if the screen's home is this display or, for a mirror, the display's source. A
 * mirror that has been removed stands for the screens that were sent to it. */
static bool belongs_to(const struct kept_screen *kept, const struct display_table *table,
		       const char *display)
{
	const struct display_entry *entry = display_table_find(table, display);

	if (!entry)
		return kept_was_sent_to(kept, display);
	return strcasecmp(kept->home, display) == 0 ||
	       strcasecmp(kept->home, scheduler_name(entry->scheduler)) == 0;
}

static const char *run_note_clear(struct client *client, int argc, char **argv)
{
	struct kept_screens *all = client->all->kept;
	int removed = 0, left = 0;

	if (argc && !is_known(client, argv[0]))
		return REPLIED;
	for (struct kept_screen *kept = TAILQ_FIRST(&all->list), *next; kept; kept = next) {
		next = TAILQ_NEXT(kept, entry);
		if (kept->kind == KEPT_HELD_ALERT ||
		    (argc && !belongs_to(kept, all->table, argv[0])))
			continue;
		if (may_change(client, kept)) {
			kept_remove(all, kept);
			removed++;
		} else {
			left++;
		}
	}
	if (left)
		client_send(client, "huh? " NOT_ITS_OWN "; removed %d of its own, and left %d",
			    removed, left);
	return left ? REPLIED : NULL;
}

const struct command kept_commands[] = {
	{ "note_set", 1, ANY_NUMBER,
	  "note_set <name> [-text <text>] [-title <text>] [-bar <promille>] [-image <width> "
	  "<height> <bits>] [-priority <prio>] [-ttl <time>] [-display <name>] [-icon <name>] "
	  "[-big <text>] [-lines <text>] [-persist {yes|no}]",
	  .run = run_note_set },
	{ "note_del", 1, 2, "note_del <name> [<display>]", .run = run_note_del },
	{ "note_clear", 0, 1, "note_clear [<display>]", .run = run_note_clear },
	{ 0 },
};
