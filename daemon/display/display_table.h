/* display_table.h: the daemon's displays by name, each with its scheduler and its menu. */
#ifndef DAEMON_DISPLAY_DISPLAY_TABLE_H
#define DAEMON_DISPLAY_DISPLAY_TABLE_H

#include "daemon/display/scheduler.h"

struct display_entry {
	struct display *display;
	struct key_tracker *buttons; /* follows the buttons of the display's own panel */
	struct scheduler *scheduler;
	struct menu *menu;
	bool mirror; /* The scheduler and the menu belong to another entry. */
};

struct display_table {
	struct display_entry list[DISPLAYS_MAX];
	size_t count;
};

/* Names match in any case. For an unknown name, these return NULL and the first entry. */
const struct display_entry *display_table_find(const struct display_table *table, const char *name);
const struct display_entry *display_table_find_or_first(const struct display_table *table,
							const char *name);

/* Returns the entry that replaces old after a reload: the display of the same name, or else the
 * display that old mirrored, or else the first. */
const struct display_entry *display_table_find_successor(const struct display_table *table,
							 const struct display_entry *old);

#endif
