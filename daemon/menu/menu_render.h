/* menu_render.h: turns the open menu or editor into widgets on a screen. */
#ifndef DAEMON_MENU_MENU_RENDER_H
#define DAEMON_MENU_MENU_RENDER_H

#include "daemon/menu/editor.h"
#include "daemon/screens/screen.h"

/* Replaces the screen's widgets. For a list, it also brings selected and scroll within bounds. */
void menu_render(struct screen *screen, struct item *item, const struct editor *editor);

#endif
