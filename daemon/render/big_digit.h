/* big_digit.h: seven-segment digits, three cells wide. */
#ifndef DAEMON_RENDER_BIG_DIGIT_H
#define DAEMON_RENDER_BIG_DIGIT_H

#include "daemon/render/canvas.h"

#define BIG_DIGIT_COLON 10

/* Draws 0 to 9, or a colon one cell wide, from the top row. The digit is four rows high where there
 * is room, else two, else an ordinary character. */
void big_digit_draw(const struct canvas *canvas, int64_t x, int digit);

/* Draws 0 to 9 in cells, with solid sides. It fills a canvas of four rows. */
void big_digit_draw_bold(const struct canvas *canvas, int64_t x, int digit);

#endif
