#include "layout/flow.h"

#include "layout/values.h"
#include "layout/wrap.h"

struct prefix {
	uint32_t icon;
	struct text label;
	struct font font;
};

/* Five by eight dots make a poor picture, so on cells a label is the better of the two. */
static struct prefix prefix_of(const struct layout_context *layout, struct font font,
			       const struct card_row *row)
{
	struct prefix prefix = { row->icon, row->texts[CARD_LABEL], font };

	if (row->symbol && !row->icon && (layout->target->dots || prefix.label.length == 0)) {
		prefix.icon = row->symbol;
		prefix.label.length = 0;
	}
	prefix.font.bold = font.bold || row->bold || row->icon == U'✗' || row->icon == ALERT_ICON;
	return prefix;
}

static int icon_width(const struct layout_context *layout, struct prefix prefix)
{
	return prefix.icon ? advance_of(layout, prefix.font, prefix.icon) : 0;
}

int prefix_width(const struct layout_context *layout, struct font font, const struct card_row *row)
{
	struct prefix prefix = prefix_of(layout, font, row);

	return icon_width(layout, prefix) +
	       (prefix.icon && prefix.label.length ? gap_width(layout, font) : 0) +
	       text_width(layout, prefix.font, prefix.label);
}

int put_prefix(struct layout_context *layout, struct font font, struct box line,
	       const struct card_row *row)
{
	struct prefix prefix = prefix_of(layout, font, row);
	int used = 0;

	if (prefix.icon && icon_width(layout, prefix) <= line.width)
		used = put_text(layout, font, line.x, line.y,
				text_of_character(layout, prefix.icon));
	if (prefix.label.length == 0)
		return used;
	used += used ? gap_width(layout, font) : 0;
	return min_int(used + put_text(layout, prefix.font, line.x + used, line.y,
				       label_shorten(layout, prefix.font, prefix.label,
						     line.width - used)),
		       line.width);
}

enum card_text value_of(const struct card_row *row)
{
	return row->texts[CARD_VALUE].length || !row->texts[CARD_BIG].length ? CARD_VALUE
									     : CARD_BIG;
}

/* Returns the gap after the prefix. An arrow hugs its number; on cells a percentage is padded. */
static int inner_gap(const struct layout_context *layout, struct font font,
		     const struct card_row *row, enum card_text which)
{
	struct text value = row->texts[which];
	bool arrow = (row->icon == U'↑' || row->icon == U'↓') && !row->texts[CARD_LABEL].length;

	if (value.length == 0 || prefix_width(layout, font, row) == 0)
		return 0;
	if (layout->target->dots)
		return arrow ? 1 : gap_width(layout, font);
	return !arrow && value.chars[value.length - 1] != '%';
}

void flow_add_line(struct flow *flow, struct box box)
{
	if (flow->line_count < FLOW_LINES_MAX)
		flow->lines[flow->line_count++] = (struct flow_line){ .box = box };
}

static bool add_as(const struct layout_context *layout, struct flow *flow,
		   const struct card_row *row, enum card_text which)
{
	int width = prefix_width(layout, flow->font, row) +
		    inner_gap(layout, flow->font, row, which) +
		    value_room(layout, flow->font, row, which);
	int gap = layout->target->dots ? 3 * gap_width(layout, flow->font) / 2 : 1;
	/* Required rows keep their order, so none goes above the row before it. */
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

bool flow_add(const struct layout_context *layout, struct flow *flow, const struct card_row *row)
{
	return add_as(layout, flow, row, value_of(row)) ||
	       (row->texts[CARD_BRIEF].chars && add_as(layout, flow, row, CARD_BRIEF));
}

int flow_widest(const struct flow *flow, int first_line)
{
	int widest = 0;

	for (int i = first_line; i < flow->line_count; i++)
		widest = max_int(widest, flow->lines[i].used);
	return widest;
}

/* On cells, 100% has no padding to keep it from its label. The item then grows by a cell towards
 * the middle of the line if there is one to spare. Otherwise the label loses its last letter. */
static void put_flow_item(struct layout_context *layout, struct font font,
			  const struct flow_item *item, struct box box, bool at_right,
			  bool may_grow)
{
	const struct card_row *row = item->row;
	struct text value = row->texts[item->value];
	bool percent = value.length > 0 && value.chars[value.length - 1] == '%';
	int prefix = prefix_width(layout, font, row);
	struct box label = box;

	if (percent && !layout->target->dots && prefix > 1 &&
	    prefix + (int)value.length >= box.width) {
		box.x -= may_grow && at_right;
		box.width += may_grow;
		label = (struct box){ box.x, box.y, prefix - !may_grow, box.height };
	}

	int start =
		put_prefix(layout, font, label, row) + inner_gap(layout, font, row, item->value);
	font.bold = item->value == CARD_BIG;
	if (at_right || percent)
		put_text_before(layout, font, box.x + box.width, box.y, value);
	else
		put_text(layout, font, box.x + start, box.y, value);
}

/* The first of a line's optional rows goes to its right end, and the others start from the left. */
static void put_flow_line(struct layout_context *layout, const struct flow *flow, int index)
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
		box.x += max_int(spare - 2 * gap_width(layout, flow->font) * count, 0);
	for (int i = 0; i < count; i++) {
		box.width = items[i]->width;
		put_flow_item(layout, flow->font, items[i], box, false, spare / count > 1);
		box.x += box.width + min_int(spare / count, 2 * gap_width(layout, flow->font));
	}
	if (!last)
		return;

	int end = box.x;
	box.x = line->box.x + line->box.width - last->width;
	box.width = last->width;
	put_flow_item(layout, flow->font, last, box, true, box.x > end);
}

void flow_put(struct layout_context *layout, const struct flow *flow)
{
	for (int i = 0; i < flow->line_count; i++)
		put_flow_line(layout, flow, i);
}
