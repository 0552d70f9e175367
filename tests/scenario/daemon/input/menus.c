/* The menu system, driven by keys. Where LCDd agrees, ../protocol/differential.c checks it too. */
#include "tests/support/daemon_fixture.h"

#define FOUR_KEYS "[menu]\nleft_key = none\nright_key = none\n"

static struct daemon_fixture *start_with(void **state, const char *menu, const char *items)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, menu, SIM_20X4);
	client_do(&fixture->client, "client_set -name Mine\n%s\nmenu_goto {}", items);
	fixture_step(fixture, 50);
	return fixture;
}

static void assert_after(struct daemon_fixture *fixture, const char *keys, const char *events,
			 const char *rows)
{
	fixture_press(fixture, keys);
	if (events)
		client_expect_events(&fixture->client, events);
	else
		client_do(&fixture->client, "hello");
	/* Wait out the cursor's block. */
	for (int step = 0;
	     rows && step < 5 && !strstr(rows, "█") && strstr(fixture_text(fixture), "█"); step++)
		fixture_step(fixture, 50);
	if (rows)
		assert_rows(fixture_text(fixture), rows);
}

TEST(a_list_shows_each_kind_of_item_and_scrolls)
{
	struct daemon_fixture *fixture = start_with(
		state, "",
		"menu_add_item {} h action Hidden -is_hidden true\nmenu_add_item {} m menu More\n"
		"menu_add_item {} c checkbox Check -value on\nmenu_add_item {} r ring Ring "
		"-strings {a\\tb} -value 3\n"
		"menu_add_item {} p alpha Secret -value HUNTER -password_char *\nmenu_add_item {} "
		"i ip Address");

	assert_rows(fixture_text(fixture),
		    "██ Mine ████████████\n▶More >\n Check            ☑\n Ring             b↓");
	assert_after(fixture, "Up", "",
		     " Check            ☑↑\n Ring             b\n Secret      ******\n▶Address  "
		     "..8.1.245");
}

TEST(the_menu_key_opens_the_main_menu_over_a_client_and_closes_it)
{
	struct daemon_fixture *fixture =
		start_with(state, "",
			   "menu_add_item {} a action A\nscreen_add s\nwidget_add s w "
			   "title\nwidget_set s w x");

	assert_after(fixture, "Escape", "menuevent leave _client_menu_",
		     "██ Menu ████████████\n▶Options >\n Mine >");
	fixture_step(fixture, SETTLE_MS);
	assert_after(fixture, "Escape", "listen s", "██ x ███████████████");
	assert_after(fixture, "Escape", "ignore s", NULL);
}

TEST(the_options_menu_changes_the_display)
{
	struct daemon_fixture *fixture = start_with(state, "", "menu_add_item {} a action A");

	assert_after(fixture, "Escape Enter Enter Enter", NULL,
		     "██ Options ████████♥\n▶Heartbeat        ☑\n Backlight        ▣\n TitleSpeed  "
		     "    10↓");
	fixture_press(fixture, "Down Enter");
	fixture_text(fixture);
	assert_false(fixture->snapshot.lit);
}

TEST(prev_and_next_make_a_wizard)
{
	struct daemon_fixture *fixture = start_with(
		state, "",
		"menu_add_item {} a slider A\nmenu_add_item {} b action B -menu_result quit\n"
		"menu_add_item {} n numeric N -next b -prev a\nmenu_set_item {} a -next n");

	assert_after(fixture, "Enter Enter",
		     "menuevent leave _client_menu_\nmenuevent enter a\nmenuevent leave "
		     "a\nmenuevent enter n",
		     NULL);
	assert_after(fixture, "Escape", "menuevent leave n\nmenuevent enter a", NULL);
	assert_after(fixture, "Enter 7 Enter", NULL,
		     "██ Mine ████████████\n A               25\n▶B\n N                7");
	assert_after(fixture, "Enter", "menuevent select b\nmenuevent leave _client_menu_", NULL);
}

TEST(an_editor_refuses_what_is_out_of_bounds_and_undoes)
{
	struct daemon_fixture *fixture =
		start_with(state, "",
			   "menu_add_item {} n numeric N -value 42\nmenu_add_item {} t "
			   "alpha T -value A -minlength 2 -maxlength 3");

	assert_after(fixture, "Enter 9 9 9 Enter", NULL, "N\n\n 999\nOut of range");
	assert_after(fixture, "Escape", "", "N\n\n 42");
	assert_after(fixture, "Escape Down Enter Enter", NULL, "T\n\n A\nToo short");
	assert_after(fixture, "X y Y Z Z Enter", "", "T\n\n XYZZ\nToo long");
	assert_after(fixture, "Escape Right Down Enter",
		     "menuevent update t A/\nmenuevent leave t\nmenuevent enter _client_menu_",
		     NULL);
}

