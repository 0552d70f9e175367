/* charts.h: bars, graphs and images, drawn in dots on a graphic panel and in cells elsewhere. */
#ifndef DAEMON_RENDER_CHARTS_H
#define DAEMON_RENDER_CHARTS_H

#include "daemon/render/canvas.h"

/* A bar's length is in the protocol's pixels, of which a cell has CELL_WIDTH by CELL_HEIGHT. */
void hbar_draw(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels);
void vbar_draw(const struct canvas *canvas, int64_t x, int64_t y, int64_t pixels);
void pbar_draw(const struct canvas *canvas, const struct widget_spec *spec);
void graph_draw(const struct canvas *canvas, const struct widget *widget);
void image_draw(const struct canvas *canvas, const struct widget_spec *spec);

#endif
