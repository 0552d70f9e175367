/* The waits that docs/reference/protocol.md states, each seen just before its end and just after.
 */
#include "tests/support/daemon_fixture.h"

#define ALERT "screen_add s\nscreen_set s -priority alert\nwidget_add s w string\n"

static struct daemon_fixture *start(void **state)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "screen_add o\nwidget_add o w string\nwidget_set o w 1 1 old");
	fixture_step(fixture, 1000);
	return fixture;
}

static void assert_changes_after(struct daemon_fixture *fixture, int ms, const char *before,
				 const char *after)
{
	fixture_step(fixture, ms - 10);
	assert_rows(fixture_text(fixture), before);
	fixture_step(fixture, 20);
	assert_rows(fixture_text(fixture), after);
}

TEST(a_new_screen_joins_after_100_ms_of_quiet)
{
	struct daemon_fixture *fixture = start(state);

	client_do(&fixture->client, ALERT "widget_set s w 1 1 new");
	assert_changes_after(fixture, 100, "old", "new");
}

TEST(or_after_a_second_of_building)
{
	struct daemon_fixture *fixture = start(state);

	client_do(&fixture->client, ALERT "widget_set s w 1 1 new");
	for (int i = 0; i < 19; i++) {
		fixture_step(fixture, 50);
		client_do(&fixture->client, "widget_add s w%d string\nwidget_set s w%d 0 0 x", i,
			  i);
	}
	assert_changes_after(fixture, 50, "old", "new");
}

TEST(an_unset_widget_is_waited_for_400_ms_more)
{
	struct daemon_fixture *fixture = start(state);

	client_do(&fixture->client, ALERT "widget_set s w 1 1 new\nwidget_add s unset string");
	assert_changes_after(fixture, 100 + 400, "old", "new");
}

TEST(text_that_overflows_turns_a_page_every_3_s)
{
	struct daemon_fixture *fixture = start(state);

	client_do(&fixture->client, "widget_del o w\nwidget_add o t text\nwidget_set o t 1 1 16 2 "
				    "left {a\\nb\\nc\\nd}");
	assert_changes_after(fixture, 3000, "a\nb", "c\nd");
}

TEST(a_kept_screen_goes_when_its_time_is_up_and_a_replacement_starts_afresh)
{
	struct daemon_fixture *fixture = start(state);

	client_do(&fixture->client, "note_set n -priority alert -ttl 1m -text first");
	fixture_step(fixture, 50000);
	client_do(&fixture->client, "note_set n -priority alert -ttl 90s -text second");
	fixture_step(fixture, 89900);
	assert_contains(fixture_text(fixture), "second");
	fixture_step(fixture, 200);
	assert_rows(fixture_text(fixture), "old");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_new_screen_joins_after_100_ms_of_quiet),
		DAEMON_TEST(or_after_a_second_of_building),
		DAEMON_TEST(an_unset_widget_is_waited_for_400_ms_more),
		DAEMON_TEST(text_that_overflows_turns_a_page_every_3_s),
		DAEMON_TEST(a_kept_screen_goes_when_its_time_is_up_and_a_replacement_starts_afresh),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
