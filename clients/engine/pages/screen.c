#include "clients/engine/pages/screen.h"

#include "clients/engine/pages/plain_table.h"

static bool differs(const char *a, const char *b)
{
	return strcmp(a ? a : "", b ? b : "") != 0;
}

static int64_t page_ns(const struct screen *screen)
{
	return screen->duration_ns ? screen->duration_ns : USUAL_TURN_NS;
}

static void add_screen(struct screen *screen)
{
	screen->exists = true;
	screen->priority = PRIORITY_INFO;
	screen->pages = 1;
	daemon_add_screen(screen->connection, screen->id);
	/* LCDd's heart would cover a figure. */
	daemon_hide_heartbeat(screen->connection, screen->id);
	if (screen->duration_ns)
		daemon_set_duration(screen->connection, screen->id, screen->duration_ns);
}

/* The server keeps a graph's points for as long as its row keeps its label. */
static void send_row(struct screen *screen, int id, const struct page_row *row)
{
	static const struct page_row none;
	const struct page_row *sent = id < screen->sent.count ? &screen->sent.rows[id] : &none;
	bool other_graph = sent->graph && differs(row->graph, sent->graph);

	if (other_graph)
		daemon_set_row(screen->connection, screen->id, id, NULL);
	if (differs(row->graph, sent->graph) || differs(row->label, sent->label))
		graphs_resend(&screen->graphs, id);
	if (other_graph || !sent->options || differs(row->options, sent->options))
		daemon_set_row(screen->connection, screen->id, id, row->options);
}

static void send_card(struct screen *screen, const struct page *page)
{
	/* While it is half changed, the card could pass its limit. */
	if (screen->sent.bytes + page->bytes > CARD_CHARS_MAX) {
		daemon_clear_card(screen->connection, screen->id);
		page_free(&screen->sent);
	}
	if (differs(page->heading, screen->sent.heading))
		daemon_set_heading(screen->connection, screen->id, page->heading);
	for (int i = 0; i < max64(page->count, screen->sent.count); i++) {
		if (i < page->count)
			send_row(screen, i, &page->rows[i]);
		else
			daemon_remove_row(screen->connection, screen->id, i);
	}
	graphs_send(&screen->graphs, screen->connection, screen->id);
}

/* The client turns the pages, in a turn that is long enough for them all. */
static void send_widgets(struct screen *screen, const struct page *page, bool alert, int64_t now_ns)
{
	int64_t number = screen->shown ? (now_ns - screen->shown_ns) / page_ns(screen) : 0;

	if (!screen->widgets)
		screen->widgets = widgets_create(screen->connection, screen->id);

	int pages = widgets_show(screen->widgets, page, alert, (int)(number % INT32_MAX));
	if (pages != screen->pages)
		daemon_set_duration(screen->connection, screen->id,
				    pages * page_ns(screen) - TICK_NS);
	screen->pages = pages;
}

static void set_priority(struct screen *screen, enum priority priority)
{
	if (priority != screen->priority)
		daemon_set_priority(screen->connection, screen->id, priority);
	screen->priority = priority;
}

void screen_show(struct screen *screen, struct page *page, const struct value_lookup *lookup,
		 enum priority priority, int64_t now_ns)
{
	const struct display_info *display =
		screen->connection ? &daemon_server_info(screen->connection)->display : NULL;

	if (display && display->cards && !display->tables)
		page_flatten_table(page);
	graphs_arrange(&screen->graphs, page);
	graphs_feed(&screen->graphs, lookup);
	if (!display) {
		page_free(page);
		return;
	}
	if (!screen->exists)
		add_screen(screen);
	/* The screen is hidden before it is emptied, and filled before it is shown. */
	if (page->count == 0)
		set_priority(screen, PRIORITY_HIDDEN);
	if (display->cards)
		send_card(screen, page);
	else if (page->count > 0)
		send_widgets(screen, page, priority == PRIORITY_ALERT, now_ns);
	if (page->count > 0)
		set_priority(screen, priority);
	if (page->name[0] && differs(page->name, screen->sent.name))
		daemon_set_screen_name(screen->connection, screen->id, page->name);
	page_free(&screen->sent);
	screen->sent = *page;
	*page = (struct page){ 0 };
}

int64_t screen_next_page_ns(const struct screen *screen, int64_t now_ns)
{
	if (!screen->shown || screen->pages < 2)
		return NEVER;
	return now_ns + page_ns(screen) - (now_ns - screen->shown_ns) % page_ns(screen);
}

void screen_remove(struct screen *screen)
{
	if (screen->exists)
		daemon_remove_screen(screen->connection, screen->id);
	screen_attach(screen, screen->connection, screen->id, screen->duration_ns);
}

void screen_attach(struct screen *screen, struct daemon_connection *connection, int id,
		   int64_t duration_ns)
{
	page_free(&screen->sent);
	widgets_destroy(screen->widgets);
	*screen = (struct screen){ connection, id, duration_ns, .graphs = screen->graphs };
}

void screen_free(struct screen *screen)
{
	screen_attach(screen, NULL, 0, 0);
	graphs_free(&screen->graphs);
}
