/* How cards are laid out, on cells and on dots. */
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

TEST(a_figure_leads_its_caption_and_a_page_says_that_more_follows)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "note_set n -big 3 -text {updates are waiting to be installed}"),
		    "3 updates are\nwaiting to be…");
	assert_contains(show(fixture, "note_set n -text Copy -bar 996"), " 99%");
}

TEST(one_row_that_has_no_line_of_its_own_joins_the_caption_and_a_second_does_not)
{
	struct daemon_fixture *fixture = *state;

	/* The graph leaves two lines beside the figure, and the caption's is wide enough for D too.
	 */
	fixture_start(fixture, SIM_20X4);
	assert_rows(show(fixture, "screen_add s\ncard_row s a -big 7 -label T -graph 0 9\n"
				  "card_row s b -label B -value 1 -optional\n"
				  "card_row s c -label C -value 2 -optional\n"
				  "card_row s d -label D -value 3 -optional"),
		    " ▔▍           T  C 2\n  ▍              B 1");
}

TEST(a_full_percentage_never_touches_its_label)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_contains(show(fixture,
			     "screen_add s\ncard_row s a -label CPU -value 100% -gauge 1000\n"
			     "card_row s b -label Mem -value 61% -gauge 610\n"
			     "card_row s c -label Disk -value 45% -gauge 450\n"
			     "card_row s d -value ok -optional"),
			"CPU 100% Mem 61%\n");
	assert_contains(show(fixture, "card_row s b -label Mem -value 100% -gauge 1000\n"
				      "card_row s c -label Disk -value 100% -gauge 1000"),
			"CPU 100% Me 100%\nDisk 100%  ");
}

TEST(room_is_kept_for_a_longer_figure_but_not_for_a_sentence)
{
	struct daemon_fixture *fixture = *state;
	char before[256];

	fixture_start(fixture, SIM_20X4);
	snprintf(before, sizeof(before), "%s",
		 show(fixture, "screen_add s\ncard_row s a -label Down -gauge 500 -value 9M"));
	assert_string_equal(show(fixture,
				 "card_row s a -label Down -gauge 500 -value {link is down "
				 "now}\ncard_row s a -label Down -gauge 500 -value 9M"),
			    before);
	assert_rows(show(fixture, "card_row s a -label Down -gauge 500 -value 900M\ncard_row s a "
				  "-label Down -gauge 500 -value 9M"),
		    "Down █████·····   9M");
}

TEST(names_stay_apart_and_a_headings_value_is_never_lost)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_rows(show(fixture, "screen_add s\ncard_row s a -label /mnt/storage/media -value "
				  "10240G\ncard_row s b -label /mnt/backup/media -value "
				  "10240G\ncard_row s c -label media-library-a -value 10240G"),
		    "…torage/media 10240G\n…backup/media 10240G\nmedia-libra…a 10240G");
	assert_contains(
		show(fixture,
		     "card_set s -icon home -title {Proxmox cluster} -value 192.168.100.200"),
		"192.168.100.200");
}

TEST(a_long_value_stays_with_its_label_and_a_number_within_a_name)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_rows(show(fixture,
			 "screen_add s\ncard_row s a -label vm-101-disk-old -value 0.5% "
			 "-gauge 0\ncard_row s b -label vm-102-disk-old -value 99.5% -gauge "
			 "1000\ncard_row s c -label WAN -value 2001:db8:85a3::8a2e:370:7334"),
		    "vm-101-d… ····  0.5%\nvm-102-d… ████ 99.5%");
	fixture_step(fixture, 4500);
	assert_rows(fixture_text(fixture), "WAN\n2001:db8:85a3::8a2e:\n370:7334");
}

TEST(a_temperature_that_gains_a_digit_moves_nothing_else)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_rows(show(fixture, "screen_add s\ncard_row s a -label Shed -gauge 500 -value 9.9°C"),
		    "Shed ████····  9.9°C");
	assert_rows(show(fixture, "card_row s a -label Shed -gauge 500 -value 10.0°C"),
		    "Shed ████···· 10.0°C");
	assert_rows(show(fixture, "card_row s a -label Loft -gauge 0 -value 99°F"),
		    "Loft ·········  99°F");
}

