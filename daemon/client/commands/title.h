/* title.h: the words by which a person knows a screen in a list. */
#ifndef DAEMON_CLIENT_COMMANDS_TITLE_H
#define DAEMON_CLIENT_COMMANDS_TITLE_H

#include "daemon/screens/screen.h"

#define TITLE_BYTES 80

/* Writes the heading of the screen's card or the text of its title widget, as UTF-8 that is cut to
 * fit. A kept screen without a heading gives its text, and any other screen "". Returns out. */
const char *title_find(const struct screen *screen, char out[TITLE_BYTES]);

#endif
