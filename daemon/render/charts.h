/* charts.h: bars, graphs and images, drawn in dots on a graphic panel and in cells elsewhere. */
#ifndef DAEMON_RENDER_CHARTS_H
#define DAEMON_RENDER_CHARTS_H

#include "daemon/render/canvas.h"

/* A progress bar drops its labels before it gets shorter than this. */
#define PBAR_CELLS_MIN 2

/* A bar's length is in the protocol's pixels, of which a cell has CELL_WIDTH by CELL_HEIGHT. */
void hbar_draw(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels);
void vbar_draw(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels);
void pbar_draw(const struct canvas *canvas, const struct widget_spec *spec);
void graph_draw(const struct canvas *canvas, const struct widget *widget);
void image_draw(const struct canvas *canvas, const struct widget_spec *spec);

/* Returns the range of a graph's last count values. A bound that the client has not fixed stretches
 * to cover zero and those values. */
struct range graph_range(const struct widget *widget, int64_t count);

#endif
