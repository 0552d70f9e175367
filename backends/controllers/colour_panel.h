/* colour_panel.h: what every colour screen's controller does with a frame. */
#ifndef BACKENDS_CONTROLLERS_COLOUR_PANEL_H
#define BACKENDS_CONTROLLERS_COLOUR_PANEL_H

#include "backends/controllers/graphic.h"

/* The first member of a colour controller's own state. */
struct colour_panel {
	struct graphic graphic;
	const struct pixmap *pixels; /* NULL before the first frame */
	struct changes unsent;	     /* in the picture's coordinates */
	int level;		     /* how bright the pixels are to be, in percent */
};

void colour_panel_init(struct colour_panel *self, const struct module *module,
		       const struct wiring *wiring);

/* A controller's show() and repair(). A repair marks the whole picture as unsent. */
void colour_panel_show(struct panel *panel, const struct frame *frame);
void colour_panel_repair(struct panel *panel);

/* Returns how bright a frame's pixels are to be, in percent. A backlight does the dimming if it
 * can. */
int colour_level(const struct panel *panel, const struct frame *frame);
uint32_t colour_dim(uint32_t colour, int percent);

#endif
