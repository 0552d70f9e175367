/* wrap.h: break text into lines between its words. */
#ifndef DAEMON_RENDER_WRAP_H
#define DAEMON_RENDER_WRAP_H

#include "common/text.h"

/* Points line, which owns nothing, at the line that starts at *at, and moves
 * *at on. Returns false at the end. cols is at least 1. */
bool wrap_next(const struct text *text, int64_t cols, size_t *at, struct text *line);

int64_t wrap_count(const struct text *text, int64_t cols);

#endif
