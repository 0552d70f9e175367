/* render.h: a screen at one moment, as a frame. */
#ifndef DAEMON_RENDER_RENDER_H
#define DAEMON_RENDER_RENDER_H

#include "backends/frame.h"
#include "daemon/render/card_render.h"
#include "daemon/render/widgets.h"

/* The settings that take precedence over the screen's own. */
struct overrides {
	enum tristate heartbeat;
	bool heartbeat_by_default;
	struct light light;
	bool hide_secret;   /* leave out the screen's secret character */
	bool held;	    /* add the mark of a held rotation */
	const char *notice; /* ASCII for the end of the last row, or NULL */
};

/* Renders the screen for a surface, which need not be its own. The frame's brightness comes out as
 * 0 or 100. Returns when the frame will next change, or NEVER. */
int64_t render_screen(struct frame *frame, const struct screen *screen,
		      const struct surface *surface, const struct overrides *overrides,
		      int64_t now_ns);

/* Adds the shapes that the screen has now on a colour surface, but for a password's character. */
void render_without_secret(struct scene *scene, const struct screen *screen,
			   const struct surface *surface);

/* A colour screen may show more of a card than its cells hold. If so, this replaces the snapshot's
 * text by one with more rows, up to SNAPSHOT_ROWS_MAX. */
void render_taller_text(struct snapshot *snapshot, const struct screen *screen,
			const struct surface *surface, const struct overrides *overrides);

/* A rendering done in slices, for a screen that could hold up the loop. If the screen changes
 * between slices, the frame is a mixture of old and new. */
struct rendering {
	struct frame *frame;
	const struct surface *surface;
	int64_t now_ns;
	struct scene
		*scene; /* If the surface has colour, the caller may set this to get the shapes. */
	struct paging paging; /* of the card, once that is drawn */
	int shift_x, shift_y; /* of a card or a colour picture, against burn-in */
	struct widgets_progress widgets;
	uint64_t unpainted[SNAPSHOT_ROWS_MAX];
	int rows_grown;	   /* rows whose wide characters have been grown */
	int64_t change_ns; /* once finished: when the frame will next change, or NEVER */
};

void rendering_start(struct rendering *job, struct frame *frame, const struct surface *surface,
		     int64_t now_ns);

/* Renders more of the frame. Returns true once it is finished, or false at the deadline. */
bool rendering_continue(struct rendering *job, const struct screen *screen,
			const struct overrides *overrides, int64_t deadline_ns);

#endif
