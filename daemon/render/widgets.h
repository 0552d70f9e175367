/* widgets.h: draw a screen's widgets. */
#ifndef DAEMON_RENDER_WIDGETS_H
#define DAEMON_RENDER_WIDGETS_H

#include "daemon/render/canvas.h"

/* Start from none drawn, and NEVER. It holds no pointer, so widgets may go between calls. */
struct widgets_progress {
	int drawn;
	int64_t change_age_ns; /* when something visible among those next moves */
};

/* Draws further ones as they are at this age of the screen. Returns false if the deadline has come
 * first. */
bool widgets_draw(const struct canvas *canvas, const struct screen *screen, int64_t age_ns,
		  struct widgets_progress *progress, int64_t deadline_ns);

#endif
