#include "layout/arrangements.h"
#include "layout/table.h"
#include "layout/values.h"
#include "layout/wrap.h"

#define GAUGE_HEIGHT_MAX 12

/* True if the first row has a big number, and the other required rows are plain values. */
static bool suits(const struct layout_context *layout)
{
	const struct card *card = layout->card;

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

/* Builds the caption, the first line beside the big number, from the title and the number's own
 * row. The title is shortened to fit. Returns false if too little of it would be left. */
static bool make_caption(struct layout_context *layout, struct font font, int width,
			 struct card_row *caption)
{
	const struct card_row *heading = &layout->card->heading;
	struct text title = heading->texts[CARD_LABEL];

	*caption = *layout->card->rows[0];
	caption->texts[CARD_BIG] = (struct text){ 0 };
	caption->icon = caption->icon ? caption->icon : heading->icon;
	caption->symbol = 0;
	caption->bold = font.bold = true;

	int figure = digit_width(layout, font);
	width -= prefix_width(layout, font, caption) +
		 (title.length ? gap_width(layout, font) + 2 * layout->target->dots : 0);
	if (width < min_int(text_width(layout, font, title), 3 * figure))
		return false;
	caption->texts[CARD_LABEL] = text_join(layout, text_shorten(layout, font, title, width),
					       " ", caption->texts[CARD_LABEL]);
	return true;
}

/* Puts one row on each line of the box, and further rows where there is room. Returns how many rows
 * were placed, or 0 if a required row did not fit. */
static int put_beside(struct layout_context *layout, struct font font, struct box box,
		      const struct card_row *caption)
{
	const struct card *card = layout->card;
	int lines = min_int(min_int(count_lines(layout, font, box.height), card->count),
			    FLOW_LINES_MAX),
	    used = 0, placed = 0;
	struct flow flows[FLOW_LINES_MAX];

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = i ? card->rows[i] : caption;
		/* Where lines are short, a value without a label reads best beside the caption. */
		bool found = i == 1 && card->count > lines &&
			     prefix_width(layout, font, row) == 0 &&
			     flow_add(layout, &flows[0], row);

		if (!found && used < lines) {
			flows[used] = flow_make(font, true);
			flow_add_line(&flows[used], box);
			found = flow_add(layout, &flows[used], row);
			used += found;
		}
		/* The caption shares its line with at most one other row. */
		if (!found && used > 0 && flows[0].count == 1)
			found = flow_add(layout, &flows[0], row);
		if (!found && !row->optional)
			return 0;
		placed += found;
	}
	for (int i = 0; i < used; i++) {
		flows[i].lines[0].box = spread_line(layout, font, box, i, used);
		flow_put(layout, &flows[i]);
	}
	return placed;
}

static void put_chart(struct layout_context *layout, struct box box)
{
	const struct card_row *row = layout->card->rows[0];

	if (row_has_graph(layout, row)) {
		put_item(layout, DRAW_GRAPH, box, row);
	} else if (row->gauge != NO_GAUGE) {
		int height = layout->target->dots ? min_int(box.height, GAUGE_HEIGHT_MAX) : 1;

		box.y += box.height - height;
		box.height = height;
		put_item(layout, DRAW_GAUGE, box, row);
	}
}

/* Places the big number and the lines beside it, above the chart. Optional rows may use room that
 * the number needs only at 100%. Returns how many rows were placed, or 0. */
static int try_above(struct layout_context *layout, int size, struct font font, int height)
{
	layout_restart(layout);

	const struct layout_target *target = layout->target;
	const struct card_row *row = layout->card->rows[0];
	struct card_row caption;
	int cap = target->sizes[size].cap, room = figure_room(layout, size, row),
	    gap = gap_width(layout, font);
	int left = figure_usual_room(layout, size, row) + gap;

	if (room == 0 || cap > height ||
	    !make_caption(layout, font,
			  target->width - (layout->card->heading.texts[CARD_LABEL].length
						   ? left
						   : room + gap),
			  &caption))
		return 0;

	int placed = put_beside(layout, font, (struct box){ left, 0, target->width - left, height },
				&caption);
	put_figure(layout, size, 0, (height - cap) / 2, row->texts[CARD_BIG]);
	height += target->dots + target_has_tall_dots(target);
	put_chart(layout, (struct box){ 0, height, target->width, target->height - height });
	return placed;
}

bool arrange_figure(struct layout_context *layout)
{
	const struct layout_target *target = layout->target;

	if (!suits(layout))
		return false;

	const struct card_row *row = layout->card->rows[0];
	bool graph = row_has_graph(layout, row);
	int height = target->height;

	if (graph)
		height = target_has_tall_dots(target) ? height * 2 / 5 : height / 2;
	else if (row->gauge != NO_GAUGE)
		height -= target->dots ? min_int(height / 4, GAUGE_HEIGHT_MAX) + 2 : 1;
	/* Prefer the largest number that leaves room for a second row, if any size does. */
	for (int wanted = min_int(layout->card->count, 2); wanted > 0; wanted--) {
		for (int size = target->size_count - 1; size > target->usual_size; size--) {
			for (int small =
				     target->usual_size + (target_has_tall_dots(target) && !graph);
			     small >= target->usual_size; small--) {
				if (try_above(layout, size, (struct font){ small, .bold = false },
					      height) >= wanted)
					return true;
			}
		}
	}
	return false;
}
