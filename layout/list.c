#include "layout/arrangements.h"
#include "layout/heading.h"
#include "layout/lines.h"
#include "layout/values.h"

#define LARGEST_FACE 4
#define FIXED_FACE_MAX 3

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
	BEFORE,
};

/* Without a heading an alert needs its sign, unless the rows bring their own. */
static struct text margin_of(struct setter *setter, struct type type, enum title_place where)
{
	const struct card *card = setter->card;
	struct text sign = { 0 }, title = { 0 };

	if ((setter->alert || card->heading.icon == ALERT_ICON) && card->count > 0 &&
	    card->rows[0]->icon != ALERT_ICON && card->rows[0]->icon != U'✗')
		sign = text_of_character(setter, ALERT_ICON);
	if (where == BESIDE)
		title = text_shorten(setter, type, card->heading.texts[CARD_LABEL],
				     setter->medium->width / 3);
	return text_join(setter, sign, "", title);
}

/* Not of fixed width, or it would scroll with a table's lines. */
static struct type margin_type(const struct list *list)
{
	return (struct type){ list->table.type.face, .fixed = false };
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
			     .headed = headed,
			     .title_line = where == BEFORE };

	if (!headed) {
		list.margin = margin_of(setter, margin_type(&list), where);
		list.body.x = list.margin.length
				      ? text_width(setter, margin_type(&list), list.margin) +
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
		return plan(setter, face,
			    list.table.type.fixed && !heading->tail ? BEFORE : BESIDE);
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
		put_text(setter, margin_type(list), 0,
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
	if (list.per_page == 0)
		return false;
	place(&inner, &list);
	return true;
}
