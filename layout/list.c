#include "layout/arrangements.h"
#include "layout/heading.h"
#include "layout/table.h"
#include "layout/values.h"
#include "layout/wrap.h"

#define LARGEST_FACE 4
#define FIXED_FACE_MAX 3
#define LARGEST_HEADING_FACE 2

struct list {
	struct table table;
	struct box body;
	bool headed;
	bool rows_first; /* before the heading's value, which would push one off the first page */
	struct text margin; /* what stands beside the rows in place of a heading */
	int per_page;	    /* lines */
	int spare;	    /* lines for the graphs to share */
	int graphs;
	uint64_t admitted; /* a bit for each optional row that is shown */
	int next;	   /* the line, counted over all pages */
	bool placing;
	enum split broken;
	bool margin_taken; /* on this page, by a value that needs the whole width */
};

static int heading_face(const struct setter *setter, int face)
{
	return min_int(face, medium_has_tall_dots(setter->medium) ? LARGEST_HEADING_FACE : 1);
}

/* Starts a new page if that keeps so many lines on one. */
static void keep_together(struct list *list, int count)
{
	if (count > 0 && count <= list->per_page &&
	    list->next % list->per_page + count > list->per_page)
		list->next += list->per_page - list->next % list->per_page;
}

/* Takes so many lines on one page. Returns false if they are not to be placed now. */
static bool take(const struct setter *setter, struct list *list, int count, struct box *box)
{
	count = min_int(count, list->per_page);
	keep_together(list, count);

	int first = list->next % list->per_page, page = list->next / list->per_page;
	struct box last = spread_line(setter, list->table.type, list->body, first + count - 1,
				      list->per_page);

	*box = spread_line(setter, list->table.type, list->body, first, list->per_page);
	box->height = last.y + last.height - box->y;
	list->next += count;
	return list->placing && page == setter->page % setter->out->pages;
}

/* The whole width, if a margin would split a word. Sets how many lines the text takes in it. */
static int wrap_width(const struct setter *setter, const struct list *list, struct text text,
		      int *lines)
{
	for (int width = list->body.width;; width = setter->medium->width) {
		enum split broken = SPLIT_NONE;
		struct text rest = text, line;

		for (*lines = 0; wrap_line(setter, list->table.type, width, &rest, &line, &broken);)
			++*lines;
		if (!broken || width == setter->medium->width)
			return width;
	}
}

static void add_text(struct setter *setter, struct list *list, struct text rest)
{
	int lines, width = list->body.x ? wrap_width(setter, list, rest, &lines) : list->body.width;
	struct text line;
	struct box box;

	while (wrap_line(setter, list->table.type, width, &rest, &line, &list->broken)) {
		if (!take(setter, list, 1, &box))
			continue;
		put_text(setter, list->table.type, setter->medium->width - width, box.y, line);
		list->margin_taken = list->margin_taken ||
				     ((list->next - 1) % list->per_page == 0 && width > box.width);
	}
}

/* On dots it gets two lines, beside its label. */
static bool add_big(struct setter *setter, struct list *list, const struct card_row *row)
{
	struct type type = list->table.type;
	int face = min_int(type.face + 3, setter->medium->text_faces - 1),
	    lead = lead_width(setter, type, row) + gap_width(setter, type);
	struct box box;

	while (face > type.face && (setter->medium->faces[face].cap >
					    line_pitch(setter, type) + face_of(setter, type)->cap ||
				    lead + figure_room(setter, face, row) > list->body.width))
		face--;
	if (face == type.face || list->per_page < 2 || value_of(row) != CARD_BIG ||
	    row->gauge != NO_GAUGE)
		return false;
	if (take(setter, list, 2, &box)) {
		int baseline = box.y + (box.height + setter->medium->faces[face].cap) / 2;

		put_figure(setter, face,
			   box.x + box.width - figure_width(setter, face, row->texts[CARD_BIG]),
			   baseline - setter->medium->faces[face].cap, row->texts[CARD_BIG]);
		box.y = baseline - face_of(setter, type)->cap;
		put_lead(setter, type, box, row);
	}
	return true;
}

