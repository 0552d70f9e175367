/* Points of docs/reference/protocol.md that LCDd does not share, or that the comparison with it
 * leaves out.
 */
#include "tests/support/daemon_fixture.h"

TEST(kana_become_the_rom_s_half_width_katakana_without_voicing_marks)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = devices_add_backpack(fixture->world, 16, 2);

	fixture_start(fixture, "module = GFC1602L\n" ON_BACKPACK);
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 カガかがｶ𓀀");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(devices_codes(module), "\xb6\xb6\xb6\xb6\xb6?");
}

TEST(menu_goto_can_name_the_item_to_go_back_to)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_20X4);
	client_do(&fixture->client, "client_set -name c\nmenu_add_item {} a slider A\n"
				    "menu_add_item {} b slider B\nmenu_goto a b");
	fixture_press(fixture, "Escape");
	client_expect_events(&fixture->client, "menuevent leave a\nmenuevent enter b");
}

TEST(each_kind_of_menu_item_starts_from_its_documented_defaults)
{
	static const char *const cases[][3] = {
		{ "checkbox", "Enter Enter", "menuevent update i on\nmenuevent update i off" },
		{ "ring x -strings a\\tb", "Enter", "menuevent update i 1" },
		{ "slider", "Enter Up", "menuevent plus i 26" },
		{ "slider x -value 500", "Enter Down", "menuevent minus i 99" },
		{ "slider x -value -5", "Enter Up", "menuevent plus i 1" },
		{ "numeric", "Enter Enter", "menuevent update i 0" },
		{ "numeric", "Enter 1 0 0 Enter", "menuevent update i 100" },
		{ "numeric", "Enter 1 0 1 Enter", "" },
		{ "alpha x -value ABCDEFGHIJKL", "Enter Enter", "menuevent update i ABCDEFGHIJ" },
		{ "alpha", "Enter A b 1 - . / _ Enter", "menuevent update i A1-./" },
		{ "ip", "Enter Enter", "menuevent update i 192.168.1.245" },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_20X4);
	client_do(&fixture->client, "client_set -name c");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char events[256] = "";

		client_do(&fixture->client, "menu_add_item {} i %s\nmenu_goto {}", cases[i][0]);
		fixture_press(fixture, cases[i][1]);
		stream_send(&fixture->client, "menu_goto _quit_\nmenu_del_item {} i\nnoop");
		for (const char *line;
		     strcmp(line = stream_line(&fixture->client), "noop complete") != 0;) {
			if (starts_with(line, "menuevent") && !strstr(line, " enter ") &&
			    !strstr(line, " leave "))
				snprintf(events + strlen(events), sizeof(events) - strlen(events),
					 "%s%s", events[0] ? "\n" : "", line);
		}
		assert_string_equal(events, cases[i][2]);
	}
}

TEST(a_graph_remembers_enough_to_fill_the_widest_display)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "module = GFG192065B\nbus = sim\nfont = 6x8\n");
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s g graph\nwidget_set s g 1 1 32 8 0 1");
	for (int i = 0; i < 192; i++)
		client_do(&fixture->client, "widget_push s g %d", i == 0);
	fixture_step(fixture, SETTLE_MS);
	fixture_text(fixture);
	assert_true(bitmap_dot(&fixture->snapshot.dots, 0, 8));
	assert_false(bitmap_dot(&fixture->snapshot.dots, 1, 8));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(kana_become_the_rom_s_half_width_katakana_without_voicing_marks),
		DAEMON_TEST(menu_goto_can_name_the_item_to_go_back_to),
		DAEMON_TEST(each_kind_of_menu_item_starts_from_its_documented_defaults),
		DAEMON_TEST(a_graph_remembers_enough_to_fill_the_widest_display),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
