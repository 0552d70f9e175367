/* Which screen is shown when, and what its owner hears. */
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

/* A screen that shows its own id. */
static void add(struct stream *client, const char *id, const char *options)
{
	client_do(client,
		  "screen_add %s\nscreen_set %s -name n %s\nwidget_add %s w string\nwidget_set %s "
		  "w 1 1 %s",
		  id, id, options, id, id, id);
}

static void assert_shown_after(struct rig *rig, int64_t ms, const char *rows)
{
	rig_step(rig, ms);
	assert_rows(rig_text(rig), rows);
}

static bool shows_host(struct rig *rig)
{
	char name[16] = "";

	gethostname(name, sizeof(name));
	name[strcspn(name, ".") < 8 ? strcspn(name, ".") : 8] = '\0';
	return strstr(rig_text(rig), name);
}

static struct rig *start(void **state)
{
	rig_start(*state, SIM_16X2);
	return *state;
}

TEST(the_host_screen_shows_only_when_no_other_is_there)
{
	struct rig *rig = start(state);

	assert_true(shows_host(rig));
	add(&rig->client, "1", "-priority hidden");
	rig_step(rig, SETTLE_MS);
	assert_true(shows_host(rig));
	client_do(&rig->client, "screen_set 1 -priority background");
	assert_shown_after(rig, SETTLE_MS, "1");
	assert_shown_after(rig, 60000, "1");
	client_leave(&rig->client);
	rig_step(rig, SETTLE_MS);
	assert_true(shows_host(rig));
}

TEST(each_class_pre_empts_the_one_below_and_gives_way_again)
{
	static const char *const classes[] = { "background", "info", "foreground", "alert",
					       "input" };
	struct rig *rig = start(state);
	char options[32];

	for (size_t i = 0; i < ARRAY_SIZE(classes); i++) {
		snprintf(options, sizeof(options), "-priority %s", classes[i]);
		add(&rig->client, classes[i], options);
		assert_shown_after(rig, SETTLE_MS, classes[i]);
	}
	for (size_t i = ARRAY_SIZE(classes) - 1; i > 0; i--) {
		client_do(&rig->client, "screen_set %s -priority hidden", classes[i]);
		assert_shown_after(rig, 50, classes[i - 1]);
	}
}

TEST(numeric_priorities_fall_into_three_classes)
{
	static const char *const cases[][2] = {
		{ "64", "n" }, { "65", "i" }, { "1", "n" }, { "192", "i" }
	};
	struct rig *rig = start(state);

	add(&rig->client, "i", "");
	add(&rig->client, "n", "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		client_do(&rig->client, "screen_set n -priority hidden");
		rig_step(rig, SETTLE_MS);
		client_do(&rig->client, "screen_set n -priority %s", cases[i][0]);
		assert_shown_after(rig, SETTLE_MS, cases[i][1]);
	}
	assert_shown_after(rig, 5000, "i");
	client_do(&rig->client, "screen_set n -priority 191");
	assert_shown_after(rig, SETTLE_MS, "n");
}

TEST(screens_rotate_in_order_of_creation_each_for_its_duration)
{
	struct rig *rig = start(state);
	struct stream other;

	rig_connect(rig, &other);
	add(&rig->client, "a", "");
	add(&other, "b", "-duration 8");
	add(&rig->client, "c", "-duration 16");
	rig_step(rig, 100);
	for (int round = 0; round < 3; round++) {
		assert_shown_after(rig, 3950, "a");
		assert_shown_after(rig, 100, "b");
		assert_shown_after(rig, 900, "b");
		assert_shown_after(rig, 100, "c");
		assert_shown_after(rig, 1900, "c");
		rig_step(rig, 50);
	}
	client_expect_events(&other, "listen b\nignore b\nlisten b\nignore b\nlisten b\nignore b");
	client_leave(&other);
}

TEST(alerts_do_not_rotate)
{
	struct rig *rig = start(state);

	add(&rig->client, "a", "-priority alert -duration 1");
	add(&rig->client, "b", "-priority alert");
	assert_shown_after(rig, 10000, "a");
	client_expect_events(&rig->client, "listen a");
}

TEST(a_timeout_counts_only_while_shown_and_deletes_the_screen)
{
	struct rig *rig = start(state);

	add(&rig->client, "t", "-timeout 16");
	assert_shown_after(rig, 1000, "t");
	add(&rig->client, "a", "-priority alert");
	assert_shown_after(rig, 30000, "a");
	client_do(&rig->client, "screen_set a -priority background");
	assert_shown_after(rig, 950, "t");
	client_expect_events(&rig->client, "ignore a\nlisten t");
	assert_shown_after(rig, 100, "a");
	client_expect_events(&rig->client, "ignore t\nlisten a");
	stream_send(&rig->client, "screen_del t");
	stream_expect(&rig->client, "huh? Unknown screen id");
}

