/* Cards through the protocol and lcdmuxctl: their commands, limits, turns and mirrors. */
#include "protocol/card_spec.h"
#include "tests/support/gallery.h"
#include "tests/support/reloading.h"

#define GFG192065B "module = GFG192065B\nbus = sim\n"

static const char *show(struct daemon_fixture *fixture, const char *lines)
{
	client_do(&fixture->client, "%s", lines);
	fixture_step(fixture, SETTLE_MS);
	return fixture_text(fixture);
}

/* The smallest box around the ink. */
struct extent {
	int left, top, right, bottom;
};

static struct extent ink_of(const struct snapshot *snapshot)
{
	struct extent ink = { snapshot->width, snapshot->height, -1, -1 };

	for (int i = 0; i < snapshot->width * snapshot->height; i++) {
		int x = i % snapshot->width, y = i / snapshot->width;

		if (bitmap_dot(&snapshot->dots, x, y))
			ink = (struct extent){ (int)min64(ink.left, x), (int)min64(ink.top, y),
					       (int)max64(ink.right, x), y };
	}
	return ink;
}

TEST(rows_are_set_replaced_and_removed_by_their_ids)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_rows(show(fixture,
			 "screen_add s\ncard_set s -title Shed -value 2\ncard_row s a -label "
			 "Door -value shut\ncard_row s b -label Tank -gauge 500 -value 50%"),
		    "Shed               2\nDoor            shut\nTank █████▋····· 50%");
	assert_rows(
		show(fixture, "card_row s a -icon warning -label Door -value open\ncard_del s b"),
		"Shed               2\n⚠ Door          open");
	assert_rows(show(fixture, "widget_add s w string\nwidget_set s w 1 4 over\ncard_del s"),
		    "\n\n\nover");
}

TEST(a_card_that_becomes_an_alert_goes_in_front_of_an_older_one)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_contains(
		show(fixture,
		     "screen_add a\ncard_row a r -label Older\nscreen_set a -priority alert"),
		"Older");
	assert_contains(
		show(fixture,
		     "screen_add b\ncard_row b r -label Newer\nscreen_set b -priority alert"),
		"Newer");
	assert_contains(show(fixture, "screen_set a -priority alert"), "Newer");
	assert_contains(show(fixture, "screen_add c\nwidget_add c w string\nwidget_set c w 1 1 "
				      "Widgets\nscreen_set c -priority alert"),
			"Newer");
	assert_contains(show(fixture, "screen_set b -priority info"), "Older");
	show(fixture, "screen_set c -priority input");
	assert_contains(show(fixture, "screen_set b -priority alert"), "Widgets");
	assert_contains(show(fixture, "screen_del c"), "Newer");
}

TEST(mistakes_and_limits_are_named_and_change_nothing)
{
	static const char *const refusals[][2] = {
		{ "card_row t a", "Unknown screen id" },
		{ "card_row s a -gauge 1001", "0 to 1000" },
		{ "card_row s a -icon dsk", " disk " },
		{ "card_row s a -label", "lacks its value" },
		{ "card_row s a -graph 2 1", "the lower" },
		{ "card_set s -gauge 1", "-title" },
		{ "card_row s a -lable x", "-label" },
		{ "card_push s a 1", "no graph" },
		{ "card_push s b 1", "Unknown row id" },
		{ "card_del s b", "Unknown row id" },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	show(fixture, "screen_add s\ncard_row s a -text kept");
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		assert_contains(client_ask(&fixture->client, "%s", refusals[i][0]), refusals[i][1]);
	assert_message(show(fixture, "screen_set s -name n"), "kept");
	client_do(&fixture->client, "card_row s 1 -text %04092d\ncard_row s 1 -text %04092d", 1, 2);
	assert_string_equal(client_ask(&fixture->client, "card_set s -title t"),
			    "huh? More characters on a card than the limit of 4096");
	for (int i = 1; i < CARD_ROWS_MAX; i++)
		client_do(&fixture->client, "card_row s %d", i);
	assert_string_equal(client_ask(&fixture->client, "card_row s more"),
			    "huh? More rows on a card than the limit of 64");
}

TEST(each_mirror_lays_it_out_for_itself_and_a_turn_lasts_for_every_page)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture,
			SERVER "[display a]\n" SIM_20X4 "[display b]\nmirror = a\n" SIM_16X2);
	show(fixture, "screen_add s\ncard_set s -title Disks\ncard_row s 1 -label "
		      "/mnt/backup-disk1 -value 1.7T\ncard_row s 2 -label b -value 2\ncard_row s 3 "
		      "-label c -value 3\nscreen_add t\ncard_row t 1 -text next");
	assert_rows(look_at(&fixture->client, "a"), "Disks --------------\nbackup-disk1    1.7T\nb "
						    "                 2\nc                  3");
	assert_rows(look_at(&fixture->client, "b"), "backup-di…1 1.7T\nb              2");
	fixture_step(fixture, 4500);
	assert_contains(look_at(&fixture->client, "a"), "Disks");
	assert_rows(look_at(&fixture->client, "b"), "c              3");
	fixture_step(fixture, 4000);
	assert_message(look_at(&fixture->client, "b"), "next");
}

