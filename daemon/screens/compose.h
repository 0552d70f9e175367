/* compose.h: put widgets on one of the daemon's own screens. What there is no
 * memory for is left out. */
#ifndef DAEMON_SCREENS_COMPOSE_H
#define DAEMON_SCREENS_COMPOSE_H

#include "daemon/screens/screen.h"

/* A screen that needs no building, and so is shown as soon as it is chosen. NULL without memory. */
struct screen *compose_screen(const struct surface *surface, struct quota *quota,
			      enum priority priority);
void compose_clear(struct screen *screen);

/* The caller frees it. */
struct text compose_decode(const struct screen *screen, const char *bytes);

/* Takes the spec over. */
void compose_widget(struct screen *screen, enum widget_type type, struct widget_spec spec);

void compose_string(struct screen *screen, int x, int y, const char *bytes);
void compose_title(struct screen *screen, const char *bytes);

/* From the top left, with '\n' between the rows. */
void compose_rows(struct screen *screen, const char *rows);

#endif
