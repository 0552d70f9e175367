/* options.h: the options of menu_add_item and menu_set_item. */
#ifndef DAEMON_MENU_OPTIONS_H
#define DAEMON_MENU_OPTIONS_H

#include "daemon/menu/item.h"

#define OPTION_ERROR_MAX 256

/* Applies each option in turn; an error does not stop the rest. error must start empty, and gets
 * the first error. -prev and -next must name an item within scope. */
void item_apply_options(struct item *item, struct item *scope, int argc, const char *const *argv,
			char error[OPTION_ERROR_MAX]);

#endif
