#include "daemon/attention/alert_text.h"

#include <string.h>
#include <utf8proc.h>

#include "common/hash.h"

static const enum card_text read_texts[] = { CARD_LABEL, CARD_BIG, CARD_TEXT, CARD_VALUE };

/* Returns the card's texts one by one, from index 0 and the heading on; then NULL. A row's cells
 * follow its other texts. The names of the columns are left out. */
static const struct text *text_at(const struct card *card, size_t index)
{
	if (card && index < ARRAY_SIZE(read_texts))
		return &card->heading.texts[read_texts[index]];
	index -= ARRAY_SIZE(read_texts);
	for (int i = 0; card && i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if (index < ARRAY_SIZE(read_texts))
			return &row->texts[read_texts[index]];
		index -= ARRAY_SIZE(read_texts);
		if (index < (size_t)row->cell_count)
			return &row->cells[index].text;
		index -= (size_t)row->cell_count;
	}
	return NULL;
}

const char *alert_name(const struct screen *screen)
{
	if (screen->alert.spec.name[0])
		return screen->alert.spec.name;
	return screen->name[0] ? screen->name : screen->id;
}

const char *alert_owner(const struct screen *screen)
{
	if (screen->alert.spec.owner[0])
		return screen->alert.spec.owner;
	if (!screen->owner)
		return "kept";
	return screen->owner->name ? screen->owner->name : screen->owner->host;
}

const char *alert_text(const struct screen *screen, char *out, size_t size)
{
	const struct text *text;
	size_t used = 0;

	for (size_t i = 0; (text = text_at(screen->card, i)); i++) {
		const char *gap = i == 1 && used > 0		     ? ": "
				  : used > 0 && out[used - 1] != ' ' ? " "
								     : "";

		if (used + sizeof(": ") <= size)
			used = (size_t)(stpcpy(out + used, gap) - out);
		for (size_t at = 0; at < text->length && used + sizeof(uint32_t) < size; at++)
			used += (size_t)utf8proc_encode_char(
				text->chars[at] < ' ' ? ' ' : (int32_t)text->chars[at],
				(uint8_t *)out + used);
	}
	while (used > 0 && strchr(": ", out[used - 1]))
		used--;
	out[used] = '\0';
	return out;
}

uint64_t alert_hash_owner(const struct owner *owner)
{
	return owner ? hash_mix(hash_mix(1, text_hash(owner->host)),
				text_hash(owner->name ? owner->name : ""))
		     : 0;
}

uint64_t alert_hash_identity(const struct screen *screen)
{
	return hash_mix(hash_mix(1, alert_hash_owner(screen->owner)),
			text_hash(alert_name(screen)));
}

uint64_t alert_hash_state(const struct screen *screen)
{
	const struct text *text;
	uint64_t hash = 1;

	if (screen->alert.spec.state)
		return screen->alert.spec.state;
	for (size_t i = 0; (text = text_at(screen->card, i)); i++)
		hash = text_hash_words(hash, text);
	return hash;
}
