/* menu.h: the menu of one scheduler. It tracks the open item, handles keys and sends menuevents. */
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
	struct screen *screen; /* has hidden priority while the menu is closed */
	struct item *root;
	struct item *main; /* the item that the menu key opens */
	struct item *open; /* the item on show; NULL while the menu is closed */
	struct editor editor;
};

/* Adds the menu's screen to the scheduler, so destroy the scheduler first. NULL without memory. */
struct menu *menu_create(struct scheduler *scheduler, const struct menu_config *config);
void menu_destroy(struct menu *menu);

/* Applies a reload, and rebuilds Options for the first display. Returns false without memory. */
bool menu_reconfigure(struct menu *menu, const struct menu_config *config);

/* Opens the item, or for an inline item its list. NULL closes the menu. */
void menu_go(struct menu *menu, struct item *item);

/* Returns false if the menu does not want the key. An open menu takes every key. */
bool menu_handle_key(struct menu *menu, const char *key);

/* Call this after adding or changing an item, so that the menu is redrawn if it shows the item. */
void menu_item_changed(struct menu *menu, struct item *item);

/* Destroys the item. If it or a descendant is open, fallback is opened; NULL closes the menu. */
void menu_remove(struct menu *menu, struct item *item, struct item *fallback);

/* Moves a client's top menu to another scheduler's menu. */
void menu_transfer(struct menu *from, struct menu *to, struct item *item);

/* Returns the tree in which -prev, -next and menu_goto find ids. top is a client's item or NULL. */
struct item *menu_scope(const struct menu *menu, struct item *top);

#endif
