/* widget_pixels.h: smooth shapes for the widgets that cells can only hint at. */
#ifndef DAEMON_RENDER_COLOUR_WIDGET_PIXELS_H
#define DAEMON_RENDER_COLOUR_WIDGET_PIXELS_H

#include "backends/frame.h"
#include "daemon/render/colour/scene.h"
#include "daemon/screens/screen.h"

/* Adds shapes for the screen's big digits, graphs, progress bars and images, and blanks their cells
 * in the frame, which is spread over the area. A widget keeps its cells if it is in a frame widget,
 * or is largely covered, scrolled or off the display. */
void widgets_draw_pixels(struct scene *scene, struct frame *frame, const struct screen *screen,
			 const struct surface *surface, struct box area);

#endif
