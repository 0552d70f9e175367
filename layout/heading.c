#include "layout/heading.h"

#include <stdio.h>

#include "layout/wrap.h"

int heading_height(const struct layout_context *layout, int size)
{
	const struct font_size *metrics = &layout->target->sizes[size];

	if (!layout->target->dots)
		return 1;
	return metrics->cap + metrics->descent + (target_has_tall_dots(layout->target) ? 4 : 1);
}

static struct text page_number(struct layout_context *layout)
{
	struct text text = { 0 };
	char number[32];

	snprintf(number, sizeof(number), "%d/%d", layout->page % layout->out->pages + 1,
		 layout->out->pages);
	for (const char *at = number; *at && layout->out->pages > 1; at++)
		text_append(layout, &text, (uint8_t)*at);
	return text;
}

static uint32_t heading_icon(const struct layout_context *layout)
{
	return layout->card->heading.icon || !layout->alert ? layout->card->heading.icon
							    : ALERT_ICON;
}

/* Returns the width that is left for the title, between the icon and the text at the right. */
static int title_room(const struct layout_context *layout, struct font font, struct text right)
{
	int gap = gap_width(layout, font);

	return layout->target->width -
	       (heading_icon(layout) ? advance_of(layout, font, heading_icon(layout)) + gap : 0) -
	       (right.length ? text_width(layout, font, right) + gap : 0);
}

/* A value is never cut. The title is shortened for it, down to about four letters. */
bool heading_holds_value(const struct layout_context *layout, int size)
{
	const struct text *texts = layout->card->heading.texts;
	struct font bold = { size, .bold = true };

	return title_room(layout, (struct font){ size, .bold = false }, texts[CARD_VALUE]) >=
	       min_int(text_width(layout, bold, texts[CARD_LABEL]), 4 * digit_width(layout, bold));
}

void put_heading(struct layout_context *layout, int size, bool with_note)
{
	const struct layout_target *target = layout->target;
	const struct card_row *heading = &layout->card->heading;
	struct font plain = { size, .bold = false }, bold = { size, .bold = true };
	struct text title = heading->texts[CARD_LABEL], none = { 0 }, page = page_number(layout),
		    right = none;
	int gap = gap_width(layout, plain), roomy = target_has_tall_dots(target);
	bool has_value = heading->texts[CARD_VALUE].length > 0 && heading_holds_value(layout, size);
	const struct text choices[] = {
		text_join(layout, page, " ", with_note ? heading->texts[CARD_NOTE] : none), page
	};

	for (size_t i = 0; i < ARRAY_SIZE(choices) && right.length == 0; i++)
		right = title_room(layout, plain, choices[i]) >= text_width(layout, bold, title)
				? choices[i]
				: none;
	if (has_value) {
		right = text_join(layout, heading->texts[CARD_VALUE], " ", page);
		if (title_room(layout, plain, right) < text_width(layout, bold, title))
			right = heading->texts[CARD_VALUE];
	}

	struct box line = { target->width - title_room(layout, plain, none), roomy,
			    title_room(layout, plain, right), 1 };
	if (heading_icon(layout))
		put_text(layout, plain, 0, line.y, text_of_character(layout, heading_icon(layout)));
	put_text_before(layout, plain, target->width, line.y, right);
	title = has_value ? text_shorten(layout, bold, title, line.width) : title;
	put_line(layout, bold, line, title);

	int used = text_width(layout, bold, title) + gap;
	if (roomy)
		put_item(layout, DRAW_RULE,
			 (struct box){ 0, heading_height(layout, size) - 3, target->width, 1 },
			 NULL);
	else if (line.width - used >= 3 * gap && !has_value)
		put_item(layout, DRAW_RULE,
			 (struct box){ line.x + used, font_metrics(layout, plain)->cap / 2,
				       line.width - used, 1 },
			 NULL);
}
