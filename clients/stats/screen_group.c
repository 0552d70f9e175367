#include "clients/stats/screen_group.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define TICK_MS 125

#define SCREEN "%d.%d"
#define WIDGET SCREEN " %d"

static int add_screen(struct board *board, const struct sheet *sheet)
{
	struct remote *remote = board->remote;
	int number = board->number, page = board->page_count;
	char *name = token_quote(sheet->title);

	board->sent[page] = calloc(1, sizeof(struct page));
	board->page_count += board->sent[page] != NULL;

	int err = name && board->sent[page]
			  ? remote_command(remote, "screen_add " SCREEN, number, page)
			  : -ENOMEM;
	if (err == 0)
		err = remote_command(remote, "screen_set " SCREEN " -name %s", number, page, name);
	/* LCDd's heart would cover a figure. */
	if (err == 0)
		err = remote_command(remote, "screen_set " SCREEN " -heartbeat off", number, page);
	if (err == 0 && board->duration_ms)
		err = remote_command(remote, "screen_set " SCREEN " -duration %d", number, page,
				     (int)(board->duration_ms / TICK_MS));
	free(name);
	return err;
}

static int update_page(struct board *board, int page, const struct page *wanted)
{
	struct remote *remote = board->remote;
	struct page *sent = board->sent[page];
	int number = board->number, err = 0;

	for (int i = 0; i < max64(wanted->count, sent->count) && err == 0; i++) {
		const struct widget_plan *want = i < wanted->count ? &wanted->widgets[i] : NULL;
		const struct widget_plan *have = i < sent->count ? &sent->widgets[i] : NULL;

		if (have && (!want || strcmp(have->type, want->type) != 0)) {
			err = remote_command(remote, "widget_del " WIDGET, number, page, i);
			have = NULL;
		}
		if (err == 0 && want && !have)
			err = remote_command(remote, "widget_add " WIDGET " %s", number, page, i,
					     want->type);
		if (err == 0 && want && (!have || strcmp(have->arguments, want->arguments) != 0))
			err = remote_command(remote, "widget_set " WIDGET " %s", number, page, i,
					     want->arguments);
	}
	*sent = *wanted;
	return err;
}

static void drop_last(struct board *board)
{
	free(board->sent[--board->page_count]);
	if (board->shown > board->page_count)
		board->shown = 0;
}

/* A page that is not shown is sent when it is new, and then not until its turn. */
int board_show(struct board *board, const struct sheet *sheet)
{
	int count = page_count(sheet, board->shape), err = 0;
	struct page page;

	for (; board->page_count > count && err == 0; drop_last(board))
		err = remote_command(board->remote, "screen_del " SCREEN, board->number,
				     board->page_count - 1);
	for (int i = 0; i < count && err == 0; i++) {
		if (i == board->page_count)
			err = add_screen(board, sheet);
		else if (board->shown != i + 1)
			continue;
		page_lay_out(&page, sheet, i, board->shape);
		if (err == 0)
			err = update_page(board, i, &page);
	}
	return err;
}

int board_push(struct board *board, const struct facts *facts)
{
	int err = 0;

	for (int page = 0; page < board->page_count; page++) {
		for (int i = 0; i < board->sent[page]->count && err == 0; i++) {
			int64_t value = series_value(board->sent[page]->widgets[i].series, facts);

			if (value != UNKNOWN)
				err = remote_command(board->remote, "widget_push " WIDGET " %lld",
						     board->number, page, i, (long long)value);
		}
	}
	return err;
}

bool board_has_graphs(const struct board *board)
{
	for (int i = 0; board->page_count > 0 && i < board->sent[0]->count; i++) {
		if (board->sent[0]->widgets[i].series)
			return true;
	}
	return false;
}

int board_set_priority(struct board *board, const char *priority)
{
	if (board->page_count == 0)
		return 0;
	return remote_command(board->remote, "screen_set " SCREEN " -priority %s", board->number, 0,
			      priority);
}

void board_forget(struct board *board)
{
	while (board->page_count > 0)
		drop_last(board);
}
