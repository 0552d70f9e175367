/* capture.h: one moment's picture of a colour display, which a client reads in parts.
 *
 * A capture holds the picture's shapes, and paints them as the client reads. So the display never
 * waits for a reader, and a reader costs no copy of the pixels. */
#ifndef DAEMON_DISPLAY_CAPTURE_H
#define DAEMON_DISPLAY_CAPTURE_H

#include "daemon/display/display.h"
#include "protocol/pixel_runs.h"

struct capture;

/* The display must have colour, and the quota a budget. Returns NULL with the cause in the quota's
 * error. */
struct capture *capture_create(const struct display *display, struct quota *quota);
void capture_destroy(struct capture *capture);

/* A capture keeps no pointer to its display, since a reload may replace that. */
const char *capture_display_name(const struct capture *capture);
size_t capture_position(const struct capture *capture);

/* Writes the next pixels as runs, with the fonts of a display that has colour. Returns false if
 * they were the last. */
bool capture_read(struct capture *capture, const struct display *display,
		  char runs[PICTURE_PART_BYTES]);

#endif
