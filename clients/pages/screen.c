#include "clients/pages/screen.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define TICK_MS 125
/* LCDd's own, which a client cannot ask for. */
#define USUAL_TURN_MS 4000

static bool differs(const char *a, const char *b)
{
	return strcmp(a ? a : "", b ? b : "") != 0;
}

static int64_t page_ms(const struct screen *screen)
{
	return screen->server->duration_ms ? screen->server->duration_ms : USUAL_TURN_MS;
}

static int set_duration(const struct screen *screen, int64_t ms)
{
	return remote_command(screen->server->remote, "screen_set %d -duration %d", screen->id,
			      (int)min64(ms / TICK_MS, INT32_MAX));
}

static int add_screen(struct screen *screen)
{
	const struct server *server = screen->server;
	int err = remote_command(server->remote, "screen_add %d", screen->id);

	screen->exists = true;
	screen->priority = "info";
	screen->pages = 1;
	/* LCDd's heart would cover a figure. */
	if (err == 0)
		err = remote_command(server->remote, "screen_set %d -heartbeat off", screen->id);
	return err == 0 && server->duration_ms ? set_duration(screen, server->duration_ms) : err;
}

static int send_card(const struct screen *screen, const struct page *page)
{
	struct remote *remote = screen->server->remote;
	const struct page *sent = &screen->sent;
	int err = 0;

	if (differs(page->heading, sent->heading))
		err = remote_command(remote, "card_set %d %s", screen->id,
				     page->heading ? page->heading : "");
	for (int i = 0; i < max64(page->count, sent->count) && err == 0; i++) {
		if (i >= page->count)
			err = remote_command(remote, "card_del %d %d", screen->id, i);
		else if (i >= sent->count || differs(page->rows[i], sent->rows[i]))
			err = remote_command(remote, "card_row %d %d %s", screen->id, i,
					     page->rows[i]);
	}
	return err;
}

/* The pages are turned from here, in a turn that is long enough for them all. */
static int send_widgets(struct screen *screen, const struct page *page, bool alert, int64_t now_ms)
{
	int64_t number = screen->shown ? (now_ms - screen->shown_ms) / page_ms(screen) : 0;
	struct widgets_job job = { screen->server->remote,    screen->id,
				   screen->server->utf8,      alert,
				   (int)(number % INT32_MAX), 1 };

	if (!screen->widgets)
		screen->widgets = widgets_create();

	int err = screen->widgets ? widgets_show(screen->widgets, page, &job) : -ENOMEM;
	if (err == 0 && job.pages != screen->pages)
		err = set_duration(screen, job.pages * page_ms(screen) - TICK_MS);
	screen->pages = job.pages;
	return err;
}

static int set_option(const struct screen *screen, const char *option, const char *value)
{
	char *word = token_quote(value);
	int err = word ? remote_command(screen->server->remote, "screen_set %d -%s %s", screen->id,
					option, word)
		       : -ENOMEM;

	free(word);
	return err;
}

int screen_show(struct screen *screen, struct page *page, bool alert, int64_t now_ms)
{
	const char *priority = alert ? "alert" : "info";
	int err = screen->exists ? 0 : add_screen(screen);

	if (err == 0 && page->count > 0 && !screen->server->cards)
		err = send_widgets(screen, page, alert, now_ms);
	if (page->count == 0)
		priority = "hidden";
	/* It is hidden before it is emptied, and filled before it is shown. */
	if (err == 0 && page->count == 0 && differs(priority, screen->priority))
		err = set_option(screen, "priority", priority);
	if (err == 0 && screen->server->cards)
		err = send_card(screen, page);
	if (err == 0 && page->count > 0 && differs(priority, screen->priority))
		err = set_option(screen, "priority", priority);
	if (err == 0 && page->name[0] && differs(page->name, screen->sent.name))
		err = set_option(screen, "name", page->name);
	screen->priority = priority;
	page_free(&screen->sent);
	screen->sent = *page;
	*page = (struct page){ 0 };
	return err;
}

int64_t screen_next_page_ms(const struct screen *screen, int64_t now_ms)
{
	if (!screen->shown || screen->pages < 2)
		return NEVER_MS;
	return now_ms + page_ms(screen) - (now_ms - screen->shown_ms) % page_ms(screen);
}

int screen_push(const struct screen *screen, const struct facts *facts)
{
	int err = 0;

	for (int i = 0; i < screen->sent.count && screen->server->cards && err == 0; i++) {
		int64_t value = series_value(screen->sent.series[i], facts);

		if (value != UNKNOWN)
			err = remote_command(screen->server->remote, "card_push %d %d %lld",
					     screen->id, i, (long long)value);
	}
	return err;
}

bool screen_has_graphs(const struct screen *screen)
{
	for (int i = 0; i < screen->sent.count; i++) {
		if (screen->sent.series[i])
			return screen->server->cards;
	}
	return false;
}

void screen_forget(struct screen *screen)
{
	page_free(&screen->sent);
	widgets_destroy(screen->widgets);
	*screen = (struct screen){ .server = screen->server, .id = screen->id };
}
