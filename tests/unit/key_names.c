/* The names of keys in the daemon's file. */
#include "tests/support/loading.h"

#define PANEL "[display front]\nmodule = EZIO-300\nbus = sim\n"

TEST(a_slip_in_any_setting_gets_a_warning_with_its_line)
{
	static const char *const cases[][2] = {
		{ "[server]\ntoggle_rotate_key = Entr\n", ":2: " },
		{ "[server]\nnext_screen_key = Rigth\n", "\"Rigth\"; did you mean \"Right\"?" },
		{ "[menu]\nmenu_key = escap\n", "no button presses the key \"escap\"" },
		{ PANEL "buttons = up:Upp\n", "nothing in this file uses the key \"Upp\"" },
		{ "[input a]\nbuttons = 5:Dwon\n", "did you mean \"Down\"?" },
		{ "[input a]\nbuttons = 5:Down\nrepeat = Up, Don\n", "\"Don\"" },
		{ "[input a]\nencoder = 5, 6\nencoder_keys = Lef, Right\n", "\"Lef\"" },
		{ "[input a]\ndevice = Remote\nkeys = 59:Entre\n", "\"Entre\"" },
		{ "[input a]\ndevice = Remote\n[menu]\nenter_key = Entr\n", "\"Entr\"" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		load(cases[i][0]);
		assert_contains(messages, "warning");
		assert_contains(messages, cases[i][1]);
	}
}

TEST(a_name_that_is_used_or_far_from_the_usual_ones_gets_no_warning)
{
	load("[server]\nprev_screen_key = none\nnext_screen_key = light\n"
	     "[input a]\nbuttons = 5:Light, 6:F1, 7:P, 8:ENTER\n");
	assert_string_equal(messages, "");
}

TEST(the_default_keys_find_their_buttons_in_any_case)
{
	load(PANEL "buttons = down:down, up:right\n");
	assert_string_equal(config->menu.keys[MENU_KEY_RIGHT], "Right");
	assert_string_equal(config->server.next_screen_key, "Right");
	load("[input a]\nbuttons = 5:RIGHT\n");
	assert_string_equal(config->menu.keys[MENU_KEY_RIGHT], "Right");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CONFIG_TEST(a_slip_in_any_setting_gets_a_warning_with_its_line),
		CONFIG_TEST(a_name_that_is_used_or_far_from_the_usual_ones_gets_no_warning),
		CONFIG_TEST(the_default_keys_find_their_buttons_in_any_case),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
