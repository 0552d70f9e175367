/* A card as a list on a colour screen. */
#include "layout/colour/arrangements.h"
#include "layout/colour/margins.h"
#include "layout/colour/row_columns.h"
#include "layout/flow.h"
#include "layout/wrap.h"

#define LINES_MAX 24
#define IMAGE_LINES 3
/* This is counted in heights of a capital. */
#define BAR_BELOW_PITCH 3
/* A list of up to this many rows gets larger type. */
#define FEW_ROWS 3
#define FOOTED_HEIGHT_MIN 120
/* A list with more gauges than this gives them all one colour. */
#define COLOURED_BARS_MAX 4

struct list {
	struct row_run rows, footer;
	struct row_columns columns;
	struct box area;
	bool fixed; /* Labels that stand alone are a table, in type of fixed width. */
	int pitch, per_page;
	int first; /* the first line of the page that is wanted */
	int next;  /* the next free line, counted over all pages */
	bool trial, placing, ruled;
	bool cramped; /* A row had to be shortened, wrapped or scrolled. */
};

static bool is_bare_label(const struct card_row *row)
{
	return !has_bar(row) && !row->icon && !has_text(row, value_of(row));
}

static bool has_run_of_blanks(struct text text)
{
	for (size_t i = 2; i < text.length; i++) {
		if (text.chars[i - 2] == ' ' && text.chars[i - 1] == ' ')
			return true;
	}
	return false;
}

/* Takes the next line. Returns true if it is to be drawn. */
static bool take_line(struct list *list, struct box *line)
{
	int index = list->next++ - list->first, cap = list->columns.cap;

	*line = (struct box){ list->area.x,
			      list->area.y + index * list->pitch + (list->pitch - cap) / 2,
			      list->area.width, cap };
	return list->placing && index >= 0 && index < list->per_page;
}

/* A trial stops at the end of the first page. */
static bool is_past_interest(const struct list *list)
{
	return list->trial && list->next > list->per_page;
}

/* With a state, the lines leave room for a sign after the first of them. */
static void add_wrapped(struct layout_context *layout, struct list *list, struct font font,
			enum tone tone, struct text rest, enum tone state)
{
	int width = list->area.width - (state ? sign_room(font.size) : 0);
	enum split split = SPLIT_NONE;
	struct text text;
	struct box line;

	for (; !is_past_interest(list) && wrap_line(layout, font, width, &rest, &text, &split);
	     state = NO_TONE) {
		if (!take_line(list, &line))
			continue;
		line.width = width;
		put_tinted_line(layout, font, tone, line, text);
		put_sign(layout, state, box_right(line), line.y, font.size);
	}
}

/* A row that is too long for one line gets lines for its label, its values and its bar. */
static void add_spread_out(struct layout_context *layout, struct list *list,
			   const struct card_row *row, enum tone accent)
{
	int cap = list->columns.cap;
	size_t pool_used = layout->out->pool_used;
	uint32_t icon = icon_with_state(row);
	struct text label = row->texts[CARD_LABEL];
	struct box line;

	list->cramped = true;
	if (icon)
		label = text_join(layout, text_of_character(layout, icon), " ", label);
	add_wrapped(layout, list, regular_font(cap), TONE_INK, label, NO_TONE);
	add_wrapped(layout, list, medium_font(cap), value_tone(row), row->texts[CARD_BIG], NO_TONE);
	add_wrapped(layout, list, medium_font(cap), value_tone(row), row->texts[CARD_VALUE],
		    NO_TONE);
	if (has_bar(row) && take_line(list, &line))
		put_row_bar(layout, box_inset(line, 0, cap / 8), accent, row);
	if (!list->placing)
		layout->out->pool_used = pool_used;
}

static void add_fixed(struct layout_context *layout, struct list *list, const struct card_row *row)
{
	struct font font = { list->columns.cap, .fixed = true };
	int width = list->area.width - (row->state ? sign_room(font.size) : 0);
	struct box line;

	list->cramped |= text_width(layout, font, row->texts[CARD_LABEL]) > width;
	if (!take_line(list, &line))
		return;
	line.width = width;
	put_tinted_line(layout, font, value_tone(row), line, row->texts[CARD_LABEL]);
	put_sign(layout, row->state, box_right(line), line.y, font.size);
}

static void add_image(struct layout_context *layout, struct list *list, const struct card_row *row)
{
	int lines = min_int(IMAGE_LINES, list->per_page);
	struct box line;

	if (list->next % list->per_page + lines > list->per_page)
		list->next += list->per_page - list->next % list->per_page;
	if (take_line(list, &line)) {
		line.height += (lines - 1) * list->pitch;
		put_item(layout, DRAW_IMAGE, line, row);
	}
	list->next += lines - 1;
}

