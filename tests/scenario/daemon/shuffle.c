/* Reloads, mirrors, menus, keys, watchers and kept screens in a seeded jumble. Under the
 * sanitizers, whatever is used after it was freed ends the daemon and so fails the test. */
#include "tests/support/reloading.h"

#define CLIENTS 5
#define DISPLAYS 4
#define SEEDS 4
#define ROUNDS 250

static const char *const modules[] = { SIM_16X2, SIM_20X4, "module = GFE144032I\nbus = sim\n" };

static const char *const commands[] = {
	"client_set -display %c",
	"client_set -display %c",
	("menu_add_item {} sub menu %c\nmenu_add_item sub word alpha W -password_char "
	 "*\nmenu_set_main sub"),
	"menu_add_item {} %c action Go -next _quit_",
	"menu_set_main %c",
	"menu_goto word\nkey_press %c",
	"menu_goto %c",
	"menu_del_item {} %c",
	"menu_del_item {} sub\nscreen_del %c",
	"screen_add %c",
	"screen_set %c -priority input -timeout 4",
	"client_add_key -exclusively %c",
	"display_watch %c",
	"display_set %c -backlight off",
	"note_set %c -priority input -ttl 2s -text brief",
	"key_press Escape\nkey_press %c",
	"key_press Down\nkey_press Enter\nkey_press %c",
};

/* Any of the displays in any order, each with screens of its own or as a mirror. */
static const char *make_config(uint64_t *seed)
{
	static char text[1024];
	uint32_t first = random_below(seed, DISPLAYS);
	char source = 0;
	int used = snprintf(text, sizeof(text), "%s", SERVER "control = %s\n");

	for (uint32_t i = 0; i < DISPLAYS; i++) {
		char name = (char)('a' + (first + i) % DISPLAYS);

		if (i > 0 && random_below(seed, 4) == 0)
			continue;
		used += snprintf(text + used, sizeof(text) - (size_t)used, "[display %c]\n%s", name,
				 modules[random_below(seed, ARRAY_SIZE(modules))]);
		if (source && random_below(seed, 2))
			used += snprintf(text + used, sizeof(text) - (size_t)used, "mirror = %c\n",
					 source);
		else
			source = name;
	}
	return text;
}

static void join(const struct daemon_fixture *fixture, struct stream *client)
{
	connect_control(fixture, client);
	client_do(client, "client_set -name c");
}

static void play(struct daemon_fixture *fixture, uint64_t seed)
{
	static const char all[] =
		SERVER "control = %s\n[display a]\n" SIM_16X2 "[display b]\n" SIM_16X2
		       "[display c]\n" SIM_16X2 "[display d]\n" SIM_16X2;
	static struct stream clients[CLIENTS];

	reloading_start(fixture, all);
	for (int name = 'a'; name < 'a' + DISPLAYS; name++)
		client_do(&fixture->client, "client_set -display %c\nnote_set own -text %c", name,
			  name);
	for (size_t i = 0; i < CLIENTS; i++)
		join(fixture, &clients[i]);
	for (int round = 0; round < ROUNDS; round++) {
		struct stream *client = &clients[random_below(&seed, CLIENTS)];
		uint32_t action = random_below(&seed, 16);

		if (action < 2) {
			assert_contains(reloading_load(fixture, make_config(&seed)), "reloaded");
		} else if (action == 2) {
			client_leave(client);
			join(fixture, client);
		} else if (action == 3) {
			fixture_step(fixture, random_below(&seed, 700));
		} else {
			const char *command = commands[random_below(&seed, ARRAY_SIZE(commands))];

			stream_send(client, command, 'a' + random_below(&seed, DISPLAYS));
			stream_send(client, "noop");
			stream_skip_to(client, "noop complete");
		}
	}
	for (size_t i = 0; i < CLIENTS; i++)
		client_leave(&clients[i]);

	/* Through all of that, each display's kept screen has found its way home. */
	reloading_load(fixture, all);
	fixture_step(fixture, 2500);
	for (char name[] = "a"; name[0] < 'a' + DISPLAYS; name[0]++) {
		client_do(&fixture->client, "client_set -display %s\nmenu_goto _quit_", name);
		fixture_step(fixture, SETTLE_MS);
		/* An Enter that came while the menu was closed has held the rotation. */
		if (strstr(look_at(&fixture->client, name), "⏸")) {
			join(fixture, &clients[0]);
			client_do(&clients[0], "client_set -display %s\nkey_press Enter", name);
			client_leave(&clients[0]);
			fixture_step(fixture, 1000);
		}
		assert_message(look_at(&fixture->client, name), name);
	}
	fixture_stop(fixture);
}

TEST(no_order_of_events_crashes_the_daemon_or_loses_a_kept_screen)
{
	for (uint64_t seed = 1; seed <= SEEDS; seed++)
		play(*state, seed);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(no_order_of_events_crashes_the_daemon_or_loses_a_kept_screen),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
