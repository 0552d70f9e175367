/* scrolling.h: how each kind of widget moves when it holds more than it shows. */
#ifndef DAEMON_RENDER_SCROLLING_H
#define DAEMON_RENDER_SCROLLING_H

#include "daemon/render/motion.h"
#include "daemon/screens/screen.h"

struct motion scrolling_motion(const struct widget *widget, const struct surface *surface);

/* Calls widget_set(), but text in which only numbers changed scrolls on from where it is. A
 * widget's first setting counts as building the screen. */
int scrolling_set_widget(struct screen *screen, struct widget *widget, struct widget_spec *spec,
			 int64_t now_ns);

/* Returns the number of cells on each side of a title's text. */
int title_margin(const struct surface *surface);

/* Whether a text box scrolls by cells, by lines or by pages. */
enum scroll_mode {
	SCROLL_MARQUEE,
	SCROLL_LINES,
	SCROLL_PAGES,
};

enum scroll_mode text_scroll_mode(const struct widget *widget, const struct surface *surface);

#endif