TEST(two_rows_go_to_the_rows_and_keep_a_value_or_a_number_whole)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "screen_add s\ncard_set s -title nas -pinned\ncard_row s a "
				  "-label WAN -value 192.168.100.200"),
		    "nas WAN\n192.168.100.200");
	assert_rows(show(fixture, "card_set s\ncard_row s a -text {Today used 12.5 kWh}"),
		    "   Today used\n    12.5 kWh");
}

TEST(a_note_is_never_shown_without_what_it_means)
{
	static const char card[] =
		"screen_add s\ncard_set s -title Disks -note free\ncard_row s a -label / -value "
		"37% -note 9G\ncard_row s b -label srv -value 7% -note 1T";
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, card), "/    37% 9G free\nsrv   7% 1T free");
}

TEST(a_long_alert_keeps_its_signs_on_every_page)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "note_set n -priority alert -text {The backup of the library has "
				  "failed again}"),
		    "⚠ The backup of\n⚠ the library…");
	fixture_step(fixture, 4500);
	assert_rows(fixture_text(fixture), "⚠ has failed\n⚠ again");
}

TEST(a_big_figure_that_loses_a_digit_keeps_its_layout)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_contains(show(fixture, "screen_add s\ncard_set s -title Solar\ncard_row s p -big "
				      "950W -graph 0 auto\ncard_row s t -label Today -value 14kWh"),
			"-\n                950W\n");
	assert_contains(show(fixture, "card_row s p -big 95W -graph 0 auto"),
			"-\n                 95W\n");
}

TEST(no_sign_and_no_label_is_left_alone_on_a_line)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_message(show(fixture, "note_set n -text {Backups: ✅ ✅ ❌ ✅ ✅ ✅ ✅ ✅ ✅}"),
		       "Backups: ✓ ✓ ✗ ✓\n✓ ✓ ✓ ✓ ✓");
	assert_contains(
		show(fixture,
		     "note_set n -icon backup -text https://example.org/a/long/path/file.tar.gz"),
		" https://");
	assert_rows(show(fixture, "note_del n\nscreen_add s\ncard_row s a -label Bytes -value "
				  "123456789012345678"),
		    "Bytes 1234567890\n12345678");
}

TEST(on_two_rows_a_list_comes_before_its_heading_and_still_warns)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "screen_add s\nscreen_set s -priority alert\ncard_set s -title "
				  "Health -value 2\ncard_row s a -label md0 -value "
				  "degraded\ncard_row s b -label sdb -value failed"),
		    "⚠ md0   degraded\n  sdb     failed");
	assert_rows(
		show(fixture, "screen_set s -priority info\ncard_set s -title ALERT -icon warning"),
		"⚠ md0   degraded\n  sdb     failed");
}

TEST(on_two_rows_a_title_leaves_a_table_its_width_and_stands_still_beside_a_log)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "show", "--title", "Backups", "t", "nas   ok    3h", "pi    FAIL  9d",
	    "web   ok    1h");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "Backups\nnas   ok    3h");
	fixture_step(fixture, 4000);
	assert_rows(fixture_text(fixture), "pi    FAIL  9d\nweb   ok    1h");
	show(fixture, "note_set t -title Log -lines {nas   ok    3h ago\\npi    FAIL  9d ago}");
	fixture_step(fixture, 2000);
	assert_memory_equal(fixture_text(fixture), "Log ", 4);
	assert_null(strstr(fixture_text(fixture), "nas"));
}

TEST(each_page_of_a_wide_table_scrolls_from_its_start_to_its_end_under_a_still_title)
{
	static const struct {
		int at_ms;
		const char *rows;
	} moments[] = { { 500, "Disks\nName      Size  " },
			{ 6500, "Disks\nize  Used  Mount" },
			{ 8750, "vda       252G  \nsdb        12G  " },
			{ 14500, "52G   20%  /home\n12G    0%  /dev" },
			{ 16750, "Other" } };
	struct daemon_fixture *fixture = *state;
	int now_ms = 0;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "show", "o", "Other");
	CTL(0, "show", "--title", "Disks", "t", "Name      Size  Used  Mount",
	    "vda       252G   20%  /home", "sdb        12G    0%  /dev");
	for (size_t i = 0; i < ARRAY_SIZE(moments); now_ms = moments[i++].at_ms) {
		fixture_step(fixture, moments[i].at_ms - now_ms);
		if (i + 1 < ARRAY_SIZE(moments))
			assert_rows(fixture_text(fixture), moments[i].rows);
		else
			assert_contains(fixture_text(fixture), moments[i].rows);
	}
}

