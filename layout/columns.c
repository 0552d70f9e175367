#include "layout/columns.h"

#include "common/icon_names.h"
#include "layout/table.h"
#include "layout/values.h"
#include "layout/wrap.h"

/* These widths are counted in digits. */
#define NAME_DIGITS_MIN 3
#define NAME_DIGITS_MAX 16
#define TITLE_DIGITS_MAX 8
#define GAUGE_DIGITS_MAX 12

/* What the contents of one column need. Both widths include the gap before the column. */
struct need {
	int text, name;
	bool gauges;
};

bool card_has_cells(const struct card *card)
{
	for (int i = 0; i < card->count; i++) {
		if (card->rows[i]->cell_count > 0)
			return true;
	}
	return false;
}

static struct text cell_text(const struct card_row *row, int column)
{
	return column >= 0 && column < row->cell_count ? row->cells[column].text
						       : (struct text){ 0 };
}

static bool has_gauge(const struct card_row *row, int column)
{
	return column < row->cell_count && row->cells[column].gauge != NO_GAUGE;
}

static bool ends_in_digit(const struct card *card, int column)
{
	for (int i = 0; i < card->count; i++) {
		struct text text = cell_text(card->rows[i], column);

		if (text.length > 0 && is_digit(text.chars[text.length - 1]))
			return true;
	}
	return false;
}

/* Returns a cell's width with its gap. An icon sets its cell apart without a gap, and keeps room
 * for a count after it. 100% may fill its gap, unless it would then run into a digit. */
static int cell_width(const struct layout_context *layout, struct font font,
		      const struct card_cell *cell, bool after_digit)
{
	struct card_row row = { .texts[CARD_VALUE] = cell->text,
				.widest[CARD_VALUE] = cell->widest };
	int room = value_room(layout, font, &row, CARD_VALUE);

	if (cell->text.length > 0 && icon_by_character(cell->text.chars[0]))
		return max_int(room,
			       advance_of(layout, font, ALERT_ICON) + digit_width(layout, font)) +
		       2 * layout->target->dots;
	return after_digit ? room + gap_width(layout, font)
			   : value_column(layout, font, &row, CARD_VALUE);
}

static struct need measure(const struct layout_context *layout, struct font font, int column)
{
	const struct card *card = layout->card;
	bool after_digit = ends_in_digit(card, column - 1);
	struct need need = { .name = text_width(layout, font, cell_text(&card->heading, column)) +
				     gap_width(layout, font) };

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if (column < row->cell_count)
			need.text = max_int(need.text, cell_width(layout, font, &row->cells[column],
								  after_digit));
		need.gauges = need.gauges || has_gauge(row, column);
	}
	return need;
}

/* Gives each column its least width, with names of up to so many digits, and starts a new band
 * whenever the room is used up. */
static void fill_bands(const struct layout_context *layout, struct columns *columns,
		       const struct need *needs, int name_digits, int room)
{
	int name = name_digits * digit_width(layout, columns->font) +
		   gap_width(layout, columns->font),
	    used = 0;

	columns->bands = 1;
	for (int i = 0; i < columns->count; i++) {
		int width = min_int(max_int(needs[i].text, min_int(needs[i].name, name)), room);

		if (used + width > room) {
			columns->bands++;
			used = 0;
		}
		used += width;
		columns->list[i] = (struct column){ columns->bands - 1, .width = width };
	}
}

/* Returns the card's title as a row, to stand above the labels. */
static struct card_row title_of(const struct layout_context *layout)
{
	struct card_row title = layout->card->heading;

	title.bold = true;
	title.icon = title.icon || !layout->alert ? title.icon : ALERT_ICON;
	return title;
}

/* Gives the width that a band has to spare to the title, then to the gauges if that makes them long
 * enough to read, and then to the gaps. The band ends at the right edge. */
static void spread_band(const struct layout_context *layout, struct columns *columns,
			const struct need *needs, int band, int labels)
{
	int gap = gap_width(layout, columns->font), digit = digit_width(layout, columns->font),
	    spare = layout->target->width - labels, x = layout->target->width, count = 0,
	    gauges = 0;

	for (int i = 0; i < columns->count; i++) {
		if (columns->list[i].band != band)
			continue;
		spare -= columns->list[i].width;
		gauges += needs[i].gauges;
		count++;
	}
	columns->cramped = columns->cramped || spare < 0;

	struct card_row title = title_of(layout);
	spare -= max_int(
		min_int(prefix_width(layout, columns->font, &title), TITLE_DIGITS_MAX * digit) -
			labels,
		0);

	int gauge = gauges ? min_int(spare / gauges - gap, GAUGE_DIGITS_MAX * digit) : 0;
	if (gauge < (layout->target->dots ? 5 * digit / 2 : 4))
		gauge = 0;
	spare -= gauge ? gauges * (gauge + gap) : 0;
	for (int i = columns->count - 1; i >= 0; i--) {
		struct column *column = &columns->list[i];

		if (column->band != band)
			continue;

		int wider = (int)clamp64(spare / max_int(count--, 1), 0, 2 * (int64_t)gap);
		spare -= wider;
		column->gauge = needs[i].gauges ? gauge : 0;
		column->width += wider + (column->gauge ? gauge + gap : 0);
		x -= column->width;
		column->x = x;
	}
}

