/* Commands that fill a screen with a card. All are extensions. */
#include <math.h>

#include "common/number.h"
#include "daemon/client/commands/command.h"
#include "daemon/render/card_render.h"

static bool is_too_long(const struct card *card, const char *id, const struct card_row *fresh)
{
	const struct card_row *old = id || !card ? card_find_row(card, id) : &card->heading;

	return card_length(card) - card_row_length(old) + card_row_length(fresh) > CARD_CHARS_MAX;
}

/* Sets the row with this id, or the card's heading if id is NULL. */
static const char *set(struct client *client, struct screen *screen, const char *id, int argc,
		       char **argv)
{
	struct card_row fresh = { 0 };
	const char *error = (id ? card_row_parse : card_heading_parse)(&fresh, argc, argv);

	if (!error && is_too_long(screen->card, id, &fresh))
		error = TOO_MANY("characters on a card", CARD_CHARS_MAX);
	if (error) {
		card_row_free(&fresh);
		return error;
	}
	if (!screen->card || (id && !card_find_row(screen->card, id)))
		screen_note_building(screen, clock_now_ns());

	int err = id ? card_set_row(&screen->card, screen->quota, id, &fresh)
		     : card_set_heading(&screen->card, screen->quota, &fresh);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return command_error(client, err, TOO_MANY("rows on a card", CARD_ROWS_MAX));
}

static const char *run_card_set(struct client *client, struct screen *screen, int argc, char **argv)
{
	return set(client, screen, NULL, argc - 1, argv + 1);
}

static const char *run_card_row(struct client *client, struct screen *screen, int argc, char **argv)
{
	return set(client, screen, argv[1], argc - 2, argv + 2);
}

static const char *run_card_del(struct client *client, struct screen *screen, int argc, char **argv)
{
	struct card_row *row = argc > 1 ? card_find_row(screen->card, argv[1]) : NULL;

	if (argc > 1 && !row)
		return "Unknown row id";
	if (row) {
		card_remove_row(screen->card, screen->quota, row);
	} else {
		card_destroy(screen->card, screen->quota);
		screen->card = NULL;
	}
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return NULL;
}

static const char *run_card_push(struct client *client, struct screen *screen, int argc,
				 char **argv)
{
	struct card_row *row = card_find_row(screen->card, argv[1]);
	double values[TOKENS_MAX];

	if (!row)
		return "Unknown row id";
	for (int i = 2; i < argc; i++) {
		values[i] = NAN;
		if (strcmp(argv[i], "none") != 0 && !number_real(argv[i], &values[i]))
			return "Invalid number";
	}
	if (!row->history)
		return "Row has no graph";
	for (int i = 2; i < argc; i++)
		history_push(row->history, (float)values[i]);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return NULL;
}

static const char *run_card_page(struct client *client, struct screen *screen, int argc,
				 char **argv)
{
	int page = 0;

	if (argc > 1 && !number_within(argv[1], 1, INT32_MAX, &page))
		return "Invalid page: use a number from 1";
	screen->held_page = page;
	scheduler_screen_changed(client->chosen.scheduler, screen);
	client_send(client, "pages %d",
		    screen->card ? card_count_pages(screen, display_surface(client->chosen.display))
				 : 0);
	return REPLIED;
}

const struct command card_commands[] = {
	{ "card_row", 2, ANY_NUMBER, "card_row <screenid> <rowid> [<option>]+",
	  .run_on_screen = run_card_row },
	{ "card_push", 3, ANY_NUMBER, "card_push <screenid> <rowid> {<value>}+",
	  .run_on_screen = run_card_push },
	{ "card_set", 1, ANY_NUMBER,
	  "card_set <screenid> [-title <text>] [-value <text>] [-note <text>] [-icon <name>] "
	  "[-pinned] [-tail] [-column <name>]...",
	  .run_on_screen = run_card_set },
	{ "card_del", 1, 2, "card_del <screenid> [<rowid>]", .run_on_screen = run_card_del },
	{ "card_page", 1, 2, "card_page <screenid> [<page>]", .run_on_screen = run_card_page },
	{ 0 },
};
