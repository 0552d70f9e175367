#include "daemon/kept/to_card.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void set_row(struct screen *screen, int *count, struct card_row *row)
{
	char id[16];

	snprintf(id, sizeof(id), "%d", (*count)++);
	card_set_row(&screen->card, screen->quota, id, row);
}

static void set_lines(struct screen *screen, int *count, const char *text)
{
	char *lines = strdup(text);

	for (char *rest = lines; rest;) {
		struct card_row row = { .gauge = NO_GAUGE };

		card_row_set_text(&row, CARD_LABEL, strsep(&rest, "\n"));
		set_row(screen, count, &row);
	}
	free(lines);
}

/* A bar without any text shows its percentage in big digits. Only a full bar says 100%. */
static void set_message(struct screen *screen, int *count, const struct kept_spec *spec,
			const char *text)
{
	struct card_row row = { .gauge = spec->bar_promille,
				.state = spec->state,
				.colour = spec->colour,
				.icon = spec->lines[0] ? 0 : spec->icon };
	bool bare = !text[0] && !spec->big[0] && !spec->image_width && !spec->lines[0];
	char percent[16] = "";

	if (row.gauge != NO_GAUGE && !strchr(spec->big, '%'))
		snprintf(percent, sizeof(percent), "%d%%",
			 row.gauge >= 995 && row.gauge < 1000 ? 99 : (row.gauge + 5) / 10);
	card_row_set_text(&row, CARD_TEXT, text);
	card_row_set_text(&row, CARD_BIG, bare ? percent : spec->big);
	card_row_set_text(&row, CARD_VALUE, bare ? "" : percent);
	row.image = spec->image_width ? malloc(sizeof(*row.image)) : NULL;
	if (row.image) {
		*row.image = spec->image;
		row.image_width = spec->image_width;
		row.image_height = spec->image_height;
	}
	set_row(screen, count, &row);
}

void kept_fill_card(struct screen *screen, const struct kept_spec *spec)
{
	bool lined = spec->lines[0], has_message = spec->text[0] || spec->big[0] ||
						   spec->image_width ||
						   spec->bar_promille != NO_GAUGE;
	struct card_row heading = { .gauge = NO_GAUGE,
				    .icon = lined ? spec->icon : 0,
				    .pinned = lined,
				    .state = lined ? spec->state : NO_TONE,
				    .colour = spec->colour,
				    .tail = lined && !spec->table };
	const char *title = lined && !spec->title[0] && spec->priority == PRIORITY_ALERT
				    ? "Alert"
				    : spec->title;
	int count = 0;

	/* If there is only a title, it is shown as the message. */
	card_row_set_text(&heading, CARD_LABEL, lined || has_message ? title : "");
	card_set_heading(&screen->card, screen->quota, &heading);
	if (lined)
		set_lines(screen, &count, spec->lines);
	if (!lined || has_message)
		set_message(screen, &count, spec, has_message ? spec->text : title);
	while (screen->card && screen->card->count > count)
		card_remove_row(screen->card, screen->quota, screen->card->rows[count]);
}
