/* menu.h: one scheduler's menu system: what is open, what the keys do, and who hears of it. */
#ifndef DAEMON_MENU_MENU_H
#define DAEMON_MENU_MENU_H

#include "daemon/config/menu.h"
#include "daemon/display/scheduler.h"
#include "daemon/menu/editor.h"

#define CLIENT_MENU_ID "_client_menu_"

struct menu {
	struct scheduler *scheduler;
	struct menu_config config;
	struct quota quota;
	struct screen *screen; /* hidden while closed */
	struct item *root;
	struct item *main; /* what the menu key opens */
	struct item *open; /* NULL while closed */
	struct editor editor;
};

/* Adds its screen to the scheduler, and is to be destroyed along with that.
 * Returns NULL without memory. */
struct menu *menu_create(struct scheduler *scheduler, const struct menu_config *config);
void menu_destroy(struct menu *menu);

/* Follows a new configuration and the scheduler's first display. Returns false without memory. */
bool menu_reconfigure(struct menu *menu, const struct menu_config *config);

/* Opens the item, or the list that it is used in. NULL closes the menu system. */
void menu_go(struct menu *menu, struct item *item);

/* Returns false if the key is not for the menu system. */
bool menu_handle_key(struct menu *menu, const char *key);

/* Call after adding or changing an item. */
void menu_item_changed(struct menu *menu, struct item *item);

/* Destroys the item. If it is open, the display goes to fallback, which may be NULL. */
void menu_remove(struct menu *menu, struct item *item, struct item *fallback);

/* Moves a client's top menu to another menu system. */
void menu_transfer(struct menu *from, struct menu *to, struct item *item);

/* Where -prev, -next and menu_goto look for an id; top is the client's own menu or one in it. */
struct item *menu_scope(const struct menu *menu, struct item *top);

#endif
