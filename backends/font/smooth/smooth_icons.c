#include "backends/font/smooth/smooth_icons.h"

#include <string.h>

#include "backends/font/icon_shapes.h"
#include "backends/font/smooth/round_art.h"

#define POINTS_MAX 32
/* A cubic curve is a quarter circle if its control points lie this far out, in 1000ths. */
#define CIRCLE_CONTROL 552

/* An outline whose origin is the middle of the icon, with y growing downwards. */
struct path {
	FT_Vector points[POINTS_MAX];
	char tags[POINTS_MAX];
	short ends[2];
	int count, contours;
	int size; /* of the icon, in pixels */
};

/* x and y are in 1000ths of the art's units. */
static void add_point(struct path *path, int x, int y, char tag)
{
	int64_t scale = (int64_t)path->size * SUBPIXELS, side = INT64_C(2000) * ART_REACH;

	path->points[path->count] =
		(FT_Vector){ (FT_Pos)(x * scale / side), (FT_Pos)(y * scale / side) };
	path->tags[path->count++] = tag;
}

static void end_contour(struct path *path)
{
	path->ends[path->contours++] = (short)(path->count - 1);
}

static void add_box(struct path *path, const int8_t *edges, int inset)
{
	for (int corner = 0; corner < 4; corner++)
		add_point(path, 1000 * (corner % 3 ? edges[2] - inset : edges[0] + inset),
			  1000 * (corner / 2 ? edges[3] - inset : edges[1] + inset),
			  FT_CURVE_TAG_ON);
	end_contour(path);
}

static void add_disc(struct path *path, int x, int y, int radius)
{
	for (int quarter = 0, across = radius, down = 0; quarter < 4; quarter++) {
		int next_across = -down, next_down = across;

		add_point(path, 1000 * (x + across), 1000 * (y + down), FT_CURVE_TAG_ON);
		add_point(path, 1000 * (x + across) + CIRCLE_CONTROL * next_across,
			  1000 * (y + down) + CIRCLE_CONTROL * next_down, FT_CURVE_TAG_CUBIC);
		add_point(path, 1000 * (x + next_across) + CIRCLE_CONTROL * across,
			  1000 * (y + next_down) + CIRCLE_CONTROL * down, FT_CURVE_TAG_CUBIC);
		across = next_across;
		down = next_down;
	}
	end_contour(path);
}

static void trace(struct path *path, const struct icon_shape *shape)
{
	const int8_t *numbers = shape->numbers;

	if (shape->kind == DISC) {
		add_disc(path, numbers[0], numbers[1], numbers[2]);
	} else if (shape->kind == POLYGON) {
		for (int i = 0; i < shape->count; i += 2)
			add_point(path, 1000 * numbers[i], 1000 * numbers[i + 1], FT_CURVE_TAG_ON);
		end_contour(path);
	} else {
		add_box(path, numbers, 0);
		if (shape->kind == FRAME)
			add_box(path, numbers, numbers[4]);
	}
}

/* Mirrors and turns the path, and then moves it to where FreeType has its origin. */
static void place(struct path *path, bool mirrored, int turns)
{
	FT_Pos middle = (FT_Pos)path->size * SUBPIXELS / 2;

	for (FT_Vector *point = path->points; point < path->points + path->count; point++) {
		point->x = mirrored ? -point->x : point->x;
		for (int turn = 0; turn < turns; turn++)
			*point = (FT_Vector){ -point->y, point->x };
		*point = (FT_Vector){ middle + point->x, middle - point->y };
	}
}

/* Covers are added up, so that two shapes that meet within a pixel leave no seam. */
static void draw_path(const struct freetype *freetype, struct path *path, bool cut,
		      struct mask *icon, struct mask *part)
{
	FT_Outline outline = { .points = path->points,
			       .tags = (void *)path->tags,
			       .contours = (void *)path->ends,
			       .flags = FT_OUTLINE_EVEN_ODD_FILL };
	size_t pixels = (size_t)box_area(icon->box);

	outline.n_contours = (uint8_t)path->contours;
	outline.n_points = (uint8_t)path->count;
	memset(part->cover, 0, pixels);
	freetype_fill(freetype, &outline, part);
	for (size_t i = 0; i < pixels; i++) {
		if (part->cover[i])
			icon->cover[i] = (uint8_t)clamp64(
				icon->cover[i] + (cut ? -part->cover[i] : part->cover[i]), 0, 255);
	}
}

static const int8_t *shapes_of(uint32_t character)
{
	const int8_t *round = round_art_find(character);
	const struct icon_art *art = round ? NULL : icon_art_find(character);

	return art ? art->shapes : round;
}

bool smooth_icon_exists(uint32_t character)
{
	return shapes_of(character);
}

struct mask *smooth_icon_draw(const struct freetype *freetype, uint32_t character, int size)
{
	const int8_t *shapes = shapes_of(character);
	const struct box box = { 0, 0, size, size };
	struct mask *part = shapes ? mask_create(box) : NULL,
		    *icon = part ? mask_create(box) : NULL;

	for (const int8_t *word = icon ? shapes : NULL; word && *word != END;) {
		struct icon_shape shape = { 0 };

		word = icon_shape_read(&shape, word);
		for (int copy = 0; copy < (shape.turn ? 8 : 2); copy += shape.mirror ? 1 : 2) {
			struct path path = { .size = size };

			trace(&path, &shape);
			place(&path, copy % 2, copy / 2);
			draw_path(freetype, &path, shape.cut, icon, part);
		}
	}
	free(part);
	return icon;
}
