#include "clients/engine/pages/screen.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool differs(const char *a, const char *b)
{
	return strcmp(a ? a : "", b ? b : "") != 0;
}

static int64_t page_ns(const struct screen *screen)
{
	return screen->server->duration_ns ? screen->server->duration_ns : USUAL_TURN_NS;
}

static int set_duration(const struct screen *screen, int64_t ns)
{
	return remote_command(screen->server->remote, "screen_set %d -duration %d", screen->id,
			      (int)min64(ns / TICK_NS, INT32_MAX));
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
	return err == 0 && server->duration_ns ? set_duration(screen, server->duration_ns) : err;
}

/* The server keeps a graph's values for as long as its row keeps its label. */
static int send_row(struct screen *screen, int id, const struct page_row *row)
{
	static const struct page_row none;
	const struct page_row *sent = id < screen->sent.count ? &screen->sent.rows[id] : &none;
	struct remote *remote = screen->server->remote;
	bool other_graph = sent->graph && differs(row->graph, sent->graph);
	int err = other_graph ? remote_command(remote, "card_row %d %d", screen->id, id) : 0;

	if (differs(row->graph, sent->graph) || differs(row->label, sent->label))
		graphs_resend(&screen->graphs, id);
	if (err == 0 && (other_graph || !sent->options || differs(row->options, sent->options)))
		err = remote_command(remote, "card_row %d %d %s", screen->id, id, row->options);
	return err;
}

static int send_card(struct screen *screen, const struct page *page,
		     const struct value_lookup *lookup)
{
	struct remote *remote = screen->server->remote;
	int err = 0;

	remote_gather(remote);
	graphs_arrange(&screen->graphs, page);
	graphs_feed(&screen->graphs, lookup);
	/* Half changed, it could pass the card's limit. */
	if (screen->sent.bytes + page->bytes > CARD_CHARS_MAX) {
		err = remote_command(remote, "card_del %d", screen->id);
		page_free(&screen->sent);
	}
	if (err == 0 && differs(page->heading, screen->sent.heading))
		err = remote_command(remote, "card_set %d %s", screen->id,
				     page->heading ? page->heading : "");
	for (int i = 0; i < max64(page->count, screen->sent.count) && err == 0; i++)
		err = i < page->count ? send_row(screen, i, &page->rows[i])
				      : remote_command(remote, "card_del %d %d", screen->id, i);
	if (err == 0)
		err = graphs_send(&screen->graphs, remote, screen->id);
	return screen->server->posts && screen->sent.count > 0 ? remote_post(remote, err)
							       : remote_flush(remote, err);
}

/* The pages are turned from here, in a turn that is long enough for them all. */
static int send_widgets(struct screen *screen, const struct page *page, bool alert, int64_t now_ns)
{
	int64_t number = screen->shown ? (now_ns - screen->shown_ns) / page_ns(screen) : 0;
	struct widgets_job job = { screen->server->remote,    screen->id,
				   screen->server->utf8,      alert,
				   (int)(number % INT32_MAX), 1 };

	if (!screen->widgets)
		screen->widgets = widgets_create();

	int err = screen->widgets ? widgets_show(screen->widgets, page, &job) : -ENOMEM;
	if (err == 0 && job.pages != screen->pages)
		err = set_duration(screen, job.pages * page_ns(screen) - TICK_NS);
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

int screen_show(struct screen *screen, struct page *page, const struct value_lookup *lookup,
		enum urgency urgency, int64_t now_ns)
{
	static const char *const priorities[] = { "info", "alert", "input" };
	const char *priority = priorities[urgency];
	int err = screen->exists ? 0 : add_screen(screen);

	if (err == 0 && page->count > 0 && !screen->server->cards)
		err = send_widgets(screen, page, urgency == URGENCY_ALERT, now_ns);
	if (page->count == 0)
		priority = "hidden";
	/* It is hidden before it is emptied, and filled before it is shown. */
	if (err == 0 && page->count == 0 && differs(priority, screen->priority))
		err = set_option(screen, "priority", priority);
	if (err == 0 && screen->server->cards)
		err = send_card(screen, page, lookup);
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

int64_t screen_next_page_ns(const struct screen *screen, int64_t now_ns)
{
	if (!screen->shown || screen->pages < 2)
		return NEVER;
	return now_ns + page_ns(screen) - (now_ns - screen->shown_ns) % page_ns(screen);
}

int screen_remove(struct screen *screen)
{
	int err = screen->exists
			  ? remote_command(screen->server->remote, "screen_del %d", screen->id)
			  : 0;

	screen_forget(screen);
	return err;
}

void screen_forget(struct screen *screen)
{
	page_free(&screen->sent);
	widgets_destroy(screen->widgets);
	*screen = (struct screen){ .server = screen->server,
				   .id = screen->id,
				   .graphs = screen->graphs };
}

void screen_free(struct screen *screen)
{
	screen_forget(screen);
	graphs_free(&screen->graphs);
}
