#include "layout/arrangements.h"
#include "layout/heading.h"
#include "layout/table.h"
#include "layout/values.h"
#include "layout/wrap.h"

/* Without a line of its own, the heading's title and value rank after this many optional rows. */
#define BEFORE_HEADING 2
#define EXTRAS_MAX 12
#define BIG_FIGURE_BIT 0

struct rows {
	const struct card_row *needed[FLOW_ROWS_MAX], *extras[EXTRAS_MAX + 2];
	int needed_count, extra_count;
	struct card_row title, value;
};

struct attempt {
	int size;
	bool headed, packed;
	bool terse; /* a pinned title is cut to a few letters */
};

static bool is_short(const struct layout_context *layout, const struct card_row *row)
{
	return !row_has_graph(layout, row) && !row->image && row->texts[CARD_TEXT].length == 0 &&
	       (row->texts[CARD_BIG].length == 0 || value_of(row) == CARD_BIG);
}

static bool sort_rows(const struct layout_context *layout, struct rows *rows)
{
	const struct card *card = layout->card;

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if (row->optional ? row_has_graph(layout, row)
				  : !is_short(layout, row) || rows->needed_count == FLOW_LINES_MAX)
			return false;
		if (!row->optional)
			rows->needed[rows->needed_count++] = row;
		else if (!row->graph && is_short(layout, row) && rows->extra_count < EXTRAS_MAX)
			rows->extras[rows->extra_count++] = row;
	}
	return rows->extra_count > 0;
}

static void insert_extra(struct rows *rows, int at, struct card_row *row, struct text label)
{
	*row = (struct card_row){ .gauge = NO_GAUGE,
				  .optional = true,
				  .bold = row == &rows->title };
	row->texts[CARD_LABEL] = label;
	if (label.length == 0)
		return;
	at = min_int(at, rows->extra_count);
	for (int n = rows->extra_count++; n > at; n--)
		rows->extras[n] = rows->extras[n - 1];
	rows->extras[at] = row;
}

/* Adds the title and value as optional rows. A pinned title comes first, and is shortened. */
static void add_heading_as_rows(struct layout_context *layout, struct font font, bool terse,
				struct rows *rows)
{
	const struct card_row *heading = &layout->card->heading;
	struct text title = heading->texts[CARD_LABEL];

	font.bold = true;
	if (heading->pinned)
		title = text_shorten(layout, font, title, layout->target->width * (2 - terse) / 5);
	insert_extra(rows, heading->pinned ? 0 : BEFORE_HEADING, &rows->title, title);
	insert_extra(rows, BEFORE_HEADING + heading->pinned, &rows->value,
		     heading->texts[CARD_VALUE]);
}

/* Returns the largest font size above least in which the row's big number fits the box, or 0. */
static int side_size(const struct layout_context *layout, const struct card_row *row,
		     struct box box, int least)
{
	int size = layout->target->dots && row->texts[CARD_BIG].length
			   ? layout->target->text_sizes - 1
			   : 0;

	while (size > least && (layout->target->sizes[size].cap > box.height ||
				figure_room(layout, size, row) > box.width))
		size--;
	return size > least ? size : 0;
}

/* Adds the optional rows. Returns a score: a bit for each that fitted, the first row highest. */
static int add_extras(const struct layout_context *layout, const struct rows *rows, int first,
		      struct flow *flow)
{
	int placed = 0;

	for (int i = 0; i < rows->extra_count; i++)
		placed |= (i < first || flow_add(layout, flow, rows->extras[i]))
			  << (EXTRAS_MAX + 2 - i);
	return placed;
}

static int try_packed(struct layout_context *layout, const struct rows *rows, struct font font,
		      struct box body, int lines)
{
	struct flow flow = flow_make(font, false);

	for (int i = 0; i < lines; i++)
		flow_add_line(&flow, spread_line(layout, font, body, i, lines));
	for (int i = 0; i < rows->needed_count; i++) {
		if (!flow_add(layout, &flow, rows->needed[i]))
			return -1;
	}

	int placed = add_extras(layout, rows, 0, &flow);
	flow_put(layout, &flow);
	return placed;
}

/* Puts the required rows in a table, and optional ones below and beside it. Returns the score. */
static int try_table(struct layout_context *layout, const struct rows *rows, struct font font,
		     struct box body, int lines)
{
	int count = rows->needed_count, gap = 2 * gap_width(layout, font) - !layout->target->dots;
	struct box side = { .width = body.width - table_good_width(layout, font) - gap };
	struct flow flow = flow_make(font, false);

