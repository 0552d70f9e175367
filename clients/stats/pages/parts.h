/* parts.h: helpers that the built-in pages share. */
#ifndef CLIENTS_STATS_PAGES_PARTS_H
#define CLIENTS_STATS_PAGES_PARTS_H

#include "clients/engine/values/format.h"
#include "clients/stats/pages/pages.h"

/* These four look a value up through the caller's parameter, which must be named "from". */
#define HAS(name) (lookup_value(from->lookup, name) != NULL)
#define NUMBER(name) number_of(lookup_value(from->lookup, name))
#define STRING(name) text_of(lookup_value(from->lookup, name))
#define STATE(name) judge_value(from->judge, name)

/* A subject has the same colour on every page. */
#define CPU_COLOUR TONE_BLUE
#define MEMORY_COLOUR TONE_VIOLET
#define DISK_COLOUR TONE_TEAL
#define HEAT_COLOUR TONE_PINK
#define NETWORK_COLOUR TONE_BLUE

/* A graph covers at least this range, so that noise stays small. */
#define CPU_SPAN 10
#define TRAFFIC_SPAN 10000

#define GAUGE(percent) format_gauge(percent, 0, 100).text

/* Names a page that needs no title. Among several hosts, the host's label is still shown. */
void leave_untitled(struct page *page, const char *name, const struct page_input *from);

/* Sets the heading as page_set_title() does. A colour screen also shows the time. */
void set_timed_title(struct page *page, const struct page_input *from, struct row heading);

/* Where a screen has room for a dashboard, it shows the tiles in place of the plain rows. */
void add_plain(struct page *page, const struct page_input *from, struct row row);
void add_tile(struct page *page, const struct page_input *from, struct row row);

int count_items(const struct page_input *from, const char *pattern);

/* Returns the state of an item's field, such as ".percent". */
enum tone item_state(const struct page_input *from, const struct value_item *item,
		     const char *field);
enum tone disk_state(const struct page_input *from, const struct value_item *disk);
/* Problems are critical if one of them is an alert, and otherwise a warning. */
enum tone problems_state(const struct page_input *from);

/* Returns the name of the temperature that stands for the whole machine. */
const char *main_temperature(const struct page_input *from);

/* Adds the glance page's rows for a screen with room for tiles. */
void add_dashboard(struct page *page, const struct page_input *from);

struct formatted format_traffic(double in, double out, const char *between);

#define SHORTLIST_MAX 16

struct shortlist {
	struct value_item items[SHORTLIST_MAX];
	int count;
	int all; /* the number of items, including those that were left out */
};

/* Lists the items that match the pattern, in their order. If there are more than most, it keeps
 * those with the highest values. An item that has a fault or no number counts as highest. */
void shortlist_make(struct shortlist *list, const struct value_lookup *lookup, const char *pattern,
		    int most);

/* Sets the page's heading. If items were left out, a count such as "16 of 20" replaces the note. */
void shortlist_set_title(struct page *page, const struct page_input *from,
			 const struct shortlist *list, const char *title, const char *note);

#endif
