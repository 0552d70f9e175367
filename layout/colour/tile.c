#include "layout/colour/tile.h"

#include "layout/flow.h"
#include "layout/values.h"
#include "layout/wrap.h"

bool row_makes_tile(const struct card_row *row)
{
	return has_bar(row) || has_text(row, CARD_BIG);
}

static bool has_two_figures(const struct card_row *row)
{
	return has_text(row, CARD_BIG) && has_text(row, CARD_VALUE);
}

/* A figure's tile has a corner for a second figure or a text. A row of a group has none. */
bool tile_suits_row(bool is_group, const struct card_row *row)
{
	return !row->image && row->cell_count == 0 &&
	       has_two_figures(row) + has_text(row, CARD_TEXT) <= (is_group ? 0 : 1);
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
	if (has_two_figures(row))
		return CARD_VALUE;
	return has_text(row, CARD_TEXT) ? CARD_TEXT : CARD_NOTE;
}

/* The heading's note is the caption of the rows' notes, as "free" is of "19G". */
static struct text corner_text(struct layout_context *layout, const struct tile *tile)
{
	const struct card_row *row = tile->rows.list[0];

	if (tile->is_group)
		return row->texts[CARD_CAPTION];
	if (corner_of(row) != CARD_NOTE || !has_text(row, CARD_NOTE))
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
		width += text_room(layout, font, row, corner_of(row)) -
			 text_width(layout, font, row->texts[corner_of(row)]);
	return width;
}

static bool has_title_line(const struct tile *tile)
{
	const struct card_row *row = tile->rows.list[0];

	if (tile->is_group)
		return has_text(row, CARD_GROUP);
	return has_text(row, CARD_LABEL) || row->icon || has_text(row, corner_of(row)) ||
	       (row->state && !tile->state_in_heading);
}

/* The room for a sign is the gap between the title and the corner. */
static int title_width(const struct layout_context *layout, const struct tile *tile, int cap)
{
	const struct card_row *row = tile->rows.list[0];

	return sign_room(cap) +
	       (tile->is_group ? text_width(layout, medium_font(cap), row->texts[CARD_GROUP])
			       : label_width(layout, medium_font(cap), row));
}

/* Returns the height of the tile's first line, with the gap below it. */
static int title_height(const struct tile *tile, int cap)
{
	if (!has_title_line(tile))
		return tile->is_group ? 0 : cap / 2;
	return tile->is_group ? cap * 7 / 5 : cap * 9 / 5;
}

static int least_graph_height(int cap)
{
	return cap * 5 / 2;
}

static int bar_height(int cap)
{
	return max_int(cap, 6);
}

/* Returns the least height of what stands below a figure, with the gap above it. */
static int height_below(const struct card_row *row, int cap)
{
	if (row->graph)
		return least_graph_height(cap);
	return row->gauge != NO_GAUGE ? bar_height(cap) + cap : cap / 2;
}

struct box tile_least_size(struct layout_context *layout, const struct tile *tile, int cap,
			   bool whole)
{
	const struct card_row *row = tile->rows.list[0];
	int title = title_width(layout, tile, cap);
	/* Of the texts in a corner, only a note may be left out. */
	bool keeps_corner = whole || (!tile->is_group && corner_of(row) != CARD_NOTE);
	struct box size = { .width = keeps_corner
					     ? title + corner_room(layout, tile, regular_font(cap))
					     : min_int(title, 7 * cap),
			    title_height(tile, cap) };

	if (tile->is_group) {
		struct row_columns columns =
			row_columns_plan(layout, &tile->rows, cap, whole ? INT16_MAX : 0, false);

		size.width = max_int(size.width, whole ? columns.good_width
						       : min_int(columns.whole_width,
								 columns.least_width + 3 * cap));
		size.height += tile->rows.count * cap * 19 / 10;
		return size;
	}

	struct card_row figure = figure_row(row);
	int figure_cap = has_text(&figure, CARD_BIG) ? cap * (whole ? 11 : 9) / 5 : 0;
	size.width = max_int(max_int(size.width, 5 * cap),
			     figure_cap ? figure_room(layout, figure_cap, &figure) : 0);
	size.height += figure_cap + height_below(row, cap);
	return size;
}