/* Sets a table, whose second page is so wide, every 3 s. Returns the first character of the glass
 * for each second, or a blank where a line has scrolled. */
static const char *first_characters(struct daemon_fixture *fixture, const int widths[2],
				    int seconds)
{
	static char seen[128];

	for (int second = 0; second < seconds; second++) {
		if (second % 3 == 0)
			client_do(&fixture->client, "card_row t 3 -label {b  %0*d}",
				  widths[second / 3 % 2] - 3, 0);
		fixture_step(fixture, 500);
		seen[second] = fixture_text(fixture)[0];
		fixture_step(fixture, 500);
	}
	seen[seconds] = '\0';
	return seen;
}

static void start_three_pages(struct daemon_fixture *fixture)
{
	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "screen_add t");
	for (int row = 0; row < 6; row++)
		client_do(&fixture->client, "card_row t %d -label %c", row, 'a' + row / 2);
}

TEST(only_a_page_that_scrolls_stays_longer_and_a_changing_width_upsets_nothing)
{
	start_three_pages(*state);
	assert_string_equal(first_characters(*state, (int[]){ 20, 21 }, 36),
			    "aaaabb     bccccaaaabb    bbccccaaaa");
}

TEST(a_page_stays_for_five_seconds_at_most_however_long_its_screen_does)
{
	struct daemon_fixture *fixture = *state;

	start_three_pages(fixture);
	client_do(&fixture->client, "screen_set t -duration %d", 60 * 8);
	assert_string_equal(first_characters(fixture, (int[]){ 8, 8 }, 20), "aaaaabbbbbcccccaaaaa");
}

TEST(a_turn_lasts_until_a_long_line_has_scrolled_and_the_last_page_is_shown)
{
	struct daemon_fixture *fixture = *state;

	start_three_pages(fixture);
	client_do(&fixture->client, "screen_add x\ncard_row x 1 -label X -value 1");
	assert_string_equal(first_characters(fixture, (int[]){ 116, 116 }, 88),
			    "aaaabb                                      ccccXXXXaaaabb            "
			    "                  ");
}

/* Rows of a, a, b, b and so on, which make a page for each letter. */
static void set_pages(struct daemon_fixture *fixture, int pages)
{
	char lines[128] = "";

	for (int row = 0; row < 2 * pages; row++)
		snprintf(lines + strlen(lines), sizeof(lines) - strlen(lines), "%s%c  1",
			 row ? "\\n" : "", 'a' + row / 2);
	client_do(&fixture->client, "note_set t -text {%s}", lines);
}

TEST(pages_keep_their_order_and_time_as_their_number_changes)
{
	static const int pages_from[] = { [0] = 1, [6] = 3, [23] = 4, [32] = 2, [44] = 3 };
	struct daemon_fixture *fixture = *state;
	char seen[56] = "";

	fixture_start(fixture, SIM_16X2);
	for (size_t second = 0; second + 1 < sizeof(seen); second++) {
		if (second < ARRAY_SIZE(pages_from) && pages_from[second])
			set_pages(fixture, pages_from[second]);
		fixture_step(fixture, 500);
		seen[second] = fixture_text(fixture)[0];
		fixture_step(fixture, 500);
	}
	assert_string_equal(seen, "aaaaaa"
				  "aaaabbbbccccaaaabbbbccccdd"
				  "aaaabbbbaaaabbbbccccaaa");
}

TEST(a_table_goes_back_to_its_first_page_for_a_new_title_but_not_for_new_figures)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "show", "--title", "Disks 1", "t", "sda   41%", "sdb   97%");
	fixture_step(fixture, 5000);
	CTL(0, "show", "--title", "Disks 2", "t", "sda   42%", "sdb   98%");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "sdb   98%");
	CTL(0, "show", "--title", "Temps", "t", "CPU    48C", "NVMe   39C");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "Temps\nCPU    48C");
}

TEST(labels_that_start_alike_keep_where_they_differ)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "screen_add s\ncard_row s a -label backups-daily -gauge 0 -value "
				  "0%\ncard_row s b -label backups-weekly -gauge 0 -value 0%"),
		    "b…daily ····  0%\nb…weekl ····  0%");
}

