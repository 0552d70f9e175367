#include "layout/colour/row_columns.h"

#include "layout/flow.h"
#include "layout/values.h"
#include "layout/wrap.h"

/* These widths are counted in heights of a capital. */
#define BAR_GOOD 7
#define BAR_LEAST 3
#define LABEL_LEAST 4

static int gap_of(int cap)
{
	return cap * 3 / 4;
}

static enum card_text shown_value(const struct row_columns *columns, const struct card_row *row)
{
	return columns->brief && row->texts[CARD_BRIEF].chars ? CARD_BRIEF : value_of(row);
}

static int with_gap(int width, int cap)
{
	return width ? width + gap_of(cap) : 0;
}

/* The room for a sign is the value's gap. A label that stands alone needs it only with a state. */
static int value_width(const struct layout_context *layout, const struct row_columns *columns,
		       const struct card_row *row)
{
	int width = text_room(layout, medium_font(columns->cap), row, shown_value(columns, row));

	return width || has_bar(row) || row->state ? width + sign_room(columns->cap) : 0;
}

int label_width(const struct layout_context *layout, struct font font, const struct card_row *row)
{
	int width = text_width(layout, font, row->texts[CARD_LABEL]);

	return row->icon ? width + advance_of(layout, font, row->icon) + (width ? font.size / 2 : 0)
			 : width;
}

/* Returns the width that a bar of this many capitals takes from the line. */
static int bar_width(const struct row_columns *columns, int capitals)
{
	return columns->has_bars && !columns->bars_below ? capitals * columns->cap : 0;
}

static void measure(const struct layout_context *layout, const struct row_run *rows,
		    struct row_columns *columns)
{
	int cap = columns->cap, whole = 0, least = 0;

	columns->label = columns->value = columns->note = 0;
	for (int i = 0; i < rows->count; i++) {
		const struct card_row *row = rows->list[i];
		int label = label_width(layout, regular_font(cap), row),
		    value = value_width(layout, columns, row),
		    note = text_room(layout, regular_font(cap), row, CARD_NOTE);

		columns->note = max_int(columns->note, with_gap(note, cap));
		if (has_bar(row)) {
			columns->has_bars = true;
			columns->label = max_int(columns->label, with_gap(label, cap));
			columns->value = max_int(columns->value, value);
			continue;
		}
		whole = max_int(whole, label + value);
		if (has_text(row, value_of(row)))
			label = min_int(label, LABEL_LEAST * cap);
		least = max_int(least, label + value);
	}

	columns->good_width =
		columns->note +
		max_int(whole, columns->label + bar_width(columns, BAR_GOOD) + columns->value);
	columns->whole_width =
		max_int(whole, columns->label + bar_width(columns, BAR_LEAST) + columns->value);
	columns->least_width =
		max_int(least, min_int(columns->label, LABEL_LEAST * cap) +
				       bar_width(columns, BAR_LEAST) + columns->value);
}

/* The notes go first, then the values become brief, and then the labels are shortened. Only very
 * long labels are shortened to keep the notes. */
struct row_columns row_columns_plan(const struct layout_context *layout, const struct row_run *rows,
				    int cap, int width, bool bars_below)
{
	struct row_columns columns = { .cap = cap, .bars_below = bars_below };

	measure(layout, rows, &columns);

	int good_width = columns.good_width;
	if (columns.whole_width > width) {
		columns.brief = true;
		measure(layout, rows, &columns);
	}
	if (min_int(columns.whole_width, columns.least_width + LABEL_LEAST * cap) + columns.note >
	    width)
		columns.note = 0;
	columns.label = min_int(
		columns.label,
		max_int(width - columns.note - columns.value - bar_width(&columns, BAR_LEAST), 0));
	columns.good_width = good_width;
	return columns;
}

