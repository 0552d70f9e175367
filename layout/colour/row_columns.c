#include "layout/colour/row_columns.h"

#include "layout/flow.h"
#include "layout/values.h"
#include "layout/wrap.h"

/* These widths are counted in heights of a capital. */
#define BAR_GOOD 6
#define BAR_LEAST 3
#define LABEL_LEAST 4

static int gap_of(int cap)
{
	return cap * 3 / 4;
}

static bool has_bar(const struct card_row *row)
{
	return row->gauge != NO_GAUGE || row->graph;
}

static enum card_text shown_value(const struct row_columns *columns, const struct card_row *row)
{
	return columns->brief && row->texts[CARD_BRIEF].chars ? CARD_BRIEF : value_of(row);
}

static int with_gap(int width, int cap)
{
	return width ? width + gap_of(cap) : 0;
}

/* A sign of trouble takes its room from a bar. A row without a bar has to bring that room. */
static int value_width(const struct layout_context *layout, const struct row_columns *columns,
		       const struct card_row *row)
{
	struct font font = medium_font(columns->cap);
	enum card_text which = shown_value(columns, row);
	int width = max_int(value_room(layout, font, row, which),
			    text_width(layout, font, row->texts[which]));

	if (row->state && !has_bar(row))
		width += trouble_sign_room(layout, font);
	return with_gap(width, columns->cap);
}

int label_width(const struct layout_context *layout, struct font font, const struct card_row *row)
{
	int width = text_width(layout, font, row->texts[CARD_LABEL]);

	return row->icon ? width + advance_of(layout, font, row->icon) + (width ? font.size / 2 : 0)
			 : width;
}

static void measure(const struct layout_context *layout, const struct row_run *rows,
		    struct row_columns *columns)
{
	int cap = columns->cap, plain_good = 0, plain_least = 0;

	columns->label = columns->value = columns->note = 0;
	for (int i = 0; i < rows->count; i++) {
		const struct card_row *row = rows->list[i];
		int label = label_width(layout, regular_font(cap), row),
		    value = value_width(layout, columns, row);

		columns->note = max_int(
			columns->note,
			with_gap(value_room(layout, regular_font(cap), row, CARD_NOTE), cap));
		if (has_bar(row)) {
			columns->has_bars = true;
			columns->label = max_int(columns->label, with_gap(label, cap));
			columns->value = max_int(columns->value, value);
		} else {
			plain_good = max_int(plain_good, label + value);
			plain_least =
				max_int(plain_least,
					value ? min_int(label, LABEL_LEAST * cap) + value : label);
		}
	}
	columns->good_width =
		columns->note +
		max_int(plain_good,
			columns->has_bars * (columns->label + BAR_GOOD * cap + columns->value));
	columns->least_width = max_int(
		plain_least, columns->has_bars * (min_int(columns->label, LABEL_LEAST * cap) +
						  BAR_LEAST * cap + columns->value));
}

/* The notes go first, then the values become brief, and then the labels are shortened. */
struct row_columns row_columns_plan(const struct layout_context *layout, const struct row_run *rows,
				    int cap, int width)
{
	struct row_columns columns = { .cap = cap };

	measure(layout, rows, &columns);

	int good_width = columns.good_width,
	    short_bar = columns.has_bars * (BAR_GOOD - BAR_LEAST) * cap;
	if (good_width - short_bar - columns.note > width) {
		columns.brief = true;
		measure(layout, rows, &columns);
	}
	if (columns.good_width - short_bar > width &&
	    columns.least_width + columns.note + 3 * cap > width)
		columns.note = 0;
	columns.label = min_int(columns.label,
				max_int(width - columns.note - columns.value - BAR_LEAST * cap, 0));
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
	if (has_bar(row))
		return columns->label >= min_int(label, 2 * cap) &&
		       columns->label + BAR_LEAST * cap + columns->value <= width;
	return value ? min_int(label, 2 * LABEL_LEAST * cap) + value <= width : label <= width;
}

enum tone value_tone(const struct card_row *row)
{
	if (has_bar(row))
		return unless_trouble(row->state, TONE_INK);
	return row->state ? row->state : row->colour;
}

void row_columns_put(struct layout_context *layout, const struct row_columns *columns,
		     const struct card_row *row, enum tone accent, struct box line)
{
	int cap = columns->cap, right = box_right(line) - columns->note;
	struct font font = regular_font(cap), figure = medium_font(cap);
	struct text value = row->texts[shown_value(columns, row)],
		    sign = trouble_sign(layout, row->state);
	int left = right - text_width(layout, figure, value);

	if (columns->note)
		put_tinted_before(layout, font, TONE_DIM, box_right(line), line.y,
				  row->texts[CARD_NOTE]);
	put_tinted(layout, figure, value_tone(row), left, line.y, value);
	/* The row's own warning icon is sign enough. */
	if (row->icon == ALERT_ICON)
		sign.length = 0;
	put_tinted_before(layout, heavy_font(cap), row->state, left - cap / 4, line.y, sign);
	if (!has_bar(row)) {
		line.width = right - value_width(layout, columns, row) - line.x;
		put_label(layout, font, value.length ? TONE_INK : value_tone(row), line, row);
		return;
	}

	int end = right - columns->value, thickness = max_int(cap * 4 / 5, 5);
	if (sign.length)
		end = min_int(end, left - cap / 2 - text_width(layout, heavy_font(cap), sign));

	struct box bar = { line.x + columns->label, line.y + (cap - thickness + 1) / 2,
			   end - line.x - columns->label, thickness };
	if (row->gauge != NO_GAUGE)
		put_bar(layout, bar, unless_trouble(row->state, accent), row->gauge);
	else
		put_graph(layout,
			  (struct box){ bar.x, line.y - cap / 4, bar.width, cap + cap / 4 * 2 },
			  unless_trouble(row->state, accent), row);
	line.width = columns->label - gap_of(cap);
	put_label(layout, font, TONE_INK, line, row);
}
