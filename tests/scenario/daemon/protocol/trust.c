/* Who may see and steer what: allow, trusted, an open menu and a password. */
#include "tests/support/reloading.h"

#define TRUST SERVER "control = %s\nserver_screen = blank\ntrusted = 127.0.0.1\n"
#define REFUSED "huh? Your address is not in the trusted list"

TEST(a_client_that_is_not_trusted_has_its_own_screens_and_no_more)
{
	static const char *const refused[] = { "display_set main -backlight off",
					       "display_watch",
					       "display_look",
					       "server_watch keys",
					       "note_set mine -priority input -text t",
					       "note_set theirs -text spam",
					       "note_del theirs",
					       "note_del {theirs }",
					       "note_clear" };
	struct daemon_fixture *fixture = *state;
	struct stream guest;

	reloading_start(fixture, TRUST);
	client_do(&fixture->client, "note_set theirs -text safe");
	connect_from(fixture, &guest, "127.0.0.2");
	client_do(&guest,
		  "note_set mine -priority foreground -text hello\nscreen_add s\nscreen_del "
		  "s\ndisplay_get");
	client_leave(&guest);
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "hello");

	connect_from(fixture, &guest, "127.0.0.3");
	assert_contains(client_ask(&guest, "note_del mine"), REFUSED);
	client_leave(&guest);
	connect_from(fixture, &guest, "127.0.0.2");
	client_do(&guest, "note_set mine -text again");
	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		assert_contains(client_ask(&guest, "%s", refused[i]), REFUSED);
	assert_string_equal(client_ask(&guest, "note_del mine"), "huh? Unknown note");
	client_leave(&guest);
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "safe");
	assert_true(fixture->snapshot.lit);
}

TEST(everyone_is_trusted_by_default_and_with_none_only_the_control_socket)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	reloading_start(fixture, SERVER "control = %s\n");
	client_do(&fixture->client, "note_set theirs -text t");
	connect_from(fixture, &other, "127.0.0.2");
	client_do(&other, "note_del theirs\ndisplay_set main -backlight on\nnote_set n -priority "
			  "input\ndisplay_look");
	client_leave(&other);
	reloading_load(fixture, SERVER "control = %s\ntrusted = none\n");
	assert_contains(client_ask(&fixture->client, "display_look"), REFUSED);
	connect_control(fixture, &other);
	client_do(&other, "note_del n\ndisplay_look");
	client_leave(&other);
}

TEST(a_reload_applies_both_lists_to_open_connections)
{
	struct daemon_fixture *fixture = *state;
	struct stream banned, watcher;

	reloading_start(fixture, SERVER "control = %s\nserver_screen = blank\n");
	connect_from(fixture, &banned, "127.0.0.3");
	connect_from(fixture, &watcher, "127.0.0.2");
	client_do(&banned, "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 spam");
	client_do(&watcher, "display_watch");
	fixture_step(fixture, SETTLE_MS);
	reloading_load(fixture, TRUST "allow = 127.0.0.1, 127.0.0.2\n");
	assert_message(fixture_text(fixture), "");
	assert_contains(stream_rest(&banned), "huh? Your address is not in the allow list");
	stream_skip_to(&watcher, REFUSED);
	assert_null(stream_line(&watcher));
	stream_close(&banned);
	stream_close(&watcher);
}

TEST(no_kept_screen_hides_an_open_menu)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_20X4);
	client_do(&fixture->client, "note_set before -priority input -text one");
	fixture_step(fixture, SETTLE_MS);
	fixture_press(fixture, "Escape");
	assert_contains(fixture_text(fixture), "Options");
	client_do(&fixture->client, "note_set after -priority input -text two");
	fixture_step(fixture, SETTLE_MS);
	assert_contains(fixture_text(fixture), "Options");
	fixture_press(fixture, "Escape");
	assert_message(fixture_text(fixture), "two");
}

