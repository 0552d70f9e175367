/* Key and menu commands. The daemon reads no keys, so no key or menu can ever
 * be used; but clients send these commands regardless and stop at an error. */
#include <string.h>

#include "daemon/commands/command.h"

static void acknowledge(struct client *client, int argc, char **argv)
{
	(void)argc;
	(void)argv;
	client_reply(client, NULL);
}

static void run_client_add_key(struct client *client, int argc, char **argv)
{
	const char *first = argv[0];

	(void)argc;
	if (first[0] == '-' && strcmp(first, "-shared") != 0 && strcmp(first, "-exclusively") != 0)
		client_send(client, "huh? Invalid option: %s", first);
	else
		client_reply(client, NULL);
}

const struct command input_commands[] = {
	{ "client_add_key", 1, ANY_NUMBER, "client_add_key [-exclusively|-shared] {<key>}+",
	  run_client_add_key, false },
	{ "client_del_key", 1, ANY_NUMBER, "client_del_key {<key>}+", acknowledge, false },
	{ "menu_add_item", 3, ANY_NUMBER,
	  "menu_add_item <menuid> <newitemid> <type> [<text>] [<option>]+", acknowledge, false },
	{ "menu_set_item", 3, ANY_NUMBER, "menu_set_item <menuid> <itemid> {<option>}+",
	  acknowledge, false },
	{ "menu_del_item", 2, 2, "menu_del_item <menuid> <itemid>", acknowledge, false },
	{ "menu_goto", 1, 2, "menu_goto <menuid> [<predecessor_id>]", acknowledge, false },
	{ "menu_set_main", 1, 1, "menu_set_main <menuid>", acknowledge, false },
	{ 0 },
};