/* Longer than any stroke of a figure. */
static bool has_solid_bar(const struct raster *dots)
{
	for (int i = 0, run = 0; i < 128 * 61; i++) {
		int x = i % 128, y = i / 128;

		run = bitmap_dot(dots, x, y) && bitmap_dot(dots, x, y + 1) &&
				      bitmap_dot(dots, x, y + 2) && bitmap_dot(dots, x, y + 3)
			      ? run + 1
			      : 0;
		if (run > 26)
			return true;
	}
	return false;
}

TEST(on_an_oled_no_default_page_has_a_solid_bar)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "module = ST7920-128x64\nbus = sim\n");
	assert_true(has_solid_bar(&gallery_show(fixture, "glance")->dots));
	fixture_stop(fixture);
	fixture_start(fixture, "module = SSD1306-128x64\nbus = sim\n");
	for (const char *const *scene = gallery_scenes; strcmp(*scene, "clock") != 0; scene++)
		assert_false(has_solid_bar(&gallery_show(fixture, *scene)->dots));
}

TEST(a_big_figure_is_as_before_after_a_word_or_100_percent)
{
	static const char *const cases[][2] = { { "21.5°C", "stale°C" }, { "95%", "100%" } };
	struct daemon_fixture *fixture = *state;
	char before[512];

	fixture_start(fixture, SIM_20X4);
	client_do(&fixture->client, "screen_add s");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (int step = 0; step < 3; step++) {
			client_do(&fixture->client,
				  "card_row s 0 -label Shed -big %s -graph 0 auto",
				  cases[i][step % 2]);

			const char *text =
				show(fixture, i ? "card_row s 1 -label load -value 1.42 -optional"
						: "screen_set s -name n");
			if (step == 0)
				snprintf(before, sizeof(before), "%s", text);
			else
				assert_int_equal(strcmp(text, before) == 0, step == 2);
		}
		client_do(&fixture->client, "card_del s");
	}
	assert_contains(before, "load 1.42");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_figure_leads_its_caption_and_a_page_says_that_more_follows),
		DAEMON_TEST(
			one_row_that_has_no_line_of_its_own_joins_the_caption_and_a_second_does_not),
		DAEMON_TEST(a_full_percentage_never_touches_its_label),
		DAEMON_TEST(room_is_kept_for_a_longer_figure_but_not_for_a_sentence),
		DAEMON_TEST(names_stay_apart_and_a_headings_value_is_never_lost),
		DAEMON_TEST(a_long_value_stays_with_its_label_and_a_number_within_a_name),
		DAEMON_TEST(a_temperature_that_gains_a_digit_moves_nothing_else),
		DAEMON_TEST(two_rows_go_to_the_rows_and_keep_a_value_or_a_number_whole),
		DAEMON_TEST(a_note_is_never_shown_without_what_it_means),
		DAEMON_TEST(a_long_alert_keeps_its_signs_on_every_page),
		DAEMON_TEST(a_big_figure_that_loses_a_digit_keeps_its_layout),
		DAEMON_TEST(no_sign_and_no_label_is_left_alone_on_a_line),
		DAEMON_TEST(on_two_rows_a_list_comes_before_its_heading_and_still_warns),
		DAEMON_TEST(
			on_two_rows_a_title_leaves_a_table_its_width_and_stands_still_beside_a_log),
		DAEMON_TEST(
			each_page_of_a_wide_table_scrolls_from_its_start_to_its_end_under_a_still_title),
		DAEMON_TEST(
			a_table_goes_back_to_its_first_page_for_a_new_title_but_not_for_new_figures),
		DAEMON_TEST(
			only_a_page_that_scrolls_stays_longer_and_a_changing_width_upsets_nothing),
		DAEMON_TEST(a_page_stays_for_five_seconds_at_most_however_long_its_screen_does),
		DAEMON_TEST(a_turn_lasts_until_a_long_line_has_scrolled_and_the_last_page_is_shown),
		DAEMON_TEST(pages_keep_their_order_and_time_as_their_number_changes),
		DAEMON_TEST(labels_that_start_alike_keep_where_they_differ),
		DAEMON_TEST(on_an_oled_no_default_page_has_a_solid_bar),
		DAEMON_TEST(a_big_figure_is_as_before_after_a_word_or_100_percent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