void put_label(struct layout_context *layout, struct font font, enum tone tone, struct box line,
	       const struct card_row *row)
{
	if (row->icon && advance_of(layout, font, row->icon) <= line.width) {
		int width = put_tinted(layout, font,
				       row->state    ? row->state
				       : row->colour ? row->colour
						     : tone,
				       line.x, line.y, text_of_character(layout, row->icon)) +
			    font.size / 2;

		line.x += width;
		line.width -= width;
	}
	if (line.width > 0)
		put_tinted_line(layout, font, tone, line,
				label_shorten(layout, font, row->texts[CARD_LABEL], line.width));
}

bool row_columns_hold(const struct layout_context *layout, const struct row_columns *columns,
		      const struct card_row *row, int width)
{
	int cap = columns->cap, label = label_width(layout, regular_font(cap), row),
	    value = value_width(layout, columns, row);

	width -= columns->note;
	if (has_text(row, CARD_VALUE) && has_text(row, CARD_BIG))
		return false;
	if (has_bar(row))
		return columns->label >= min_int(label, 2 * cap) &&
		       columns->label + bar_width(columns, BAR_LEAST) + columns->value <= width;
	if (has_text(row, value_of(row)))
		label = min_int(label, 2 * LABEL_LEAST * cap);
	return label + value <= width;
}

enum tone value_tone(const struct card_row *row)
{
	if (has_bar(row))
		return unless_trouble(row->state, TONE_INK);
	return row->state ? row->state : row->colour;
}

/* Places the value at the right end of the line, with its sign before it. */
static void put_value(struct layout_context *layout, const struct row_columns *columns,
		      const struct card_row *row, struct box line)
{
	struct font font = medium_font(columns->cap);
	struct text value = row->texts[shown_value(columns, row)];
	int left = box_right(line) - text_width(layout, font, value);

	put_tinted(layout, font, value_tone(row), left, line.y, value);
	if (!is_sign(row->icon))
		put_sign(layout, row->state, left - sign_room(font.size), line.y, font.size);
}

/* A value with an icon and no label is a remark, such as "✓ All well". It stands at the left. */
static void put_remark(struct layout_context *layout, const struct row_columns *columns,
		       const struct card_row *row, struct box line)
{
	struct font font = regular_font(columns->cap);

	line.x += put_tinted(layout, font, value_tone(row), line.x, line.y,
			     text_of_character(layout, icon_with_state(row)));
	put_tinted(layout, font, value_tone(row), line.x + font.size / 2, line.y,
		   row->texts[shown_value(columns, row)]);
}

void row_columns_put(struct layout_context *layout, const struct row_columns *columns,
		     const struct card_row *row, enum tone accent, struct box line)
{
	int cap = columns->cap, thickness = max_int(cap * 4 / 5, 5);
	struct font font = regular_font(cap);
	bool valued = has_text(row, value_of(row));

	if (has_bar(row) && columns->bars_below) {
		line.y -= cap * 2 / 3;
		put_row_bar(layout,
			    (struct box){ line.x, line.y + cap * 8 / 5, line.width, cap * 2 / 3 },
			    accent, row);
	}
	if (columns->note)
		put_tinted_before(layout, font, TONE_DIM, box_right(line), line.y,
				  row->texts[CARD_NOTE]);
	line.width -= columns->note;
	if (valued && row->icon && !has_text(row, CARD_LABEL) && !has_bar(row)) {
		put_remark(layout, columns, row, line);
		return;
	}
	put_value(layout, columns, row, line);
	if (has_bar(row) && !columns->bars_below) {
		put_row_bar(layout,
			    (struct box){ line.x + columns->label,
					  line.y + (cap - thickness + 1) / 2,
					  line.width - columns->label - columns->value, thickness },
			    accent, row);
		line.width = columns->label - gap_of(cap);
	} else {
		line.width -= value_width(layout, columns, row);
	}
	put_label(layout, font, valued || has_bar(row) ? TONE_INK : value_tone(row), line, row);
}
