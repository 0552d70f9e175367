#include "layout/lines.h"

#include "layout/heading.h"
#include "layout/values.h"

#define LARGEST_HEADING_FACE 2

int heading_face(const struct setter *setter, int face)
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

/* A value that the heading cannot show gets a line, and so may its title. */
static void add_heading_value(struct setter *setter, struct list *list)
{
	const struct card_row *heading = &setter->card->heading;
	struct card_row row = { .gauge = NO_GAUGE, .bold = true };
	struct box box;

	/* Not of fixed width, or it would scroll with a table's lines. */
	if (list->title_line && take(setter, list, 1, &box))
		put_line(setter, (struct type){ list->table.type.face, .fixed = false }, box,
			 heading->texts[CARD_LABEL]);
	if (heading->texts[CARD_VALUE].length == 0 ||
	    (list->headed &&
	     heading_holds_value(setter, heading_face(setter, list->table.type.face))))
		return;
	row.texts[CARD_LABEL] = list->headed ? row.texts[CARD_LABEL] : heading->texts[CARD_LABEL];
	row.texts[CARD_VALUE] = heading->texts[CARD_VALUE];
	add_line(setter, list, &row);
}

int add_rows(struct setter *setter, struct list *list)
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
