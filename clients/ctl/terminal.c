#include "clients/ctl/terminal.h"

#include <utf8proc.h>

#include "clients/common/geometry.h"

#define ESCAPE '\033'
#define END_OF_ROW "\033[0m\033[K\r\n"
#define CAPTION_ROWS 2
#define BRAILLE_FIRST 0x2800

enum layer {
	FOREGROUND = 38,
	BACKGROUND = 48,
};

static void draw_border(FILE *out, int cols)
{
	fputc('+', out);
	for (int col = 0; col < cols; col++)
		fputc('-', out);
	fputs("+\n", out);
}

void terminal_draw_plain(FILE *out, const struct snapshot *snapshot)
{
	char text[SNAPSHOT_ROW_BYTES];

	draw_border(out, snapshot->cols);
	for (int row = 0; row < snapshot->rows; row++) {
		snapshot_row_text(snapshot, row, text);
		fprintf(out, "|%s|\n", text);
	}
	draw_border(out, snapshot->cols);
}

/* The palette's cube has the levels 0, 95, 135, 175, 215 and 255. */
static unsigned cube_level(unsigned value)
{
	if (value < 115)
		return value >= 48;
	return (value - 35) / 40;
}

static void set_colour(FILE *out, const struct terminal *terminal, enum layer layer,
		       uint32_t colour)
{
	unsigned red = colour >> 16, green = colour >> 8 & 0xff, blue = colour & 0xff;

	if (terminal->true_colour)
		fprintf(out, "\033[%d;2;%u;%u;%um", (int)layer, red, green, blue);
	else
		fprintf(out, "\033[%d;5;%um", (int)layer,
			16 + 36 * cube_level(red) + 6 * cube_level(green) + cube_level(blue));
}

static void start_row(FILE *out, const struct terminal *terminal, const struct snapshot *snapshot)
{
	set_colour(out, terminal, FOREGROUND, snapshot->ink);
	set_colour(out, terminal, BACKGROUND, snapshot->paper);
}

static void draw_half_blocks(FILE *out, const struct terminal *terminal,
			     const struct snapshot *snapshot)
{
	/* Without true colour the faint dots would jump to another hue. */
	bool faint = terminal->true_colour;

	for (int y = 0; y < geometry_height(snapshot); y += 2) {
		uint32_t upper = UINT32_MAX, lower = UINT32_MAX;

		for (int x = 0; x < geometry_width(snapshot); x++) {
			uint32_t above = geometry_colour(snapshot, x, y, faint);
			uint32_t below = geometry_colour(snapshot, x, y + 1, faint);

			if (above != upper)
				set_colour(out, terminal, FOREGROUND, above);
			if (below != lower)
				set_colour(out, terminal, BACKGROUND, below);
			upper = above;
			lower = below;
			fputs("▀", out);
		}
		fputs(END_OF_ROW, out);
	}
}

static void draw_braille(FILE *out, const struct terminal *terminal,
			 const struct snapshot *snapshot)
{
	static const int bits[4][2] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 }
	};

	for (int y = 0; y < geometry_height(snapshot); y += 4) {
		start_row(out, terminal, snapshot);
		for (int x = 0; x < geometry_width(snapshot); x += 2) {
			uint8_t bytes[4];
			int pattern = 0;

			for (int dot = 0; dot < 8; dot++) {
				if (geometry_spot(snapshot, x + dot % 2, y + dot / 2) == SPOT_ON)
					pattern |= bits[dot / 2][dot % 2];
			}
			/* Some fonts draw the empty pattern as hollow dots. */
			fwrite(bytes, 1,
			       (size_t)utf8proc_encode_char(pattern ? BRAILLE_FIRST + pattern : ' ',
							    bytes),
			       out);
		}
		fputs(END_OF_ROW, out);
	}
}

static void draw_text(FILE *out, const struct terminal *terminal, const struct snapshot *snapshot)
{
	char text[SNAPSHOT_ROW_BYTES];

	for (int row = 0; row < snapshot->rows; row++) {
		snapshot_row_text(snapshot, row, text);
		start_row(out, terminal, snapshot);
		fprintf(out, " %s " END_OF_ROW, text);
	}
}

static bool fits(const struct terminal *terminal, const struct snapshot *snapshot, int dots_x,
		 int dots_y)
{
	return geometry_width(snapshot) <= terminal->cols * dots_x &&
	       geometry_height(snapshot) <= (terminal->rows - CAPTION_ROWS) * dots_y;
}

void terminal_draw(FILE *out, const struct terminal *terminal, const struct snapshot *snapshot)
{
	fputs("\033[H", out);
	if (fits(terminal, snapshot, 1, 2))
		draw_half_blocks(out, terminal, snapshot);
	else if (fits(terminal, snapshot, 2, 4))
		draw_braille(out, terminal, snapshot);
	else
		draw_text(out, terminal, snapshot);
	fprintf(out, "%s: %s %dx%d (Ctrl-C quits)\033[J", snapshot->display, snapshot->module,
		snapshot->cols, snapshot->rows);
}

size_t terminal_decode_key(const char *bytes, size_t count, char name[KEY_NAME_BYTES])
{
	static const char *const arrows[] = { "Up", "Down", "Right", "Left" };
	size_t length = 1;

	name[0] = '\0';
	if (bytes[0] == ESCAPE && count > 2 && (bytes[1] == '[' || bytes[1] == 'O')) {
		for (length = 2; length + 1 < count && bytes[length] < '@';)
			length++;
		if (bytes[length] >= 'A' && bytes[length] <= 'D')
			snprintf(name, KEY_NAME_BYTES, "%s", arrows[bytes[length] - 'A']);
		return length + 1;
	}
	if (bytes[0] == ESCAPE || bytes[0] == '\r' || bytes[0] == '\n')
		snprintf(name, KEY_NAME_BYTES, "%s", bytes[0] == ESCAPE ? "Escape" : "Enter");
	else if (bytes[0] > ' ' && bytes[0] <= '~')
		snprintf(name, KEY_NAME_BYTES, "%c", bytes[0]);
	return length;
}
