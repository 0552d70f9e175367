/* render.h: a screen at one moment, as a frame. A pure function. */
#ifndef DAEMON_RENDER_RENDER_H
#define DAEMON_RENDER_RENDER_H

#include "backends/frame.h"
#include "daemon/screens/screen.h"

/* The settings that come before the screen's own. */
struct overrides {
	enum tristate heartbeat;
	bool heartbeat_by_default;
	struct light light;
	bool hide_secret;
	const char *notice; /* ASCII for the end of the last row, or NULL */
};

/* The screen must be shown; the surface need not be its own. The brightness
 * comes out as 0 or 100. Returns when the frame will next change, or NEVER. */
int64_t render_screen(struct frame *frame, const struct screen *screen,
		      const struct surface *surface, const struct overrides *overrides,
		      int64_t now_ns);

#endif
