/* LCDproc's widgets on a colour screen. */
#include "backends/theme.h"
#include "common/box.h"
#include "tests/support/gallery.h"

#define SCREEN "controller = framebuffer\nbus = sim\nsize = 480x320\n"

/* What a picture has besides its paper. */
struct survey {
	int pixels[TONES];
	int blended; /* the pixels of smooth edges */
	struct box drawn;
};

static struct survey look(struct daemon_fixture *fixture, int64_t after_ms)
{
	struct survey survey = { .blended = 0 };

	fixture_step(fixture, after_ms);

	struct picture picture = gallery_take_picture(fixture);
	for (int i = 0; i < picture.width * picture.height; i++) {
		const uint8_t *rgb = picture.rgb + 3 * (size_t)i;
		struct box pixel = { i % picture.width, i / picture.width, 1, 1 };
		int tone = 0;

		while (tone < TONES &&
		       dark_theme.colours[tone] != (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]))
			tone++;
		if (tone == TONE_PAPER)
			continue;
		survey.drawn = box_is_empty(survey.drawn) ? pixel : box_join(survey.drawn, pixel);
		if (tone < TONES)
			survey.pixels[tone]++;
		else
			survey.blended++;
	}
	free(picture.rgb);
	return survey;
}

static struct survey show(struct daemon_fixture *fixture, const char *type, const char *arguments)
{
	client_do(&fixture->client, "widget_del s w\nwidget_add s w %s\nwidget_set s w %s", type,
		  arguments);
	return look(fixture, SETTLE_MS);
}

static void start(struct daemon_fixture *fixture, const char *keys)
{
	fixture_start(fixture, keys);
	client_do(&fixture->client,
		  "screen_add s\nscreen_set s -heartbeat off\nwidget_add s w string");
}

TEST(digits_bars_and_graphs_are_smooth_and_a_titles_bar_is_not_ink)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SCREEN);

	struct survey survey = show(fixture, "num", "1 8");
	assert_true(survey.drawn.height > 60 && survey.blended > 200);

	survey = show(fixture, "pbar", "1 1 20 500");
	assert_true(survey.pixels[TONE_BLUE] > 3000 && survey.pixels[TONE_TRACK] > 3000);

	survey = show(fixture, "title", "Hi");
	assert_true(survey.pixels[TONE_TRACK] > 15000 && survey.pixels[TONE_INK] < 500);

	show(fixture, "graph", "1 1 10 4");
	client_do(&fixture->client, "widget_push s w 1\nwidget_push s w 5");
	survey = look(fixture, SETTLE_MS);
	assert_true(survey.drawn.width > 170 && survey.blended > 5000);
}

TEST(a_big_digit_that_later_widgets_cover_stays_covered)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SCREEN);
	show(fixture, "num", "1 8");
	for (int row = 1; row <= 4; row++)
		client_do(&fixture->client, "widget_add s %d string\nwidget_set s %d 1 %d {   }",
			  row, row, row);
	assert_true(box_is_empty(look(fixture, SETTLE_MS).drawn));
}

TEST(pixel_shift_moves_the_cells)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SCREEN "pixel_shift = 1m\n");

	struct box before = show(fixture, "string", "1 1 Hi").drawn,
		   after = look(fixture, 60000).drawn;
	assert_int_equal(abs(after.x - before.x), 1);
	assert_int_equal(after.width, before.width);
}

TEST(a_keys_notice_is_only_its_word)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SCREEN);
	client_do(&fixture->client, "screen_add s\ncard_set s");
	fixture_press(fixture, "Right");
	/* "Next" is 44 pixels wide, and has 15 more on each side. */
	assert_in_range(look(fixture, SETTLE_MS).drawn.width, 71, 77);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(digits_bars_and_graphs_are_smooth_and_a_titles_bar_is_not_ink),
		DAEMON_TEST(a_big_digit_that_later_widgets_cover_stays_covered),
		DAEMON_TEST(pixel_shift_moves_the_cells),
		DAEMON_TEST(a_keys_notice_is_only_its_word),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
