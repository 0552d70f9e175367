/* Commands that reserve keys, and those that simulate a press and check a name. */
#include <string.h>
#include <strings.h>

#include "daemon/client/commands/command.h"
#include "daemon/input/key_router.h"

/* A client that holds "a" may add "A" on the same terms, which takes nothing from anybody else. */
static bool is_another_spelling(const struct client *client, const char *name, bool exclusive)
{
	const struct reserved_key *key = key_set_find(&client->owner.keys, name);

	return key && key->exclusive == exclusive && strcmp(key->name, name) != 0;
}

/* Reserves every key that it can. The single reply names the first key that was refused. */
static const char *run_client_add_key(struct client *client, int argc, char **argv)
{
	bool has_option = argv[0][0] == '-', exclusive = strcmp(argv[0], "-exclusively") == 0;
	const char *refused = NULL;
	int err = 0;

	for (int i = has_option; i < argc && err == 0; i++) {
		if (key_router_can_reserve(&client->chosen, argv[i], exclusive) ||
		    is_another_spelling(client, argv[i], exclusive))
			err = key_set_add(&client->owner.keys, &client->quota, argv[i], exclusive);
		else if (!refused)
			refused = argv[i];
	}
	if (has_option && !exclusive && strcmp(argv[0], "-shared") != 0)
		client_send(client, "huh? Invalid option: %s", argv[0]);
	else if (refused)
		client_send(client, "huh? Could not reserve key \"%s\"", refused);
	else
		return command_error(client, err, TOO_MANY("keys", RESERVED_KEYS_MAX));
	return REPLIED;
}

static const char *run_client_del_key(struct client *client, int argc, char **argv)
{
	for (int i = 0; i < argc; i++)
		key_set_remove(&client->owner.keys, &client->quota, argv[i]);
	return NULL;
}

static const char *run_key_add(struct client *client, struct screen *screen, int argc, char **argv)
{
	int err = 0;

	for (int i = 1; i < argc && err == 0; i++)
		err = key_set_add(&screen->keys, screen->quota, argv[i], false);
	return command_error(client, err, TOO_MANY("keys", RESERVED_KEYS_MAX));
}

static const char *run_key_del(struct client *client, struct screen *screen, int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		client_reply(client, key_set_remove(&screen->keys, screen->quota, argv[i])
					     ? NULL
					     : "Key not requested");
	return REPLIED;
}

static const char *run_key_press(struct client *client, int argc, char **argv)
{
	(void)argc;
	if (!client->control)
		return "Keys can be pressed only through the control socket";
	key_router_press(&client->chosen, argv[0]);
	return NULL;
}

static bool is_used(const struct client *client, const char *name)
{
	const struct display_entry *entry = &client->chosen;
	const struct screen *screen;

	for (int i = 0; i < MENU_KEYS; i++) {
		if (strcasecmp(name, entry->menu->config.keys[i]) == 0)
			return true;
	}
	TAILQ_FOREACH (screen, &scheduler_rotation(entry->scheduler)->screens, in_rotation) {
		if (key_set_find(&screen->keys, name))
			return true;
	}
	return server_config_has_key(&client->all->settings, name) ||
	       key_tally_conflicts(scheduler_key_tally(entry->scheduler), name, true);
}

static const char *run_key_check(struct client *client, int argc, char **argv)
{
	(void)argc;
	if (!client->control)
		return "Keys can be checked only through the control socket";
	return argv[0][0] && is_used(client, argv[0]) ? NULL : "Unknown key";
}

const struct command key_commands[] = {
	{ "client_add_key", 1, ANY_NUMBER, "client_add_key [-exclusively|-shared] {<key>}+",
	  .run = run_client_add_key },
	{ "client_del_key", 1, ANY_NUMBER, "client_del_key {<key>}+", .run = run_client_del_key },
	{ "key_add", 2, ANY_NUMBER, "key_add screen_id {<key>}+", .run_on_screen = run_key_add,
	  .before_hello = true },
	{ "key_del", 2, ANY_NUMBER, "key_del screen_id {<key>}+", .run_on_screen = run_key_del,
	  .before_hello = true },
	{ "key_press", 1, 1, "key_press <key>", .run = run_key_press },
	{ "key_check", 1, 1, "key_check <key>", .run = run_key_check },
	{ 0 },
};
