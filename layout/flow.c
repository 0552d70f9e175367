#include "layout/flow.h"

#include "layout/values.h"
#include "layout/wrap.h"

struct lead {
	uint32_t icon;
	struct text label;
	struct type type;
};

/* Five by eight dots make a poor picture, so on cells a label is the better of the two. */
static struct lead lead_of(const struct setter *setter, struct type type,
			   const struct card_row *row)
{
	struct lead lead = { row->icon, row->texts[CARD_LABEL], type };

	if (row->symbol && !row->icon && (setter->medium->dots || lead.label.length == 0)) {
		lead.icon = row->symbol;
		lead.label.length = 0;
	}
	lead.type.bold = type.bold || row->bold || row->icon == U'✗' || row->icon == ALERT_ICON;
	return lead;
}

static int icon_width(const struct setter *setter, struct lead lead)
{
	return lead.icon ? setter->medium->advance(setter->medium, lead.type, lead.icon) : 0;
}

int lead_width(const struct setter *setter, struct type type, const struct card_row *row)
{
	struct lead lead = lead_of(setter, type, row);

	return icon_width(setter, lead) +
	       (lead.icon && lead.label.length ? gap_width(setter, type) : 0) +
	       text_width(setter, lead.type, lead.label);
}

int put_lead(struct setter *setter, struct type type, struct box line, const struct card_row *row)
{
	struct lead lead = lead_of(setter, type, row);
	int used = 0;

	if (lead.icon && icon_width(setter, lead) <= line.width)
		used = put_text(setter, type, line.x, line.y, text_of_character(setter, lead.icon));
	if (lead.label.length == 0)
		return used;
	used += used ? gap_width(setter, type) : 0;
	return min_int(
		used + put_text(setter, lead.type, line.x + used, line.y,
				label_shorten(setter, lead.type, lead.label, line.width - used)),
		line.width);
}

enum card_text value_of(const struct card_row *row)
{
	return row->texts[CARD_VALUE].length || !row->texts[CARD_BIG].length ? CARD_VALUE
									     : CARD_BIG;
}

/* An arrow goes with its figure, and on cells a percentage brings its own blank. */
static int inner_gap(const struct setter *setter, struct type type, const struct card_row *row,
		     enum card_text which)
{
	struct text value = row->texts[which];
	bool arrow = (row->icon == U'↑' || row->icon == U'↓') && !row->texts[CARD_LABEL].length;

	if (value.length == 0 || lead_width(setter, type, row) == 0)
		return 0;
	if (setter->medium->dots)
		return arrow ? 1 : gap_width(setter, type);
	return !arrow && value.chars[value.length - 1] != '%';
}

void flow_add_line(struct flow *flow, struct box box)
{
	if (flow->line_count < FLOW_LINES_MAX)
		flow->lines[flow->line_count++] = (struct flow_line){ .box = box };
}

static bool add_as(const struct setter *setter, struct flow *flow, const struct card_row *row,
		   enum card_text which)
{
	int width = lead_width(setter, flow->type, row) +
		    inner_gap(setter, flow->type, row, which) +
		    value_room(setter, flow->type, row, which);
	int gap = setter->medium->dots ? 3 * gap_width(setter, flow->type) / 2 : 1;
	/* What has to be shown keeps its order. */
	int first = flow->count > 0 && !row->optional ? flow->items[flow->count - 1].line : 0;

	/* An optional row takes an empty line if it can. */
	for (int sharing = !row->optional; sharing < 2; sharing++) {
		for (int i = first; i < flow->line_count && flow->count < FLOW_ROWS_MAX; i++) {
			struct flow_line *line = &flow->lines[i];
			int used = line->used + (line->count ? gap : 0) + width;

			if (used <= line->box.width && (sharing || line->count == 0)) {
				line->used = used;
				line->count++;
				flow->items[flow->count++] =
					(struct flow_item){ row, which, i, width };
				return true;
			}
		}
	}
	return false;
}

bool flow_add(const struct setter *setter, struct flow *flow, const struct card_row *row)
{
	return add_as(setter, flow, row, value_of(row)) ||
	       (row->texts[CARD_BRIEF].chars && add_as(setter, flow, row, CARD_BRIEF));
}

int flow_widest(const struct flow *flow, int first_line)
{
	int widest = 0;

	for (int i = first_line; i < flow->line_count; i++)
		widest = max_int(widest, flow->lines[i].used);
	return widest;
}

static void put_item(struct setter *setter, struct type type, const struct flow_item *item,
		     struct box box, bool at_right)
{
	const struct card_row *row = item->row;
	struct text value = row->texts[item->value];
	int start = put_lead(setter, type, box, row) + inner_gap(setter, type, row, item->value);
	bool percent = value.length > 0 && value.chars[value.length - 1] == '%';

	type.bold = item->value == CARD_BIG;
	if (at_right || percent)
		put_text_before(setter, type, box.x + box.width, box.y, value);
	else
		put_text(setter, type, box.x + start, box.y, value);
}

/* The first of a line's optional rows goes to its right end, and the others start from the left. */
static void put_flow_line(struct setter *setter, const struct flow *flow, int index)
{
	const struct flow_line *line = &flow->lines[index];
	const struct flow_item *items[FLOW_ROWS_MAX], *last = NULL;
	int count = 0, spare = line->box.width;

	for (const struct flow_item *item = flow->items; item < flow->items + flow->count; item++) {
		if (item->line != index)
			continue;
		spare -= item->width;
		if (!last && item->row->optional)
			last = item;
		else
			items[count++] = item;
	}
	if (last && count == 0 && line->box.x == 0) {
		items[count++] = last;
		last = NULL;
	} else if (!last && (count > 1 || (count == 1 && line->box.x > 0)))
		last = items[--count];

	struct box box = line->box;
	if (flow->packed_right && count > 0)
		box.x += max_int(spare - 2 * gap_width(setter, flow->type) * count, 0);
	for (int i = 0; i < count; i++) {
		box.width = items[i]->width;
		put_item(setter, flow->type, items[i], box, false);
		box.x += box.width + min_int(spare / count, 2 * gap_width(setter, flow->type));
	}
	if (!last)
		return;
	box.x = line->box.x + line->box.width - last->width;
	box.width = last->width;
	put_item(setter, flow->type, last, box, true);
}

void flow_put(struct setter *setter, const struct flow *flow)
{
	for (int i = 0; i < flow->line_count; i++)
		put_flow_line(setter, flow, i);
}