static void add_line(struct setter *setter, struct list *list, const struct card_row *row)
{
	struct card_row lead = *row;
	struct box box;

	if (table_holds(setter, &list->table, row, list->body.width)) {
		if (take(setter, list, 1, &box))
			table_put_row(setter, &list->table, row, box);
		return;
	}
	lead.texts[CARD_VALUE] = lead.texts[CARD_BRIEF] = lead.texts[CARD_BIG] = (struct text){ 0 };

	/* A value is never cut: it goes below its label. */
	int lines;

	wrap_width(setter, list, row->texts[value_of(row)], &lines);
	/* Rather than have a page to itself, the label leads the value. */
	if (lines >= list->per_page && list->per_page > 1 && row->gauge == NO_GAUGE && !row->icon) {
		struct text both =
			text_join(setter, row->texts[CARD_LABEL], " ", row->texts[value_of(row)]);

		keep_together(list, list->per_page);
		add_text(setter, list, both);
		list->broken = SPLIT_ANYWHERE;
		return;
	}
	keep_together(list, lines + 1);
	if ((lead_width(setter, list->table.type, row) > 0 || row->gauge != NO_GAUGE) &&
	    take(setter, list, 1, &box))
		table_put_row(setter, &list->table, &lead, box);
	keep_together(list, lines);
	add_text(setter, list, row->texts[value_of(row)]);
	list->broken = SPLIT_ANYWHERE;
}

static void add_row(struct setter *setter, struct list *list, const struct card_row *row)
{
	bool graph = row_has_graph(setter, row);
	bool has_line = lead_width(setter, list->table.type, row) > 0 ||
			row->texts[value_of(row)].length > 0 || (row->gauge != NO_GAUGE && !graph);
	int graph_lines = !row->optional + (graph && list->graphs ? list->spare / list->graphs : 0);
	struct box box;

	if (!row->optional) {
		/* A graph stays on the page of its label. */
		keep_together(list, graph && has_line ? 2 : 1);
		if (row->texts[CARD_BIG].length > 0 && value_of(row) != CARD_BIG)
			add_text(setter, list, row->texts[CARD_BIG]);
		if ((has_line || (!graph && !row->texts[CARD_TEXT].length && !row->image)) &&
		    !add_big(setter, list, row))
			add_line(setter, list, row);
		add_text(setter, list, row->texts[CARD_TEXT]);
	}
	if (row->image && !row->optional &&
	    take(setter, list,
		 (int)divide_up(image_size(setter->medium, row, list->body.width, list->body.height)
					.height,
				(int64_t)setter->medium->unit_height *
					line_pitch(setter, list->table.type)),
		 &box))
		put_piece(setter, PIECE_IMAGE, box, row);
	if (graph && graph_lines > 0 && (list->per_page > 1 || !has_line) &&
	    take(setter, list, graph_lines, &box)) {
		if (list->next % list->per_page == 0)
			box.height = list->body.y + list->body.height - box.y;
		put_piece(setter, PIECE_GRAPH, box, row);
	}
}

/* The table was planned without it, so it has no part in the columns of gauges and notes. */
static void add_optional(struct setter *setter, struct list *list, const struct card_row *row)
{
	struct card_row plain = *row;

	plain.optional = plain.graph = false;
	plain.gauge = NO_GAUGE;
	plain.image = NULL;
	plain.texts[CARD_NOTE] = (struct text){ 0 };
	add_row(setter, list, &plain);
}

