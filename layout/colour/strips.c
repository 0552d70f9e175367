/* A table on a colour screen. */
#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/colour/row_columns.h"
#include "layout/columns.h"
#include "layout/flow.h"
#include "layout/values.h"
#include "layout/wrap.h"

#define STRIPS_MAX 16
/* These widths are counted in heights of a capital. */
#define LABEL_LEAST 5
#define LABEL_MOST 12

/* Columns that do not fit side by side are split into bands, each with its own pages. */
struct table {
	struct row_run rows;
	int cap, label, columns, bands;
	int needs[CARD_CELLS_MAX], band_of[CARD_CELLS_MAX];
	bool dotted, has_gauges;
	struct box area; /* of the strips */
	int padding, pitch, per_page;
};

static int cell_room(const struct layout_context *layout, struct font font,
		     const struct card_cell *cell)
{
	struct card_row row = { .texts[CARD_VALUE] = cell->text,
				.widest[CARD_VALUE] = cell->widest };

	return max_int(value_room(layout, font, &row, CARD_VALUE),
		       text_width(layout, font, cell->text)) +
	       (cell->state ? trouble_sign_room(layout, font) : 0);
}

static struct font name_font(const struct table *table)
{
	return regular_font(table->cap * 5 / 6);
}

static int dot_width(const struct table *table)
{
	return table->dotted ? table->cap * 8 / 5 : 0;
}

static void measure(const struct layout_context *layout, struct table *table)
{
	const struct card_row *heading = &layout->card->heading;
	int gap = table->cap * 3 / 4;

	table->label = 0;
	table->columns = heading->cell_count;
	for (int c = 0; c < CARD_CELLS_MAX; c++)
		table->needs[c] =
			c < heading->cell_count
				? text_width(layout, name_font(table), heading->cells[c].text) + gap
				: 0;
	for (int i = 0; i < table->rows.count; i++) {
		const struct card_row *row = table->rows.list[i];

		table->label = max_int(table->label,
				       min_int(label_width(layout, regular_font(table->cap), row),
					       LABEL_MOST * table->cap));
		table->columns = max_int(table->columns, row->cell_count);
		table->dotted |= row->state != NO_TONE;
		for (int c = 0; c < row->cell_count; c++) {
			table->needs[c] = max_int(
				table->needs[c],
				cell_room(layout, medium_font(table->cap), &row->cells[c]) + gap);
			table->has_gauges |= row->cells[c].gauge != NO_GAUGE;
		}
	}
	table->label += dot_width(table);
}

/* Returns true if all columns fit beside the whole labels. */
static bool plan(const struct layout_context *layout, const struct style *style,
		 struct table *table, int cap)
{
	int need = 0, names = layout->card->heading.cell_count ? cap * 3 / 2 : 0;

	table->cap = cap;
	measure(layout, table);
	table->area = body_box(layout, style, has_heading(layout));
	table->area.y += names;
	table->area.height -= names;
	table->padding = style->tiled ? style->padding : 0;
	table->pitch = style->tiled ? cap * (table->has_gauges ? 32 : 24) / 10 : cap * 8 / 5 + 1;
	table->per_page = (int)clamp64(table->area.height / table->pitch, 1, STRIPS_MAX);
	for (int c = 0; c < table->columns; c++)
		need += table->needs[c];

	int width = table->area.width - 2 * table->padding;
	bool whole = table->label + need <= width;
	table->label = min_int(
		table->label,
		max_int(width - need, min_int(dot_width(table) + LABEL_LEAST * cap, width / 2)));
	table->bands = 1;
	for (int c = 0, used = table->label; c < table->columns; c++) {
		if (c > 0 && used + table->needs[c] > width) {
			table->bands++;
			used = table->label;
		}
		table->band_of[c] = table->bands - 1;
		used += table->needs[c];
	}
	return whole;
}

/* Returns a column's place on the line, without its gap. The labels and columns share spare room.
 */
static struct box column_box(const struct table *table, int column, struct box line)
{
	int spare = line.width - table->label, shares = 1, gap = table->cap * 3 / 4,
	    x = line.x + table->label;

	for (int c = 0; c < table->columns; c++) {
		spare -= table->band_of[c] == table->band_of[column] ? table->needs[c] : 0;
		shares += table->band_of[c] == table->band_of[column];
	}

	int share = max_int(spare, 0) / shares;
	for (int c = 0; c < column; c++)
		x += table->band_of[c] == table->band_of[column] ? table->needs[c] + share : 0;
	x += share + gap;
	return (struct box){ x, line.y,
			     min_int(table->needs[column] + share - gap, box_right(line) - x),
			     line.height };
}

