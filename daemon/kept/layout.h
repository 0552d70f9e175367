/* layout.h: fit a kept screen's title, text, bar and image onto a screen. */
#ifndef DAEMON_KEPT_LAYOUT_H
#define DAEMON_KEPT_LAYOUT_H

#include "daemon/screens/screen.h"
#include "protocol/kept_spec.h"

/* Replaces the screen's widgets. */
void kept_lay_out(struct screen *screen, const struct kept_spec *spec);

#endif
