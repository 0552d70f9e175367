/* colour_screen.h: the pixels of one display, and the fonts that they are drawn with. */
#ifndef DAEMON_DISPLAY_COLOUR_SCREEN_H
#define DAEMON_DISPLAY_COLOUR_SCREEN_H

#include "backends/frame.h"
#include "daemon/render/colour/painter.h"
#include "daemon/screens/screen.h"

struct colour_screen {
	struct painter painter;
	struct changes urgent; /* for the frame */
	struct scene scene;    /* A rendering builds the next scene here. */
	struct surface *surface;
	int level;	 /* how bright the glass shows the pixels, in percent */
	int64_t version; /* No other picture has this number, on any display. */
};

/* Gives the surface its fonts, unless the theme is mono. If the fonts are missing, the log says so
 * and the screen is mono. The surface must outlive the result, which is NULL without memory. */
struct colour_screen *colour_screen_create(struct surface *surface, const char *display_name);
void colour_screen_destroy(struct colour_screen *colour);

/* Starts painting the scene. If the scene is empty, the frame's dots are painted in its place. */
void colour_screen_start(struct colour_screen *colour, const struct frame *frame);

/* Returns false at the deadline. Otherwise the frame has been given its pixels and their changes,
 * and has to be shown before the next start. */
bool colour_screen_paint(struct colour_screen *colour, struct frame *frame, int64_t deadline_ns);

void colour_screen_set_level(struct colour_screen *colour, int level);

#endif
