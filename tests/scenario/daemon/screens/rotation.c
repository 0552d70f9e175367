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

static void assert_shown_after(struct daemon_fixture *fixture, int64_t ms, const char *rows)
{
	fixture_step(fixture, ms);
	assert_rows(fixture_text(fixture), rows);
}

static bool shows_host(struct daemon_fixture *fixture)
{
	char name[16] = "";

	gethostname(name, sizeof(name));
	name[strcspn(name, ".") < 8 ? strcspn(name, ".") : 8] = '\0';
	return strstr(fixture_text(fixture), name);
}

static struct daemon_fixture *start(void **state)
{
	fixture_start(*state, SIM_16X2);
	return *state;
}

TEST(the_host_screen_shows_only_when_no_other_is_there)
{
	struct daemon_fixture *fixture = start(state);

	assert_true(shows_host(fixture));
	add(&fixture->client, "1", "-priority hidden");
	fixture_step(fixture, SETTLE_MS);
	assert_true(shows_host(fixture));
	client_do(&fixture->client, "screen_set 1 -priority background");
	assert_shown_after(fixture, SETTLE_MS, "1");
	assert_shown_after(fixture, 60000, "1");
	client_leave(&fixture->client);
	fixture_step(fixture, SETTLE_MS);
	assert_true(shows_host(fixture));
}

TEST(each_class_pre_empts_the_one_below_and_gives_way_again)
{
	static const char *const classes[] = { "background", "info", "foreground", "alert",
					       "input" };
	struct daemon_fixture *fixture = start(state);
	char options[32];

	for (size_t i = 0; i < ARRAY_SIZE(classes); i++) {
		snprintf(options, sizeof(options), "-priority %s", classes[i]);
		add(&fixture->client, classes[i], options);
		assert_shown_after(fixture, SETTLE_MS, classes[i]);
	}
	for (size_t i = ARRAY_SIZE(classes) - 1; i > 0; i--) {
		client_do(&fixture->client, "screen_set %s -priority hidden", classes[i]);
		assert_shown_after(fixture, 50, classes[i - 1]);
	}
}

TEST(numeric_priorities_fall_into_three_classes)
{
	static const char *const cases[][2] = {
		{ "64", "n" }, { "65", "i" }, { "1", "n" }, { "192", "i" }
	};
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "i", "");
	add(&fixture->client, "n", "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		client_do(&fixture->client, "screen_set n -priority hidden");
		fixture_step(fixture, SETTLE_MS);
		client_do(&fixture->client, "screen_set n -priority %s", cases[i][0]);
		assert_shown_after(fixture, SETTLE_MS, cases[i][1]);
	}
	assert_shown_after(fixture, 5000, "i");
	client_do(&fixture->client, "screen_set n -priority 191");
	assert_shown_after(fixture, SETTLE_MS, "n");
}

TEST(screens_rotate_in_order_of_creation_each_for_its_duration)
{
	struct daemon_fixture *fixture = start(state);
	struct stream other;

	fixture_connect(fixture, &other);
	add(&fixture->client, "a", "");
	add(&other, "b", "-duration 8");
	add(&fixture->client, "c", "-duration 16");
	fixture_step(fixture, 100);
	for (int round = 0; round < 3; round++) {
		assert_shown_after(fixture, 3950, "a");
		assert_shown_after(fixture, 100, "b");
		assert_shown_after(fixture, 900, "b");
		assert_shown_after(fixture, 100, "c");
		assert_shown_after(fixture, 1900, "c");
		fixture_step(fixture, 50);
	}
	client_expect_events(&other, "listen b\nignore b\nlisten b\nignore b\nlisten b\nignore b");
	client_leave(&other);
}

TEST(alerts_do_not_rotate)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "a", "-priority alert -duration 1");
	add(&fixture->client, "b", "-priority alert");
	assert_shown_after(fixture, 10000, "a");
	client_expect_events(&fixture->client, "listen a");
}

TEST(a_timeout_counts_only_while_shown_and_deletes_the_screen)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "t", "-timeout 16");
	assert_shown_after(fixture, 1000, "t");
	add(&fixture->client, "a", "-priority alert");
	assert_shown_after(fixture, 30000, "a");
	client_do(&fixture->client, "screen_set a -priority background");
	assert_shown_after(fixture, 950, "t");
	client_expect_events(&fixture->client, "ignore a\nlisten t");
	assert_shown_after(fixture, 100, "a");
	client_expect_events(&fixture->client, "ignore t\nlisten a");
	stream_send(&fixture->client, "screen_del t");
	stream_expect(&fixture->client, "huh? Unknown screen id");
}