/* Edits a password, and returns all that its watchers were sent, a mirror's too. */
static char *watch_editing(struct daemon_fixture *fixture, const char *password)
{
	static const char *const keys[] = { "Up", "Right", "Down", "Right", "Left", "Enter" };
	struct fake_module *module = &fixture->world->modules[0];
	struct stream watchers[2];
	char *seen = NULL, first[3] = { ' ', password[0] };
	size_t size;
	FILE *out = open_memstream(&seen, &size);

	devices_clear(fixture->world);
	devices_add_backpack(fixture->world, 16, 2);
	fixture_start_with_control(fixture, "server_screen = blank\n",
				   "module = GFC1602L\n" ON_BACKPACK
				   "[display m]\nmodule = GFE144032I\nbus = sim\nmirror = front\n");
	for (int i = 0; i < 2; i++) {
		fixture_connect(fixture, &watchers[i]);
		stream_send(&watchers[i], "display_watch %s", i ? "m" : "front");
		stream_expect(&watchers[i], "success");
	}
	client_do(&fixture->client,
		  "client_set -name c\nmenu_add_item {} p alpha PIN -password_char * -value %s "
		  "-next _quit_\nmenu_goto p",
		  password);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(devices_codes(module), first);
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		fputs(client_ask(&fixture->client, "display_look"), out);
		fixture_press(fixture, keys[i]);
	}
	for (int i = 0; i < 2; i++) {
		stream_send(&watchers[i], "bye");
		fputs(stream_rest(&watchers[i]), out);
		stream_close(&watchers[i]);
	}
	fixture_stop(fixture);
	fclose(out);
	return seen;
}

TEST(the_glass_shows_the_character_being_set_and_watchers_get_the_same_for_any_password)
{
	char *one = watch_editing(*state, "KQW"), *other = watch_editing(*state, "M37");

	assert_contains(one, " *** ");
	assert_string_equal(one, other);
	free(one);
	free(other);
}

TEST(a_control_character_as_the_mask_is_a_star)
{
	static const char *const masks[] = { "\001", "\\n", "\033", "\x7f", "\t" };
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "module = GFE144032I\nbus = sim\n");
	client_do(&fixture->client,
		  "client_set -name c\nmenu_add_item {} p alpha PIN -value 123\nmenu_goto {}");
	for (size_t i = 0; i < ARRAY_SIZE(masks); i++) {
		client_do(&fixture->client, "menu_set_item {} p -password_char {%s}", masks[i]);
		fixture_step(fixture, SETTLE_MS);
		assert_contains(fixture_text(fixture), " ***");
	}
}

TEST(another_hosts_guest_is_as_safe_as_its_other_screens)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	reloading_start(fixture, TRUST "[display a]\n" SIM_20X4);
	client_do(&fixture->client, "note_set disk -text safe");
	reloading_load(fixture, TRUST "[display b]\n" SIM_20X4);
	connect_from(fixture, &other, "127.0.0.2");
	assert_string_equal(client_ask(&other, "note_set disk -text spam"),
			    REFUSED ", so it cannot change another host's kept screen");
	assert_contains(client_ask(&other, "note_del disk a"), REFUSED);
	client_leave(&other);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(look_at(&fixture->client, "b"), "safe");
}

TEST(a_clear_that_is_partly_refused_says_what_it_did)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	reloading_start(fixture, TRUST);
	client_do(&fixture->client, "note_set theirs -text safe");
	connect_from(fixture, &other, "127.0.0.2");
	client_do(&other, "note_set one -text 1\nnote_set two -text 2");
	assert_contains(client_ask(&other, "note_clear"), "; removed 2 of its own, and left 1");
	client_leave(&other);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_client_that_is_not_trusted_has_its_own_screens_and_no_more),
		DAEMON_TEST(everyone_is_trusted_by_default_and_with_none_only_the_control_socket),
		DAEMON_TEST(a_reload_applies_both_lists_to_open_connections),
		DAEMON_TEST(no_kept_screen_hides_an_open_menu),
		DAEMON_TEST(
			the_glass_shows_the_character_being_set_and_watchers_get_the_same_for_any_password),
		DAEMON_TEST(a_control_character_as_the_mask_is_a_star),
		DAEMON_TEST(another_hosts_guest_is_as_safe_as_its_other_screens),
		DAEMON_TEST(a_clear_that_is_partly_refused_says_what_it_did),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
