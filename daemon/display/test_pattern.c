#include "daemon/display/test_pattern.h"

#include <string.h>

#include "daemon/display/display.h"
#include "daemon/process/log.h"

#define TURN_NS (4 * SECOND)

enum pattern {
	RULER,
	SOLID_OR_FRAME,
	STAIRS_OR_CHEQUERS,
	PATTERNS,
};

static char *put_cell(char *at, enum pattern pattern, int col, int row, int cols)
{
	/* These need custom glyphs. */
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

	for (int row = 0; row < display->surface.rows; row++) {
		for (int col = 0; col < display->surface.cols; col++)
			at = put_cell(at, pattern, col, row, display->surface.cols);
		at = stpcpy(at, row + 1 < display->surface.rows ? "\n" : "");
	}
	display_render_rows(display, frame, text);
}

static void paint_dots(const struct display *display, struct frame *frame, enum pattern pattern)
{
	int width = display->config->module.width, height = display->config->module.height;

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

static int64_t paint(const struct display *display, struct frame *frame, int64_t now_ns)
{
	int64_t turn = (now_ns - display->painted_since_ns) / TURN_NS;
	enum pattern pattern = (enum pattern)(turn % PATTERNS);

	if (display->surface.grid && pattern != RULER)
		paint_dots(display, frame, pattern);
	else
		paint_cells(display, frame, pattern);
	frame->brightness = 100;
	return display->painted_since_ns + (turn + 1) * TURN_NS;
}

void test_pattern_show(struct server *server)
{
	for (size_t i = 0; i < server->display_count; i++) {
		struct display *display = server->displays[i];

		display->painter = paint;
		display->painted_since_ns = clock_now_ns();
		display_redraw(display);
		log_info("display %s should show in turn: numbered rows of letters that end in "
			 "\">\"; %s",
			 display->config->name,
			 display->surface.grid ? "a frame with its top left corner filled; chequers"
					       : "solid blocks; stairs");
	}
}