struct columns columns_plan(const struct layout_context *layout, struct font font)
{
	const struct card *card = layout->card;
	struct columns columns = { font, .count = card->heading.cell_count };
	struct need needs[CARD_CELLS_MAX] = { 0 };
	int labels = 0, digits = NAME_DIGITS_MAX;

	for (int i = 0; i < card->count; i++) {
		columns.count = max_int(columns.count, card->rows[i]->cell_count);
		if (card->rows[i]->cell_count > 0)
			labels = max_int(labels, prefix_width(layout, font, card->rows[i]));
	}
	for (int i = 0; i < columns.count; i++) {
		needs[i] = measure(layout, font, i);
		columns.named = columns.named || cell_text(&card->heading, i).length > 0;
	}

	/* The labels give way first. The names are shortened only as far as that saves a band. */
	int room = max_int(layout->target->width - least_prefix(layout, font, labels), 1);
	fill_bands(layout, &columns, needs, NAME_DIGITS_MIN, room);

	int fewest = columns.bands;
	do
		fill_bands(layout, &columns, needs, digits--, room);
	while (columns.bands > fewest);
	columns.cramped = columns.bands > 1 || digits < NAME_DIGITS_MAX - 1;
	for (int band = 0; band < columns.bands; band++)
		spread_band(layout, &columns, needs, band, labels);
	return columns;
}

const struct card_cell *columns_find_overlong(const struct layout_context *layout,
					      const struct columns *columns, int band,
					      const struct card_row *row)
{
	for (int i = 0; i < row->cell_count; i++) {
		if (columns->list[i].band == band &&
		    text_width(layout, columns->font, row->cells[i].text) > columns->list[i].width)
			return &row->cells[i];
	}
	return NULL;
}

/* Returns the x at which a column's texts end. Its gauges follow them. */
static int text_end(const struct layout_context *layout, const struct columns *columns,
		    const struct column *column)
{
	return column->x + column->width -
	       (column->gauge ? column->gauge + gap_width(layout, columns->font) : 0);
}

/* Returns the width from the left edge to the items from first on, less a gap. */
static int room_before(const struct layout_context *layout, struct font font, int first)
{
	int room = layout->target->width;

	for (int i = first; i < layout->out->count; i++)
		room = min_int(room, layout->out->items[i].box.x - gap_width(layout, font));
	return max_int(room, 0);
}

void columns_put_row(struct layout_context *layout, const struct columns *columns, int band,
		     const struct card_row *row, struct box line)
{
	int first = layout->out->count;

	for (int i = 0; i < columns->count; i++) {
		const struct column *column = &columns->list[i];

		if (column->band != band)
			continue;
		line.width = min_int(line.width, column->x);
		if (column->gauge && has_gauge(row, i))
			put_item(layout, DRAW_GAUGE,
				 (struct box){ column->x + column->width - column->gauge, line.y,
					       column->gauge, line.height },
				 row)
				->gauge = row->cells[i].gauge;
		put_text_before(layout, columns->font, text_end(layout, columns, column), line.y,
				cell_text(row, i));
	}
	line.width = min_int(line.width, room_before(layout, columns->font, first));
	put_prefix(layout, columns->font, line, row);
}

void columns_put_names(struct layout_context *layout, const struct columns *columns, int band,
		       bool titled, struct box line)
{
	struct font font = columns->font;
	struct card_row title = title_of(layout);
	int first = layout->out->count;

	for (int i = 0; i < columns->count; i++) {
		const struct column *column = &columns->list[i];

		if (column->band != band)
			continue;

		struct text name = text_shorten(layout, font, cell_text(&layout->card->heading, i),
						column->width - gap_width(layout, font));
		put_text(layout, font,
			 max_int(text_end(layout, columns, column) - text_width(layout, font, name),
				 column->x + gap_width(layout, font)),
			 line.y, name);
	}
	line.width = room_before(layout, font, first);
	if (titled)
		put_prefix(layout, font, line, &title);
}
