/* A card as a dashboard of tiles. */
#include <stdlib.h>

#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/colour/packing.h"
#include "layout/colour/tile.h"
#include "layout/layout.h"

/* More gauges than this are easier to compare in a list. */
#define PLAIN_GAUGES_MAX 4
#define SEVERAL_TILES_SIDE_MIN 160
/* The draw list has room for all parts of this many rows. */
#define ROWS_MAX 40

struct dashboard {
	struct tile tiles[TILES_MAX];
	int count;
	int rows;
	struct row_run footer;
	struct tile_type type;
	bool whole; /* Nothing in the tiles is shortened or left out. */
	struct box placed[TILES_MAX];
};

static bool is_same(struct text a, struct text b)
{
	return a.length == b.length &&
	       (a.length == 0 || memcmp(a.chars, b.chars, a.length * sizeof(a.chars[0])) == 0);
}

/* Plain rows that name no group share a tile without a title. */
static bool is_grouped(const struct card_row *row)
{
	return has_text(row, CARD_GROUP) || !row_makes_tile(row);
}

static bool belongs_to(const struct tile *tile, const struct card_row *row)
{
	return tile->is_group && is_grouped(row) &&
	       is_same(tile->rows.list[0]->texts[CARD_GROUP], row->texts[CARD_GROUP]);
}

static struct tile *find_group(struct dashboard *board, const struct card_row *row)
{
	for (int i = 0; i < board->count; i++) {
		if (belongs_to(&board->tiles[i], row))
			return &board->tiles[i];
	}
	return NULL;
}

/* Returns false if the row cannot stand on the dashboard. */
static bool add_row(struct dashboard *board, const struct card_row *row)
{
	struct tile *tile = find_group(board, row);

	if (!tile_suits_row(is_grouped(row), row) || board->rows == ROWS_MAX ||
	    (!tile && board->count == TILES_MAX))
		return false;
	if (!tile) {
		tile = &board->tiles[board->count];
		*tile = (struct tile){ .is_group = is_grouped(row),
				       .accent = accent_of(row, board->count++) };
	}
	tile->rows.list[tile->rows.count++] = row;
	board->rows++;
	return true;
}

/* Takes the required rows, and the optional rows that begin a tile until there are optional_tiles
 * of those. Returns how many there are, or -1 if the card does not suit tiles. */
static int gather(const struct layout_context *layout, const struct style *style,
		  struct dashboard *board, int optional_tiles)
{
	int taken = 0;

	board->count = board->rows = board->footer.count = 0;
	for (int i = 0; i < layout->card->count; i++) {
		const struct card_row *row = layout->card->rows[i];

		if (suits_footer(layout, style, row))
			board->footer.list[board->footer.count++] = row;
		else if (!row->optional && !add_row(board, row))
			return -1;
		else if (row->optional && taken < optional_tiles && !find_group(board, row))
			taken += add_row(board, row);
	}
	return taken;
}

/* Plain gauges become tiles only where there are few of them, and much room. */
static bool is_worth_tiles(const struct layout_target *target, const struct dashboard *board)
{
	int gauges = 0;

	if (board->count > 1 && min_int(target->width, target->height) < SEVERAL_TILES_SIDE_MIN)
		return false;
	for (int i = 0; i < board->count; i++) {
		const struct card_row *row = board->tiles[i].rows.list[0];

		/* A list shows a graph that belongs to the rows above it. */
		if (i == 1 && board->count == 2 && board->tiles[0].is_group && is_bare_graph(row))
			return false;
		if (has_text(row, CARD_GROUP) || row->graph || has_text(row, CARD_BIG))
			return true;
		gauges += !board->tiles[i].is_group;
	}
	return gauges == board->count &&
	       (gauges == 1 || (gauges > 1 && gauges <= PLAIN_GAUGES_MAX &&
				has_room_for_dashboard(target->width, target->height)));
}

static bool has_backgrounds(const struct style *style, const struct dashboard *board)
{
	return style->tiled || board->count > 1;
}

static bool pack(struct layout_context *layout, const struct style *style, struct dashboard *board,
		 struct box area)
{
	int padding = has_backgrounds(style, board) ? style->padding : 0;
	int64_t needed = 0;
	bool all_gauges = true;
	struct box least[TILES_MAX] = { 0 };

	for (int i = 0; i < board->count; i++) {
		least[i] = box_inset(
			tile_least_size(layout, &board->tiles[i], board->type.label, board->whole),
			-padding, -padding);
		needed += box_area(least[i]);
		all_gauges &= !board->tiles[i].is_group && !board->tiles[i].rows.list[0]->graph;
		if (least[i].width > area.width || needed > box_area(area))
			return false;
	}
	return pack_tiles(least, board->count, all_gauges, area, style->gap, board->placed);
}

