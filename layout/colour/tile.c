#include "layout/colour/tile.h"

#include "layout/flow.h"
#include "layout/values.h"
#include "layout/wrap.h"

bool row_makes_tile(const struct card_row *row)
{
	return row->gauge != NO_GAUGE || row->graph || row->texts[CARD_BIG].length > 0;
}

/* Returns a shallow copy of the row whose big text is the figure, which may be the row's value. */
static struct card_row figure_row(const struct card_row *row)
{
	struct card_row copy = *row;

	if (row->texts[CARD_BIG].length == 0) {
		copy.texts[CARD_BIG] = row->texts[CARD_VALUE];
		copy.widest[CARD_BIG] = row->widest[CARD_VALUE];
	}
	return copy;
}

/* Returns which text stands at the top right of a figure's tile. */
static enum card_text corner_of(const struct card_row *row)
{
	if (row->texts[CARD_BIG].length > 0 && row->texts[CARD_VALUE].length > 0)
		return CARD_VALUE;
	return row->texts[CARD_NOTE].length > 0 ? CARD_NOTE : CARD_TEXT;
}

/* The heading's note is the caption of the rows' notes, as "free" is of "19G". */
static struct text corner_text(struct layout_context *layout, const struct tile *tile)
{
	const struct card_row *row = tile->rows.list[0];

	if (tile->is_group)
		return row->texts[CARD_CAPTION];
	if (corner_of(row) != CARD_NOTE)
		return row->texts[corner_of(row)];
	return text_join(layout, row->texts[CARD_NOTE], " ",
			 layout->card->heading.texts[CARD_NOTE]);
}

static int corner_room(struct layout_context *layout, const struct tile *tile, struct font font)
{
	const struct card_row *row = tile->rows.list[0];
	size_t pool_used = layout->out->pool_used;
	int width = text_width(layout, font, corner_text(layout, tile));

	layout->out->pool_used = pool_used;
	if (!tile->is_group)
		width += max_int(value_room(layout, font, row, corner_of(row)) -
					 text_width(layout, font, row->texts[corner_of(row)]),
				 0);
	return width ? width + font.size : 0;
}

static int title_width(const struct layout_context *layout, const struct tile *tile, int cap)
{
	const struct card_row *row = tile->rows.list[0];

	if (tile->is_group)
		return text_width(layout, medium_font(cap), row->texts[CARD_GROUP]);
	return label_width(layout, medium_font(cap), row) +
	       (row->state ? trouble_sign_room(layout, medium_font(cap)) : 0);
}

/* Returns the height of the tile's first line, with the gap below it. */
static int title_height(const struct layout_context *layout, const struct tile *tile, int cap)
{
	const struct card_row *row = tile->rows.list[0];

	if (title_width(layout, tile, cap) == 0 &&
	    (tile->is_group || row->texts[corner_of(row)].length == 0))
		return 0;
	return tile->is_group ? cap * 8 / 5 : cap * 2;
}

static int bar_height(int cap)
{
	return max_int(cap, 6);
}

struct box tile_least_size(struct layout_context *layout, const struct tile *tile, int cap,
			   bool whole)
{
	const struct card_row *row = tile->rows.list[0];
	int title = title_width(layout, tile, cap);
	struct box size = { .width = whole ? title + corner_room(layout, tile, regular_font(cap))
					   : min_int(title, 6 * cap),
			    title_height(layout, tile, cap) };

	if (tile->is_group) {
		struct row_columns columns =
			row_columns_plan(layout, &tile->rows, cap, whole ? INT16_MAX : 0);

		size.width = max_int(size.width,
				     whole ? columns.good_width : columns.least_width + 3 * cap);
		size.height += tile->rows.count * cap * 9 / 5;
		return size;
	}

	struct card_row figure = figure_row(row);
	int figure_cap = figure.texts[CARD_BIG].length ? cap * (whole ? 12 : 9) / 5 : 0;
	size.width = max_int(max_int(size.width, 5 * cap),
			     figure_cap ? figure_room(layout, figure_cap, &figure) : 0);
	size.height += figure_cap + (row->graph		      ? cap * 3
				     : row->gauge != NO_GAUGE ? bar_height(cap) + cap
							      : cap / 2);
	return size;
}

