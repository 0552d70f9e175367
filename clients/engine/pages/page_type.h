/* page_type.h: what the engine knows of a page: how to fill it, and which values it needs. */
#ifndef CLIENTS_ENGINE_PAGES_PAGE_TYPE_H
#define CLIENTS_ENGINE_PAGES_PAGE_TYPE_H

#include "clients/connection/connection.h"
#include "clients/engine/pages/judge.h"
#include "clients/engine/pages/page.h"
#include "clients/engine/values/value_lookup.h"

struct own_screen;

/* What a page is made from. */
struct page_input {
	const struct value_lookup *lookup;
	const char *label; /* the host's name, where screens of several hosts may meet; else NULL */
	bool fahrenheit;
	bool listed;			  /* The user has asked for this page by name. */
	const struct own_screen *own;	  /* the [screen NAME] that the page is for, or NULL */
	const struct server_info *server; /* NULL without a connection */
	struct judge judge;		  /* It is zeroed unless the page is in colour. */
	const char *host, *time;	  /* for a colour screen's heading; else NULL */
};

/* True if the server's display, or a mirror of it, shows colour. The server may be NULL. */
bool server_shows_colour(const struct server_info *server);
enum dashboards server_dashboards(const struct server_info *server);

/* Fills an empty page. */
typedef void fill_page(struct page *page, const struct page_input *from);

struct page_type {
	const char *name; /* NULL ends a table. */
	fill_page *fill;
	/* A name or pattern from each probe that fill reads. Only those probes are sampled for it.
	 */
	const char *const *needs;
	const char *graph; /* the value that its graph follows, or NULL */
	bool by_default;
	bool reserved; /* No [screen NAME] may take its name. */
	/* The page reads these too if a display has room for its dashboard. */
	const char *const *dashboard_needs, *const *dashboard_graphs;
	/* True if the dashboard shows all that this page would. It may be NULL. */
	bool (*is_covered)(const struct page_input *from);
};

/* Sets the heading, and names the page after its title unless the page has a name. Among several
 * hosts, the title starts with the host's label. */
void page_set_title(struct page *page, const struct page_input *from, struct row heading);

#endif
