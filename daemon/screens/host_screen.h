/* host_screen.h: what a display shows while no client has a screen for it. */
#ifndef DAEMON_SCREENS_HOST_SCREEN_H
#define DAEMON_SCREENS_HOST_SCREEN_H

#include "daemon/screens/screen.h"

/* Replaces the screen's widgets. A line that there is no memory for is left out. */
void host_screen_fill(struct screen *screen, const char *name, const char *address, int64_t now_ns);

#endif
