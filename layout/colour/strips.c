/* A table on a colour screen. */
#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/colour/row_columns.h"
#include "layout/columns.h"
#include "layout/flow.h"

#define STRIPS_MAX 16
/* A table of up to this many rows gets larger type, if the screen is wide enough. */
#define FEW_ROWS 3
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

/* The room for a sign is the gap after a cell. */
static int cell_room(const struct layout_context *layout, struct font font,
		     const struct card_cell *cell)
{
	struct card_row row = { .texts[CARD_VALUE] = cell->text,
				.widest[CARD_VALUE] = cell->widest };

	return text_room(layout, font, &row, CARD_VALUE) + sign_room(font.size);
}

static struct font name_font(const struct table *table)
{
	return medium_font(table->cap * 3 / 4);
}

static int dot_width(const struct table *table)
{
	return table->dotted ? sign_room(table->cap) : 0;
}

static void measure(const struct layout_context *layout, struct table *table)
{
	const struct card_row *heading = &layout->card->heading;
	int gap = table->cap / 2;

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
			table->needs[c] =
				max_int(table->needs[c],
					cell_room(layout, medium_font(table->cap), &row->cells[c]));
			table->has_gauges |= row->cells[c].gauge != NO_GAUGE;
		}
	}
	table->label += dot_width(table) + gap;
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

/* Returns a column's place on the line. The labels and the columns share the spare room. */
static struct box column_box(const struct table *table, int column, struct box line)
{
	int spare = line.width - table->label, shares = 1, x = line.x + table->label;

	for (int c = 0; c < table->columns; c++) {
		spare -= table->band_of[c] == table->band_of[column] ? table->needs[c] : 0;
		shares += table->band_of[c] == table->band_of[column];
	}

	int share = max_int(spare, 0) / shares;
	for (int c = 0; c < column; c++)
		x += table->band_of[c] == table->band_of[column] ? table->needs[c] + share : 0;
	x += share;
	return (struct box){ x, line.y, min_int(table->needs[column] + share, box_right(line) - x),
			     line.height };
}

/* A gauge stands below its figure, if the strip is high enough. */
static void put_cell(struct layout_context *layout, const struct table *table,
		     const struct card_cell *cell, enum tone accent, struct box box)
{
	struct font font = medium_font(table->cap);
	int thickness = max_int(table->cap / 2, 3), below = thickness + table->cap / 2;

	if (cell->gauge != NO_GAUGE && table->pitch >= table->cap * 14 / 5) {
		box.y -= below / 2;
		put_bar(layout,
			(struct box){ box.x, box_bottom(box) + below - thickness,
				      box.width - table->cap * 3 / 4, thickness },
			unless_trouble(cell->state, accent), cell->gauge);
	}
	box.width -= sign_room(table->cap);
	put_tinted_line(layout, font,
			cell->gauge == NO_GAUGE ? cell->state
						: unless_trouble(cell->state, TONE_INK),
			box, cell->text);
	if (cell->text.length == 0 || cell->text.chars[0] != ALERT_ICON)
		put_sign(layout, cell->state,
			 box.x + min_int(text_width(layout, font, cell->text), box.width), box.y,
			 table->cap);
}

static void put_state(struct layout_context *layout, const struct table *table, enum tone state,
		      struct box line)
{
	int cap = table->cap, size = cap * 3 / 4;

	put_sign(layout, state, line.x - cap / 3, line.y, cap);
	if (state == TONE_OK)
		put_panel(layout,
			  (struct box){ line.x + (cap + 2 - size) / 2,
					line.y + (cap - size + 1) / 2, size, size },
			  state, size);
}

static bool spans_columns(const struct card_row *row)
{
	return has_text(row, value_of(row)) || has_text(row, CARD_TEXT) || has_bar(row) ||
	       row->image;
}

/* A row without cells spans the columns. Its bar or its image takes their right half. */
static void put_span(struct layout_context *layout, const struct table *table,
		     const struct card_row *row, struct box box)
{
	struct font font = regular_font(table->cap);
	struct text text = text_join(layout, row->texts[CARD_BIG], " ", row->texts[CARD_VALUE]);
	struct box half = { box.x + box.width / 2, box.y, box.width / 2, box.height };

	if (has_bar(row))
		put_row_bar(layout, box_inset(half, 0, table->cap / 4), accent_of(row, 0), row);
	else if (row->image)
		put_item(layout, DRAW_IMAGE, half, row);
	if (has_bar(row) || row->image)
		box.width = box.width / 2 - table->cap / 2;
	if (text_width(layout, font, text) > box.width && has_text(row, CARD_BRIEF))
		text = row->texts[CARD_BRIEF];
	put_tinted_line(layout, font, value_tone(row), box,
			text_join(layout, text, " ", row->texts[CARD_TEXT]));
}

static void put_strip(struct layout_context *layout, const struct table *table, int band,
		      const struct card_row *row, struct box line)
{
	struct box label = { line.x + dot_width(table), line.y, line.width - dot_width(table),
			     line.height };
	int first = 0;

	while (first < table->columns - 1 && table->band_of[first] != band)
		first++;

	struct box columns = column_box(table, first, line);
	columns.width = box_right(line) - columns.x;
	if (row->cell_count || spans_columns(row))
		label.width = columns.x - table->cap / 2 - label.x;
	put_state(layout, table, row->state, line);
	put_label(layout, regular_font(table->cap), TONE_INK, label, row);
	for (int c = first; c < row->cell_count && table->band_of[c] == band; c++)
		put_cell(layout, table, &row->cells[c], accent_of(row, c),
			 column_box(table, c, line));
	if (spans_columns(row))
		put_span(layout, table, row, columns);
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
	int cap = style->tiled ? style->base * 14 / 15 : style->base,
	    usual = max_int(style->base * 3 / 4, style->least);

	if (!card_has_cells(card))
		return false;
	for (int i = 0; i < card->count; i++) {
		if (!card->rows[i]->optional)
			table.rows.list[table.rows.count++] = card->rows[i];
	}
	if (style->tiled && card->count <= FEW_ROWS)
		cap = max_int(cap, min_int(style->base * 4 / 3, layout->target->width / 26));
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
