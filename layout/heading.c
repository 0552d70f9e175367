#include "layout/heading.h"

#include <stdio.h>

#include "layout/wrap.h"

int heading_height(const struct setter *setter, int face)
{
	const struct face *metrics = &setter->medium->faces[face];

	if (!setter->medium->dots)
		return 1;
	return metrics->cap + metrics->descent + (medium_has_tall_dots(setter->medium) ? 4 : 1);
}

static struct text page_number(struct setter *setter)
{
	struct text text = { 0 };
	char number[32];

	snprintf(number, sizeof(number), "%d/%d", setter->page % setter->out->pages + 1,
		 setter->out->pages);
	for (const char *at = number; *at && setter->out->pages > 1; at++)
		text_append(setter, &text, (uint8_t)*at);
	return text;
}

static uint32_t heading_icon(const struct setter *setter)
{
	return setter->card->heading.icon || !setter->alert ? setter->card->heading.icon
							    : ALERT_ICON;
}

/* What is left for the title, beside the icon and so much at the right. */
static int title_room(const struct setter *setter, struct type type, struct text right)
{
	int gap = gap_width(setter, type);

	return setter->medium->width -
	       (heading_icon(setter) ? advance_of(setter, type, heading_icon(setter)) + gap : 0) -
	       (right.length ? text_width(setter, type, right) + gap : 0);
}

/* A value is whole or absent, and the title gives way down to a few letters. */
bool heading_holds_value(const struct setter *setter, int face)
{
	const struct text *texts = setter->card->heading.texts;
	struct type bold = { face, .bold = true };

	return title_room(setter, (struct type){ face, .bold = false }, texts[CARD_VALUE]) >=
	       min_int(text_width(setter, bold, texts[CARD_LABEL]),
		       4 * advance_of(setter, bold, '0'));
}

void put_heading(struct setter *setter, int face, bool with_note)
{
	const struct medium *medium = setter->medium;
	const struct card_row *heading = &setter->card->heading;
	struct type plain = { face, .bold = false }, bold = { face, .bold = true };
	struct text title = heading->texts[CARD_LABEL], none = { 0 }, page = page_number(setter),
		    right = none;
	int gap = gap_width(setter, plain), roomy = medium_has_tall_dots(medium);
	bool has_value = heading->texts[CARD_VALUE].length > 0 && heading_holds_value(setter, face);
	const struct text choices[] = {
		text_join(setter, page, " ", with_note ? heading->texts[CARD_NOTE] : none), page
	};

	for (size_t i = 0; i < ARRAY_SIZE(choices) && right.length == 0; i++)
		right = title_room(setter, plain, choices[i]) >= text_width(setter, bold, title)
				? choices[i]
				: none;
	if (has_value) {
		right = text_join(setter, heading->texts[CARD_VALUE], " ", page);
		if (title_room(setter, plain, right) < text_width(setter, bold, title))
			right = heading->texts[CARD_VALUE];
	}

	struct box line = { medium->width - title_room(setter, plain, none), roomy,
			    title_room(setter, plain, right), 1 };
	if (heading_icon(setter))
		put_text(setter, plain, 0, line.y, text_of_character(setter, heading_icon(setter)));
	put_text_before(setter, plain, medium->width, line.y, right);
	title = has_value ? text_shorten(setter, bold, title, line.width) : title;
	put_line(setter, bold, line, title);

	int used = text_width(setter, bold, title) + gap;
	if (roomy)
		put_piece(setter, PIECE_RULE,
			  (struct box){ 0, heading_height(setter, face) - 3, medium->width, 1 },
			  NULL);
	else if (line.width - used >= 3 * gap && !has_value)
		put_piece(setter, PIECE_RULE,
			  (struct box){ line.x + used, face_of(setter, plain)->cap / 2,
					line.width - used, 1 },
			  NULL);
}
