/* colour_panel.h: what every colour screen's controller does with a frame.
 *
 * A controller takes the picture piece by piece, and reads each piece's pixels from the newest
 * frame. The text of an alert comes first. Other changes go in rounds, and a round is finished
 * before the next one starts, so no region starves. A repair gets only the time that is left over.
 */
#ifndef BACKENDS_CONTROLLERS_COLOUR_PANEL_H
#define BACKENDS_CONTROLLERS_COLOUR_PANEL_H

#include "backends/controllers/graphic.h"

/* The first member of a colour controller's own state. Boxes are in the picture's coordinates. */
struct colour_panel {
	struct graphic graphic;
	const struct pixmap *pixels; /* NULL before the first frame */
	int level;		     /* how bright the pixels are to be, in percent */

	struct changes text; /* the latest frame's urgent text, sent or not */
	bool text_is_due;    /* Some of that text may still be among the other changes. */
	struct changes urgent, round, next; /* what is unsent, in the order of sending */
	int64_t urgent_pixels;		    /* that have overtaken this round */
	struct box unrepaired;
};

enum pixel_format {
	RGB565_LOW_FIRST,
	RGB565_HIGH_FIRST,
	RGB666, /* three bytes, with six bits at the top of each */
};

void colour_panel_init(struct colour_panel *self, const struct module *module,
		       const struct wiring *wiring);

/* A controller's show(). */
void colour_panel_show(struct panel *panel, const struct frame *frame);

/* Marks the whole picture as unsent, for a glass whose content is lost. */
void colour_panel_repaint(struct colour_panel *self);

/* A controller's repair(). It starts to resend the picture behind all changes, unless that is still
 * going on. It also sets repair_due, so that flush() can rewrite the chip's modes. */
void colour_panel_repair(struct panel *panel);

/* Sends these rectangles before the latest frame's other changes, but after its urgent text. */
void colour_panel_hasten(struct colour_panel *self, const struct changes *changes);

/* Forgets all that is unsent, and the repair. Only the urgent text is still to be sent. */
void colour_panel_keep_only_text(struct colour_panel *self);

/* Takes the next piece to send, which has at most this many pixels but at least one row. A piece of
 * a repair has its own limit, since it delays the next change. Returns false if nothing is left. */
bool colour_panel_take(struct colour_panel *self, int most_pixels, int most_repair_pixels,
		       struct box *box);

/* Returns how many pixels are unsent, apart from a repair. */
int64_t colour_panel_backlog(const struct colour_panel *self);

/* Turns a box of a picture that has this size clockwise, by quarters. */
struct box colour_turn(struct box box, struct box size, int quarter_turns);

/* Writes a box's dimmed pixels, row by row of the box that colour_turn() gives. Pass 0 turns if the
 * chip turns the picture itself. Returns the number of bytes. */
size_t colour_panel_encode(const struct colour_panel *self, struct box box, int quarter_turns,
			   enum pixel_format format, uint8_t *bytes);

/* Returns how bright a frame's pixels are to be, in percent. A backlight does the dimming if it
 * can. */
int colour_level(const struct panel *panel, const struct frame *frame);
uint32_t colour_dim(uint32_t colour, int percent);

#endif
