/* compose.h: puts widgets on the daemon's own screens. Without memory, a widget is left out. */
#ifndef DAEMON_SCREENS_COMPOSE_H
#define DAEMON_SCREENS_COMPOSE_H

#include "daemon/screens/screen.h"

/* Creates an ownerless screen that is ready to be shown at once. Returns NULL without memory. */
struct screen *compose_screen(const struct surface *surface, struct quota *quota,
			      enum priority priority);
void compose_clear(struct screen *screen);

/* Decodes the bytes for the screen's display. The caller frees the result with text_free(). */
struct text compose_decode(const struct screen *screen, const char *bytes);

/* Adds a widget, which takes over the spec's memory. */
void compose_widget(struct screen *screen, enum widget_type type, struct widget_spec spec);

void compose_string(struct screen *screen, int x, int y, const char *bytes);
void compose_title(struct screen *screen, const char *bytes);

/* Adds rows of text, separated by '\n', starting at the top left. */
void compose_rows(struct screen *screen, const char *rows);

#endif
