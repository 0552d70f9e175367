#include "layout/table.h"

#include <math.h>

#include "layout/values.h"

/* So much of a label stays, in figures, before a gauge or a value gives way. */
#define LABEL_FIGURES_MIN 4
#define LABEL_FIGURES_GOOD 6

/* Where there is a gauge to fall back on: two rows of cells have no room for a graph, and columns
 * that do not start from a known bottom would be read as a level. */
bool row_has_graph(const struct setter *setter, const struct card_row *row)
{
	const struct medium *medium = setter->medium;

	return row->graph && medium->graphs &&
	       (row->gauge == NO_GAUGE || medium->dots ||
		(medium->height > 2 && !isnan(row->bounds.low)));
}

static bool has_gauge(const struct setter *setter, const struct card_row *row)
{
	return row->gauge != NO_GAUGE && !row_has_graph(setter, row);
}

static enum card_text shown_value(const struct table *table, const struct card_row *row)
{
	return table->brief && row->texts[CARD_BRIEF].chars ? CARD_BRIEF : value_of(row);
}

static int least_lead(const struct setter *setter, struct type type, int lead)
{
	return min_int(lead,
		       LABEL_FIGURES_MIN * setter->medium->advance(setter->medium, type, '0'));
}

static int beside(const struct setter *setter, struct type type, int width)
{
	return width ? width + gap_width(setter, type) : 0;
}

/* On cells the blank that a percentage keeps for 100 is gap enough. */
static int value_column(const struct setter *setter, struct type type, const struct card_row *row,
			enum card_text which)
{
	struct text value = row->texts[which];
	int room = value_room(setter, type, row, which);

	if (value.length > 0 && row->widest[which] <= strlen("100%") &&
	    value.chars[value.length - 1] == '%' && (value.length < 4 || value.chars[1] == '0'))
		return room + 2 * setter->medium->dots;
	return beside(setter, type, room);
}

/* Returns what the rows without a gauge need. */
static int measure(const struct setter *setter, struct table *table)
{
	const struct card *card = setter->card;
	int plain = 0;

	table->lead = table->value = table->note = 0;
	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];
		int lead = lead_width(setter, table->type, row),
		    value = value_column(setter, table->type, row, shown_value(table, row));

		if (row->optional)
			continue;
		table->note = max_int(table->note,
				      beside(setter, table->type,
					     value_room(setter, table->type, row, CARD_NOTE)));
		if (has_gauge(setter, row)) {
			table->gauges = true;
			table->lead = max_int(table->lead, beside(setter, table->type, lead));
			table->value = max_int(table->value, value);
		} else {
			plain = max_int(plain, lead + value);
		}
	}
	if (table->note > 0 && table->caption.length > 0)
		table->note += advance_of(setter, table->type, ' ') +
			       text_width(setter, table->type, table->caption);
	return plain;
}

int table_good_width(const struct setter *setter, struct type type)
{
	struct table table = { .type = type };
	int plain = measure(setter, &table),
	    gauge = setter->medium->dots
			    ? setter->medium->width / (medium_has_tall_dots(setter->medium) ? 4 : 5)
			    : 5;

	return max_int(plain, table.gauges ? table.lead + gauge + table.value : 0) + table.note;
}

struct table table_plan(const struct setter *setter, struct type type, int width, bool headed)
{
	int gauge = setter->medium->dots ? setter->medium->width / 5 : 4;
	struct table table = { .type = type };

	if (!headed)
		table.caption = setter->card->heading.texts[CARD_NOTE];

	int need = measure(setter, &table);

	need = max_int(need, table.gauges ? table.lead + gauge + table.value : 0);
	table.cramped = need + table.note > width;
	if (need > width) {
		table.brief = true;
		measure(setter, &table);
	}

	/* The notes are worth the end of a long label, but not more. */
	int spared =
		table.gauges
			? max_int(table.lead - beside(setter, type,
						      LABEL_FIGURES_GOOD *
							      setter->medium->advance(
								      setter->medium, type, '0')),
				  0)
			: 0;
	if (need - spared + table.note > width)
		table.note = 0;
	width -= table.note;

	int lead = max_int(width - gauge - table.value,
			   beside(setter, type, least_lead(setter, type, table.lead)));
	table.lead = min_int(table.lead, lead);
	table.gauges = table.gauges && width - table.lead - table.value >= gauge / 2 + 1;
	return table;
}

bool table_holds(const struct setter *setter, const struct table *table, const struct card_row *row,
		 int width)
{
	enum card_text which = shown_value(table, row);
	struct type figure = { table->type.face, .bold = which == CARD_BIG };
	int value = value_room(setter, figure, row, which) + table->note;
	/* Beside a long value, a stump of the label says too little. */
	int lead = min_int(lead_width(setter, table->type, row),
			   LABEL_FIGURES_GOOD *
				   setter->medium->advance(setter->medium, table->type, '0'));

	return row->texts[which].length == 0 ||
	       value + beside(setter, table->type, lead) <= width || 2 * value <= width;
}

void table_put_row(struct setter *setter, const struct table *table, const struct card_row *row,
		   struct box line)
{
	enum card_text which = shown_value(table, row);
	struct type type = table->type, figure = { type.face, .bold = which == CARD_BIG };
	int right = line.x + line.width - table->note, gap = gap_width(setter, type);

	if (table->note && row->texts[CARD_NOTE].length > 0)
		put_text_before(setter, type, line.x + line.width, line.y,
				text_join(setter, row->texts[CARD_NOTE], " ", table->caption));
	put_text_before(setter, figure, right, line.y, row->texts[which]);
	if (table->gauges && has_gauge(setter, row)) {
		put_piece(setter, PIECE_GAUGE,
			  (struct box){ line.x + table->lead, line.y,
					right - table->value - line.x - table->lead, line.height },
			  row);
		line.width = table->lead - gap;
	} else if (row->texts[which].length > 0) {
		int room = value_room(setter, figure, row, which),
		    lead = lead_width(setter, type, row);

		/* Room is kept for a longer value only while the label can spare it. */
		if (right - line.x - room - gap < least_lead(setter, type, lead))
			room = text_width(setter, figure, row->texts[which]);
		line.width = right - line.x - room - gap;
	} else if (!row->icon && !row->symbol) {
		line.width = right - line.x;

		struct piece *piece = put_line(setter, type, line, row->texts[CARD_LABEL]);
		if (piece)
			piece->of_page = true;
		return;
	}
	put_lead(setter, type, line, row);
}