TEST(text_is_edited_by_character_and_a_watcher_sees_a_password_masked)
{
	struct daemon_fixture *fixture =
		start_with(state, "",
			   "menu_add_item {} t alpha T -maxlength 3 -value ÄÖÜß "
			   "-allowed_extra é -password_char *");

	assert_after(fixture, "Enter Right Down", NULL, "T\n\n ***");
	assert_after(fixture, "Enter",
		     "menuevent update t ÄéÜ\nmenuevent leave t\nmenuevent enter _client_menu_",
		     NULL);
}

TEST(an_address_is_padded_for_editing_and_reported_without_zeros)
{
	struct daemon_fixture *fixture =
		start_with(state, FOUR_KEYS,
			   "menu_add_item {} a ip A -value 200.0.0.9\nmenu_add_item {} b "
			   "ip B -v6 true -value fe80::1");

	assert_after(fixture, "Enter Up Enter Enter Up Enter Down", NULL, "A\n\n 001.255.000.009");
	assert_after(
		fixture, "Enter Enter Enter Enter Enter Enter Enter Enter Enter",
		"menuevent update a 1.255.0.9\nmenuevent leave a\nmenuevent enter _client_menu_",
		NULL);
	assert_after(fixture, "Down Enter", NULL, "B\n\n fe80:0000:0000:0000");
	for (int i = 0; i < 31; i++)
		fixture_press(fixture, "Enter");
	assert_after(fixture, "Up Enter",
		     "menuevent update b fe80:0:0:0:0:0:0:2\nmenuevent leave b\nmenuevent enter "
		     "_client_menu_",
		     NULL);
}

TEST(a_slider_wraps_only_without_a_key_for_the_way_back)
{
	struct daemon_fixture *fixture =
		start_with(state, FOUR_KEYS "down_key = none\n",
			   "menu_add_item {} s slider S -stepsize 50 -mintext lo -maxtext hi");

	assert_after(fixture, "Enter Up", NULL, "S\n\n █████████████▍\nlo                hi");
	assert_after(fixture, "Up Up", "menuevent plus s 100\nmenuevent plus s 0", NULL);
}

TEST(deleting_what_is_open_moves_up_and_leaving_closes_the_menus)
{
	struct daemon_fixture *fixture =
		start_with(state, "",
			   "menu_add_item {} k action K\nmenu_add_item {} m menu "
			   "M\nmenu_add_item m s slider S");

	client_do(&fixture->client, "menu_goto s");
	stream_send(&fixture->client, "menu_del_item {} m");
	stream_expect(&fixture->client,
		      "menuevent leave s\nmenuevent enter _client_menu_\nsuccess");
	client_leave(&fixture->client);
	fixture_step(fixture, 50);
	assert_contains(fixture_text(fixture), "lcdmux");
}

TEST(another_clients_item_is_reached_only_by_permission)
{
	for (int permissive = 0; permissive < 2; permissive++) {
		struct daemon_fixture *fixture =
			start_with(state, permissive ? "[menu]\npermissive_goto = yes\n" : "",
				   "menu_add_item {} s slider S");
		struct stream other;

		fixture_connect(fixture, &other);
		stream_send(&other, "menu_goto s");
		stream_expect(&other, permissive ? "success" : "huh? Cannot find menu id");
		client_leave(&other);
		fixture_stop(fixture);
	}
}

TEST(the_inputs_that_crash_or_trap_lcdd_do_no_harm)
{
	struct daemon_fixture *fixture =
		start_with(state, "", "menu_add_item {} v slider V -minvalue 0 -maxvalue 0");

	client_do(&fixture->client, "menu_goto v");
	assert_after(fixture, "Up", "menuevent plus v 0", NULL);
	stream_send(&fixture->client, "menu_add_item v b action B");
	stream_expect(&fixture->client, "huh? Cannot find menu id");
	client_do(&fixture->client, "menu_add_item {} i ip I -value 1.2.3.4.5.6.7.8\nmenu_goto i");
	assert_after(fixture, "", "", "I\n\n 001.002.003.004");

	client_do(&fixture->client, "menu_set_main v\nmenu_del_item {} v\nmenu_goto _quit_");
	assert_after(fixture, "Escape", "", "██ Menu ████████████\n▶Options >\n Mine >");
	assert_after(fixture, "Up", "", "██ Menu ████████████\n Options >\n▶Mine >");

	client_do(&fixture->client,
		  "menu_add_item {} m menu M\nmenu_add_item m a action "
		  "A\nmenu_add_item m b action B\nmenu_goto m\nmenu_del_item {} a");
	assert_after(fixture, "Enter", "menuevent select b", NULL);
	client_do(&fixture->client, "menu_del_item m b");
	assert_after(fixture, "Up Down Enter Right", "", "██ M ███████████████");
	assert_after(fixture, "Escape", "menuevent leave m\nmenuevent enter _client_menu_", NULL);
}

