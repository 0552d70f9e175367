#include "daemon/client/commands/title.h"

#include <utf8proc.h>

#include "daemon/attention/alert_text.h"

static const struct text *find_text(const struct screen *screen)
{
	const struct widget *widget;

	if (screen->card)
		return &screen->card->heading.texts[CARD_LABEL];
	TAILQ_FOREACH (widget, &screen->widgets.top, sibling) {
		if (widget->type == WIDGET_TITLE)
			return &widget->spec.text;
	}
	return NULL;
}

const char *title_find(const struct screen *screen, char out[TITLE_BYTES])
{
	const struct text *text = find_text(screen);
	size_t used = 0;

	if (screen->card && !screen->owner && text->length == 0)
		return alert_text(screen, out, TITLE_BYTES);
	for (size_t i = 0; text && i < text->length && used + sizeof(uint32_t) < TITLE_BYTES; i++) {
		uint32_t character = text->chars[i] & ~TEXT_HALVES;

		if (!(text->chars[i] & TEXT_SECOND_HALF))
			used += (size_t)utf8proc_encode_char(
				character < ' ' ? ' ' : (int32_t)character, (uint8_t *)out + used);
	}
	out[used] = '\0';
	return out;
}
