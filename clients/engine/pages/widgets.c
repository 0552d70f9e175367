#include "clients/engine/pages/widgets.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/alloc.h"
#include "common/icon_names.h"
#include "layout/layout.h"

#define WIDGETS_MAX (2 * DRAW_ITEMS_MAX)
/* LCDd takes no longer word. */
#define TEXT_BYTES 1024

struct widgets {
	struct daemon_connection *connection;
	int screen;
	struct card_row rows[CARD_ROWS_MAX];
	struct card card;
	struct lcdd_widget sent[WIDGETS_MAX];
	int count;
	int next; /* the widget that the page's next item is compared with */
};

struct widgets *widgets_create(struct daemon_connection *connection, int screen)
{
	return NEW(struct widgets, connection, .screen = screen);
}

void widgets_destroy(struct widgets *widgets)
{
	if (!widgets)
		return;
	card_row_free(&widgets->card.heading);
	for (int i = 0; i < CARD_ROWS_MAX; i++)
		card_row_free(&widgets->rows[i]);
	for (int i = 0; i < widgets->count; i++)
		free(widgets->sent[i].text);
	free(widgets);
}

static void read_row(struct card_row *row, const char *options, bool heading)
{
	char *line = strdup(options ? options : "");
	struct card_row fresh = { 0 };
	struct tokens tokens;

	if (line && tokens_split(&tokens, line) == 0)
		(heading ? card_heading_parse : card_row_parse)(&fresh, tokens.count, tokens.word);
	/* A letter would make no sense in place of these. */
	if (fresh.icon == U'✓' || fresh.icon == icon_by_name("temperature")->character)
		fresh.icon = 0;
	card_row_replace(row, &fresh);
	free(line);
}

static void put(struct widgets *widgets, enum lcdd_widget_type type, struct box box, int number,
		const char *text)
{
	struct lcdd_widget widget = { type, box.x + 1, box.y + 1, number,
				      widgets->next < WIDGETS_MAX ? strdup(text) : NULL };
	int id = widgets->next;

	if (!widget.text)
		return;

	struct lcdd_widget *sent = &widgets->sent[widgets->next++];
	bool same_type = sent->text && sent->type == type;
	if (sent->text && !same_type)
		daemon_remove_widget(widgets->connection, widgets->screen, id);
	if (!same_type)
		daemon_add_widget(widgets->connection, widgets->screen, id, type);
	if (!same_type || sent->x != widget.x || sent->y != widget.y || sent->number != number ||
	    strcmp(sent->text, text) != 0)
		daemon_set_widget(widgets->connection, widgets->screen, id, &widget);
	free(sent->text);
	*sent = widget;
	widgets->count = (int)max64(widgets->count, widgets->next);
}

static void put_text(struct widgets *widgets, struct box box, struct text text, bool scrolls)
{
	bool utf8 = daemon_server_info(widgets->connection)->is_lcdmuxd;
	uint8_t bytes[TEXT_BYTES], *at = bytes;

	for (size_t i = 0; i < text.length && at < bytes + sizeof(bytes) - 5; i++) {
		const struct named_icon *icon = icon_by_character(text.chars[i]);
		uint32_t character = icon ? (uint8_t)icon->fallback : text.chars[i];

		if (utf8)
			at += utf8proc_encode_char((int32_t)character, at);
		else if (character == U'…')
			*at++ = '~';
		else
			*at++ = character > 0xff ? '?' : (uint8_t)character;
	}
	*at = '\0';
	put(widgets, scrolls ? LCDD_SCROLLER : LCDD_STRING, box, scrolls ? box.x + box.width : 0,
	    (char *)bytes);
}

static void put_figure(struct widgets *widgets, const struct draw_item *item,
		       const struct layout_target *target)
{
	struct box box = { item->box.x, item->box.y + item->box.height - 1, 1, 1 };

	for (uint32_t *at = item->text.chars; at < item->text.chars + item->text.length; at++) {
		if (*at >= '0' && *at <= ':')
			put(widgets, LCDD_BIG_DIGIT, box, (int)(*at - '0'), "");
		else
			put_text(widgets, box, (struct text){ at, 1, false }, false);
		box.x += target->advance(target, item->font, *at);
	}
}

static void put_run(struct widgets *widgets, struct box box, char character)
{
	char run[TEXT_BYTES] = "";

	memset(run, character, (size_t)clamp64(box.width, 0, TEXT_BYTES - 1));
	put(widgets, LCDD_STRING, box, 0, run);
}

static void put_item(struct widgets *widgets, const struct draw_item *item,
		     const struct layout_target *target)
{
	int dots = item->box.width * daemon_server_info(widgets->connection)->cell_width;

	if (item->kind == DRAW_RULE) {
		put_run(widgets, item->box, '-');
	} else if (item->kind == DRAW_GAUGE) {
		put_run(widgets, item->box, '.');
		put(widgets, LCDD_BAR, item->box, gauge_length(item->gauge, dots), "");
	} else if (item->font.size > 0) {
		put_figure(widgets, item, target);
	} else {
		put_text(widgets, item->box, item->text, item->scrolls);
	}
}

int widgets_show(struct widgets *widgets, const struct page *page, bool alert, int number)
{
	const struct server_info *server = daemon_server_info(widgets->connection);
	struct layout_target target = target_of_lcdd(server->cols, server->rows);
	struct card *card = &widgets->card;
	struct draw_list list;

	read_row(&card->heading, page->heading, true);
	for (card->count = 0; card->count < page->count; card->count++) {
		card->rows[card->count] = &widgets->rows[card->count];
		read_row(card->rows[card->count], page->rows[card->count].options, false);
	}

	card_lay_out(&list, card, &target, alert, number);
	widgets->next = 0;
	for (int i = 0; i < list.count; i++)
		put_item(widgets, &list.items[i], &target);
	while (widgets->count > widgets->next) {
		free(widgets->sent[--widgets->count].text);
		widgets->sent[widgets->count].text = NULL;
		daemon_remove_widget(widgets->connection, widgets->screen, widgets->count);
	}
	return list.pages;
}
