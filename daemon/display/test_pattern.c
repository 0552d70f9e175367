#include "daemon/display/test_pattern.h"

#include <string.h>

#define TURN_NS (4 * SECOND)

enum pattern {
	RULER,
	SOLID_OR_FRAME,
	STAIRS_OR_CHEQUERS,
	PATTERNS,
};

static char *put_cell(char *at, enum pattern pattern, int col, int row, int cols)
{
	/* These characters need custom glyphs, so they test the glyph RAM. */
	static const char *const steps[] = { "▁", "▂", "▃", "▄", "▅", "▆", "▇" };

	if (pattern != RULER)
		return stpcpy(at, pattern == SOLID_OR_FRAME
					  ? "█"
					  : steps[(size_t)(col + row) % ARRAY_SIZE(steps)]);
	/* Letters and digits move every data line, and the number of a row shows its place. */
	if (col == 0)
		*at = (char)('0' + (row + 1) % 10);
	else
		*at = (char)(col == cols - 1 ? '>' : (row % 2 ? 'a' : 'A') + (col - 1) % 26);
	return at + 1;
}

static void paint_cells(const struct display *display, struct frame *frame, enum pattern pattern)
{
	char text[SNAPSHOT_ROWS_MAX * SNAPSHOT_ROW_BYTES], *at = text;
	const struct surface *surface = display_surface(display);

	for (int row = 0; row < surface->rows; row++) {
		for (int col = 0; col < surface->cols; col++)
			at = put_cell(at, pattern, col, row, surface->cols);
		at = stpcpy(at, row + 1 < surface->rows ? "\n" : "");
	}
	display_render_rows(display, frame, text);
}

static void paint_dots(const struct display *display, struct frame *frame, enum pattern pattern)
{
	int width = display_config(display)->module.width,
	    height = display_config(display)->module.height;

	display_render_rows(display, frame, "");
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			bool framed = x == 0 || y == 0 || x == width - 1 || y == height - 1 ||
				      x + y < height / 2;

			bitmap_put(&frame->dots, x, y,
				   pattern == SOLID_OR_FRAME ? framed : (x / 4 + y / 4) % 2 == 0);
		}
	}
}

static int64_t paint(const struct display *display, struct frame *frame, int64_t elapsed_ns)
{
	int64_t turn = elapsed_ns / TURN_NS;
	enum pattern pattern = (enum pattern)(turn % PATTERNS);

	if (display_surface(display)->grid && pattern != RULER)
		paint_dots(display, frame, pattern);
	else
		paint_cells(display, frame, pattern);
	frame->brightness = 100;
	return (turn + 1) * TURN_NS;
}

void test_pattern_show(struct display *display)
{
	display_set_painter(display, paint);
	log_info("display %s should show in turn: numbered rows of letters that end in \">\"; %s",
		 display_config(display)->name,
		 display_surface(display)->grid
			 ? "a frame with its top left corner filled; chequers"
			 : "solid blocks; stairs");
}
