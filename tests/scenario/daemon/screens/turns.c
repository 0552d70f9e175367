/* Every notification is read to its end, and every screen gets its turn with all its pages. */
#include "tests/support/reloading.h"

#define CONFIG(more)                                                                               \
	SERVER "control = %s\nstate = %s.state\n" more "[display a]\n" SIM_20X4                    \
	       "[display m]\nmirror = a\n" SIM_16X2
#define STEP_MS 250

/* The capital letters that the mirror has shown, one each time that they change. */
static char seen[128];

static struct daemon_fixture *start(void **state, const char *config)
{
	memset(seen, 0, sizeof(seen));
	reloading_start(*state, config);
	return *state;
}

/* Returns for how many milliseconds the letter was the first capital on the mirror. */
static int watch(struct daemon_fixture *fixture, int ms, char letter)
{
	int shown_ms = 0;

	for (; ms > 0; ms -= STEP_MS) {
		size_t length = strlen(seen);

		fixture_step(fixture, STEP_MS);

		const char *capital = strpbrk(look_at(&fixture->client, "m"), "ABCDEFGHJNPXYZ");
		if (capital && (length == 0 || seen[length - 1] != *capital) &&
		    length + 1 < sizeof(seen))
			seen[length] = *capital;
		shown_ms += capital && *capital == letter ? STEP_MS : 0;
	}
	return shown_ms;
}

TEST(notifications_follow_each_other_with_a_round_of_alerts_between)
{
	struct daemon_fixture *fixture = start(state, CONFIG(""));

	client_do(
		&fixture->client,
		"note_set a -priority alert -text A\nnote_set b -priority alert -text B\n"
		"note_set n -queue yes -text X\nnote_set n -display m -queue yes -text Y -ttl 1h\n"
		"note_set n -queue yes -text Z -ttl 2s");
	assert_in_range(watch(fixture, 18000, 'X'), 9750, 10000);
	assert_in_range(watch(fixture, 18000, 'Y'), 9750, 10250);
	assert_in_range(watch(fixture, 4000, 'Z'), 1750, 2250);
	assert_string_equal(seen, "XBAYBAZB");
}

TEST(an_alert_that_keeps_being_replaced_does_not_keep_a_notification_away)
{
	struct daemon_fixture *fixture = start(state, CONFIG(""));

	client_do(&fixture->client, "note_set a -priority alert -text A\n"
				    "note_set n -queue yes -text X\nnote_set n -queue yes -text Y");
	for (int i = 0; i < 10; i++) {
		watch(fixture, 1500, 'A');
		client_do(&fixture->client, "note_del a\nnote_set a -priority alert -text A");
	}
	assert_string_equal(seen, "XAY");
}

TEST(a_notification_waits_behind_a_menu_and_outlasts_a_restart)
{
	struct daemon_fixture *fixture = start(state, CONFIG(""));

	client_do(
		&fixture->client,
		"note_set p -text P\nnote_set n -queue yes -text X\nnote_set n -queue yes -text Y");
	watch(fixture, 3000, 'X');
	fixture_press(fixture, "Escape");
	fixture_step(fixture, 60000);
	fixture_press(fixture, "Escape");
	assert_in_range(watch(fixture, 8000, 'X'), 6500, 7000);
	fixture_stop(fixture);
	reloading_start(fixture, CONFIG(""));
	assert_in_range(watch(fixture, 12000, 'Y'), 9750, 10000);
	assert_string_equal(seen, "XYP");
}

TEST(a_notification_stays_for_the_last_page_of_the_mirror)
{
	struct daemon_fixture *fixture = start(state, CONFIG(""));

	client_do(&fixture->client,
		  "note_set p -text P\nnote_set n -queue yes -bar 500 -title Aaaaaaaa "
		  "-text {Bbbbbbbb Cccccccc Dddddddd}");
	assert_in_range(watch(fixture, 20000, 'D'), 3750, 4250);
	assert_string_equal(seen, "ABCDP");
}