/* A gauge stands below its figure, if the strip is high enough. */
static void put_cell(struct layout_context *layout, const struct table *table,
		     const struct card_cell *cell, enum tone accent, struct box box)
{
	struct font font = medium_font(table->cap);
	int thickness = max_int(table->cap / 2, 3), below = thickness + table->cap / 2;

	if (cell->gauge != NO_GAUGE && table->pitch >= table->cap * 5 / 2) {
		box.y -= below / 2;
		put_bar(layout,
			(struct box){ box.x, box_bottom(box) + below - thickness, box.width,
				      thickness },
			unless_trouble(cell->state, accent), cell->gauge);
	}
	put_tinted_line(layout, font,
			cell->gauge == NO_GAUGE ? cell->state
						: unless_trouble(cell->state, TONE_INK),
			box, cell->text);

	int end = box.x + text_width(layout, font, cell->text);
	if (end + trouble_sign_room(layout, font) <= box_right(box) &&
	    !(cell->text.length && cell->text.chars[0] == ALERT_ICON))
		put_tinted(layout, heavy_font(table->cap), cell->state, end + table->cap / 4, box.y,
			   trouble_sign(layout, cell->state));
}

static void put_state(struct layout_context *layout, const struct table *table, enum tone state,
		      struct box line)
{
	int size = table->cap * 4 / 5;

	if (tone_is_trouble(state))
		put_tinted(layout, heavy_font(table->cap), state, line.x, line.y,
			   text_of_character(layout, ALERT_ICON));
	else if (state)
		put_panel(layout,
			  (struct box){ line.x + table->cap / 4, line.y + (table->cap - size) / 2,
					size, size },
			  state, size);
}

/* A row without cells spans the columns. */
static void put_strip(struct layout_context *layout, const struct table *table, int band,
		      const struct card_row *row, struct box line)
{
	struct font font = regular_font(table->cap);
	struct text span = text_join(layout, row->texts[value_of(row)], " ", row->texts[CARD_TEXT]);
	struct box label = { line.x + dot_width(table), line.y, table->label - dot_width(table),
			     line.height };
	int first = 0;

	while (first < table->columns - 1 && table->band_of[first] != band)
		first++;
	put_state(layout, table, row->state, line);
	label.width = row->cell_count || span.length
			      ? column_box(table, first, line).x - table->cap * 3 / 4 - label.x
			      : box_right(line) - label.x;
	put_label(layout, font, TONE_INK, label, row);
	for (int c = first; c < row->cell_count && table->band_of[c] == band; c++)
		put_cell(layout, table, &row->cells[c], accent_of(row, c),
			 column_box(table, c, line));
	if (span.length) {
		struct box box = column_box(table, first, line);

		box.width = box_right(line) - box.x;
		put_tinted_line(layout, font, value_tone(row), box,
				text_width(layout, font, span) > box.width &&
						row->texts[CARD_BRIEF].length
					? row->texts[CARD_BRIEF]
					: span);
	}
}

static void put_page(struct layout_context *layout, const struct style *style,
		     const struct table *table, int band, int first)
{
	const struct card_row *heading = &layout->card->heading;
	struct box line = { table->area.x + table->padding, table->area.y - table->cap * 3 / 2,
			    table->area.width - 2 * table->padding, table->cap };
	int gap = style->tiled ? style->gap * 2 / 3 : 0;

	line.y += table->cap / 6;
	for (int c = 0; c < heading->cell_count; c++) {
		if (table->band_of[c] == band)
			put_tinted_line(layout, name_font(table), TONE_DIM,
					column_box(table, c, line), heading->cells[c].text);
	}
	for (int i = 0; i < table->per_page && first + i < table->rows.count; i++) {
		struct box strip = { table->area.x, table->area.y + i * table->pitch,
				     table->area.width, table->pitch - gap };

		if (style->tiled)
			put_panel(layout, strip, TONE_TILE, style->base * 2 / 3);
		line.y = strip.y + (strip.height - table->cap) / 2;
		put_strip(layout, table, band, table->rows.list[first + i], line);
	}
}

bool arrange_strips(struct layout_context *layout, const struct style *style)
{
	const struct card *card = layout->card;
	struct table table = { .cap = 0 };
	int cap = style->base, usual = max_int(style->base * 3 / 4, style->least);

	if (!card_has_cells(card))
		return false;
	for (int i = 0; i < card->count; i++) {
		if (!card->rows[i]->optional)
			table.rows.list[table.rows.count++] = card->rows[i];
	}
	/* The type shrinks to its least to keep the columns together, but not to save a page. */
	while ((!plan(layout, style, &table, cap) && cap > style->least) ||
	       (table.rows.count > table.per_page && cap > usual))
		cap = max_int(smaller_cap(cap), style->least);
	for (int i = 0, rows = table.rows.count; i < card->count && rows < table.per_page; i++) {
		if (card->rows[i]->optional)
			table.rows.list[table.rows.count++] = card->rows[i];
		rows = table.rows.count;
	}
	plan(layout, style, &table, cap);

	int pages = (int)max64(divide_up(table.rows.count, table.per_page), 1);
	table.pitch = (int)min64(table.area.height / clamp64(table.rows.count, 1, table.per_page),
				 cap * INT64_C(9) / 2);
	layout->out->pages = pages * table.bands;
	if (has_heading(layout))
		put_colour_heading(layout, style, &card->heading);
	put_page(layout, style, &table, layout->page % layout->out->pages / pages,
		 layout->page % pages * table.per_page);
	return true;
}
