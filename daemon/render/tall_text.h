/* tall_text.h: Chinese, Japanese and Korean cannot be read at eight dots high,
 * so in a small font they take the row above or below as well, where it is empty. */
#ifndef DAEMON_RENDER_TALL_TEXT_H
#define DAEMON_RENDER_TALL_TEXT_H

#include "daemon/render/canvas.h"

/* Redraws such characters in one row, from 0, of a finished frame. */
void tall_text_grow(const struct canvas *whole, int row);

#endif
