/* widgets.h: draw a screen's widgets. */
#ifndef DAEMON_RENDER_WIDGETS_H
#define DAEMON_RENDER_WIDGETS_H

#include "daemon/render/canvas.h"

/* Draws them as they are at this age of the screen. Returns the age at which
 * something visible next moves, or NEVER. */
int64_t widgets_draw(const struct canvas *canvas, const struct screen *screen, int64_t age_ns);

#endif
