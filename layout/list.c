#include "layout/arrangements.h"
#include "layout/heading.h"
#include "layout/lines.h"

#define LARGEST_FONT_SIZE 4
#define FIXED_FONT_SIZE_MAX 3
/* A table of several pages has a heading only if that leaves so many rows on a page. */
#define HEADED_ROWS_MIN 3
/* A heading and the names of the columns take at most so many items of the draw list. */
#define HEADING_ITEMS_MAX (CARD_CELLS_MAX + 4)

/* Admits optional rows until the last page is full, but leaves one more line for each graph. */
static void admit_optional(struct layout_context *layout, struct row_list *list)
{
	int most = max_int(layout->out->pages * list->per_page - list->graphs, list->next),
	    attempts = 0;

	for (int i = 0; i < layout->card->count; i++) {
		const struct card_row *row = layout->card->rows[i];

		if (!row->optional || row->graph || row->image || attempts++ >= list->per_page)
			continue;
		list->admitted |= UINT64_C(1) << i;
		if (add_rows(layout, list) > most)
			list->admitted &= ~(UINT64_C(1) << i);
	}
	add_rows(layout, list);
}

/* True if the rows have no values and a label has a run of blanks, as in a command's table. */
static bool has_spaced_labels(const struct card *card)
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
	BEFORE,
};

/* Returns the text for the left margin: a warning icon, unless the rows have one, and the title. */
static struct text margin_of(struct layout_context *layout, struct font font,
			     enum title_place where)
{
	const struct card *card = layout->card;
	struct text warning = { 0 }, title = { 0 };

	if ((layout->alert || card->heading.icon == ALERT_ICON) && card->count > 0 &&
	    card->rows[0]->icon != ALERT_ICON && card->rows[0]->icon != U'✗')
		warning = text_of_character(layout, ALERT_ICON);
	if (where == BESIDE)
		title = text_shorten(layout, font, card->heading.texts[CARD_LABEL],
				     layout->target->width / 3);
	return text_join(layout, warning, "", title);
}

static struct row_list plan(struct layout_context *layout, int size, enum title_place where)
{
	bool headed = where == ABOVE;
	const struct layout_target *target = layout->target;
	int top = headed ? heading_height(layout, heading_size(layout, size)) : 0;
	struct font font = { size, .fixed = has_spaced_labels(layout->card) };
	struct row_list list = { .body = { 0, top, target->width, target->height - top },
				 .headed = headed,
				 .title_line = where == BEFORE,
				 .title_font.size = size };

	if (!headed)
		list.margin = margin_of(layout, list.title_font, where);
	if (list.margin.length > 0)
		list.body.x =
			text_width(layout, list.title_font, list.margin) + gap_width(layout, font);
	list.body.width -= list.body.x;
	list.table = table_plan(layout, font, list.body.width, headed);
	list.per_page = count_lines(layout, font, list.body.height);
	for (int i = 0; i < layout->card->count; i++)
		list.graphs += row_has_graph(layout, layout->card->rows[i]);
	if (list.per_page > 0 && add_rows(layout, &list) > list.per_page && !headed &&
	    !layout->card->heading.pinned) {
		list.rows_first = true;
		add_rows(layout, &list);
	}
	return list;
}

static bool is_one_page(const struct row_list *list)
{
	return list->per_page > 0 && list->next <= list->per_page;
}

/* On a display of two or three lines, the title gets a line only if the rows leave one free. */
static struct row_list plan_with_heading(struct layout_context *layout, int size)
{
	const struct card_row *heading = &layout->card->heading;
	const struct layout_target *target = layout->target;
	bool titled =
		heading->texts[CARD_LABEL].length > 0 || heading->texts[CARD_VALUE].length > 0;
	struct row_list list = plan(layout, size, titled ? ABOVE : NOWHERE);
	bool roomy = target_is_tall(target);

	if (!titled || size > target->usual_size ||
	    (list.per_page > 0 && (roomy || (heading->pinned && target->dots &&
					     heading->texts[CARD_VALUE].length == 0))))
		return list;
	if (is_one_page(&list) && list.graphs == 0)
		return list;
	if (heading->pinned && !target->dots && heading->texts[CARD_VALUE].length == 0)
		return plan(layout, size,
			    list.table.font.fixed && !heading->tail ? BEFORE : BESIDE);
	return plan(layout, size, NOWHERE);
}

static struct row_list choose(struct layout_context *layout)
{
	const struct layout_target *target = layout->target;

	for (int size = min_int(target->text_sizes - 1, LARGEST_FONT_SIZE);
	     size > target->usual_size; size--) {
		struct row_list list = plan_with_heading(layout, size);

		if (is_one_page(&list) && !list.table.cramped && !list.broken &&
		    !(list.table.font.fixed && size > FIXED_FONT_SIZE_MAX) &&
		    list.next + 2 * list.graphs <= list.per_page)
			return list;
	}

	struct row_list usual = plan_with_heading(layout, target->usual_size);
	if (is_one_page(&usual) || target->usual_size == 0 || target_has_tall_dots(target))
		return usual;