int tile_figure_cap(const struct layout_context *layout, const struct tile *tile,
		    struct tile_type type, struct box inside)
{
	const struct card_row *row = tile->rows.list[0];
	struct card_row figure = figure_row(row);

	if (tile->is_group || !has_text(&figure, CARD_BIG))
		return 0;

	int share = inside.height * (type.figure_percent + (row->graph ? 0 : 12)) / 100,
	    free = inside.height - title_height(tile, type.label) - height_below(row, type.label),
	    cap = min_int(max_int(share, type.label * 12 / 5), free * 9 / 10);

	cap = max_int(min_int(cap, type.figure), CAP_MIN);
	while (cap > CAP_MIN && figure_room(layout, cap, &figure) > inside.width)
		cap = smaller_cap(cap);
	return cap;
}

static void put_title(struct layout_context *layout, const struct tile *tile, int cap,
		      struct box line)
{
	const struct card_row *row = tile->rows.list[0];
	struct font font = medium_font(cap);
	int width = title_width(layout, tile, cap);

	if (width + corner_room(layout, tile, regular_font(cap)) <= line.width)
		put_tinted_before(layout, regular_font(cap), TONE_DIM, box_right(line), line.y,
				  corner_text(layout, tile));
	line.width = min_int(line.width, width) - sign_room(cap);
	if (tile->is_group) {
		put_tinted_line(layout, font, tile->accent, line,
				text_shorten(layout, font, row->texts[CARD_GROUP], line.width));
		return;
	}
	put_label(layout, font, unless_trouble(row->state, tile->accent), line, row);
	if (!tile->state_in_heading)
		put_sign(layout, row->state, box_right(line), line.y, cap);
}

/* A group's rows get larger type than the labels where their tile has room to spare. */
static struct row_columns plan_group(const struct layout_context *layout, const struct tile *tile,
				     int label_cap, struct box area)
{
	int cap = min_int(label_cap * 3 / 2, area.height / (3 * tile->rows.count));

	for (; cap > label_cap; cap = smaller_cap(cap)) {
		struct row_columns columns =
			row_columns_plan(layout, &tile->rows, cap, area.width, false);

		if (columns.good_width + cap <= area.width)
			return columns;
	}
	return row_columns_plan(layout, &tile->rows, label_cap, area.width, false);
}

static void put_group(struct layout_context *layout, const struct tile *tile, int label_cap,
		      struct box area)
{
	struct row_columns columns = plan_group(layout, tile, label_cap, area);
	int cap = columns.cap, pitch = min_int(area.height / tile->rows.count, cap * 4);

	/* Rows without a title above them stand in the middle of their tile. */
	area.y += has_title_line(tile) ? (pitch - cap) * 2 / 3
				       : (area.height - (tile->rows.count - 1) * pitch - cap) / 2;
	for (int i = 0; i < tile->rows.count; i++) {
		const struct card_row *row = tile->rows.list[i];

		row_columns_put(layout, &columns, row, row->colour ? row->colour : tile->accent,
				(struct box){ area.x, area.y + i * pitch, area.width, cap });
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
	int top = title_height(tile, type.label), cap = type.figure;
	struct box area = { inside.x, inside.y + top, inside.width, inside.height - top };

	if (has_title_line(tile))
		put_title(layout, tile, type.label, inside);
	if (tile->is_group) {
		put_group(layout, tile, type.label, area);
		return;
	}
	if (cap > 0) {
		/* Figures above a gauge and above a graph share a line. A figure that has the tile
		 * to itself stands a little above the middle. */
		int spare = max_int(area.height - cap - least_graph_height(type.label), 0);
		int drop = has_bar(row) ? min_int(cap / 8, spare / 4) : (area.height - cap) * 2 / 5,
		    used = drop + cap +
			   min_int(max_int(type.label * 3 / 4, cap / 4), (area.height - cap) / 3);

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