TEST(deleting_the_shown_screen_says_ignore_first_and_listen_a_moment_later)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "a", "");
	add(&fixture->client, "b", "-duration 80");
	add(&fixture->client, "c", "");
	assert_shown_after(fixture, 5000, "b");
	client_expect_events(&fixture->client, "listen a\nignore a\nlisten b");
	stream_send(&fixture->client, "screen_del b");
	stream_expect(&fixture->client, "ignore b\nsuccess");
	assert_shown_after(fixture, 10, "c");
	client_expect_events(&fixture->client, "");
	fixture_step(fixture, 50);
	client_expect_events(&fixture->client, "listen c");
}

TEST(a_new_screen_is_not_flashed_half_built)
{
	static const char *const slowly[] = {
		"screen_add s",		 "screen_set s -priority alert",
		"widget_add s a string", "widget_set s a 1 1 first",
		"widget_add s b string", "widget_set s b 1 2 second",
	};
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "old", "");
	assert_shown_after(fixture, SETTLE_MS, "old");
	fixture->pictures = 0;
	for (size_t i = 0; i < ARRAY_SIZE(slowly); i++) {
		client_do(&fixture->client, "%s", slowly[i]);
		fixture_step(fixture, 60);
	}
	assert_shown_after(fixture, SETTLE_MS, "first\nsecond");
	assert_int_equal(fixture->pictures, 1);
}

TEST(a_client_that_draws_only_after_listen_gets_it_and_no_blank_is_flashed)
{
	struct daemon_fixture *fixture = start(state);

	fixture_text(fixture);
	fixture->pictures = 0;
	client_do(&fixture->client, "screen_add s\nwidget_add s w string");
	fixture_step(fixture, 250);
	client_expect_events(&fixture->client, "listen s");
	client_do(&fixture->client, "widget_set s w 1 1 late");
	assert_shown_after(fixture, SETTLE_MS, "late");
	assert_int_equal(fixture->pictures, 1);
}

TEST(an_empty_screen_and_one_that_is_never_finished_do_appear)
{
	struct daemon_fixture *fixture = start(state);

	client_do(&fixture->client, "screen_add s");
	assert_shown_after(fixture, 600, "");
	client_do(&fixture->client, "screen_add t\nscreen_set t -priority alert");
	for (int i = 0; i < 30; i++) {
		client_do(&fixture->client, "widget_add t w%d string\nwidget_set t w%d 1 1 busy", i,
			  i);
		fixture_step(fixture, 50);
	}
	assert_rows(fixture_text(fixture), "busy");
}

TEST(replacing_the_only_screen_does_not_flash_the_host_screen)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "a", "");
	assert_shown_after(fixture, SETTLE_MS, "a");
	fixture->pictures = 0;
	client_do(&fixture->client,
		  "screen_del a\nscreen_add b\nwidget_add b w string\nwidget_set b w 1 1 b");
	assert_shown_after(fixture, SETTLE_MS, "b");
	assert_int_equal(fixture->pictures, 1);
}

TEST(a_change_after_quiet_goes_out_at_once_and_quick_ones_together)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "s", "");
	fixture_step(fixture, SETTLE_MS);
	client_do(&fixture->client, "widget_set s w 1 1 one");
	assert_shown_after(fixture, 0, "one");
	client_do(&fixture->client, "widget_set s w 1 1 two");
	assert_shown_after(fixture, 5, "one");
	client_do(&fixture->client, "widget_set s w 1 1 three");
	assert_shown_after(fixture, 25, "three");
}

TEST(a_still_screen_causes_no_wake_up_and_a_scroller_only_its_steps)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "s", "");
	fixture_step(fixture, SETTLE_MS);
	fixture->world->wakeups = 0;
	fixture_step(fixture, 3600000);
	assert_int_equal(fixture->world->wakeups, 0);

	client_do(&fixture->client,
		  "widget_add s m scroller\nwidget_set s m 1 2 16 2 m 1 {a text that is too long}");
	fixture_step(fixture, 1100);
	fixture->world->wakeups = 0;
	fixture_step(fixture, 10000);
	assert_int_equal(fixture->world->wakeups, 2 * 40); /* one to draw, one to flush */
}

