/* widgets.h: draw a screen's widgets. */
#ifndef DAEMON_RENDER_WIDGETS_H
#define DAEMON_RENDER_WIDGETS_H

#include "daemon/render/canvas.h"

/* How far the drawing has got. It holds no pointer, so widgets may be deleted between calls. */
struct widgets_progress {
	int drawn;
	int64_t change_age_ns; /* the age at which a widget drawn so far next moves */
};

#define WIDGETS_PROGRESS_START ((struct widgets_progress){ 0, NEVER })

/* Draws the widgets that are not yet drawn, as they are at this age of the screen. Returns false if
 * it stopped at the deadline. */
bool widgets_draw(const struct canvas *canvas, const struct screen *screen, int64_t age_ns,
		  struct widgets_progress *progress, int64_t deadline_ns);

#endif