TEST(a_short_message_is_large_and_centred_and_a_long_one_stands_whole)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, GFG192065B);

	struct extent ink = ink_of(gallery_show(fixture, "-text {BACKUP}"));
	assert_in_range(ink.bottom - ink.top + 1, 18, 24);
	assert_in_range(ink.top + ink.bottom, 61, 66);
	ink = ink_of(gallery_show(fixture, "short"));
	assert_in_range(ink.bottom - ink.top + 1, 18, 26);
	assert_in_range(ink.left + ink.right, 188, 194);

	struct raster first = gallery_show(fixture, "long")->dots;
	for (int second = 0; second < 12; second++) {
		fixture_step(fixture, 1000);
		fixture_text(fixture);
		assert_memory_equal(&fixture->snapshot.dots, &first, sizeof(first));
	}
}

TEST(show_takes_an_icon_a_figure_and_emoji)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "show", "--icon", "tick", "n", "done");
	assert_message(fixture_text(fixture), "✓ done");
	CTL(0, "show", "n", "❌ 🎉 25℃");
	assert_message(fixture_text(fixture), "✗ 25°C");
	CTL(0, "show", "--big", "70", "n");
	assert_message(fixture_text(fixture), "▔▍▐▔▍\n▍▐▂▍");
	assert_contains(CTL(2, "show", "--icon", "tik", "n", "done"), " tick ");
}

TEST(a_card_of_many_pages_shows_them_all_in_one_turn)
{
	struct daemon_fixture *fixture = *state;
	char seen[64] = "";

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "screen_add s");
	for (int row = 0; row < 20; row++)
		client_do(&fixture->client, "card_row s %d -label %c -value 1", row, 'a' + row / 2);
	show(fixture, "screen_add t\ncard_row t 1 -label X -value 1");
	for (int ms = 0; ms < 46000; ms += 50) {
		size_t length = strlen(seen);
		char label = fixture_text(fixture)[0];

		if (length == 0 || seen[length - 1] != label)
			seen[length] = label;
		fixture_step(fixture, 50);
	}
	assert_string_equal(seen, "abcdefghijXa");
}

TEST(a_new_message_starts_afresh_on_its_first_page)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	show(fixture, "note_set n -big 1000 -text Queue");
	assert_contains(show(fixture, "note_set n -big 9 -text Doors"), "▐═▍");
	fixture_step(fixture, 7000);
	assert_contains(
		show(fixture,
		     "note_set n -text {Water leak in the cellar, shut the main valve now}"),
		"Water leak");
}

TEST(a_list_of_warnings_goes_back_to_a_new_first_row)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	show(fixture, "screen_add s\ncard_set s -title Alerts -icon warning\ncard_row s 0 -label "
		      "{2 fans}\ncard_row s 1 -label Disk\ncard_row s 2 -label Door");
	fixture_step(fixture, 4000);
	assert_contains(show(fixture, "card_row s 0 -label {3 fans}"), "Door");
	assert_contains(show(fixture, "card_row s 0 -label Fire"), "Fire");
}

