/* scrolling.h: how each kind of widget moves when it holds more than it shows. */
#ifndef DAEMON_RENDER_SCROLLING_H
#define DAEMON_RENDER_SCROLLING_H

#include "daemon/render/motion.h"
#include "daemon/screens/screen.h"

struct motion scrolling_motion(const struct widget *widget, const struct surface *surface);

/* As screen_set_widget(), but text whose figures have merely ticked scrolls on from where it is. */
int scrolling_set_widget(struct screen *screen, struct widget *widget, struct widget_spec *spec,
			 int64_t now_ns);

/* The cells on each side of a title's text. */
int title_margin(const struct surface *surface);

/* What the offset of a text box counts. */
enum scroll_mode {
	SCROLL_MARQUEE, /* cells */
	SCROLL_LINES,
	SCROLL_PAGES,
};

enum scroll_mode text_scroll_mode(const struct widget *widget, const struct surface *surface);

#endif
