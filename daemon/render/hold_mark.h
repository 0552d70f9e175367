/* hold_mark.h: the pause sign that shows that the rotation is held. */
#ifndef DAEMON_RENDER_HOLD_MARK_H
#define DAEMON_RENDER_HOLD_MARK_H

#include "daemon/render/canvas.h"

#define HOLD_MARK U'⏸'

/* Draws the mark where it hides least of a finished frame, and as near to the top right as it can.
 * The time decides the mark's pixel shift. */
void hold_mark_draw(const struct canvas *whole, int64_t now_ns);

#endif
