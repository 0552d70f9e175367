#include "layout/lines.h"

#include "layout/heading.h"
#include "layout/values.h"

#define LARGEST_HEADING_FONT_SIZE 2

int heading_size(const struct layout_context *layout, int size)
{
	return min_int(size, target_has_tall_dots(layout->target) ? LARGEST_HEADING_FONT_SIZE : 1);
}

/* Starts a new page if the next count lines would otherwise be split between two. */
static void keep_together(struct row_list *list, int count)
{
	if (count > 0 && count <= list->per_page &&
	    list->next % list->per_page + count > list->per_page)
		list->next += list->per_page - list->next % list->per_page;
}

static struct box line_at(const struct layout_context *layout, const struct row_list *list,
			  int index)
{
	return spread_line(layout, list->table.font, list->body, index + list->names_above,
			   list->per_page + list->names_above);
}

/* Reserves count lines on one page, and sets their box. Returns true to have them drawn now. */
static bool take(struct layout_context *layout, struct row_list *list, int count, struct box *box)
{
	count = min_int(count, list->per_page);
	keep_together(list, count);

	int first = list->next % list->per_page, page = list->next / list->per_page;
	struct box last = line_at(layout, list, first + count - 1);
	bool wanted = list->placing && page == layout->page % layout->out->pages;

	*box = line_at(layout, list, first);
	box->height = last.y + last.height - box->y;
	list->next += count;
	if (wanted && first == 0 && list->names_above)
		columns_put_names(layout, &list->columns, list->band, !list->headed,
				  line_at(layout, list, -1));
	return wanted;
}

/* Returns the body's width, or the target's if the body would split a word. Counts *lines. */
static int wrap_width(const struct layout_context *layout, const struct row_list *list,
		      struct text text, int *lines)
{
	for (int width = list->body.width;; width = layout->target->width) {
		enum split broken = SPLIT_NONE;
		struct text rest = text, line;

		for (*lines = 0; wrap_line(layout, list->table.font, width, &rest, &line, &broken);)
			++*lines;
		if (!broken || width == layout->target->width)
			return width;
	}
}

static void add_text(struct layout_context *layout, struct row_list *list, struct text rest)
{
	int lines, width = list->body.x ? wrap_width(layout, list, rest, &lines) : list->body.width;
	struct text line;
	struct box box;

	while (wrap_line(layout, list->table.font, width, &rest, &line, &list->broken)) {
		if (!take(layout, list, 1, &box))
			continue;
		put_text(layout, list->table.font, layout->target->width - width, box.y, line);
		list->margin_taken = list->margin_taken ||
				     ((list->next - 1) % list->per_page == 0 && width > box.width);
	}
}

/* Gives a big number two lines, beside its label. Returns false if no larger font fits there. */
static bool add_big(struct layout_context *layout, struct row_list *list,
		    const struct card_row *row)
{
	struct font font = list->table.font;
	int size = min_int(font.size + 3, layout->target->text_sizes - 1),
	    prefix = prefix_width(layout, font, row) + gap_width(layout, font);
	struct box box;

	while (size > font.size &&
	       (layout->target->sizes[size].cap >
			line_pitch(layout, font) + font_metrics(layout, font)->cap ||
		prefix + figure_room(layout, size, row) > list->body.width))
		size--;
	if (size == font.size || list->per_page < 2 || value_of(row) != CARD_BIG ||
	    row->gauge != NO_GAUGE)
		return false;
	if (take(layout, list, 2, &box)) {
		int baseline = box.y + (box.height + layout->target->sizes[size].cap) / 2;

		put_figure(layout, size,
			   box.x + box.width - figure_width(layout, size, row->texts[CARD_BIG]),
			   baseline - layout->target->sizes[size].cap, row->texts[CARD_BIG]);
		box.y = baseline - font_metrics(layout, font)->cap;
		put_prefix(layout, font, box, row);
	}
	return true;
}

static void add_line(struct layout_context *layout, struct row_list *list,
		     const struct card_row *row)
{
	struct card_row prefix = *row;
	struct box box;

	if (table_holds(layout, &list->table, row, list->body.width)) {
		if (take(layout, list, 1, &box))
			table_put_row(layout, &list->table, row, box);
		return;
	}
	prefix.texts[CARD_VALUE] = prefix.texts[CARD_BRIEF] = prefix.texts[CARD_BIG] =
		(struct text){ 0 };

	/* A value is never cut: it goes below its label. */
	int lines;

	wrap_width(layout, list, row->texts[value_of(row)], &lines);
	/* The label runs into the value, since it would otherwise have a page to itself. */
	if (lines >= list->per_page && list->per_page > 1 && row->gauge == NO_GAUGE && !row->icon) {
		struct text both =
			text_join(layout, row->texts[CARD_LABEL], " ", row->texts[value_of(row)]);

		keep_together(list, list->per_page);
		add_text(layout, list, both);
		list->broken = SPLIT_ANYWHERE;
		return;
	}
	keep_together(list, lines + 1);
	if ((prefix_width(layout, list->table.font, row) > 0 || row->gauge != NO_GAUGE) &&
	    take(layout, list, 1, &box))
		table_put_row(layout, &list->table, &prefix, box);
	keep_together(list, lines);
	add_text(layout, list, row->texts[value_of(row)]);
	list->broken = SPLIT_ANYWHERE;
}

