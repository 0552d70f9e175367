#include "layout/arrangements.h"
#include "layout/heading.h"
#include "layout/table.h"
#include "layout/values.h"
#include "layout/wrap.h"

/* Where there is no line for a heading, its parts come after so many of the optional rows. */
#define BEFORE_HEADING 2
#define EXTRAS_MAX 12
#define BIG_FIGURE_BIT 0

struct rows {
	const struct card_row *needed[FLOW_ROWS_MAX], *extras[EXTRAS_MAX + 2];
	int needed_count, extra_count;
	struct card_row title, value;
};

struct attempt {
	int face;
	bool headed, packed;
	bool terse; /* a pinned title is cut to a few letters */
};

static bool is_short(const struct setter *setter, const struct card_row *row)
{
	return !row_has_graph(setter, row) && !row->image && row->texts[CARD_TEXT].length == 0 &&
	       (row->texts[CARD_BIG].length == 0 || value_of(row) == CARD_BIG);
}

static bool sort_rows(const struct setter *setter, struct rows *rows)
{
	const struct card *card = setter->card;

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if (row->optional && row->graph && row_has_graph(setter, row))
			return false;
		if (row->optional && row->graph)
			continue;
		if (row->optional && is_short(setter, row) && rows->extra_count < EXTRAS_MAX)
			rows->extras[rows->extra_count++] = row;
		else if (!row->optional &&
			 (!is_short(setter, row) || rows->needed_count == FLOW_LINES_MAX))
			return false;
		else if (!row->optional)
			rows->needed[rows->needed_count++] = row;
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

/* A title that is pinned comes first, and is shortened so as to leave room for others. */
static void add_heading_as_rows(struct setter *setter, struct type type, bool terse,
				struct rows *rows)
{
	const struct card_row *heading = &setter->card->heading;
	struct text title = heading->texts[CARD_LABEL];

	type.bold = true;
	if (heading->pinned)
		title = text_shorten(setter, type, title, setter->medium->width * (2 - terse) / 5);
	insert_extra(rows, heading->pinned ? 0 : BEFORE_HEADING, &rows->title, title);
	insert_extra(rows, BEFORE_HEADING + heading->pinned, &rows->value,
		     heading->texts[CARD_VALUE]);
}

/* The largest face for the first optional row as a figure in the box, or 0. */
static int side_face(const struct setter *setter, const struct card_row *row, struct box box,
		     int least)
{
	int face = setter->medium->dots && row->texts[CARD_BIG].length
			   ? setter->medium->text_faces - 1
			   : 0;

	while (face > least && (setter->medium->faces[face].cap > box.height ||
				figure_room(setter, face, row) > box.width))
		face--;
	return face > least ? face : 0;
}

/* A bit for each optional row that found room, the first the highest. */
static int add_extras(const struct setter *setter, const struct rows *rows, int first,
		      struct flow *flow)
{
	int placed = 0;

	for (int i = 0; i < rows->extra_count; i++)
		placed |= (i < first || flow_add(setter, flow, rows->extras[i]))
			  << (EXTRAS_MAX + 2 - i);
	return placed;
}

static int try_packed(struct setter *setter, const struct rows *rows, struct type type,
		      struct box body, int lines)
{
	struct flow flow = { .type = type };

	for (int i = 0; i < lines; i++)
		flow_add_line(&flow, spread_line(setter, type, body, i, lines));
	for (int i = 0; i < rows->needed_count; i++) {
		if (!flow_add(setter, &flow, rows->needed[i]))
			return -1;
	}

	int placed = add_extras(setter, rows, 0, &flow);
	flow_put(setter, &flow);
	return placed;
}

/* The rows that are needed make a table. The others go on the lines below it, and beside it. */
static int try_table(struct setter *setter, const struct rows *rows, struct type type,
		     struct box body, int lines)
{
	int count = rows->needed_count, gap = 2 * gap_width(setter, type) - !setter->medium->dots;
	struct box side = { .width = body.width - table_good_width(setter, type) - gap };
	struct flow flow = { .type = type };

	if (count > lines || side.width + gap < 0)
		return -1;
	lines = min_int(lines, count + (count < 2 ? max_int(rows->extra_count, 2) : 1));
	for (int i = count; i < lines; i++)
		flow_add_line(&flow, spread_line(setter, type, body, i, lines));
	side.x = body.width - side.width;
	side.y = spread_line(setter, type, body, 0, lines).y;
	side.height = spread_line(setter, type, body, max_int(count - 1, 0), lines).y +
		      face_of(setter, type)->cap - side.y;

	int foot = flow.line_count,
	    face = foot && count > 1 ? side_face(setter, rows->extras[0], side, type.face) : 0;
	for (int i = 0; i < count && !face; i++)
		flow_add_line(&flow,
			      spread_line(setter, type,
					  (struct box){ side.x, body.y, side.width, body.height },
					  i, lines));

	/* Other things being equal, a big figure is better than none. */
	int placed = add_extras(setter, rows, face > 0, &flow) | (face > 0) << BIG_FIGURE_BIT;
	int used = face ? figure_room(setter, face, rows->extras[0]) : flow_widest(&flow, foot);
	for (int i = foot; i < flow.line_count; i++) {
		flow.lines[i].box.x = body.width - used;
		flow.lines[i].box.width = used;
	}
	flow_put(setter, &flow);
	if (face)
		put_figure(setter, face,
			   body.width -
				   figure_width(setter, face, rows->extras[0]->texts[CARD_BIG]),
			   side.y + (side.height - setter->medium->faces[face].cap) / 2,
			   rows->extras[0]->texts[CARD_BIG]);

	int width = body.width - (used ? used + gap : 0);
	struct table table = table_plan(setter, type, width, true);
	for (int i = 0; i < count; i++) {
		struct box line = spread_line(setter, type, body, i, lines);

		if (table.gauges || face || flow.lines[foot + i].count > 0)
			line.width = width;
		table_put_row(setter, &table, rows->needed[i], line);
	}
	return placed;
}

/* Returns how much found room, or -1 if what is needed did not. */
static int try(struct setter *setter, const struct rows *sorted, struct attempt attempt)
{
	const struct medium *medium = setter->medium;
	struct type type = { attempt.face, .bold = false };
	int top = attempt.headed ? heading_height(setter, attempt.face) : 0;
	struct box body = { 0, top, medium->width, medium->height - top };
	int lines = min_int(count_lines(setter, type, body.height), FLOW_LINES_MAX);
	struct rows rows = *sorted;

	setter_restart(setter);
	if (lines == 0)
		return -1;
	if (attempt.headed)
		put_heading(setter, attempt.face, true);
	else
		add_heading_as_rows(setter, type, attempt.terse, &rows);

	int placed = (attempt.packed ? try_packed : try_table)(setter, &rows, type, body, lines);
	return rows.extras[0] == &rows.title && setter->card->heading.pinned &&
			       placed < 1 << (EXTRAS_MAX + 2)
		       ? -1
		       : placed;
}

bool arrange_summary(struct setter *setter)
{
	const struct medium *medium = setter->medium;
	const struct card_row *heading = &setter->card->heading;
	bool roomy = medium_is_tall(medium);
	bool headed = heading->texts[CARD_LABEL].length > 0 && roomy;
	struct rows rows = { 0 };

	if (!sort_rows(setter, &rows))
		return false;
	for (int packed = 0; packed < 2; packed++) {
		struct attempt best = { 0 };
		int most = -1;

		/* Of those that show the most, the largest. */
		for (int face = medium->text_faces - 1; face >= (roomy ? medium->usual_face : 0);
		     face--) {
			struct attempt attempt = { face, headed, packed, false };
			int placed = try(setter, &rows, attempt);

			/* Only the first two are worth the smallest type. */
			if (face < medium->usual_face
				    ? placed >> (EXTRAS_MAX + 1) > most >> (EXTRAS_MAX + 1)
				    : placed > most) {
				best = attempt;
				most = placed;
			}
		}
		if (most < 0)
			continue;

		/* The first optional row is worth most of a title. */
		best.terse = true;
		best.terse =
			try(setter, &rows, best) >> (EXTRAS_MAX + 1) > most >> (EXTRAS_MAX + 1);
		return try(setter, &rows, best) >= 0;
	}
	return false;
}