TEST(deleting_the_shown_screen_says_ignore_first_and_listen_a_moment_later)
{
	struct rig *rig = start(state);

	add(&rig->client, "a", "");
	add(&rig->client, "b", "-duration 80");
	add(&rig->client, "c", "");
	assert_shown_after(rig, 5000, "b");
	client_expect_events(&rig->client, "listen a\nignore a\nlisten b");
	stream_send(&rig->client, "screen_del b");
	stream_expect(&rig->client, "ignore b\nsuccess");
	assert_shown_after(rig, 10, "c");
	client_expect_events(&rig->client, "");
	rig_step(rig, 50);
	client_expect_events(&rig->client, "listen c");
}

TEST(a_new_screen_is_not_flashed_half_built)
{
	static const char *const slowly[] = {
		"screen_add s",		 "screen_set s -priority alert",
		"widget_add s a string", "widget_set s a 1 1 first",
		"widget_add s b string", "widget_set s b 1 2 second",
	};
	struct rig *rig = start(state);

	add(&rig->client, "old", "");
	assert_shown_after(rig, SETTLE_MS, "old");
	rig->pictures = 0;
	for (size_t i = 0; i < ARRAY_SIZE(slowly); i++) {
		client_do(&rig->client, "%s", slowly[i]);
		rig_step(rig, 60);
	}
	assert_shown_after(rig, SETTLE_MS, "first\nsecond");
	assert_int_equal(rig->pictures, 1);
}

TEST(a_client_that_draws_only_after_listen_gets_it_and_no_blank_is_flashed)
{
	struct rig *rig = start(state);

	rig_text(rig);
	rig->pictures = 0;
	client_do(&rig->client, "screen_add s\nwidget_add s w string");
	rig_step(rig, 250);
	client_expect_events(&rig->client, "listen s");
	client_do(&rig->client, "widget_set s w 1 1 late");
	assert_shown_after(rig, SETTLE_MS, "late");
	assert_int_equal(rig->pictures, 1);
}

TEST(an_empty_screen_and_one_that_is_never_finished_do_appear)
{
	struct rig *rig = start(state);

	client_do(&rig->client, "screen_add s");
	assert_shown_after(rig, 600, "");
	client_do(&rig->client, "screen_add t\nscreen_set t -priority alert");
	for (int i = 0; i < 30; i++) {
		client_do(&rig->client, "widget_add t w%d string\nwidget_set t w%d 1 1 busy", i, i);
		rig_step(rig, 50);
	}
	assert_rows(rig_text(rig), "busy");
}

TEST(replacing_the_only_screen_does_not_flash_the_host_screen)
{
	struct rig *rig = start(state);

	add(&rig->client, "a", "");
	assert_shown_after(rig, SETTLE_MS, "a");
	rig->pictures = 0;
	client_do(&rig->client,
		  "screen_del a\nscreen_add b\nwidget_add b w string\nwidget_set b w 1 1 b");
	assert_shown_after(rig, SETTLE_MS, "b");
	assert_int_equal(rig->pictures, 1);
}

TEST(a_change_after_quiet_goes_out_at_once_and_quick_ones_together)
{
	struct rig *rig = start(state);

	add(&rig->client, "s", "");
	rig_step(rig, SETTLE_MS);
	client_do(&rig->client, "widget_set s w 1 1 one");
	assert_shown_after(rig, 0, "one");
	client_do(&rig->client, "widget_set s w 1 1 two");
	assert_shown_after(rig, 5, "one");
	client_do(&rig->client, "widget_set s w 1 1 three");
	assert_shown_after(rig, 25, "three");
}

TEST(a_still_screen_causes_no_wake_up_and_a_scroller_only_its_steps)
{
	struct rig *rig = start(state);

	add(&rig->client, "s", "");
	rig_step(rig, SETTLE_MS);
	rig->world->wakeups = 0;
	rig_step(rig, 3600000);
	assert_int_equal(rig->world->wakeups, 0);

	client_do(&rig->client,
		  "widget_add s m scroller\nwidget_set s m 1 2 16 2 m 1 {a text that is too long}");
	rig_step(rig, 1100);
	rig->world->wakeups = 0;
	rig_step(rig, 10000);
	assert_int_equal(rig->world->wakeups, 2 * 40); /* one to draw, one to flush */
}