	if (count > lines || side.width + gap < 0)
		return -1;
	lines = min_int(lines, count + (count < 2 ? max_int(rows->extra_count, 2) : 1));
	for (int i = count; i < lines; i++)
		flow_add_line(&flow, spread_line(layout, font, body, i, lines));
	side.x = body.width - side.width;
	side.y = spread_line(layout, font, body, 0, lines).y;
	side.height = spread_line(layout, font, body, max_int(count - 1, 0), lines).y +
		      font_metrics(layout, font)->cap - side.y;

	int foot = flow.line_count,
	    size = foot && count > 1 ? side_size(layout, rows->extras[0], side, font.size) : 0;
	for (int i = 0; i < count && !size; i++)
		flow_add_line(&flow,
			      spread_line(layout, font,
					  (struct box){ side.x, body.y, side.width, body.height },
					  i, lines));

	/* Between equal scores, prefer the layout that has a big number. */
	int placed = add_extras(layout, rows, size > 0, &flow) | (size > 0) << BIG_FIGURE_BIT;
	int used = size ? figure_room(layout, size, rows->extras[0]) : flow_widest(&flow, foot);
	for (int i = foot; i < flow.line_count; i++) {
		flow.lines[i].box.x = body.width - used;
		flow.lines[i].box.width = used;
	}
	flow_put(layout, &flow);
	if (size)
		put_figure(layout, size,
			   body.width -
				   figure_width(layout, size, rows->extras[0]->texts[CARD_BIG]),
			   side.y + (side.height - layout->target->sizes[size].cap) / 2,
			   rows->extras[0]->texts[CARD_BIG]);

	int width = body.width - (used ? used + gap : 0);
	struct table table = table_plan(layout, font, width, true);
	for (int i = 0; i < count; i++) {
		struct box line = spread_line(layout, font, body, i, lines);

		if (table.gauges || size || flow.lines[foot + i].count > 0)
			line.width = width;
		table_put_row(layout, &table, rows->needed[i], line);
	}
	return placed;
}

/* Lays the card out one way. Returns the score of add_extras(), or -1 if a required row is lost. */
static int try_attempt(struct layout_context *layout, const struct rows *sorted,
		       struct attempt attempt)
{
	const struct layout_target *target = layout->target;
	struct font font = { attempt.size, .bold = false };
	int top = attempt.headed ? heading_height(layout, attempt.size) : 0;
	struct box body = { 0, top, target->width, target->height - top };
	int lines = min_int(count_lines(layout, font, body.height), FLOW_LINES_MAX);
	struct rows rows = *sorted;

	layout_restart(layout);
	if (lines == 0)
		return -1;
	if (attempt.headed)
		put_heading(layout, attempt.size, true);
	else
		add_heading_as_rows(layout, font, attempt.terse, &rows);

	int placed = (attempt.packed ? try_packed : try_table)(layout, &rows, font, body, lines);
	return rows.extras[0] == &rows.title && layout->card->heading.pinned &&
			       placed < 1 << (EXTRAS_MAX + 2)
		       ? -1
		       : placed;
}

bool arrange_summary(struct layout_context *layout)
{
	const struct layout_target *target = layout->target;
	const struct card_row *heading = &layout->card->heading;
	bool roomy = target_is_tall(target);
	bool headed = heading->texts[CARD_LABEL].length > 0 && roomy;
	struct rows rows = { 0 };

	if (!sort_rows(layout, &rows))
		return false;
	for (int packed = 0; packed < 2; packed++) {
		struct attempt best = { 0 };
		int most = -1;

		/* Choose the largest font size among those with the best score. */
		for (int size = target->text_sizes - 1; size >= (roomy ? target->usual_size : 0);
		     size--) {
			struct attempt attempt = { size, headed, packed, false };
			int placed = try_attempt(layout, &rows, attempt);

			/* Only the first two optional rows justify a font below the usual size. */
			if (size < target->usual_size
				    ? placed >> (EXTRAS_MAX + 1) > most >> (EXTRAS_MAX + 1)
				    : placed > most) {
				best = attempt;
				most = placed;
			}
		}
		if (most < 0)
			continue;

		/* Cut a pinned title further if that admits the first optional row. */
		best.terse = true;
		best.terse = try_attempt(layout, &rows, best) >> (EXTRAS_MAX + 1) > most >>
			     (EXTRAS_MAX + 1);
		return try_attempt(layout, &rows, best) >= 0;
	}
	return false;
}
