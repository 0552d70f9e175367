/* menu_render.h: the open menu or editor, as widgets on a screen. */
#ifndef DAEMON_MENU_MENU_RENDER_H
#define DAEMON_MENU_MENU_RENDER_H

#include "daemon/menu/editor.h"
#include "daemon/screens/screen.h"

/* For a menu it first brings the selection and the scrolling within bounds. */
void menu_render(struct screen *screen, struct item *item, const struct editor *editor);

#endif