/* A value that the heading cannot show gets a line. */
static void add_heading_value(struct setter *setter, struct list *list)
{
	const struct card_row *heading = &setter->card->heading;
	struct card_row row = { .gauge = NO_GAUGE, .bold = true };

	if (heading->texts[CARD_VALUE].length == 0 ||
	    (list->headed &&
	     heading_holds_value(setter, heading_face(setter, list->table.type.face))))
		return;
	row.texts[CARD_LABEL] = list->headed ? row.texts[CARD_LABEL] : heading->texts[CARD_LABEL];
	row.texts[CARD_VALUE] = heading->texts[CARD_VALUE];
	add_line(setter, list, &row);
}

/* Returns how many lines there are. */
static int add_rows(struct setter *setter, struct list *list)
{

	list->next = 0;
	if (!list->rows_first)
		add_heading_value(setter, list);
	for (int i = 0; i < setter->card->count; i++)
		(list->admitted >> i & 1 ? add_optional : add_row)(setter, list,
								   setter->card->rows[i]);
	if (list->rows_first)
		add_heading_value(setter, list);
	return list->next;
}

/* Lets optional rows fill the last page, but for a line more for each graph. */
static void admit_optional(struct setter *setter, struct list *list)
{
	int most = max_int(setter->out->pages * list->per_page - list->graphs, list->next),
	    attempts = 0;

	for (int i = 0; i < setter->card->count; i++) {
		const struct card_row *row = setter->card->rows[i];

		if (!row->optional || row->graph || row->image || attempts++ >= list->per_page)
			continue;
		list->admitted |= UINT64_C(1) << i;
		if (add_rows(setter, list) > most)
			list->admitted &= ~(UINT64_C(1) << i);
	}
	add_rows(setter, list);
}

/* True for plain lines of which one has a run of blanks within it, as a command's table has. */
static bool has_columns(const struct card *card)
{
	bool found = false;

	for (int i = 0; i < card->count; i++) {
		struct text label = card->rows[i]->texts[CARD_LABEL];

		if (card->rows[i]->texts[value_of(card->rows[i])].length > 0)
			return false;
		for (size_t at = 2; at + 1 < label.length; at++)
			found = found || (label.chars[at - 2] != ' ' &&
					  label.chars[at - 1] == ' ' && label.chars[at] == ' ');
	}
	return found;
}

enum title_place {
	NOWHERE,
	ABOVE,
	BESIDE,
};

/* Without a heading an alert needs its sign, unless the rows bring their own. */
static struct text margin_of(struct setter *setter, struct type type, enum title_place where)
{
	const struct card *card = setter->card;
	struct text sign = { 0 }, title = { 0 };

	if (setter->alert && card->count > 0 && card->rows[0]->icon != ALERT_ICON &&
	    card->rows[0]->icon != U'✗')
		sign = text_of_character(setter, ALERT_ICON);
	if (where == BESIDE)
		title = text_shorten(setter, type, card->heading.texts[CARD_LABEL],
				     setter->medium->width / 3);
	return text_join(setter, sign, "", title);
}

static struct list plan(struct setter *setter, int face, enum title_place where)
{
	bool headed = where == ABOVE;
	const struct medium *medium = setter->medium;
	int top = headed ? heading_height(setter, heading_face(setter, face)) : 0;
	struct list list = { table_plan(setter,
					(struct type){ face, .fixed = has_columns(setter->card) },
					medium->width, headed),
			     { 0, top, medium->width, medium->height - top },
			     .headed = headed };

	if (!headed) {
		list.margin = margin_of(setter, list.table.type, where);
		list.body.x = list.margin.length
				      ? text_width(setter, list.table.type, list.margin) +
						gap_width(setter, list.table.type)
				      : 0;
		list.body.width -= list.body.x;
		list.table = table_plan(setter, list.table.type, list.body.width, false);
	}
	list.per_page = count_lines(setter, list.table.type, list.body.height);
	for (int i = 0; i < setter->card->count; i++)
		list.graphs += row_has_graph(setter, setter->card->rows[i]);
	if (list.per_page > 0 && add_rows(setter, &list) > list.per_page && !headed &&
	    !setter->card->heading.pinned) {
		list.rows_first = true;
		add_rows(setter, &list);
	}
	return list;
}