	struct row_list small = plan_with_heading(layout, 0);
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

static void place(struct layout_context *layout, struct row_list *list)
{
	if (list->headed)
		put_heading(layout, heading_size(layout, list->table.font.size),
			    list->table.note > 0 || !has_notes(layout->card));
	list->placing = true;
	add_rows(layout, list);
	if (!list->margin_taken)
		put_text(layout, list->title_font, 0,
			 spread_line(layout, list->table.font, list->body, 0, list->per_page).y,
			 list->margin);
}

static int count_pages(const struct row_list *list)
{
	return list->per_page > 0 ? (int)max64(divide_up(list->next, list->per_page), 1)
				  : INT32_MAX;
}

static void place_pages(struct layout_context *layout, struct row_list list)
{
	if (list.per_page == 0)
		return;
	layout->out->pages = count_pages(&list);
	admit_optional(layout, &list);
	if (list.graphs > 0 && layout->out->pages == 1)
		list.spare = list.per_page - list.next;
	else if (layout->target->dots && layout->out->pages == 1)
		list.per_page = max_int(list.next, 1);
	place(layout, &list);
}

bool arrange_list(struct layout_context *layout)
{
	place_pages(layout, choose(layout));
	return true;
}

/* On two lines the names of the columns come only once, unless they tell the bands apart. */
static struct row_list plan_columns(struct layout_context *layout, const struct columns *columns,
				    bool headed)
{
	const struct layout_target *target = layout->target;
	struct font font = columns->font;
	int top = headed ? heading_height(layout, heading_size(layout, font.size)) : 0,
	    lines = count_lines(layout, font, target->height - top);
	struct row_list list = { table_plan(layout, font, target->width, headed),
				 *columns,
				 .names_above = columns->named && lines > 1 + (columns->bands == 1),
				 .body = { 0, top, target->width, target->height - top },
				 .title_font = font,
				 .headed = headed,
				 .rows_first = true };

	list.table.terse = true;
	list.per_page = min_int(lines - list.names_above,
				(DRAW_ITEMS_MAX - HEADING_ITEMS_MAX) / (3 + 2 * columns->count));
	for (int i = 0; i < layout->card->count; i++)
		list.graphs += row_has_graph(layout, layout->card->rows[i]);
	if (list.per_page > 0)
		add_rows(layout, &list);
	return list;
}

/* Where lines are few, the title shares its line with the names of the columns. */
static struct row_list plan_table(struct layout_context *layout, int size)
{
	const struct card_row *heading = &layout->card->heading;
	struct columns columns = columns_plan(layout, (struct font){ .size = size });

	if (heading->texts[CARD_LABEL].length > 0 || heading->texts[CARD_VALUE].length > 0) {
		struct row_list list = plan_columns(layout, &columns, true);

		if (is_one_page(&list) || list.per_page >= HEADED_ROWS_MIN ||
		    size > layout->target->usual_size)
			return list;
	}

	struct row_list list = plan_columns(layout, &columns, false);
	list.title_line =
		!columns.named && heading->pinned && heading->texts[CARD_VALUE].length == 0;
	if (list.title_line && list.per_page > 0) {
		list.rows_first = false;
		add_rows(layout, &list);
	}
	return list;
}

static struct row_list choose_table(struct layout_context *layout)
{
	const struct layout_target *target = layout->target;

	for (int size = min_int(target->text_sizes - 1, LARGEST_FONT_SIZE);
	     size > target->usual_size; size--) {
		struct row_list list = plan_table(layout, size);

		if (is_one_page(&list) && !list.columns.cramped && !list.table.cramped &&
		    !list.broken && list.graphs == 0)
			return list;
	}

	struct row_list usual = plan_table(layout, target->usual_size);
	if (target->usual_size == 0 || (is_one_page(&usual) && !usual.columns.cramped))
		return usual;

	struct row_list small = plan_table(layout, 0);
	return usual.columns.cramped || count_pages(&small) < count_pages(&usual) ? small : usual;
}

bool arrange_columns(struct layout_context *layout)
{
	if (!card_has_cells(layout->card))
		return false;
	place_pages(layout, choose_table(layout));
	return true;
}

bool arrange_tail(struct layout_context *layout)
{
	struct card last = *layout->card;
	struct layout_context inner = *layout;

	if (!last.heading.tail)
		return false;
	inner.card = &last;

	int size = layout->target->usual_size + (target_has_tall_dots(layout->target)),
	    all = last.count;
	struct row_list list;

	last.count = min_int(all, count_lines(layout, (struct font){ size, .bold = false },
					      layout->target->height)) +
		     1;
	do {
		last.count--;
		for (int i = 0; i < last.count; i++)
			last.rows[i] = layout->card->rows[all - last.count + i];
		list = plan_with_heading(&inner, size);
	} while (!is_one_page(&list) && last.count > 1);
	if (list.per_page == 0)
		return false;
	place(&inner, &list);
	return true;
}
