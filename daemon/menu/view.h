/* view.h: the open menu or editor, as widgets on a screen. */
#ifndef DAEMON_MENU_VIEW_H
#define DAEMON_MENU_VIEW_H

#include "daemon/menu/editor.h"
#include "daemon/screens/screen.h"

/* For a menu it first brings the selection and the scrolling within bounds. */
void view_draw(struct screen *screen, struct item *item, const struct editor *editor);

#endif