TEST(a_reload_does_not_cost_the_mirror_its_last_page)
{
	struct daemon_fixture *fixture = start(state, CONFIG("duration = 5s\n"));

	client_do(&fixture->client, "note_set n -queue yes -title t -bar 500 "
				    "-text {aaaaaaaaa bbbbbbbbb ccccccccc Pdddddddd}");
	assert_int_equal(watch(fixture, 6000, 'P'), 0);
	reloading_load(fixture, CONFIG("duration = 5s\nserver_title = new\n"));
	assert_in_range(watch(fixture, 15000, 'P'), 4500, 5250);
}

TEST(a_full_queue_refuses_and_loses_nothing)
{
	struct daemon_fixture *fixture = start(state, CONFIG(""));

	for (int i = 0; i < 32; i++)
		client_do(&fixture->client, "note_set n -queue yes -text %c", "XY"[i % 2]);
	assert_string_equal(client_ask(&fixture->client, "note_set n -queue yes -text Z"),
			    "huh? More notifications than the limit of 32");
	watch(fixture, 319000, 'X');
	assert_string_equal(seen, "XYXYXYXYXYXYXYXYXYXYXYXYXYXYXYXY");
}

static void add_eight(struct daemon_fixture *fixture)
{
	for (int letter = 'A'; letter <= 'H'; letter++)
		client_do(&fixture->client, "screen_add %c\ncard_row %c r -text %c", letter, letter,
			  letter);
}

TEST(a_new_screen_goes_first_and_the_round_goes_on_from_where_it_was)
{
	struct daemon_fixture *fixture = start(state, CONFIG("duration = 1s\n"));

	add_eight(fixture);
	for (int i = 0; i < 3; i++) {
		watch(fixture, 4000, 'A');
		client_do(&fixture->client, "note_set job -ttl 1s -text J");
		watch(fixture, 1000, 'A');
	}
	assert_string_equal(seen, "ABCDJEFGHJABCDJ");
}

TEST(a_stream_of_new_screens_does_not_keep_the_others_away)
{
	struct daemon_fixture *fixture = start(state, CONFIG("duration = 1s\n"));

	add_eight(fixture);
	for (int i = 0; i < 400; i++) {
		client_do(&fixture->client, "note_set job%d -ttl 1s -text J", i);
		watch(fixture, 500, 'A');
	}
	assert_contains(seen, "AJBJCJDJEJFJGJHJA");
}

TEST(a_text_that_keeps_changing_shows_all_its_pages_in_a_turn_of_the_usual_length)
{
	static const char *const words[] = { "Cabinet", "Cassettes", "Covers", "Chronicle" };
	struct daemon_fixture *fixture = start(state, CONFIG(""));

	client_do(&fixture->client, "note_set p -text P");
	watch(fixture, 1000, 'P');
	for (int reworded = 0; reworded < 2; reworded++) {
		int other_ms = 0;

		memset(seen, 0, sizeof(seen));
		for (int i = 0; i < 52; i++) {
			client_do(&fixture->client,
				  "note_set job -title Backup -bar %d -text {copying the %s}",
				  10 * i, words[reworded * i % 4]);
			other_ms += watch(fixture, 1000, 'P');
		}
		assert_contains(seen, "PBCPBCPB");
		assert_in_range(other_ms, 12000, 20000);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(notifications_follow_each_other_with_a_round_of_alerts_between),
		DAEMON_TEST(an_alert_that_keeps_being_replaced_does_not_keep_a_notification_away),
		DAEMON_TEST(a_notification_waits_behind_a_menu_and_outlasts_a_restart),
		DAEMON_TEST(a_notification_stays_for_the_last_page_of_the_mirror),
		DAEMON_TEST(a_reload_does_not_cost_the_mirror_its_last_page),
		DAEMON_TEST(a_full_queue_refuses_and_loses_nothing),
		DAEMON_TEST(a_new_screen_goes_first_and_the_round_goes_on_from_where_it_was),
		DAEMON_TEST(a_stream_of_new_screens_does_not_keep_the_others_away),
		DAEMON_TEST(
			a_text_that_keeps_changing_shows_all_its_pages_in_a_turn_of_the_usual_length),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