TEST(menus_have_limits_that_are_named)
{
	struct daemon_fixture *fixture = start_with(state, "", "menu_add_item {} m0 menu M");
	int count = 1;

	for (; count < 16; count++)
		client_do(&fixture->client, "menu_add_item m%d m%d menu M", count - 1, count);
	stream_send(&fixture->client, "menu_add_item m15 m16 menu M");
	stream_expect(&fixture->client, "huh? Menus nested deeper than the limit of 16");
	for (; count < 2048; count++)
		client_do(&fixture->client, "menu_add_item m15 a%d action A", count);
	stream_send(&fixture->client, "menu_add_item {} last action A");
	stream_expect(&fixture->client, "huh? More menu items than the limit of 2048");
}

/* The sanitizers are the judge. */
TEST(any_keys_on_a_tree_that_keeps_changing_are_safe)
{
	static const char *const types[] = { "menu",   "menu",	  "action", "checkbox", "ring",
					     "slider", "numeric", "alpha",  "ip" };
	static const char *const options[] = {
		"-is_hidden true",
		"-v6 true",
		"-maxlength 0",
		"-minvalue -2147483648",
		"-value 99999999999",
		"-next i1",
		"-prev i2",
		"-strings \\t\\t",
		"-stepsize 2147483647",
		"-text 温度温度温度温度温度温度温度温度温度温度温度",
		"-allow_numbers false -allow_caps false -allowed_extra {}"
	};
	static const char *const keys[] = { "Up",    "Down",  "Left",	"Right",
					    "Enter", "Enter", "Escape", "5" };
	struct daemon_fixture *fixture = *state;
	uint64_t seed = 6;

	fixture_start_with_control(fixture, "", "controller = hd44780\nsize = 8x1\nbus = sim\n");
	client_do(&fixture->client, "client_set -name n");
	for (int round = 0; round < 6000; round++) {
		uint32_t a = random_below(&seed, 6), b = random_below(&seed, 6),
			 what = random_below(&seed, 12);

		if (what == 0)
			stream_send(&fixture->client, "menu_add_item {} i%u %s x", a,
				    types[random_below(&seed, ARRAY_SIZE(types))]);
		else if (what == 1)
			stream_send(&fixture->client, "menu_add_item i%u i%u %s x", b, a,
				    types[random_below(&seed, ARRAY_SIZE(types))]);
		else if (what < 4)
			stream_send(&fixture->client, "menu_set_item {} i%u %s", a,
				    options[random_below(&seed, ARRAY_SIZE(options))]);
		else if (what < 7)
			stream_send(&fixture->client,
				    (const char *[]){ "menu_goto i%u", "menu_set_main i%u",
						      "menu_del_item {} i%u" }[what - 4],
				    a);
		else
			fixture_press(fixture, keys[random_below(&seed, ARRAY_SIZE(keys))]);
		stream_send(&fixture->client, "noop");
		stream_skip_to(&fixture->client, "noop complete");
	}
	client_do(&fixture->client, "menu_goto _quit_\nmenu_set_main _main_");
	fixture_step(fixture, 1000);
	fixture_press(fixture, "Escape");
	assert_contains(fixture_text(fixture), "▶Option");
}

TEST(a_value_in_latin_1_can_take_a_character_beyond_it)
{
	struct daemon_fixture *fixture =
		start_with(state, "",
			   "menu_add_item {} t alpha T -maxlength 1 -value \xe9 -allow_caps false "
			   "-allow_noncaps false -allow_numbers false -allowed_extra €");

	assert_after(fixture, "Enter Up", NULL, NULL);
	assert_after(fixture, "Enter",
		     "menuevent update t €\nmenuevent leave t\nmenuevent enter _client_menu_",
		     NULL);
}

TEST(the_id_of_a_clients_own_menu_is_taken_from_the_start)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	client_do(&fixture->client, "client_set -name n");
	stream_send(&fixture->client, "menu_add_item {} _client_menu_ action x");
	stream_expect(&fixture->client, "huh? Item id already in use");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_list_shows_each_kind_of_item_and_scrolls),
		DAEMON_TEST(the_menu_key_opens_the_main_menu_over_a_client_and_closes_it),
		DAEMON_TEST(the_options_menu_changes_the_display),
		DAEMON_TEST(prev_and_next_make_a_wizard),
		DAEMON_TEST(an_editor_refuses_what_is_out_of_bounds_and_undoes),
		DAEMON_TEST(text_is_edited_by_character_and_a_watcher_sees_a_password_masked),
		DAEMON_TEST(an_address_is_padded_for_editing_and_reported_without_zeros),
		DAEMON_TEST(a_slider_wraps_only_without_a_key_for_the_way_back),
		DAEMON_TEST(deleting_what_is_open_moves_up_and_leaving_closes_the_menus),
		DAEMON_TEST(another_clients_item_is_reached_only_by_permission),
		DAEMON_TEST(the_inputs_that_crash_or_trap_lcdd_do_no_harm),
		DAEMON_TEST(menus_have_limits_that_are_named),
		DAEMON_TEST(any_keys_on_a_tree_that_keeps_changing_are_safe),
		DAEMON_TEST(a_value_in_latin_1_can_take_a_character_beyond_it),
		DAEMON_TEST(the_id_of_a_clients_own_menu_is_taken_from_the_start),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