TEST(a_graph_has_a_gap_for_none_and_a_page_can_be_held)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "screen_add s\ncard_row s a -label A\ncard_row s g -graph 0 "
				  "auto\ncard_push s g 9 none none 9\ncard_row s b -label B"),
		    "A\n████        ████");
	assert_string_equal(client_ask(&fixture->client, "card_page s 2"), "pages 2");
	for (int second = 0; second < 10; second++) {
		fixture_step(fixture, 1000);
		assert_rows(fixture_text(fixture), "B");
	}
	assert_contains(client_ask(&fixture->client, "card_page s 0"), "from 1");
}

TEST(a_card_that_is_refreshed_at_its_turn_never_shows_its_old_figure)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	show(fixture,
	     "screen_add a\ncard_row a r -text first\nscreen_add b\ncard_row b r -text old");
	client_expect_events(&fixture->client, "listen a\n");
	fixture_step(fixture, 4100 - SETTLE_MS + 2);
	stream_expect(&fixture->client, "ignore a");
	stream_expect(&fixture->client, "listen b");
	assert_message(fixture_text(fixture), "first");
	stream_send(&fixture->client, "card_row b r -text new");
	stream_expect(&fixture->client, "success");
	fixture_step(fixture, 1);
	assert_message(fixture_text(fixture), "new");
	fixture_step(fixture, 4020);
	assert_message(fixture_text(fixture), "first");
}

TEST(an_image_shrinks_to_the_display)
{
	struct daemon_fixture *fixture = *state;
	char bits[2 * 24 * 64 + 1] = "";

	memset(bits, 'f', sizeof(bits) - 1);
	fixture_start(fixture, SIM_20X4);
	client_do(&fixture->client, "note_set n -text {Front door} -image 192 64 %s", bits);
	assert_message(show(fixture, "screen_add s\nscreen_del s"), "▓▓▓▓   Front door");
}

TEST(a_log_shows_its_last_lines_on_each_mirror)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER "[display a]\n" SIM_20X4
					"[display b]\nmirror = a\nencoding = lcdd\n" SIM_16X2);
	show(fixture, "note_set n -title Log -lines {1\\n2\\n3\\n4\\n5\377}");
	assert_rows(look_at(&fixture->client, "a"), "Log ----------------\n3\n4\n5ÿ");
	assert_rows(look_at(&fixture->client, "b"), "Log 4\n    5█");

	show(fixture,
	     "note_set n -lines {old\\nthe last line is too long for one page of this display}");
	assert_contains(look_at(&fixture->client, "b"), "the last line");
}

TEST(a_commands_table_keeps_its_columns_on_dots)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, GFG192065B);

	int narrow = ink_of(gallery_show(fixture, "-text {illicit  X\\ni}")).right;
	assert_int_equal(ink_of(gallery_show(fixture, "-text {mammoth  X\\nm}")).right, narrow);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(rows_are_set_replaced_and_removed_by_their_ids),
		DAEMON_TEST(a_card_that_becomes_an_alert_goes_in_front_of_an_older_one),
		DAEMON_TEST(mistakes_and_limits_are_named_and_change_nothing),
		DAEMON_TEST(each_mirror_lays_it_out_for_itself_and_a_turn_lasts_for_every_page),
		DAEMON_TEST(a_short_message_is_large_and_centred_and_a_long_one_stands_whole),
		DAEMON_TEST(show_takes_an_icon_a_figure_and_emoji),
		DAEMON_TEST(a_card_of_many_pages_shows_them_all_in_one_turn),
		DAEMON_TEST(a_new_message_starts_afresh_on_its_first_page),
		DAEMON_TEST(a_list_of_warnings_goes_back_to_a_new_first_row),
		DAEMON_TEST(a_graph_has_a_gap_for_none_and_a_page_can_be_held),
		DAEMON_TEST(a_card_that_is_refreshed_at_its_turn_never_shows_its_old_figure),
		DAEMON_TEST(an_image_shrinks_to_the_display),
		DAEMON_TEST(a_log_shows_its_last_lines_on_each_mirror),
		DAEMON_TEST(a_commands_table_keeps_its_columns_on_dots),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