/* A graph at the end of the list takes the rest of the page. */
static void add_graph(struct layout_context *layout, struct list *list, const struct card_row *row,
		      enum tone accent)
{
	struct box line;

	if (!take_line(list, &line))
		return;
	if (row == list->rows.list[list->rows.count - 1])
		line.height =
			max_int(line.height, box_bottom(list->area) - line.y - line.height * 3 / 4);
	put_graph(layout, box_inset(line, 0, -list->columns.cap / 4), accent, row);
}

static void add_row(struct layout_context *layout, struct list *list, const struct card_row *row,
		    enum tone accent)
{
	bool bare = is_bare_label(row),
	     only_text = bare && !has_text(row, CARD_LABEL) && has_text(row, CARD_TEXT),
	     only_image = bare && !has_text(row, CARD_LABEL) && row->image && !row->state;
	struct box line;

	if (row->image)
		add_image(layout, list, row);
	if (only_text || only_image) {
		/* The row needs no line for a label. */
	} else if (is_bare_graph(row)) {
		add_graph(layout, list, row, accent);
	} else if (bare && list->fixed) {
		add_fixed(layout, list, row);
	} else if (!row_columns_hold(layout, &list->columns, row, list->area.width)) {
		add_spread_out(layout, list, row, accent);
	} else if (take_line(list, &line)) {
		row_columns_put(layout, &list->columns, row, accent, line);
	}
	add_wrapped(layout, list, regular_font(list->columns.cap), value_tone(row),
		    row->texts[CARD_TEXT], only_text ? row->state : NO_TONE);
}

/* Returns how many lines the rows take. */
static int add_rows(struct layout_context *layout, struct list *list)
{
	int bars = 0, place = 0;

	for (int i = 0; i < list->rows.count; i++)
		bars += list->rows.list[i]->gauge != NO_GAUGE;
	list->next = 0;
	for (int i = 0; i < list->rows.count && !is_past_interest(list); i++) {
		const struct card_row *row = list->rows.list[i];
		int index = list->next - list->first;

		if (list->placing && list->ruled && index > 0 && index < list->per_page)
			put_panel(layout,
				  (struct box){ list->area.x, list->area.y + index * list->pitch,
						list->area.width, 1 + list->columns.cap / 32 },
				  TONE_TRACK, 0);
		add_row(layout, list, row, accent_of(row, bars <= COLOURED_BARS_MAX ? place : 0));
		place += row->gauge != NO_GAUGE;
	}
	return list->next;
}

static int usual_cap(const struct style *style)
{
	return max_int(style->base * 4 / 5, style->least);
}

static int least_pitch(const struct style *style, int cap)
{
	return style->tiled ? cap * 19 / 10 : cap * 8 / 5 + 1;
}

static void plan(struct layout_context *layout, const struct style *style, struct list *list,
		 int cap)
{
	int width = list->area.width;

	list->columns = row_columns_plan(layout, &list->rows, cap, width, false);
	list->pitch = least_pitch(style, cap);
	/* Bars that would be short stand below their labels, if all rows have the height for it. */
	if (list->columns.has_bars && width < list->columns.good_width + 4 * cap &&
	    list->rows.count * cap * BAR_BELOW_PITCH <= list->area.height) {
		list->columns = row_columns_plan(layout, &list->rows, cap, width, true);
		list->pitch = cap * BAR_BELOW_PITCH;
	}
	list->per_page = (int)clamp64(list->area.height / max_int(list->pitch, 1), 1, LINES_MAX);

	int shorter_bar = list->columns.has_bars && !list->columns.bars_below ? 3 * cap : 0;
	list->cramped = list->columns.good_width - shorter_bar > width;
}

static bool fits_one_page(struct layout_context *layout, const struct style *style,
			  struct list *list, int cap)
{
	if (list->rows.count > max_int(list->area.height / least_pitch(style, cap), 1))
		return false;
	plan(layout, style, list, cap);
	list->trial = true;

	bool fits = add_rows(layout, list) <= list->per_page;
	list->trial = false;
	return fits;
}

/* An optional row with a label stays in the list, unless it would stand among gauges. */
static void choose_footer(const struct layout_context *layout, const struct style *style,
			  struct list *list)
{
	const struct card *card = layout->card;
	bool gauges = false;

	if (layout->target->height < FOOTED_HEIGHT_MIN)
		return;
	for (int i = 0; i < card->count; i++)
		gauges |= card->rows[i]->gauge != NO_GAUGE;
	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if ((gauges || !has_text(row, CARD_LABEL)) && suits_footer(layout, style, row))
			list->footer.list[list->footer.count++] = row;
	}
}

static bool is_in_footer(const struct list *list, const struct card_row *row)
{
	for (int i = 0; i < list->footer.count; i++) {
		if (list->footer.list[i] == row)
			return true;
	}
	return false;
}

