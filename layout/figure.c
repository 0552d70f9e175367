#include "layout/arrangements.h"
#include "layout/table.h"
#include "layout/values.h"
#include "layout/wrap.h"

#define GAUGE_HEIGHT_MAX 12

/* The first row is the figure, and the others are short. */
static bool suits(const struct setter *setter)
{
	const struct card *card = setter->card;

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if (row->image || row->texts[CARD_TEXT].length > 0 ||
		    (i > 0 && !row->optional &&
		     (row->graph || row->gauge != NO_GAUGE || row->texts[CARD_BIG].length > 0)))
			return false;
	}
	return card->count > 0 && card->rows[0]->texts[CARD_BIG].length > 0 &&
	       !card->rows[0]->optional && card->heading.texts[CARD_VALUE].length == 0;
}

/* The title and the figure's label, with its value: the first of the lines beside it. The title is
 * shortened to fit, but a figure that leaves it too little is not used. */
static bool make_caption(struct setter *setter, struct type type, int width,
			 struct card_row *caption)
{
	const struct card_row *heading = &setter->card->heading;
	struct text title = heading->texts[CARD_LABEL];

	*caption = *setter->card->rows[0];
	caption->texts[CARD_BIG] = (struct text){ 0 };
	caption->icon = caption->icon ? caption->icon : heading->icon;
	caption->symbol = 0;
	caption->bold = type.bold = true;

	int figure = setter->medium->advance(setter->medium, type, '0');
	width -= lead_width(setter, type, caption) +
		 (title.length ? gap_width(setter, type) + 2 * setter->medium->dots : 0);
	if (width < min_int(text_width(setter, type, title), 3 * figure))
		return false;
	caption->texts[CARD_LABEL] = text_join(setter, text_shorten(setter, type, title, width),
					       " ", caption->texts[CARD_LABEL]);
	return true;
}

/* One row on each line, and then the rest where there is room. Returns how many found room, or 0
 * if one that is needed did not. */
static int put_beside(struct setter *setter, struct type type, struct box box,
		      const struct card_row *caption)
{
	const struct card *card = setter->card;
	int lines = min_int(min_int(count_lines(setter, type, box.height), card->count),
			    FLOW_LINES_MAX),
	    used = 0, placed = 0;
	struct flow flows[FLOW_LINES_MAX];

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = i ? card->rows[i] : caption;
		/* Where lines are short, a value without a label reads best beside the caption. */
		bool found = i == 1 && card->count > lines && lead_width(setter, type, row) == 0 &&
			     flow_add(setter, &flows[0], row);

		if (!found && used < lines) {
			flows[used] = (struct flow){
				type, { { box, 0, 0 } }, .line_count = 1, .packed_right = true
			};
			found = flow_add(setter, &flows[used], row);
			used += found;
		}
		/* A second guest would crowd the caption. */
		if (!found && used > 0 && flows[0].count == 1)
			found = flow_add(setter, &flows[0], row);
		if (!found && !row->optional)
			return 0;
		placed += found;
	}
	for (int i = 0; i < used; i++) {
		flows[i].lines[0].box = spread_line(setter, type, box, i, used);
		flow_put(setter, &flows[i]);
	}
	return placed;
}

static void put_chart(struct setter *setter, struct box box)
{
	const struct card_row *row = setter->card->rows[0];

	if (row_has_graph(setter, row)) {
		put_piece(setter, PIECE_GRAPH, box, row);
	} else if (row->gauge != NO_GAUGE) {
		int height = setter->medium->dots ? min_int(box.height, GAUGE_HEIGHT_MAX) : 1;

		box.y += box.height - height;
		box.height = height;
		put_piece(setter, PIECE_GAUGE, box, row);
	}
}

/* The figure and the lines beside it, above the chart. What is optional may stand in room that the
 * figure needs only at 100%. Returns as put_beside() does. */
static int try_above(struct setter *setter, int face, struct type type, int height)
{
	setter_restart(setter);

	const struct medium *medium = setter->medium;
	const struct card_row *row = setter->card->rows[0];
	struct card_row caption;
	int cap = medium->faces[face].cap, room = figure_room(setter, face, row),
	    gap = gap_width(setter, type);
	int left = figure_usual_room(setter, face, row) + gap;

	if (room == 0 || cap > height ||
	    !make_caption(setter, type,
			  medium->width - (setter->card->heading.texts[CARD_LABEL].length
						   ? left
						   : room + gap),
			  &caption))
		return 0;

	int placed = put_beside(setter, type, (struct box){ left, 0, medium->width - left, height },
				&caption);
	put_figure(setter, face, 0, (height - cap) / 2, row->texts[CARD_BIG]);
	height += medium->dots + medium_has_tall_dots(medium);
	put_chart(setter, (struct box){ 0, height, medium->width, medium->height - height });
	return placed;
}

bool arrange_figure(struct setter *setter)
{
	const struct medium *medium = setter->medium;

	if (!suits(setter))
		return false;

	const struct card_row *row = setter->card->rows[0];
	bool graph = row_has_graph(setter, row);
	int height = medium->height;

	if (graph)
		height = medium_has_tall_dots(medium) ? height * 2 / 5 : height / 2;
	else if (row->gauge != NO_GAUGE)
		height -= medium->dots ? min_int(height / 4, GAUGE_HEIGHT_MAX) + 2 : 1;
	/* The largest figure that leaves room for one more row, if any does. */
	for (int wanted = min_int(setter->card->count, 2); wanted > 0; wanted--) {
		for (int face = medium->face_count - 1; face > medium->usual_face; face--) {
			for (int small =
				     medium->usual_face + (medium_has_tall_dots(medium) && !graph);
			     small >= medium->usual_face; small--) {
				if (try_above(setter, face, (struct type){ small, .bold = false },
					      height) >= wanted)
					return true;
			}
		}
	}
	return false;
}
