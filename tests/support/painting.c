#include "tests/support/painting.h"

#include "daemon/render/colour/card_pixels.h"
#include "layout/layout.h"
#include "protocol/token.h"
#include "tests/support/test.h"

struct smooth_fonts *painting_fonts(void)
{
	static struct smooth_fonts *fonts;
	const char *error = NULL;

	if (!fonts)
		fonts = smooth_fonts_open(&error);
	if (error)
		stop_test("%s", error);
	return fonts;
}

void painting_set_row(struct card *card, int index, const char *format, ...)
{
	struct card_row fresh = { 0 };
	struct tokens tokens;
	char line[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	require(tokens_split(&tokens, line) == 0);
	assert_null((index < 0 ? card_heading_parse : card_row_parse)(&fresh, tokens.count,
								      tokens.word));
	if (index == card->count)
		card->rows[card->count++] = calloc(1, sizeof(fresh));

	struct card_row *row = index < 0 ? &card->heading : card->rows[index];
	require(row);
	card_row_replace(row, &fresh);
	if (row->graph && !row->history)
		row->history = calloc(1, sizeof(*row->history));
}

void painting_free_card(struct card *card)
{
	card_row_free(&card->heading);
	while (card->count > 0) {
		card_row_free(card->rows[--card->count]);
		free(card->rows[card->count]);
	}
}

void painting_fill_dashboard(struct card *card)
{
	static const char *const rows[] = {
		"-label CPU -big 37% -note {load 1.42} -graph 0 100",
		"-label Memory -big 61% -note {of 32G} -gauge 610",
		"-label Temp -big 48°C -graph auto auto",
		"-group Disks -caption free -label / -gauge 340 -value 34% -note 19G",
		"-group Disks -label tank -gauge 780 -value 78% -note 4.1T",
		"-group Disks -label backup -gauge 870 -value 87% -note 470G -state warning",
		"-label Network -big {12.4M/s in} -note {830K out} -graph 0 auto",
		"-icon tick -value {All well} -state ok -optional",
	};
	uint64_t seed = 1;

	painting_set_row(card, -1, "-title nas -value 192.168.1.20 -detail {up 41d} -time 14:05");
	for (int i = 0; i < (int)ARRAY_SIZE(rows); i++) {
		painting_set_row(card, i, "%s", rows[i]);
		for (int n = 0; card->rows[i]->history && n < HISTORY_MAX; n++)
			history_push(card->rows[i]->history,
				     (float)(30 + n % 40 + random_below(&seed, 10)));
	}
}

void painting_set_card(struct painter *painter, const struct card *card, bool alert, int page)
{
	static struct draw_list list;
	struct box screen = painter->pixmap.box;
	struct layout_target target =
		target_of_pixels(painting_fonts(), screen.width, screen.height);
	struct scene scene = { 0 };

	card_lay_out(&list, card, &target, alert, page);
	scene_add_box(&scene, screen, dark_theme.colours[TONE_PAPER], 0);
	card_draw_pixels(&scene, &list, &dark_theme, 0, 0);
	painter_set_scene(painter, &scene);
	scene_free(&scene);
}
