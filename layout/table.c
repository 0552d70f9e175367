#include "layout/table.h"

#include <math.h>

#include "layout/values.h"

/* A label keeps this width, counted in digits, before a gauge or a value has to give way. */
#define LABEL_DIGITS_MIN 4
#define LABEL_DIGITS_GOOD 6

/* On cells a row's gauge replaces its graph in two cases. Two rows have no room for a graph, and
 * columns that do not start from a known bottom would be misread as a level. */
bool row_has_graph(const struct layout_context *layout, const struct card_row *row)
{
	const struct layout_target *target = layout->target;

	return row->graph && target->graphs &&
	       (row->gauge == NO_GAUGE || target->dots ||
		(target->height > 2 && !isnan(row->bounds.low)));
}

static bool has_gauge(const struct layout_context *layout, const struct card_row *row)
{
	return row->gauge != NO_GAUGE && !row_has_graph(layout, row);
}

static enum card_text shown_value(const struct table *table, const struct card_row *row)
{
	return table->brief && row->texts[CARD_BRIEF].chars ? CARD_BRIEF : value_of(row);
}

int least_prefix(const struct layout_context *layout, struct font font, int prefix)
{
	return min_int(prefix, LABEL_DIGITS_MIN * digit_width(layout, font));
}

static int beside(const struct layout_context *layout, struct font font, int width)
{
	return width ? width + gap_width(layout, font) : 0;
}

int value_column(const struct layout_context *layout, struct font font, const struct card_row *row,
		 enum card_text which)
{
	struct text value = row->texts[which];
	int room = value_room(layout, font, row, which);

	if (value.length > 0 && row->widest[which] <= strlen("100%") &&
	    value.chars[value.length - 1] == '%' && (value.length < 4 || value.chars[1] == '0'))
		return room + 2 * layout->target->dots;
	return beside(layout, font, room);
}

/* Sets the widths of the columns. Returns the width that the rows without a gauge need. */
static int measure(const struct layout_context *layout, struct table *table)
{
	const struct card *card = layout->card;
	int plain = 0;

	table->prefix = table->value = table->note = 0;
	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];
		int prefix = prefix_width(layout, table->font, row),
		    value = value_column(layout, table->font, row, shown_value(table, row));

		if (row->optional)
			continue;
		table->note = max_int(table->note,
				      beside(layout, table->font,
					     value_room(layout, table->font, row, CARD_NOTE)));
		if (has_gauge(layout, row)) {
			table->gauges = true;
			table->prefix = max_int(table->prefix, beside(layout, table->font, prefix));
			table->value = max_int(table->value, value);
		} else {
			plain = max_int(plain, prefix + value);
		}
	}
	if (table->note > 0 && table->caption.length > 0)
		table->note += advance_of(layout, table->font, ' ') +
			       text_width(layout, table->font, table->caption);
	return plain;
}

int table_good_width(const struct layout_context *layout, struct font font)
{
	struct table table = { .font = font };
	int plain = measure(layout, &table),
	    gauge = layout->target->dots
			    ? layout->target->width / (target_has_tall_dots(layout->target) ? 4 : 5)
			    : 5;

	return max_int(plain, table.gauges ? table.prefix + gauge + table.value : 0) + table.note;
}

struct table table_plan(const struct layout_context *layout, struct font font, int width,
			bool headed)
{
	int gauge = layout->target->dots ? layout->target->width / 5 : 4;
	struct table table = { .font = font };

	if (!headed)
		table.caption = layout->card->heading.texts[CARD_NOTE];

	int need = measure(layout, &table);

	need = max_int(need, table.gauges ? table.prefix + gauge + table.value : 0);
	table.cramped = need + table.note > width;
	if (need > width) {
		table.brief = true;
		measure(layout, &table);
	}

	/* A long label is shortened to make room for the notes, but only down to
	 * LABEL_DIGITS_GOOD. */
	int spared = table.gauges
			     ? max_int(table.prefix - beside(layout, font,
							     LABEL_DIGITS_GOOD *
								     digit_width(layout, font)),
				       0)
			     : 0;
	if (need - spared + table.note > width)
		table.note = 0;
	width -= table.note;

	int prefix = max_int(width - gauge - table.value,
			     beside(layout, font, least_prefix(layout, font, table.prefix)));
	table.prefix = min_int(table.prefix, prefix);
	table.gauges = table.gauges && width - table.prefix - table.value >= gauge / 2 + 1;
	return table;
}

bool table_holds(const struct layout_context *layout, const struct table *table,
		 const struct card_row *row, int width)
{
	enum card_text which = shown_value(table, row);
	struct font figure = { table->font.size, .bold = which == CARD_BIG };
	int value = value_room(layout, figure, row, which) + table->note;
	/* Beside a long value, a stump of the label says too little. */
	int prefix = min_int(prefix_width(layout, table->font, row),
			     (table->terse ? LABEL_DIGITS_MIN : LABEL_DIGITS_GOOD) *
				     digit_width(layout, table->font));

	return row->texts[which].length == 0 ||
	       value + beside(layout, table->font, prefix) <= width || 2 * value <= width;
}

void table_put_row(struct layout_context *layout, const struct table *table,
		   const struct card_row *row, struct box line)
{
	enum card_text which = shown_value(table, row);
	struct font font = table->font, figure = { font.size, .bold = which == CARD_BIG };
	int right = line.x + line.width - table->note, gap = gap_width(layout, font);

	if (table->note && row->texts[CARD_NOTE].length > 0)
		put_text_before(layout, font, line.x + line.width, line.y,
				text_join(layout, row->texts[CARD_NOTE], " ", table->caption));
	put_text_before(layout, figure, right, line.y, row->texts[which]);
	if (table->gauges && has_gauge(layout, row)) {
		put_item(layout, DRAW_GAUGE,
			 (struct box){ line.x + table->prefix, line.y,
				       right - table->value - line.x - table->prefix, line.height },
			 row);
		line.width = table->prefix - gap;
	} else if (row->texts[which].length > 0) {
		int room = value_room(layout, figure, row, which),
		    prefix = prefix_width(layout, font, row);

		/* Room is kept for a longer value only while the label can spare it. */
		if (right - line.x - room - gap < least_prefix(layout, font, prefix))
			room = text_width(layout, figure, row->texts[which]);
		line.width = right - line.x - room - gap;
	} else if (!row->icon && !row->symbol) {
		line.width = right - line.x;

		struct draw_item *item = put_line(layout, font, line, row->texts[CARD_LABEL]);
		if (item)
			item->paged = true;
		return;
	}
	put_prefix(layout, font, line, row);
}
