#include "daemon/render/colour/painter.h"

#include <errno.h>
#include <string.h>

#include "common/clock.h"
#include "daemon/render/colour/image_shape.h"
#include "daemon/render/colour/shapes.h"

#define STRIP_PIXELS 16384
/* Painting a box costs as much as painting this many pixels, since every shape is looked at. */
#define STALE_BOX_COST 256
/* Pixels are compared in columns of at most this height, so that a rectangle can follow a curve. */
#define COMPARED_ROWS 64

int painter_open(struct painter *painter, int width, int height, int rectangle_cost)
{
	*painter = (struct painter){ { { 0, 0, width, height },
				       calloc((size_t)width * (size_t)height, sizeof(uint32_t)) },
				     { .cost = rectangle_cost },
				     .stale = { .cost = STALE_BOX_COST },
				     .strip = malloc((size_t)max64(STRIP_PIXELS, width) *
						     sizeof(uint32_t)) };
	return painter->pixmap.pixels && painter->strip ? 0 : -ENOMEM;
}

void painter_close(struct painter *painter)
{
	scene_free(&painter->scene);
	free(painter->pixmap.pixels);
	free(painter->strip);
}

void painter_set_scene(struct painter *painter, struct scene *scene)
{
	struct scene old = painter->scene;

	scene_compare(&old, scene, &painter->stale);
	scene_clear(&old);
	painter->scene = *scene;
	*scene = old;
}

/* Returns the part of one column of the band in which the strip differs from the pixmap. */
static struct box changed_in_column(const struct painter *painter, const struct pixmap *strip,
				    struct box band, int x)
{
	int top = band.y, bottom = box_bottom(band);

	while (top < bottom && *pixmap_at(strip, x, top) == *pixmap_at(&painter->pixmap, x, top))
		top++;
	while (top < bottom &&
	       *pixmap_at(strip, x, bottom - 1) == *pixmap_at(&painter->pixmap, x, bottom - 1))
		bottom--;
	return (struct box){ x, top, 1, bottom - top };
}

/* A run of columns ends once it has wasted more pixels than a new rectangle costs. Judging each
 * column by itself would let a little waste in each add up along a graph. */
static void note_changes(struct painter *painter, const struct pixmap *strip, struct box band)
{
	struct box run = { 0 };
	int64_t needed = 0;

	for (int x = band.x; x < box_right(band); x++) {
		struct box column = changed_in_column(painter, strip, band, x);

		if (box_is_empty(column))
			continue;
		needed += column.height;
		if (!box_is_empty(run) &&
		    box_area(box_join(run, column)) - needed <= painter->changed.cost) {
			run = box_join(run, column);
		} else {
			changes_add(&painter->changed, run);
			run = column;
			needed = column.height;
		}
	}
	changes_add(&painter->changed, run);
}

static void paint_strip(struct painter *painter, struct box box, struct smooth_fonts *fonts,
			struct unifont *unifont)
{
	const struct pixmap strip = { box, painter->strip };

	for (size_t i = 0; i < painter->scene.count; i++)
		shape_paint(&strip, &painter->scene.list[i], fonts, unifont);
	for (int y = box.y; y < box_bottom(box); y += COMPARED_ROWS)
		note_changes(
			painter, &strip,
			box_intersect(box, (struct box){ box.x, y, box.width, COMPARED_ROWS }));
	for (int y = box.y; y < box_bottom(box); y++)
		memcpy(pixmap_at(&painter->pixmap, box.x, y), pixmap_at(&strip, box.x, y),
		       (size_t)box.width * sizeof(uint32_t));
	painter->painted += (uint64_t)box_area(box);
}

bool painter_continue(struct painter *painter, struct smooth_fonts *fonts, struct unifont *unifont,
		      int64_t deadline_ns)
{
	int strip_pixels = STRIP_PIXELS / image_shapes_effort(&painter->scene);
	struct box box;

	while (changes_take(&painter->stale, strip_pixels, &box)) {
		box = box_intersect(box, painter->pixmap.box);
		if (!box_is_empty(box) && painter->scene.count > 0)
			paint_strip(painter, box, fonts, unifont);
		if (clock_has_reached(deadline_ns))
			break;
	}
	return painter->stale.count == 0;
}