static bool is_one_page(const struct list *list)
{
	return list->per_page > 0 && list->next <= list->per_page;
}

/* Of two or three lines, a title gets only one that the rows leave free. */
static struct list plan_with_heading(struct setter *setter, int face)
{
	const struct card_row *heading = &setter->card->heading;
	const struct medium *medium = setter->medium;
	bool titled =
		heading->texts[CARD_LABEL].length > 0 || heading->texts[CARD_VALUE].length > 0;
	struct list list = plan(setter, face, titled ? ABOVE : NOWHERE);
	bool roomy = medium_is_tall(medium);

	if (!titled || face > medium->usual_face ||
	    (list.per_page > 0 && (roomy || (heading->pinned && medium->dots &&
					     heading->texts[CARD_VALUE].length == 0))))
		return list;
	if (is_one_page(&list) && list.graphs == 0)
		return list;
	if (heading->pinned && !medium->dots && heading->texts[CARD_VALUE].length == 0)
		return plan(setter, face, BESIDE);
	return plan(setter, face, NOWHERE);
}

static struct list choose(struct setter *setter)
{
	const struct medium *medium = setter->medium;

	for (int face = min_int(medium->text_faces - 1, LARGEST_FACE); face > medium->usual_face;
	     face--) {
		struct list list = plan_with_heading(setter, face);

		if (is_one_page(&list) && !list.table.cramped && !list.broken &&
		    !(list.table.type.fixed && face > FIXED_FACE_MAX) &&
		    list.next + 2 * list.graphs <= list.per_page)
			return list;
	}

	struct list usual = plan_with_heading(setter, medium->usual_face);
	if (is_one_page(&usual) || medium->usual_face == 0 || medium_has_tall_dots(medium))
		return usual;

	struct list small = plan_with_heading(setter, 0);
	return is_one_page(&small) ? small : usual;
}

static bool has_notes(const struct card *card)
{
	for (int i = 0; i < card->count; i++) {
		if (card->rows[i]->texts[CARD_NOTE].length > 0)
			return true;
	}
	return false;
}

static void place(struct setter *setter, struct list *list)
{
	if (list->headed)
		put_heading(setter, heading_face(setter, list->table.type.face),
			    list->table.note > 0 || !has_notes(setter->card));
	list->placing = true;
	add_rows(setter, list);
	if (!list->margin_taken)
		put_text(setter, list->table.type, 0,
			 spread_line(setter, list->table.type, list->body, 0, list->per_page).y,
			 list->margin);
}

bool arrange_list(struct setter *setter)
{
	struct list list = choose(setter);

	if (list.per_page == 0)
		return true;
	setter->out->pages = (int)max64(divide_up(list.next, list.per_page), 1);
	admit_optional(setter, &list);
	if (list.graphs > 0 && setter->out->pages == 1)
		list.spare = list.per_page - list.next;
	else if (setter->medium->dots && setter->out->pages == 1)
		list.per_page = max_int(list.next, 1);
	place(setter, &list);
	return true;
}

bool arrange_tail(struct setter *setter)
{
	struct card last = *setter->card;
	struct setter inner = *setter;

	if (!last.heading.tail)
		return false;
	inner.card = &last;

	int face = setter->medium->usual_face + (medium_has_tall_dots(setter->medium)),
	    all = last.count;
	struct list list;

	last.count = min_int(all, count_lines(setter, (struct type){ face, .bold = false },
					      setter->medium->height)) +
		     1;
	do {
		last.count--;
		for (int i = 0; i < last.count; i++)
			last.rows[i] = setter->card->rows[all - last.count + i];
		list = plan_with_heading(&inner, face);
	} while (!is_one_page(&list) && last.count > 1);
	if (!is_one_page(&list))
		return false;
	place(&inner, &list);
	return true;
}
