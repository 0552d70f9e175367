#include "backends/controllers/lcdd/sheet.h"

#include "backends/font/fallback.h"
#include "common/util.h"

#define BIG_COLON 10

/* The block comes first, because it is the one icon that LCDd can show beside its bars. */
static const struct {
	uint32_t character;
	const char *name;
} icons[] = {
	{ FULL_BLOCK, "BLOCK_FILLED" }, { U'♡', "HEART_OPEN" },	      { U'♥', "HEART_FILLED" },
	{ U'↑', "ARROW_UP" },		{ U'↓', "ARROW_DOWN" },	      { U'←', "ARROW_LEFT" },
	{ U'→', "ARROW_RIGHT" },	{ U'☐', "CHECKBOX_OFF" },     { U'☑', "CHECKBOX_ON" },
	{ U'▣', "CHECKBOX_GRAY" },	{ U'▶', "SELECTOR_AT_LEFT" }, { U'◀', "SELECTOR_AT_RIGHT" },
};

const char *sheet_icon_name(int value)
{
	return icons[value].name;
}

/* Returns a character in place of a cell that no bar or big digit of LCDd's draws. */
static uint32_t character_of(struct cell cell)
{
	int dots = __builtin_popcountll(cell.value);

	switch (cell.kind) {
	case CELL_HBAR:
		return 2 * cell.value > CELL_WIDTH ? FULL_BLOCK : ' ';
	case CELL_VBAR:
		return U" ___==███"[cell.value];
	case CELL_SEGMENT:
		return U"-_=||."[cell.value];
	case CELL_GLYPH:
		return dots == 0 ? ' ' : U".+*#██"[dots / 8];
	default:
		return cell.value & TEXT_SECOND_HALF ? ' ' : cell_character(cell);
	}
}

/* Most of LCDd's drivers show 0xff as a block, and not as ÿ. */
static bool is_latin1(uint32_t character)
{
	return (character >= ' ' && character <= '~') || (character > 0xa0 && character < 0xff);
}

static uint8_t to_latin1(uint32_t character)
{
	static uint32_t (*const steps[])(uint32_t) = { fallback_lookalike, fallback_unaccented,
						       fallback_lookalike, fallback_ascii };

	for (size_t i = 0; i < ARRAY_SIZE(steps) && !is_latin1(character); i++)
		character = steps[i](character);
	if (character < ' ')
		return ' ';
	return is_latin1(character) ? (uint8_t)character : '?';
}

/* Returns the columns of a big digit that starts here and that nothing has covered, or else 0. */
static int big_digit_width(const struct frame *frame, int col)
{
	int width = frame->big_digits[col] - 1 == BIG_COLON ? 1 : 3, segments = 0;

	if (!frame->big_digits[col] || col + width > frame->cols)
		return 0;
	for (int row = 0; row < min64(frame->rows, 4) / 2 * 2; row++) {
		for (int x = col; x < col + width; x++) {
			struct cell cell = frame->cells[row][x];

			if (cell.kind != CELL_SEGMENT && character_of(cell) != ' ')
				return 0;
			segments += cell.kind == CELL_SEGMENT;
		}
	}
	return segments ? width : 0;
}

/* On most displays, LCDd draws only one kind of widget with custom glyphs, and drops the others. */
static enum overlay_kind choose_kind(const struct frame *frame)
{
	enum overlay_kind kind = OVERLAY_ICON;

	for (int col = 0; col < frame->cols; col++) {
		if (big_digit_width(frame, col))
			return OVERLAY_NUM;
		for (int row = 0; row < frame->rows; row++) {
			if (frame->cells[row][col].kind == CELL_VBAR)
				kind = OVERLAY_VBAR;
			else if (frame->cells[row][col].kind == CELL_HBAR && kind == OVERLAY_ICON)
				kind = OVERLAY_HBAR;
		}
	}
	return kind;
}

/* Adds a bar's cell to the widget of the full cells that lead up to it. */
static void put_bar(struct sheet *sheet, const struct frame *frame, int col, int row)
{
	struct cell cell = frame->cells[row][col];
	bool upright = cell.kind == CELL_VBAR;

	while (upright ? row + 1 < frame->rows : col > 0) {
		struct cell before = frame->cells[row + upright][col - !upright];

		if (before.kind != cell.kind ||
		    before.value != (upright ? CELL_HEIGHT : CELL_WIDTH))
			break;
		row += upright;
		col -= !upright;
	}
	sheet->overlays[row][col].kind = upright ? OVERLAY_VBAR : OVERLAY_HBAR;
	sheet->overlays[row][col].value += (int)cell.value;
}

static void put_character(struct sheet *sheet, struct cell cell, int col, int row, bool any_icon)
{
	uint32_t character = character_of(cell);

	for (size_t i = 0; i < (any_icon ? ARRAY_SIZE(icons) : 1); i++) {
		if (icons[i].character == character) {
			sheet->overlays[row][col] = (struct overlay){ OVERLAY_ICON, (int)i };
			sheet->looks[row][col] = (struct cell){ CELL_TEXT, character };
			return;
		}
	}

	uint8_t code = to_latin1(character);
	sheet->looks[row][col] = (struct cell){ CELL_TEXT, code };
	sheet->text[row][col] =
		(char)(cell.kind == CELL_ROM && character >= ' ' ? character : code);
}

void sheet_fill(struct sheet *sheet, const struct frame *frame)
{
	enum overlay_kind kind = choose_kind(frame);
	uint64_t digit_cols = 0;

	memset(sheet, 0, sizeof(*sheet));
	for (int col = 0; col < frame->cols; col++) {
		int width = big_digit_width(frame, col);

		if (width)
			sheet->overlays[0][col] =
				(struct overlay){ OVERLAY_NUM, frame->big_digits[col] - 1 };
		digit_cols |= ((UINT64_C(1) << width) - 1) << col;
	}
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col++) {
			struct cell cell = frame->cells[row][col];

			sheet->text[row][col] = ' ';
			sheet->looks[row][col] = cell;
			if ((cell.kind == CELL_HBAR && kind == OVERLAY_HBAR) ||
			    (cell.kind == CELL_VBAR && kind == OVERLAY_VBAR))
				put_bar(sheet, frame, col, row);
			else if (cell.kind != CELL_SEGMENT || !(digit_cols >> col & 1))
				put_character(sheet, cell, col, row, kind == OVERLAY_ICON);
		}
		for (int col = frame->cols; col > 0 && sheet->text[row][col - 1] == ' '; col--)
			sheet->text[row][col - 1] = '\0';
	}
}
