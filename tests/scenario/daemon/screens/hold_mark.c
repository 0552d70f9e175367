/* The mark of a rotation that a key holds. */
#include "tests/support/daemon_fixture.h"

#define MARK_DOTS 20

static void hold_or_release(struct daemon_fixture *fixture)
{
	fixture_press(fixture, "Enter");
	fixture_step(fixture, 2000);
}

static void start_with_rows(struct daemon_fixture *fixture, const char *more)
{
	fixture_start_with_control(fixture, more, SIM_16X2);
	client_do(&fixture->client, "screen_add s\nwidget_add s a string\nwidget_add s b string");
}

TEST(the_mark_takes_the_cell_that_hides_least)
{
	static const char *const cases[][3] = {
		{ "Disk", "23%", "Disk           ⏸\n23%" },
		{ "Disk         23%", "ok", "Disk         23%\nok             ⏸" },
		{ "Disk         23%", "Memory       80%", "Disk       ⏸ 23%\nMemory       80%" },
		{ "-- Temperatures-", "a b -------- c d", "-- Temperatures-\na b ------⏸- c d" },
		{ "0123456789abcdef", "0123 56789abcdef", "0123456789abcdef\n0123⏸56789abcdef" },
		{ "0123456789abcdef", "0123456789abcdef", "0123456789abcde⏸\n0123456789abcdef" },
	};
	struct daemon_fixture *fixture = *state;

	start_with_rows(fixture, "");
	hold_or_release(fixture);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		client_do(&fixture->client, "widget_set s a 1 1 {%s}\nwidget_set s b 1 2 {%s}",
			  cases[i][0], cases[i][1]);
		fixture_step(fixture, 60000);
		assert_rows(fixture_text(fixture), cases[i][2]);
	}
}

TEST(the_mark_replaces_the_heartbeat_spares_the_menu_and_goes_with_the_hold)
{
	struct daemon_fixture *fixture = *state;

	start_with_rows(fixture, "heartbeat = on\n");
	hold_or_release(fixture);
	assert_rows(fixture_text(fixture), "               ⏸");
	fixture_press(fixture, "Escape");
	assert_null(strstr(fixture_text(fixture), "⏸"));
	fixture_press(fixture, "Escape");
	assert_contains(fixture_text(fixture), "⏸");
	hold_or_release(fixture);
	assert_null(strstr(fixture_text(fixture), "⏸"));
}

TEST(a_rotation_that_the_configuration_holds_has_no_mark)
{
	struct daemon_fixture *fixture = *state;

	start_with_rows(fixture, "auto_rotate = no\n");
	fixture_step(fixture, 2000);
	for (int presses = 0; presses < 3; presses++) {
		assert_rows(fixture_text(fixture), "");
		hold_or_release(fixture);
	}
}

TEST(a_mirror_has_the_mark_too)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "",
				   SIM_20X4 "[display side]\nmirror = front\n" SIM_16X2);
	hold_or_release(fixture);
	stream_send(&fixture->client, "display_look side");
	assert_contains(stream_line(&fixture->client), "⏸");
}

TEST(on_dots_the_mark_is_added_beside_a_card_and_hides_none_of_it)
{
	static const char *const modules[] = { "SH1106-128x64", "GFE144032I", "GFG192065B" };
	static struct snapshot before;
	struct daemon_fixture *fixture = *state;
	char keys[128];

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		int changed = 0;

		snprintf(keys, sizeof(keys), "module = %s\nbus = sim\n", modules[i]);
		fixture_start_with_control(fixture, "", keys);
		CTL(0, "show", "--title", "Backup", "--bar", "40", "job", "Copying");
		fixture_text(fixture);
		before = fixture->snapshot;
		hold_or_release(fixture);
		assert_contains(fixture_text(fixture), "⏸");
		for (int y = 0; y < before.height; y++) {
			for (int x = 0; x < before.width; x++)
				changed += bitmap_dot(&before.dots, x, y) !=
					   bitmap_dot(&fixture->snapshot.dots, x, y);
		}
		assert_int_equal(changed, MARK_DOTS);
		fixture_stop(fixture);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_mark_takes_the_cell_that_hides_least),
		DAEMON_TEST(the_mark_replaces_the_heartbeat_spares_the_menu_and_goes_with_the_hold),
		DAEMON_TEST(a_rotation_that_the_configuration_holds_has_no_mark),
		DAEMON_TEST(a_mirror_has_the_mark_too),
		DAEMON_TEST(on_dots_the_mark_is_added_beside_a_card_and_hides_none_of_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
