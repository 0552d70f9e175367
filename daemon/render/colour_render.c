#include "daemon/render/colour_render.h"

#include "daemon/render/colour/cell_pixels.h"
#include "daemon/render/colour/widget_pixels.h"
#include "daemon/render/widgets.h"
#include "layout/colour/style.h"

#define NOTICE_CHARS_MAX 40

static struct box screen_box(const struct surface *surface)
{
	return (struct box){ 0, 0, surface->module->pixel_width, surface->module->pixel_height };
}

void colour_draw_paper(struct scene *scene, const struct surface *surface)
{
	scene_add_box(scene, screen_box(surface), surface->module->theme.colours[TONE_PAPER], 0);
}

/* The cells keep a small margin, which also leaves room for the shift against burn-in. */
static struct box cells_area(const struct surface *surface, int shift_x, int shift_y)
{
	struct box area = screen_box(surface);
	int margin = max_int(min_int(area.width, area.height) / 50, 2);

	area = box_inset(area, margin, margin);
	area.x += shift_x;
	area.y += shift_y;
	return area;
}

void colour_draw_cells(struct scene *scene, const struct frame *frame,
		       const struct surface *surface)
{
	colour_draw_paper(scene, surface);
	cells_draw_pixels(scene, frame, &surface->module->theme, cells_area(surface, 0, 0), false);
}

/* The frame loses the cells of the widgets that get smooth shapes. */
static void draw_frame(struct scene *scene, struct frame *frame, const struct screen *screen,
		       const struct surface *surface, const struct marks *marks)
{
	struct box area = cells_area(surface, marks->shift_x, marks->shift_y);

	widgets_draw_pixels(scene, frame, screen, surface, area);
	cells_draw_pixels(scene, frame, &surface->module->theme, area, screen->card);
}

/* The frame's own cells have the card's text too, so the widgets are drawn once more by themselves.
 */
static void draw_widgets(struct scene *scene, const struct screen *screen,
			 const struct surface *surface, const struct marks *marks, int64_t age_ns)
{
	struct frame frame;
	struct canvas whole = canvas_whole(&frame, surface, 0, 0),
		      cells = canvas_cells_only(&whole);

	frame_clear(&frame, surface->cols, surface->rows);
	widgets_draw(&cells, screen, age_ns, &WIDGETS_PROGRESS_START, NEVER);
	draw_frame(scene, &frame, screen, surface, marks);
}

/* The pause sign stands in the margin above the heading, where it hides nothing. */
static void draw_hold_mark(struct scene *scene, const struct surface *surface,
			   const struct style *style)
{
	int height = max_int(style->base * 2 / 3 - 1, 4), width = max_int(height / 3, 1),
	    middle = screen_box(surface).width / 2;

	for (int bar = -1; bar <= 1; bar += 2)
		scene_add_box(scene, (struct box){ middle + bar * width, 1, width, height - 1 },
			      surface->module->theme.colours[TONE_WARNING], 0);
}

static void draw_notice(struct scene *scene, const struct surface *surface,
			const struct style *style, const char *notice)
{
	const uint32_t *colours = surface->module->theme.colours;
	struct box screen = screen_box(surface), text = { .height = style->base };
	struct font font = medium_font(style->base);
	uint32_t chars[NOTICE_CHARS_MAX];
	size_t length = 0;

	/* On cells, a bar sets the notice off from the row's text. */
	for (notice += strspn(notice, "| "); notice[length] && length < ARRAY_SIZE(chars);
	     length++) {
		chars[length] = (uint8_t)notice[length];
		text.width += smooth_advance(surface->fonts, font, chars[length]);
	}
	text.x = (screen.width - text.width) / 2;
	text.y = screen.height - style->base - style->padding - style->gap / 2;
	scene_add_box(scene, box_inset(text, -style->base, -style->padding), colours[TONE_INK],
		      2 * style->base);
	scene_add(scene, (struct shape){ SHAPE_TEXT, text, colours[TONE_PAPER], .font = font,
					 .data = chars, length * sizeof(chars[0]) });
}

void colour_finish(struct scene *scene, const struct frame *frame, const struct screen *screen,
		   const struct surface *surface, const struct marks *marks, int64_t age_ns)
{
	const struct style style =
		style_of(surface->module->pixel_width, surface->module->pixel_height);

	if (!screen->card) {
		struct frame copy = *frame;

		scene_clear(scene);
		colour_draw_paper(scene, surface);
		draw_frame(scene, &copy, screen, surface, marks);
		return;
	}
	if (!TAILQ_EMPTY(&screen->widgets.top))
		draw_widgets(scene, screen, surface, marks, age_ns);
	if (marks->held)
		draw_hold_mark(scene, surface, &style);
	if (marks->notice)
		draw_notice(scene, surface, &style, marks->notice);
}
