/* Commands that do what a display's buttons do to its rotation. All are extensions. They are no key
 * presses, so no client, menu or alert hears of them. */
#include <string.h>

#include "common/number.h"
#include "daemon/client/commands/command.h"

#define NOT_NOW "Not now: "

/* Returns the scheduler, brought up to date, or replies and returns NULL. */
static struct scheduler *find_scheduler(struct client *client, const char *display)
{
	if (!client->trusted) {
		client_reply(client, UNTRUSTED("choose the screen"));
		return NULL;
	}

	const struct display_entry *entry = command_find_display(client, display);
	if (!entry)
		return NULL;
	scheduler_update(entry->scheduler);
	if (!entry->menu->open)
		return entry->scheduler;
	client_reply(client, NOT_NOW "the menu is open");
	return NULL;
}

static void wake(const struct scheduler *scheduler)
{
	for (size_t i = 0; scheduler_display(scheduler, i); i++)
		display_wake(scheduler_display(scheduler, i));
}

static const char *run_display_turn(struct client *client, int argc, char **argv)
{
	int turn = token_find(argv[1], turn_names, TURNS);

	(void)argc;
	if (turn < 0)
		return "Invalid turn: use previous, next, hold or rotate";

	struct scheduler *scheduler = find_scheduler(client, argv[0]);
	if (!scheduler)
		return REPLIED;

	const struct screen *shown = scheduler_current(scheduler);
	if ((turn == TURN_PREVIOUS || turn == TURN_NEXT) && shown && shown->is_notification)
		return NOT_NOW "a notification has the display";
	wake(scheduler);
	scheduler_turn(scheduler, (enum turn)turn);
	return NULL;
}

static bool is_called(const struct screen *screen, const char *word)
{
	const char *name = screen->name[0] || !screen->owner ? screen->name : screen->id;
	char printed[PRINTED_NAME_BYTES];

	/* The menu's screen has no name either, but is hidden while the menu is closed. */
	if (!name[0])
		return strcmp(word, "server") == 0 && screen->group != PRIORITY_HIDDEN;
	return strcmp(word, name) == 0 ||
	       strcmp(word, text_to_utf8(printed, sizeof(printed), name)) == 0;
}

static const char *run_display_show(struct client *client, int argc, char **argv)
{
	int64_t serial = 0;

	if (argc > 2 && number_strict(argv[2], &serial) < 0)
		return "Invalid id: use the number from the status";

	struct scheduler *scheduler = find_scheduler(client, argv[0]);
	const char *obstacle = NULL;
	struct screen *screen;

	if (!scheduler)
		return REPLIED;
	TAILQ_FOREACH (screen, &scheduler_rotation(scheduler)->screens, in_rotation) {
		if ((argc > 2 && screen->serial != serial) || !is_called(screen, argv[1]))
			continue;
		obstacle = attention_find_obstacle(scheduler_attention(scheduler), screen);
		if (obstacle)
			continue;
		wake(scheduler);
		attention_show(scheduler_attention(scheduler), screen, clock_now_ns());
		scheduler_update(scheduler);
		return NULL;
	}
	if (!obstacle)
		return "Unknown screen name";
	client_send(client, "huh? " NOT_NOW "%s", obstacle);
	return REPLIED;
}

const struct command turn_commands[] = {
	{ "display_turn", 2, 2, "display_turn <display> {previous|next|hold|rotate}",
	  .run = run_display_turn },
	{ "display_show", 2, 3, "display_show <display> <name> [<id>]", .run = run_display_show },
	{ 0 },
};