/* Takes the required rows, and of the optional ones those with a bit in admitted. */
static void choose_rows(const struct card *card, struct list *list, uint64_t admitted)
{
	list->rows.count = 0;
	for (int i = 0; i < card->count; i++) {
		if (!card->rows[i]->optional || admitted >> i & 1)
			list->rows.list[list->rows.count++] = card->rows[i];
	}
}

/* Chooses the largest type in which the rows fit on one page unharmed. Failing that, one page goes
 * before unharmed rows. Many pages get type that is easy to read. */
static int choose_cap(struct layout_context *layout, const struct style *style, struct list *list)
{
	int usual = usual_cap(style), fitting = 0;
	int largest = style->tiled ? style->base * 6 / 5 : style->base + 1;

	if (layout->card->heading.tail)
		return max_int(style->base * 7 / 10, style->least);
	if (layout->card->count - list->footer.count <= FEW_ROWS)
		largest = max_int(largest, min_int(style->base * 8 / 5, list->area.width / 14));
	for (int cap = largest; cap >= style->least; cap = smaller_cap(cap)) {
		bool fits = fits_one_page(layout, style, list, cap);

		if (fits && !list->cramped)
			return cap;
		if (fits && fitting < style->least + 1 && cap <= usual)
			fitting = cap;
	}
	return fitting ? fitting : list->fixed ? style->least : usual;
}

static void admit_optional_rows(struct layout_context *layout, const struct style *style,
				struct list *list, int cap)
{
	const struct card *card = layout->card;
	uint64_t admitted = 0;

	/* The type may be so large that there is no room for bars beside the labels. */
	plan(layout, style, list, cap);

	bool needs_bars_below =
		list->columns.bars_below && list->columns.good_width + 4 * cap > list->area.width;
	for (int i = 0; i < card->count && i < LINES_MAX; i++) {
		if (!card->rows[i]->optional || is_in_footer(list, card->rows[i]))
			continue;
		choose_rows(card, list, admitted | UINT64_C(1) << i);
		if (fits_one_page(layout, style, list, cap) &&
		    !(needs_bars_below && !list->columns.bars_below))
			admitted |= UINT64_C(1) << i;
	}
	choose_rows(card, list, admitted);
}

static void find_area(struct layout_context *layout, const struct style *style, struct list *list,
		      bool headed)
{
	list->area = body_box(layout, style, headed);
	list->area.height -= list->footer.count ? footer_height(style) : 0;
	if (style->tiled)
		list->area = box_inset(list->area, style->base, style->gap / 2);
	else if (headed)
		list->area = box_inset(list->area, 0, -style->base / 4);
}

/* Spreads the lines over the page, but not so far that they drift apart. */
static int spread_pitch(const struct list *list, int lines)
{
	int cap = list->columns.cap, most = lines == list->rows.count ? cap * 6 : cap * 21 / 10;

	if (list->rows.count > 0 && is_bare_graph(list->rows.list[list->rows.count - 1]))
		most = cap * 9 / 4;
	return (int)clamp64(list->area.height / clamp64(lines, 1, list->per_page), 1,
			    max_int(most, list->pitch));
}

bool arrange_rows(struct layout_context *layout, const struct style *style)
{
	const struct card *card = layout->card;
	bool headed = has_heading(layout);
	struct list list = { .fixed = false };

	for (int i = 0; i < card->count; i++)
		list.fixed |= is_bare_label(card->rows[i]) &&
			      has_run_of_blanks(card->rows[i]->texts[CARD_LABEL]);
	choose_rows(card, &list, 0);
	choose_footer(layout, style, &list);
	find_area(layout, style, &list, headed);
	/* The footer's rows are optional, so they must not cost a page or make the type small. */
	if (list.footer.count > 0 && !fits_one_page(layout, style, &list, usual_cap(style))) {
		list.footer.count = 0;
		find_area(layout, style, &list, headed);
	}

	int cap = choose_cap(layout, style, &list);
	admit_optional_rows(layout, style, &list, cap);
	plan(layout, style, &list, cap);

	int lines = add_rows(layout, &list);
	if (card->heading.tail) {
		list.first = max_int(lines - list.per_page, 0);
	} else {
		layout->out->pages = (int)max64(divide_up(lines, list.per_page), 1);
		list.first = layout->page % layout->out->pages * list.per_page;
		list.pitch = spread_pitch(&list, lines);
	}
	list.ruled = style->tiled && !list.columns.has_bars && !list.fixed &&
		     lines == list.rows.count && list.pitch >= cap * 5 / 2;
	if (headed)
		put_colour_heading(layout, style, &card->heading);
	if (style->tiled && lines > 0)
		put_tile(layout, style, box_inset(list.area, -style->base, -(style->gap / 2)),
			 TONE_TILE);
	list.placing = true;
	add_rows(layout, &list);
	put_footer_rows(layout, style, &list.footer);
	return true;
}