TEST(the_server_beats_the_client_and_the_client_the_screen_on_backlight)
{
	struct rig *rig = start(state);

	add(&rig->client, "s", "-backlight off");
	assert_shown_after(rig, SETTLE_MS, "s");
	assert_false(rig->glass.lit);
	client_do(&rig->client, "backlight on");
	assert_shown_after(rig, SETTLE_MS, "s");
	assert_true(rig->glass.lit);
	rig_stop(rig);

	rig_launch(
		rig,
		"[server]\nlisten = 127.0.0.1:0\nbacklight = off\nheartbeat = on\nduration = 1s\n");
	add(&rig->client, "a", "");
	add(&rig->client, "b", "-heartbeat off");
	client_do(&rig->client, "backlight on");
	assert_shown_after(rig, 1200, "b                  ♥");
	assert_false(rig->glass.lit);
}

TEST(text_is_utf8_latin1_or_raw)
{
	struct rig *rig = start(state);

	add(&rig->client, "s", "");
	client_do(&rig->client, "widget_set s w 1 1 {48°C e\u0301 €Ж\\\\~}\nwidget_add s x "
				"string\nwidget_set s x 1 2 {48\260C \351}");
	assert_shown_after(rig, SETTLE_MS, "48°C é €Ж\\~\n48°C é");
	rig_stop(rig);

	rig_start(rig, SIM_16X2 "encoding = raw\n");
	add(&rig->client, "\337\176\377", "");
	assert_shown_after(rig, SETTLE_MS, "°→█");
}

TEST(a_display_with_its_own_port_has_its_own_size_and_screens)
{
	struct rig *rig = *state;
	struct stream side;

	rig_start(rig, SIM_16X2 "[display side]\n" SIM_20X4 "listen = 127.0.0.1:0\n");
	assert_true(stream_connect(&side, "127.0.0.1", rig_read_port(rig)));
	stream_send(&side, "hello");
	assert_contains(stream_line(&side), "wid 20 hgt 4");
	add(&side, "side", "-priority alert");
	add(&rig->client, "front", "");
	assert_shown_after(rig, SETTLE_MS, "front");
	client_expect_events(&side, "listen side");
	client_leave(&side);
}

TEST(frequent_alerts_starve_no_screen)
{
	struct rig *rig = start(state);
	char order[64] = "";

	add(&rig->client, "a", "-duration 8");
	add(&rig->client, "b", "-duration 8");
	add(&rig->client, "c", "-duration 8");
	add(&rig->client, "!", "-priority hidden");
	rig_step(rig, 100);
	for (int i = 0; i < 8; i++) {
		rig_step(rig, 430);
		order[i] = rig_text(rig)[0];
		client_do(&rig->client, "screen_set ! -priority alert");
		assert_shown_after(rig, 500, "!");
		client_do(&rig->client, "screen_set ! -priority hidden");
	}
	assert_string_equal(order, "aabbccaa");
}

TEST(a_screen_too_tall_for_one_turn_carries_on_in_the_next)
{
	struct rig *rig = start(state);

	add(&rig->client, "tall", "-hgt 12 -duration 16");
	add(&rig->client, "other", "-duration 8");
	client_do(&rig->client, "widget_set tall w 1 12 last");
	assert_shown_after(rig, 100 + 2000 + 1000 + 600, "\nlast");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(the_host_screen_shows_only_when_no_other_is_there),
		RIG_TEST(each_class_pre_empts_the_one_below_and_gives_way_again),
		RIG_TEST(numeric_priorities_fall_into_three_classes),
		RIG_TEST(screens_rotate_in_order_of_creation_each_for_its_duration),
		RIG_TEST(alerts_do_not_rotate),
		RIG_TEST(a_timeout_counts_only_while_shown_and_deletes_the_screen),
		RIG_TEST(deleting_the_shown_screen_says_ignore_first_and_listen_a_moment_later),
		RIG_TEST(a_new_screen_is_not_flashed_half_built),
		RIG_TEST(a_client_that_draws_only_after_listen_gets_it_and_no_blank_is_flashed),
		RIG_TEST(an_empty_screen_and_one_that_is_never_finished_do_appear),
		RIG_TEST(replacing_the_only_screen_does_not_flash_the_host_screen),
		RIG_TEST(a_change_after_quiet_goes_out_at_once_and_quick_ones_together),
		RIG_TEST(a_still_screen_causes_no_wake_up_and_a_scroller_only_its_steps),
		RIG_TEST(the_server_beats_the_client_and_the_client_the_screen_on_backlight),
		RIG_TEST(text_is_utf8_latin1_or_raw),
		RIG_TEST(a_display_with_its_own_port_has_its_own_size_and_screens),
		RIG_TEST(frequent_alerts_starve_no_screen),
		RIG_TEST(a_screen_too_tall_for_one_turn_carries_on_in_the_next),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