/* Tries ever smaller labels. */
static bool fit(struct layout_context *layout, const struct style *style, struct dashboard *board,
		bool whole)
{
	struct box area = body_box(layout, style, has_heading(layout));
	int largest = board->count == 1	  ? style->base
		      : board->count <= 3 ? style->base * 5 / 6
					  : style->base * 11 / 15,
	    least = max_int(style->least - !whole, CAP_MIN);

	area.height -= board->footer.count ? footer_height(style) : 0;
	board->whole = whole;
	for (board->type.label = max_int(largest, style->least); board->type.label >= least;
	     board->type.label = smaller_cap(board->type.label)) {
		if (pack(layout, style, board, area))
			return true;
	}
	return false;
}

/* Optional tiles are given up first, then whole texts, and then the footer. */
static bool plan(struct layout_context *layout, const struct style *style, struct dashboard *board)
{
	for (int optional = TILES_MAX; optional >= 0; optional--) {
		optional = gather(layout, style, board, optional);
		if (optional < 0 || !is_worth_tiles(layout->target, board))
			continue;
		board->tiles[0].state_in_heading =
			board->count == 1 && !board->tiles[0].is_group && has_heading(layout) &&
			!layout->card->heading.state &&
			!has_text(board->tiles[0].rows.list[0], CARD_LABEL);
		if (fit(layout, style, board, true))
			return true;
		if (optional > 0)
			continue;
		if (fit(layout, style, board, false))
			return true;
		board->footer.count = 0;
		return fit(layout, style, board, false);
	}
	return false;
}

/* A group's optional rows take only the room that its tile has to spare. */
static void fill_group(struct layout_context *layout, const struct style *style,
		       struct dashboard *board, struct tile *tile, struct box inside)
{
	for (int i = 0, place = 0; i < layout->card->count && board->rows < ROWS_MAX; i++) {
		const struct card_row *row = layout->card->rows[i];
		struct tile fuller = *tile;

		if (place < tile->rows.count && tile->rows.list[place] == row) {
			place++;
			continue;
		}
		if (place == 0 || !belongs_to(tile, row) || !tile_suits_row(true, row) ||
		    suits_footer(layout, style, row))
			continue;
		for (int after = fuller.rows.count++; after > place; after--)
			fuller.rows.list[after] = fuller.rows.list[after - 1];
		fuller.rows.list[place] = row;

		struct box size = tile_least_size(layout, &fuller, board->type.label, false);
		if (size.height > inside.height)
			return;
		if (size.width <= inside.width) {
			*tile = fuller;
			board->rows++;
			place++;
		}
	}
}

/* Tiles of one height share a size of figure, unless one of them needs a much smaller size. */
static int shared_figure_cap(const struct dashboard *board, const int caps[], int tile)
{
	int cap = caps[tile];

	for (int i = 0; i < board->count; i++) {
		if (abs(board->placed[i].height - board->placed[tile].height) <= board->count &&
		    caps[i] * 3 >= caps[tile] * 2)
			cap = min_int(cap, caps[i]);
	}
	return cap;
}

static void put_tiles(struct layout_context *layout, const struct style *style,
		      struct dashboard *board)
{
	int caps[TILES_MAX] = { 0 };

	board->type.figure_percent = board->count == 1 ? 38 : 30;
	board->type.figure = min_int(board->type.label * (board->count <= 2   ? 8
							  : board->count <= 4 ? 5
									      : 4),
				     layout->target->size_count - 1);
	for (int i = 0; i < board->count; i++) {
		if (has_backgrounds(style, board))
			board->placed[i] = put_tile(layout, style, board->placed[i], TONE_TILE);

		caps[i] = tile_figure_cap(layout, &board->tiles[i], board->type, board->placed[i]);
	}
	for (int i = 0; i < board->count; i++) {
		if (board->tiles[i].is_group)
			fill_group(layout, style, board, &board->tiles[i], board->placed[i]);
		board->type.figure = shared_figure_cap(board, caps, i);
		tile_put(layout, &board->tiles[i], board->type, board->placed[i]);
	}
}

static void put_dashboard_heading(struct layout_context *layout, const struct style *style,
				  const struct dashboard *board)
{
	struct card_row heading = layout->card->heading;

	/* The tiles show the heading's note, each after its own. */
	for (int i = 0; i < board->count; i++) {
		if (!board->tiles[i].is_group && has_text(board->tiles[i].rows.list[0], CARD_NOTE))
			heading.texts[CARD_NOTE].length = 0;
	}
	if (board->tiles[0].state_in_heading)
		heading.state = board->tiles[0].rows.list[0]->state;
	if (!has_backgrounds(style, board) && !heading.colour)
		heading.colour = board->tiles[0].accent;
	put_colour_heading(layout, style, &heading);
}

bool arrange_tiles(struct layout_context *layout, const struct style *style)
{
	struct dashboard board = { .count = 0 };

	if (layout->card->heading.tail || !plan(layout, style, &board))
		return false;
	if (has_heading(layout))
		put_dashboard_heading(layout, style, &board);
	put_tiles(layout, style, &board);
	put_footer_rows(layout, style, &board.footer);
	return true;
}