/* Gives a line to the columns' names, where they do not stand on each page. */
static void add_names(struct layout_context *layout, struct row_list *list)
{
	struct box box;

	if (list->columns.named && !list->names_above && take(layout, list, 1, &box))
		columns_put_names(layout, &list->columns, list->band, !list->headed, box);
}

static void add_cells(struct layout_context *layout, struct row_list *list,
		      const struct card_row *row)
{
	const struct card_cell *overlong =
		columns_find_overlong(layout, &list->columns, list->band, row);
	struct box box;

	if (overlong) {
		struct card_row plain = *row;

		plain.texts[CARD_VALUE] = overlong->text;
		plain.widest[CARD_VALUE] = overlong->widest;
		add_line(layout, list, &plain);
		return;
	}
	/* A last row that starts a page leaves room for the names. */
	if (row == layout->card->rows[layout->card->count - 1] && list->per_page > 1 &&
	    list->next % list->per_page == 0)
		add_names(layout, list);
	if (take(layout, list, 1, &box))
		columns_put_row(layout, &list->columns, list->band, row, box);
}

static void add_row(struct layout_context *layout, struct row_list *list,
		    const struct card_row *row)
{
	bool graph = row_has_graph(layout, row);
	bool has_line = prefix_width(layout, list->table.font, row) > 0 ||
			row->texts[value_of(row)].length > 0 || (row->gauge != NO_GAUGE && !graph);
	int graph_lines = !row->optional + (graph && list->graphs ? list->spare / list->graphs : 0);
	struct box box;

	if (!row->optional) {
		/* A graph stays on the page of its label. */
		keep_together(list, graph && has_line ? 2 : 1);
		if (row->texts[CARD_BIG].length > 0 && value_of(row) != CARD_BIG)
			add_text(layout, list, row->texts[CARD_BIG]);
		if ((has_line || (!graph && !row->texts[CARD_TEXT].length && !row->image)) &&
		    !add_big(layout, list, row))
			add_line(layout, list, row);
		add_text(layout, list, row->texts[CARD_TEXT]);
	}
	if (row->image && !row->optional &&
	    take(layout, list,
		 (int)divide_up(image_size(layout->target, row, list->body.width, list->body.height)
					.height,
				(int64_t)layout->target->unit_height *
					line_pitch(layout, list->table.font)),
		 &box))
		put_item(layout, DRAW_IMAGE, box, row);
	if (graph && graph_lines > 0 && (list->per_page > 1 || !has_line) &&
	    take(layout, list, graph_lines, &box)) {
		if (list->next % list->per_page == 0)
			box.height = list->body.y + list->body.height - box.y;
		put_item(layout, DRAW_GRAPH, box, row);
	}
}

/* Adds an optional row without its gauge and note, since the columns were planned without it. */
static void add_optional(struct layout_context *layout, struct row_list *list,
			 const struct card_row *row)
{
	struct card_row plain = *row;

	plain.optional = plain.graph = false;
	plain.gauge = NO_GAUGE;
	plain.image = NULL;
	plain.texts[CARD_NOTE] = (struct text){ 0 };
	add_row(layout, list, &plain);
}

/* Gives a line to the title if it needs one, and to a value that the heading cannot show. */
static void add_heading_value(struct layout_context *layout, struct row_list *list)
{
	const struct card_row *heading = &layout->card->heading;
	struct card_row row = { .gauge = NO_GAUGE, .bold = true };
	struct box box;

	if (list->title_line && take(layout, list, 1, &box))
		put_line(layout, list->title_font, box, heading->texts[CARD_LABEL]);
	if (heading->texts[CARD_VALUE].length == 0 ||
	    (list->headed &&
	     heading_holds_value(layout, heading_size(layout, list->table.font.size))))
		return;
	row.texts[CARD_LABEL] = list->headed ? row.texts[CARD_LABEL] : heading->texts[CARD_LABEL];
	row.texts[CARD_VALUE] = heading->texts[CARD_VALUE];
	add_line(layout, list, &row);
}

/* A table without a heading shows the heading's note on its last page, if a line is free there. */
static void add_footer(struct layout_context *layout, struct row_list *list)
{
	struct text note = layout->card->heading.texts[CARD_NOTE];
	struct box box;

	if (list->columns.count > 0 && !list->headed && note.length > 0 && list->table.note == 0 &&
	    list->next % list->per_page > 0 &&
	    text_width(layout, list->table.font, note) <= list->body.width &&
	    take(layout, list, 1, &box))
		put_text_before(layout, list->table.font, box.x + box.width, box.y, note);
}

/* The rows without cells go with the first band of columns, which is all that a plain list has. */
static void add_band(struct layout_context *layout, struct row_list *list)
{
	add_names(layout, list);
	for (int i = 0; i < layout->card->count; i++) {
		const struct card_row *row = layout->card->rows[i];
		bool admitted = list->admitted >> i & 1;

		if (row->cell_count > 0 && (admitted || !row->optional))
			add_cells(layout, list, row);
		else if (row->cell_count == 0 && list->band == 0)
			(admitted ? add_optional : add_row)(layout, list, row);
	}
}

int add_rows(struct layout_context *layout, struct row_list *list)
{
	list->next = list->band = 0;
	if (!list->rows_first)
		add_heading_value(layout, list);
	add_band(layout, list);
	if (list->rows_first)
		add_heading_value(layout, list);
	while (++list->band < list->columns.bands) {
		keep_together(list, list->per_page);
		add_band(layout, list);
	}
	add_footer(layout, list);
	return list->next;
}
