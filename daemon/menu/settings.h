/* settings.h: the daemon's own "Options" menu. A change made there lasts until a restart, or until
 * a reload changes the same setting. */
#ifndef DAEMON_MENU_SETTINGS_H
#define DAEMON_MENU_SETTINGS_H

#include "daemon/display/scheduler.h"
#include "daemon/menu/item.h"

/* Adds the Options menu as the first item of root. Returns 0 or a negative errno. */
int settings_add(const struct scheduler *scheduler, struct item *root);

/* The first copies the display's settings into the items; the second applies one changed item. */
void settings_read(const struct scheduler *scheduler, struct item *root);
void settings_apply(struct scheduler *scheduler, const struct item *item);

#endif