int tile_figure_cap(const struct layout_context *layout, const struct tile *tile,
		    struct tile_type type, struct box inside)
{
	const struct card_row *row = tile->rows.list[0];
	struct card_row figure = figure_row(row);

	if (tile->is_group || figure.texts[CARD_BIG].length == 0)
		return 0;

	int below = row->graph		     ? type.label * 3
		    : row->gauge != NO_GAUGE ? bar_height(type.label) + type.label
					     : 0,
	    cap = min_int(inside.height * (type.figure_percent + (row->graph ? 0 : 12)) / 100,
			  (inside.height - title_height(layout, tile, type.label) - below) * 5 / 6);
	cap = (int)clamp64(cap, CAP_MIN, layout->target->size_count - 1);
	while (cap > CAP_MIN && figure_room(layout, cap, &figure) > inside.width)
		cap = smaller_cap(cap);
	return cap;
}

static void put_title(struct layout_context *layout, const struct tile *tile, int cap,
		      struct box line)
{
	const struct card_row *row = tile->rows.list[0];
	struct font font = medium_font(cap);
	int room = corner_room(layout, tile, regular_font(cap));

	if (title_width(layout, tile, cap) + room <= line.width) {
		put_tinted_before(layout, regular_font(cap), TONE_DIM, box_right(line), line.y,
				  corner_text(layout, tile));
		line.width -= room;
	}
	if (tile->is_group) {
		put_tinted_line(layout, font, tile->accent, line,
				text_shorten(layout, font, row->texts[CARD_GROUP], line.width));
		return;
	}
	line.width = min_int(line.width - (row->state ? trouble_sign_room(layout, font) : 0),
			     label_width(layout, font, row));
	put_label(layout, font, unless_trouble(row->state, tile->accent), line, row);
	put_tinted(layout, heavy_font(cap), row->state, box_right(line) + cap / 4, line.y,
		   trouble_sign(layout, row->state));
}

static void put_group(struct layout_context *layout, const struct tile *tile, int cap,
		      struct box area)
{
	struct row_columns columns = row_columns_plan(layout, &tile->rows, cap, area.width);
	int pitch = min_int(area.height / tile->rows.count, cap * 7 / 2);

	for (int i = 0; i < tile->rows.count; i++) {
		const struct card_row *row = tile->rows.list[i];

		row_columns_put(layout, &columns, row, row->colour ? row->colour : tile->accent,
				(struct box){ area.x, area.y + i * pitch + (pitch - cap) * 2 / 3,
					      area.width, cap });
	}
}

static void put_big(struct layout_context *layout, const struct card_row *row, int cap,
		    struct box area)
{
	struct text text = figure_row(row).texts[CARD_BIG];
	int first = layout->out->count;

	put_figure(layout, cap, area.x, area.y, text);
	tint_from(layout, first, unless_trouble(row->state, TONE_INK));
	tint_from(layout, first + 1, TONE_DIM);
}

void tile_put(struct layout_context *layout, const struct tile *tile, struct tile_type type,
	      struct box inside)
{
	const struct card_row *row = tile->rows.list[0];
	enum tone tone = unless_trouble(row->state, tile->accent);
	int top = title_height(layout, tile, type.label),
	    cap = min_int(type.figure, tile_figure_cap(layout, tile, type, inside));
	struct box area = { inside.x, inside.y + top, inside.width, inside.height - top };

	if (top > 0)
		put_title(layout, tile, type.label, inside);
	if (tile->is_group) {
		put_group(layout, tile, type.label, area);
		return;
	}
	if (cap > 0) {
		/* A figure that has the tile to itself stands a little above the middle. */
		int drop = row->graph || row->gauge != NO_GAUGE ? 0 : (area.height - cap) * 2 / 5,
		    used = cap + max_int(type.label, cap / 4);

		put_big(layout, row, cap, (struct box){ area.x, area.y + drop, area.width, cap });
		area.y += used;
		area.height -= used;
	}
	if (row->graph)
		put_graph(layout, area, tone, row);
	else if (row->gauge != NO_GAUGE)
		put_bar(layout,
			(struct box){ area.x, box_bottom(area) - bar_height(type.label), area.width,
				      bar_height(type.label) },
			tone, row->gauge);
}
