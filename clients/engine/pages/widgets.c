#include "clients/engine/pages/widgets.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/icon_names.h"
#include "layout/layout.h"

#define WIDGETS_MAX (2 * DRAW_ITEMS_MAX)
#define SCROLL_TICKS 3
/* LCDd takes no longer word. */
#define TEXT_BYTES 1024

struct widget {
	const char *type;
	char *arguments; /* of widget_set */
};

struct widgets {
	struct card_row rows[CARD_ROWS_MAX];
	struct card card;
	struct widget sent[WIDGETS_MAX];
	int count;
};

/* The widgets of a page as they are compared with those that were sent. */
struct update {
	struct widgets *widgets;
	const struct widgets_job *job;
	int count, err;
};

struct widgets *widgets_create(void)
{
	return calloc(1, sizeof(struct widgets));
}

void widgets_destroy(struct widgets *widgets)
{
	if (!widgets)
		return;
	card_row_free(&widgets->card.heading);
	for (int i = 0; i < CARD_ROWS_MAX; i++)
		card_row_free(&widgets->rows[i]);
	for (int i = 0; i < widgets->count; i++)
		free(widgets->sent[i].arguments);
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

static void put(struct update *update, const char *type, const char *format, ...) PRINTF_LIKE(3, 4);

static void put(struct update *update, const char *type, const char *format, ...)
{
	struct widgets *widgets = update->widgets;
	struct remote *remote = update->job->remote;
	int screen = update->job->screen, id = update->count, err = update->err;
	char *arguments;
	va_list args;

	if (err < 0 || id == WIDGETS_MAX)
		return;
	va_start(args, format);
	if (vasprintf(&arguments, format, args) < 0)
		update->err = -ENOMEM;
	va_end(args);
	if (update->err < 0)
		return;

	struct widget *sent = &widgets->sent[update->count++];
	bool same_type = sent->type && strcmp(sent->type, type) == 0;

	if (sent->type && !same_type)
		err = remote_command(remote, "widget_del %d %d", screen, id);
	if (err == 0 && !same_type)
		err = remote_command(remote, "widget_add %d %d %s", screen, id, type);
	if (err == 0 && (!same_type || strcmp(sent->arguments, arguments) != 0))
		err = remote_command(remote, "widget_set %d %d %s", screen, id, arguments);
	free(sent->arguments);
	*sent = (struct widget){ type, arguments };
	widgets->count = (int)max64(widgets->count, update->count);
	update->err = err;
}

/* Returns a word for the caller to free, or NULL. */
static char *quote(struct text text, bool utf8)
{
	uint8_t bytes[TEXT_BYTES], *at = bytes;

	for (size_t i = 0; i < text.length && at < bytes + sizeof(bytes) - 5; i++) {
		const struct named_icon *named = icon_by_character(text.chars[i]);
		uint32_t character = named ? (uint8_t)named->fallback : text.chars[i];

		if (utf8)
			at += utf8proc_encode_char((int32_t)character, at);
		else if (character == U'…')
			*at++ = '~';
		else
			*at++ = character > 0xff ? '?' : (uint8_t)character;
	}
	*at = '\0';
	return token_quote((char *)bytes);
}

static void put_text(struct update *update, struct box box, struct text text, bool scrolls)
{
	char *word = quote(text, update->job->utf8);

	if (!word)
		update->err = -ENOMEM;
	else if (scrolls)
		put(update, "scroller", "%d %d %d %d h %d %s", box.x + 1, box.y + 1,
		    box.x + box.width, box.y + 1, SCROLL_TICKS, word);
	else
		put(update, "string", "%d %d %s", box.x + 1, box.y + 1, word);
	free(word);
}

static void put_figure(struct update *update, const struct draw_item *item,
		       const struct layout_target *target)
{
	struct box box = { item->box.x, item->box.y + item->box.height - 1, 1, 1 };

	for (uint32_t *at = item->text.chars; at < item->text.chars + item->text.length; at++) {
		if (*at >= '0' && *at <= ':')
			put(update, "num", "%d %d", box.x + 1, (int)(*at - '0'));
		else
			put_text(update, box, (struct text){ at, 1, false }, false);
		box.x += target->advance(target, item->font, *at);
	}
}

static void put_run(struct update *update, struct box box, char character)
{
	char run[TEXT_BYTES] = "";

	memset(run, character, (size_t)clamp64(box.width, 0, TEXT_BYTES - 1));
	put(update, "string", "%d %d \"%s\"", box.x + 1, box.y + 1, run);
}

static void put_widgets(struct update *update, const struct draw_item *item,
			const struct layout_target *target)
{
	struct box box = item->box;

	if (item->kind == DRAW_RULE) {
		put_run(update, box, '-');
	} else if (item->kind == DRAW_GAUGE) {
		put_run(update, box, '.');
		put(update, "hbar", "%d %d %d", box.x + 1, box.y + 1,
		    gauge_length(item->row->gauge, box.width * update->job->remote->cell_width));
	} else if (item->font.size > 0) {
		put_figure(update, item, target);
	} else {
		put_text(update, box, item->text, item->scrolls);
	}
}

int widgets_show(struct widgets *widgets, const struct page *page, struct widgets_job *job)
{
	struct layout_target target = target_of_lcdd(job->remote->cols, job->remote->rows);
	struct update update = { widgets, job, 0, 0 };
	struct card *card = &widgets->card;
	struct draw_list list;

	read_row(&card->heading, page->heading, true);
	for (card->count = 0; card->count < page->count; card->count++) {
		card->rows[card->count] = &widgets->rows[card->count];
		read_row(card->rows[card->count], page->rows[card->count].options, false);
	}

	card_lay_out(&list, card, &target, job->alert, job->page);
	job->pages = list.pages;
	for (int i = 0; i < list.count; i++)
		put_widgets(&update, &list.items[i], &target);
	while (update.err == 0 && widgets->count > update.count) {
		free(widgets->sent[--widgets->count].arguments);
		widgets->sent[widgets->count] = (struct widget){ 0 };
		update.err = remote_command(job->remote, "widget_del %d %d", job->screen,
					    widgets->count);
	}
	return update.err;
}
