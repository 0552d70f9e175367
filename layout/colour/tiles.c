/* A card as a dashboard of tiles. */
#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/colour/packing.h"
#include "layout/colour/tile.h"

/* More gauges than this are easier to compare in a list. */
#define PLAIN_GAUGES_MAX 4
#define SEVERAL_TILES_SIDE_MIN 160

struct dashboard {
	struct tile tiles[TILES_MAX];
	int count;
	bool footed;
	struct tile_type type;
	struct box placed[TILES_MAX];
};

static bool is_same(struct text a, struct text b)
{
	return a.length == b.length &&
	       (a.length == 0 || memcmp(a.chars, b.chars, a.length * sizeof(a.chars[0])) == 0);
}

/* Plain rows that name no group share a tile without a title. Returns NULL if there are too many.
 */
static struct tile *tile_for(struct dashboard *board, const struct card_row *row)
{
	bool grouped = row->texts[CARD_GROUP].length > 0 || !row_makes_tile(row);
	struct tile *tile = board->tiles;

	while (tile < board->tiles + board->count &&
	       !(grouped && tile->is_group &&
		 is_same(tile->rows.list[0]->texts[CARD_GROUP], row->texts[CARD_GROUP])))
		tile++;
	if (tile == board->tiles + TILES_MAX)
		return NULL;
	if (tile == board->tiles + board->count) {
		tile->rows.count = 0;
		tile->is_group = grouped;
		tile->accent = accent_of(row, board->count++);
	}
	return tile;
}

/* Takes the required rows and the first few optional ones. Returns false if the card does not suit.
 */
static bool gather(const struct card *card, struct dashboard *board, int optional_rows)
{
	int figures = 0, plain_gauges = 0;

	board->count = 0;
	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];
		bool named = row->texts[CARD_GROUP].length > 0;

		board->footed |= suits_footer(row);
		if (suits_footer(row) || (row->optional && optional_rows-- <= 0))
			continue;

		struct tile *tile = tile_for(board, row);
		if (!tile || row->image || (row->texts[CARD_TEXT].length > 0 && tile->is_group))
			return false;
		tile->rows.list[tile->rows.count++] = row;
		figures += named || row->graph || row->texts[CARD_BIG].length > 0;
		plain_gauges += !named && row->gauge != NO_GAUGE;
	}
	return figures > 0 || (plain_gauges > 0 && plain_gauges <= PLAIN_GAUGES_MAX &&
			       plain_gauges == board->count);
}

static bool has_backgrounds(const struct style *style, const struct dashboard *board)
{
	return style->tiled || board->count > 1;
}

/* A tile's text is part of what it has to say, so a tile with one must be whole. */
static bool pack(struct layout_context *layout, const struct style *style, struct dashboard *board,
		 struct box area, bool whole)
{
	int padding = has_backgrounds(style, board) ? style->padding : 0;
	struct box least[TILES_MAX] = { 0 };

	for (int i = 0; i < board->count; i++) {
		const struct card_row *row = board->tiles[i].rows.list[0];
		bool must_be_whole =
			row->texts[CARD_TEXT].length > 0 ||
			(row->texts[CARD_BIG].length > 0 && row->texts[CARD_VALUE].length > 0);

		least[i] = box_inset(tile_least_size(layout, &board->tiles[i], board->type.label,
						     whole || must_be_whole),
				     -padding, -padding);
	}
	return pack_tiles(least, board->count, area, style->gap, board->placed);
}

/* Tries ever smaller labels, first with nothing shortened. */
static bool fit(struct layout_context *layout, const struct style *style, struct dashboard *board,
		struct box area)
{
	int largest = board->count == 1	  ? style->base
		      : board->count <= 3 ? style->base * 5 / 6
					  : style->base * 11 / 15;

	for (int whole = 1; whole >= 0; whole--) {
		for (board->type.label = max_int(largest, style->least);
		     board->type.label >= style->least - !whole && board->type.label >= CAP_MIN;
		     board->type.label = smaller_cap(board->type.label)) {
			if (pack(layout, style, board, area, whole))
				return true;
		}
	}
	return false;
}

static int count_optional(const struct card *card)
{
	int count = 0;

	for (int i = 0; i < card->count; i++)
		count += card->rows[i]->optional && !suits_footer(card->rows[i]);
	return min_int(count, TILES_MAX);
}

static void put_tiles(struct layout_context *layout, const struct style *style,
		      struct dashboard *board)
{
	board->type.figure = layout->target->size_count;
	board->type.figure_percent = board->count == 1 ? 38 : 30;
	for (int i = 0; i < board->count; i++) {
		if (has_backgrounds(style, board))
			board->placed[i] = put_tile(layout, style, board->placed[i], TONE_TILE);

		int cap = tile_figure_cap(layout, &board->tiles[i], board->type, board->placed[i]);
		board->type.figure = cap ? min_int(board->type.figure, cap) : board->type.figure;
	}
	for (int i = 0; i < board->count; i++)
		tile_put(layout, &board->tiles[i], board->type, board->placed[i]);
}

bool arrange_tiles(struct layout_context *layout, const struct style *style)
{
	const struct card *card = layout->card;
	const struct layout_target *target = layout->target;
	struct dashboard board = { .count = 0 };

	for (int optional = count_optional(card); optional >= 0 && !card->heading.tail;
	     optional--) {
		if (!gather(card, &board, optional) ||
		    (board.count > 1 &&
		     min_int(target->width, target->height) < SEVERAL_TILES_SIDE_MIN))
			continue;

		struct box area = body_box(layout, style, has_heading(layout));
		area.height -= board.footed ? footer_height(style) : 0;
		if (!fit(layout, style, &board, area)) {
			area.height += board.footed ? footer_height(style) : 0;
			if (!board.footed || optional > 0 || !fit(layout, style, &board, area))
				continue;
			board.footed = false;
		}

		/* The tiles show the heading's note, each after its own. */
		struct card_row heading = card->heading;
		for (int i = 0; i < board.count; i++) {
			if (!board.tiles[i].is_group &&
			    board.tiles[i].rows.list[0]->texts[CARD_NOTE].length > 0)
				heading.texts[CARD_NOTE].length = 0;
		}
		if (!has_backgrounds(style, &board) && !heading.colour)
			heading.colour = board.tiles[0].accent;
		if (has_heading(layout))
			put_colour_heading(layout, style, &heading);
		put_tiles(layout, style, &board);
		if (board.footed)
			put_footer_rows(layout, style);
		return true;
	}
	return false;
}
