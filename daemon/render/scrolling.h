/* scrolling.h: how each kind of widget moves when it holds more than it shows. */
#ifndef DAEMON_RENDER_SCROLLING_H
#define DAEMON_RENDER_SCROLLING_H

#include "daemon/render/motion.h"
#include "daemon/screens/widget.h"

struct motion scrolling_motion(const struct widget *widget, const struct surface *surface);

/* The cells on each side of a title's text. */
int title_margin(const struct surface *surface);

/* What the offset of a text box counts. */
enum flow {
	FLOW_MARQUEE, /* cells */
	FLOW_LINES,
	FLOW_PAGES,
};

enum flow text_flow(const struct widget *widget, const struct surface *surface);

#endif
