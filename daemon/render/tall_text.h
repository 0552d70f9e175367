/* tall_text.h: Chinese, Japanese and Korean cannot be read at eight dots high,
 * so in a small font they take the row above or below as well, where it is empty. */
#ifndef DAEMON_RENDER_TALL_TEXT_H
#define DAEMON_RENDER_TALL_TEXT_H

#include "daemon/render/canvas.h"

/* Redraws the wide characters of one row at double height. Call it on a finished frame. */
void tall_text_grow(const struct canvas *whole, int row);

#endif
