/* screen.h: one screen on the server, kept up to date by sending only what changed.
 * The functions are as remote.h's. */
#ifndef CLIENTS_ENGINE_PAGES_SCREEN_H
#define CLIENTS_ENGINE_PAGES_SCREEN_H

#include "clients/engine/pages/graphs.h"
#include "clients/engine/pages/widgets.h"

/* LCDd's own, which a client cannot ask for. */
#define USUAL_TURN_NS (4 * SECOND)

struct server {
	struct remote *remote;
	bool cards, utf8;    /* what it takes */
	int64_t duration_ns; /* of a turn; 0 for its own */
	bool posts;	     /* new figures go by remote_post() */
};

enum urgency {
	URGENCY_TURNS,
	URGENCY_ALERT,
	URGENCY_INPUT,
};

/* Set the first members and zero the rest. */
struct screen {
	const struct server *server;
	int id;
	bool shown;
	int64_t shown_ns; /* since when */
	bool exists;
	const char *priority;
	struct page sent;
	struct graphs graphs;
	struct widgets *widgets; /* where the server takes no cards */
	int pages;		 /* that those take */
};

/* Takes the page over. One with no rows is hidden, and keeps its place among the turns. Its graphs
 * follow the view. */
int screen_show(struct screen *screen, struct page *page, const struct value_lookup *lookup,
		enum urgency urgency, int64_t now_ns);

/* When it has to be shown again for its next page to come up, or NEVER. */
int64_t screen_next_page_ns(const struct screen *screen, int64_t now_ns);

/* Takes it off the server. */
int screen_remove(struct screen *screen);

/* Forgets what was sent, as when the connection is lost. */
void screen_forget(struct screen *screen);
void screen_free(struct screen *screen);

#endif
