/* screen.h: one screen on the server, which is kept up to date by sending only what has changed.
 * The commands go into the connection's open batch, and the caller commits that. */
#ifndef CLIENTS_ENGINE_PAGES_SCREEN_H
#define CLIENTS_ENGINE_PAGES_SCREEN_H

#include "clients/engine/pages/graphs.h"
#include "clients/engine/pages/widgets.h"

struct screen {
	struct daemon_connection *connection; /* NULL while the screen is detached */
	int id;
	int64_t duration_ns; /* of a turn, or 0 for the server's own */
	bool shown;	     /* The owner sets this from the server's events. */
	int64_t shown_ns;    /* The owner sets this to when the turn began. */

	bool exists;
	enum priority priority;
	struct page sent;
	struct graphs graphs;
	struct widgets *widgets; /* for a server that takes no cards */
	int pages;		 /* how many pages those widgets need */
};

/* Moves the screen to a connection where it does not exist yet, or with NULL detaches it. A zeroed
 * screen is detached. The graphs are kept. */
void screen_attach(struct screen *screen, struct daemon_connection *connection, int id,
		   int64_t duration_ns);
void screen_free(struct screen *screen);

/* Takes the page over. A page without rows hides the screen, which keeps its place among the turns.
 * A detached screen only follows its graphs. */
void screen_show(struct screen *screen, struct page *page, const struct value_lookup *lookup,
		 enum priority priority, int64_t now_ns);

/* A client of LCDd turns pages itself. Returns when to call screen_show() for that, or NEVER. */
int64_t screen_next_page_ns(const struct screen *screen, int64_t now_ns);

/* Takes the screen off the server. */
void screen_remove(struct screen *screen);

#endif
