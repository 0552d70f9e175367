#include "daemon/menu/menu_render.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/frame.h"
#include "common/util.h"
#include "daemon/screens/compose.h"
#include "protocol/token.h"

/* Shows count characters of the text from first on, and frees the text. */
static void put_part(struct screen *screen, int64_t x, int y, struct text text, int64_t first,
		     int64_t count)
{
	first = clamp64(first, 0, (int64_t)text.length);
	text.length = (size_t)clamp64(count, 0, (int64_t)text.length - first);
	if (text.chars)
		memmove(text.chars, text.chars + first, text.length * sizeof(text.chars[0]));
	compose_widget(screen, WIDGET_STRING,
		       (struct widget_spec){ .x = (int32_t)x, .y = y, .text = text });
}

static void mask(struct text *text, char password)
{
	for (size_t i = 0; password && i < text->length; i++)
		text->chars[i] = (uint32_t)password;
}

static struct text value_text(const struct screen *screen, const struct item *item)
{
	static const char *const boxes[] = { "☐", "☑", "▣" };
	char bytes[LINE_BYTES_MAX + 1] = "";

	if (item->type == ITEM_CHECKBOX)
		snprintf(bytes, sizeof(bytes), "%s", boxes[item->value]);
	else if (item->type == ITEM_RING)
		item_choice(item, bytes, sizeof(bytes));
	else if (item->type == ITEM_SLIDER || item->type == ITEM_NUMERIC)
		snprintf(bytes, sizeof(bytes), "%d", item->value);
	else
		snprintf(bytes, sizeof(bytes), "%s", item_string(item, ITEM_VALUE));

	struct text text = compose_decode(screen, bytes);
	mask(&text, item->password);
	return text;
}

/* The first column is kept for the selection mark, and the last for the scroll arrows. */
static void draw_row(struct screen *screen, const struct item *item, int y)
{
	struct text label = compose_decode(screen, item_string(item, ITEM_TEXT)),
		    value = value_text(screen, item);
	int64_t room = screen->surface->cols - 2, taken = (int64_t)label.length,
		length = (int64_t)value.length;

	if (item->type == ITEM_MENU && taken + 2 <= room + 1)
		compose_string(screen, (int)taken + 3, y, ">");
	if (item->type == ITEM_RING && taken + 1 + length > room) {
		/* The choice matters more than its label. */
		text_free(&label);
		put_part(screen, 3, y, value, 0, room - 1);
		return;
	}
	put_part(screen, 2, y, label, 0,
		 item->type == ITEM_CHECKBOX ? room - 2 : room + (length == 0));

	int64_t tail = room - taken - (int64_t)strlen("  ..");
	if (length > 1 && taken + 1 + length > room && tail > 0) {
		compose_string(screen, (int)(room - tail), y, "..");
		put_part(screen, room + 2 - tail, y, value, length - tail, tail);
		return;
	}
	length = min64(length, room);
	if (length > 0 && length < room)
		compose_string(screen, (int)(room + 1 - length), y, " ");
	put_part(screen, room + 2 - length, y, value, 0, length);
}

static void draw_list(struct screen *screen, struct item *menu)
{
	int count = item_count_visible(menu), cols = screen->surface->cols,
	    rows = screen->surface->rows;

	menu->selected = (int)clamp64(menu->selected, 0, count - 1);
	menu->scroll = (int)clamp64(min64(menu->scroll, count + 1 - rows),
				    menu->selected + 2 - rows, menu->selected + 1);
	if (menu->scroll < 0 || count == 0)
		menu->scroll = 0;

	if (menu->scroll == 0)
		compose_title(screen, item_string(menu, ITEM_TEXT));
	for (int index = (int)max64(menu->scroll - 1, 0);
	     index < count && index + 2 - menu->scroll <= rows; index++)
		draw_row(screen, item_visible_at(menu, index), index + 2 - menu->scroll);
	if (count > 0)
		compose_string(screen, 1, menu->selected + 2 - menu->scroll, "▶");
	if (menu->scroll > 0)
		compose_string(screen, cols, 1, "↑");
	if (count + 1 - menu->scroll > rows)
		compose_string(screen, cols, rows, "↓");
}

/* On more than two rows, the bar has a row to itself above its two labels. */
static void draw_slider(struct screen *screen, const struct item *item)
{
	struct text low = compose_decode(screen, item_string(item, ITEM_MIN_TEXT));
	struct text high = compose_decode(screen, item_string(item, ITEM_MAX_TEXT));
	int cols = screen->surface->cols, rows = screen->surface->rows, y = rows / 2 + 1;
	int64_t before = rows > 2 ? 1 : (int64_t)low.length,
		after = rows > 2 ? 1 : (int64_t)high.length;
	int64_t span = (int64_t)item->max - item->min,
		pixels = (cols - before - after) * CELL_WIDTH;

	if (span > 0)
		pixels = pixels * ((int64_t)item->value - item->min) / span;
	compose_widget(
		screen, WIDGET_HBAR,
		(struct widget_spec){ .x = (int32_t)before + 1, .y = y, .value = (int32_t)pixels });
	y += rows > 2;
	put_part(screen, 1, y, low, 0, cols);
	put_part(screen, max64(cols + 1 - (int64_t)high.length, 1), y, high, 0, cols);
}

/* A long value moves left to keep the cursor on the display. */
static void draw_editor(struct screen *screen, const struct editor *editor)
{
	int cols = screen->surface->cols, rows = screen->surface->rows, y = rows / 2 + 1;
	int64_t first = max64(editor->position - (cols - 2), 0);
	struct text text = { .chars = malloc(sizeof(editor->chars)) };

	for (; text.chars && editor->chars[text.length]; text.length++)
		text.chars[text.length] = editor->chars[text.length];
	mask(&text, editor->item->password);
	/* The glass shows the character at the cursor, or a password could not be entered. */
	if (editor->item->password && (size_t)editor->position < text.length)
		screen->secret = editor->chars[editor->position];
	put_part(screen, 2, y, text, first, cols);
	screen->spec.cursor = CURSOR_ON;
	screen->spec.cursor_x = (int32_t)(2 + editor->position - first);
	screen->spec.cursor_y = y;
	if (editor->error)
		compose_string(screen, 1, rows > 2 ? rows : 1, editor->error);
}

void menu_render(struct screen *screen, struct item *item, const struct editor *editor)
{
	int rows = screen->surface->rows;

	compose_clear(screen);
	screen->spec.cursor = CURSOR_OFF;
	screen->secret = 0;
	if (item->type == ITEM_MENU) {
		draw_list(screen, item);
		return;
	}
	if (rows > 2 || (rows == 2 && (item->type == ITEM_SLIDER || !editor->error)))
		compose_string(screen, 1, 1, item_string(item, ITEM_TEXT));
	if (item->type == ITEM_SLIDER)
		draw_slider(screen, item);
	else
		draw_editor(screen, editor);
}
