#include "daemon/screens/card.h"

#include <errno.h>
#include <stdlib.h>

struct named_row {
	struct card_row row;
	char id[];
};

static size_t content_bytes(const struct card_row *row)
{
	size_t bytes = heap_block_bytes(row->image) + heap_block_bytes(row->cells) +
		       (row->graph ? heap_bytes(sizeof(struct history)) : 0);

	for (int i = 0; i < CARD_TEXTS; i++)
		bytes += heap_block_bytes(row->texts[i].chars);
	for (int i = 0; i < row->cell_count; i++)
		bytes += heap_block_bytes(row->cells[i].text.chars);
	return bytes;
}

static int replace_row(struct card_row *row, struct quota *quota, struct card_row *fresh)
{
	if (!quota_change(quota, content_bytes(row), content_bytes(fresh)))
		return -EDQUOT;
	card_row_replace(row, fresh);
	if (row->graph && !row->history)
		row->history = calloc(1, sizeof(*row->history));
	return row->graph && !row->history ? -ENOMEM : 0;
}

static int ensure_card(struct card **card, struct quota *quota)
{
	if (!*card)
		*card = quota_allocate(quota, sizeof(**card));
	return *card ? 0 : -EDQUOT;
}

int card_set_heading(struct card **card, struct quota *quota, struct card_row *fresh)
{
	int err = ensure_card(card, quota);

	if (err == 0 && card_row_is_reworded(&(*card)->heading, fresh, CARD_LABEL))
		(*card)->reworded = true;
	if (err == 0)
		err = replace_row(&(*card)->heading, quota, fresh);
	card_row_free(fresh);
	return err;
}

static int add_row(struct card *card, struct quota *quota, const char *id, struct card_row *fresh)
{
	if (card->count == CARD_ROWS_MAX)
		return -ENOSPC;

	struct named_row *named = quota_allocate(quota, sizeof(*named) + strlen(id) + 1);
	if (!named)
		return -EDQUOT;
	memcpy(named->id, id, strlen(id) + 1);
	card->rows[card->count++] = &named->row;

	int err = replace_row(&named->row, quota, fresh);
	if (err < 0)
		card_remove_row(card, quota, &named->row);
	return err;
}

/* A card of warnings has the newest or worst in its first row, so a new label there is news. */
static bool is_new_warning(const struct card *card, const struct card_row *row,
			   const struct card_row *fresh)
{
	return card->heading.icon == ALERT_ICON && row == card->rows[0] &&
	       card_row_is_reworded(row, fresh, CARD_LABEL);
}

int card_set_row(struct card **card, struct quota *quota, const char *id, struct card_row *fresh)
{
	int err = ensure_card(card, quota);
	struct card_row *row = err == 0 ? card_find_row(*card, id) : NULL;

	if (row &&
	    (card_row_is_reworded(row, fresh, CARD_TEXT) || is_new_warning(*card, row, fresh)))
		(*card)->reworded = true;
	if (err == 0)
		err = row ? replace_row(row, quota, fresh) : add_row(*card, quota, id, fresh);
	card_row_free(fresh);
	return err;
}

struct card_row *card_find_row(const struct card *card, const char *id)
{
	for (int i = 0; card && i < card->count; i++) {
		if (strcmp(((struct named_row *)card->rows[i])->id, id) == 0)
			return card->rows[i];
	}
	return NULL;
}

size_t card_row_length(const struct card_row *row)
{
	size_t length = 0;

	for (int i = 0; row && i < CARD_TEXTS; i++)
		length += row->texts[i].length;
	for (int i = 0; row && i < row->cell_count; i++)
		length += row->cells[i].text.length;
	return length;
}

size_t card_length(const struct card *card)
{
	size_t length = card ? card_row_length(&card->heading) : 0;

	for (int i = 0; card && i < card->count; i++)
		length += card_row_length(card->rows[i]);
	return length;
}

static void clear_row(struct card_row *row, struct quota *quota)
{
	quota_force(quota, content_bytes(row), 0);
	card_row_free(row);
}

void card_remove_row(struct card *card, struct quota *quota, struct card_row *row)
{
	int index = 0;

	while (card->rows[index] != row)
		index++;
	for (card->count--; index < card->count; index++)
		card->rows[index] = card->rows[index + 1];
	clear_row(row, quota);
	quota_release(quota, sizeof(struct named_row) + strlen(((struct named_row *)row)->id) + 1,
		      row);
}

void card_destroy(struct card *card, struct quota *quota)
{
	if (!card)
		return;
	while (card->count > 0)
		card_remove_row(card, quota, card->rows[card->count - 1]);
	clear_row(&card->heading, quota);
	quota_release(quota, sizeof(*card), card);
}