TEST(the_server_beats_the_client_and_the_client_the_screen_on_backlight)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "s", "-backlight off");
	assert_shown_after(fixture, SETTLE_MS, "s");
	assert_false(fixture->snapshot.lit);
	client_do(&fixture->client, "backlight on");
	assert_shown_after(fixture, SETTLE_MS, "s");
	assert_true(fixture->snapshot.lit);
	fixture_stop(fixture);

	fixture_launch(
		fixture,
		"[server]\nlisten = 127.0.0.1:0\nbacklight = off\nheartbeat = on\nduration = 1s\n");
	add(&fixture->client, "a", "");
	add(&fixture->client, "b", "-heartbeat off");
	client_do(&fixture->client, "backlight on");
	assert_shown_after(fixture, 1200, "b                  ♥");
	assert_false(fixture->snapshot.lit);
}

TEST(text_is_utf8_latin1_or_raw)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "s", "");
	client_do(&fixture->client, "widget_set s w 1 1 {48°C e\u0301 €Ж\\\\~}\nwidget_add s x "
				    "string\nwidget_set s x 1 2 {48\260C \351}");
	assert_shown_after(fixture, SETTLE_MS, "48°C é €Ж\\~\n48°C é");
	fixture_stop(fixture);

	fixture_start(fixture, SIM_16X2 "encoding = raw\n");
	add(&fixture->client, "\337\176\377", "");
	assert_shown_after(fixture, SETTLE_MS, "°→█");
}

TEST(a_display_with_its_own_port_has_its_own_size_and_screens)
{
	struct daemon_fixture *fixture = *state;
	struct stream side;

	fixture_start(fixture, SIM_16X2 "[display side]\n" SIM_20X4 "listen = 127.0.0.1:0\n");
	assert_true(stream_connect(&side, "127.0.0.1", fixture_read_port(fixture)));
	stream_send(&side, "hello");
	assert_contains(stream_line(&side), "wid 20 hgt 4");
	add(&side, "side", "-priority alert");
	add(&fixture->client, "front", "");
	assert_shown_after(fixture, SETTLE_MS, "front");
	client_expect_events(&side, "listen side");
	client_leave(&side);
}

TEST(frequent_alerts_starve_no_screen)
{
	struct daemon_fixture *fixture = start(state);
	char order[64] = "";

	add(&fixture->client, "a", "-duration 8");
	add(&fixture->client, "b", "-duration 8");
	add(&fixture->client, "c", "-duration 8");
	add(&fixture->client, "!", "-priority hidden");
	fixture_step(fixture, 100);
	for (int i = 0; i < 8; i++) {
		fixture_step(fixture, 430);
		order[i] = fixture_text(fixture)[0];
		client_do(&fixture->client, "screen_set ! -priority alert");
		assert_shown_after(fixture, 500, "!");
		client_do(&fixture->client, "screen_set ! -priority hidden");
	}
	assert_string_equal(order, "aabbccaa");
}

TEST(a_screen_too_tall_for_one_turn_carries_on_in_the_next)
{
	struct daemon_fixture *fixture = start(state);

	add(&fixture->client, "tall", "-hgt 12 -duration 16");
	add(&fixture->client, "other", "-duration 8");
	client_do(&fixture->client, "widget_set tall w 1 12 last");
	assert_shown_after(fixture, 100 + 2000 + 1000 + 600, "\nlast");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_host_screen_shows_only_when_no_other_is_there),
		DAEMON_TEST(each_class_pre_empts_the_one_below_and_gives_way_again),
		DAEMON_TEST(numeric_priorities_fall_into_three_classes),
		DAEMON_TEST(screens_rotate_in_order_of_creation_each_for_its_duration),
		DAEMON_TEST(alerts_do_not_rotate),
		DAEMON_TEST(a_timeout_counts_only_while_shown_and_deletes_the_screen),
		DAEMON_TEST(deleting_the_shown_screen_says_ignore_first_and_listen_a_moment_later),
		DAEMON_TEST(a_new_screen_is_not_flashed_half_built),
		DAEMON_TEST(a_client_that_draws_only_after_listen_gets_it_and_no_blank_is_flashed),
		DAEMON_TEST(an_empty_screen_and_one_that_is_never_finished_do_appear),
		DAEMON_TEST(replacing_the_only_screen_does_not_flash_the_host_screen),
		DAEMON_TEST(a_change_after_quiet_goes_out_at_once_and_quick_ones_together),
		DAEMON_TEST(a_still_screen_causes_no_wake_up_and_a_scroller_only_its_steps),
		DAEMON_TEST(the_server_beats_the_client_and_the_client_the_screen_on_backlight),
		DAEMON_TEST(text_is_utf8_latin1_or_raw),
		DAEMON_TEST(a_display_with_its_own_port_has_its_own_size_and_screens),
		DAEMON_TEST(frequent_alerts_starve_no_screen),
		DAEMON_TEST(a_screen_too_tall_for_one_turn_carries_on_in_the_next),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
