/* settings.h: the daemon's own "Options" menu. Its changes last until a restart, or until the file
 * changes the same.
 */
#ifndef DAEMON_MENU_SETTINGS_H
#define DAEMON_MENU_SETTINGS_H

#include "daemon/display/scheduler.h"
#include "daemon/menu/item.h"

/* Makes it the first in root. Returns 0 or a negative errno. */
int settings_add(const struct scheduler *scheduler, struct item *root);

/* From the scheduler's first display to the items, and from one item to its displays. */
void settings_read(const struct scheduler *scheduler, struct item *root);
void settings_apply(struct scheduler *scheduler, const struct item *item);

#endif
