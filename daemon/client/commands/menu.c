/* Commands that make, change and open menus. */
#include <errno.h>
#include <string.h>

#include "daemon/client/commands/command.h"
#include "daemon/menu/options.h"

#define NO_MENU "Cannot find menu id"
#define NO_ITEM "Cannot find item"

/* An empty id stands for the client's top menu. */
static struct item *find_own(const struct client *client, const char *id)
{
	return id[0] ? item_find(client->menu, id) : client->menu;
}

static struct item *find_anywhere(const struct client *client, const char *id)
{
	struct item *item = find_own(client, id);

	return item || !id[0] ? item : item_find(menu_scope(client->chosen.menu, client->menu), id);
}

static const char *apply_and_reply(struct client *client, struct item *item, int argc, char **argv)
{
	char error[OPTION_ERROR_MAX] = "";

	item_apply_options(item, menu_scope(client->chosen.menu, item), argc, (const char **)argv,
			   error);
	menu_item_changed(client->chosen.menu, item);
	client_reply(client, error[0] ? error : NULL);
	return REPLIED;
}

/* A client's top menu is created with its first item and removed with its last. */
static void drop_top_if_empty(struct client *client)
{
	struct menu *menu = client->chosen.menu;

	if (!client->menu || !TAILQ_EMPTY(&client->menu->children))
		return;
	menu_remove(menu, client->menu, menu->root);
	client->menu = NULL;
}

static int create_item(struct client *client, struct item **item, struct item *parent,
		       enum item_type type, const char *id, const char *text)
{
	struct menu *menu = client->chosen.menu;

	if (!client->menu) {
		int err = item_create(&client->menu, menu->root, &client->quota, ITEM_MENU,
				      CLIENT_MENU_ID, client->owner.name);

		if (err < 0)
			return err;
		client->menu->owner = &client->owner;
		menu_item_changed(menu, client->menu);
	}
	if (client->menu->below.count >= MENU_ITEMS_PER_CLIENT_MAX)
		return -ENOSPC;

	int err = item_create(item, parent ? parent : client->menu, &client->quota, type, id, text);
	drop_top_if_empty(client);
	return err;
}

static const char *run_menu_add_item(struct client *client, int argc, char **argv)
{
	if (!client->owner.name)
		return "You need to give your client a name first";
	if (argc < 3)
		return "Usage: menu_add_item <menuid> <newitemid> <type> [<text>] [<option>]+";

	struct item *parent = find_own(client, argv[0]), *item = NULL;
	int type = token_find(argv[2], item_type_names, ITEM_TYPES);
	bool has_text = argc > 3 && argv[3][0] != '-';

	if (argv[0][0] && (!parent || parent->type != ITEM_MENU))
		return NO_MENU;
	if (item_find(client->menu, argv[1]) || strcmp(argv[1], CLIENT_MENU_ID) == 0)
		return "Item id already in use";
	if (type < 0)
		return "Invalid menuitem type";

	int err = create_item(client, &item, parent, (enum item_type)type, argv[1],
			      has_text ? argv[3] : "");
	if (err == -ELOOP)
		return "Menus nested deeper than the limit of " STRING_OF(MENU_DEPTH_MAX);
	if (!item)
		return command_error(client, err,
				     TOO_MANY("menu items", MENU_ITEMS_PER_CLIENT_MAX));
	return apply_and_reply(client, item, argc - 3 - has_text, argv + 3 + has_text);
}

static const char *run_menu_set_item(struct client *client, int argc, char **argv)
{
	struct item *menu = find_own(client, argv[0]), *item = item_find(menu, argv[1]);

	if (!item)
		return menu ? NO_ITEM : NO_MENU;
	return apply_and_reply(client, item, argc - 2, argv + 2);
}

static const char *run_menu_del_item(struct client *client, int argc, char **argv)
{
	struct item *menu = find_own(client, argv[0]), *item = item_find(menu, argv[1]);

	(void)argc;
	if (!client->menu)
		return "Client has no menu";
	if (!item)
		return menu ? NO_ITEM : NO_MENU;
	if (item == client->menu)
		client->menu = NULL;
	menu_remove(client->chosen.menu, item, item->parent);
	drop_top_if_empty(client);
	return NULL;
}

static const char *run_menu_goto(struct client *client, int argc, char **argv)
{
	struct menu *menu = client->chosen.menu;
	struct item *item = find_anywhere(client, argv[0]);
	char error[OPTION_ERROR_MAX] = "";

	if (!item && strcmp(argv[0], GO_QUIT) != 0)
		return NO_MENU;
	if (item && argc > 1)
		item_apply_options(item, menu_scope(menu, item), 2,
				   (const char *[]){ "-prev", argv[1] }, error);
	menu_go(menu, item);
	client_reply(client, error[0] ? error : NULL);
	return REPLIED;
}

static const char *run_menu_set_main(struct client *client, int argc, char **argv)
{
	struct menu *menu = client->chosen.menu;
	struct item *item = strcmp(argv[0], "_main_") == 0 ? menu->root : find_own(client, argv[0]);

	(void)argc;
	if (item)
		menu->main = item_is_inline(item) ? item->parent : item;
	return item ? NULL : NO_MENU;
}

const struct command menu_commands[] = {
	{ "menu_add_item", 0, ANY_NUMBER, NULL, .run = run_menu_add_item },
	{ "menu_set_item", 3, ANY_NUMBER, "menu_set_item <menuid> <itemid> {<option>}+",
	  .run = run_menu_set_item },
	{ "menu_del_item", 2, 2, "menu_del_item <menuid> <itemid>", .run = run_menu_del_item },
	{ "menu_goto", 1, 2, "menu_goto <menuid> [<predecessor_id>]", .run = run_menu_goto },
	{ "menu_set_main", 1, 1, "menu_set_main <menuid>", .run = run_menu_set_main },
	{ 0 },
};
