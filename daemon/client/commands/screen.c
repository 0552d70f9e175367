/* Commands that make, change and delete screens. */
#include "daemon/client/commands/command.h"

static const char *run_screen_add(struct client *client, int argc, char **argv)
{
	(void)argc;
	if (client_find_screen(client, argv[0]))
		return "Screen already exists";
	return command_error(client, client_add_screen(client, argv[0]),
			     TOO_MANY("screens", SCREENS_PER_CLIENT_MAX));
}

static const char *run_screen_del(struct client *client, struct screen *screen, int argc,
				  char **argv)
{
	(void)argc;
	(void)argv;
	client_remove_screen(client, screen);
	return NULL;
}

/* Each option has a reply of its own, and an error does not stop the rest. */
static const char *run_screen_set(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);

	if (argc == 1 || !screen)
		return argc == 1 ? "What do you want to set?" : "Unknown screen id";

	for (int i = 1; i < argc; i++) {
		const char *name = token_option(argv[i]);
		enum screen_option option;

		if (!screen_option_parse(name, &option))
			client_reply(client, "invalid parameter");
		else if (++i == argc)
			client_send(client, "huh? -%s requires a parameter", name);
		else
			client_reply(client,
				     screen_set_option(screen, option, argv[i], clock_now_ns()));
	}
	scheduler_rerank_screen(client->chosen.scheduler, screen);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return REPLIED;
}

const struct command screen_commands[] = {
	{ "screen_set", 1, ANY_NUMBER,
	  "screen_set <id> [-name <name>] [-wid <width>] [-hgt <height>] [-priority <prio>] "
	  "[-duration <int>] [-timeout <int>] [-heartbeat <type>] [-backlight <type>] "
	  "[-cursor <type>] [-cursor_x <xpos>] [-cursor_y <ypos>]",
	  .run = run_screen_set },
	{ "screen_add", 1, 1, "screen_add <screenid>", .run = run_screen_add },
	{ "screen_del", 1, 1, "screen_del <screenid>", .run_on_screen = run_screen_del },
	{ 0 },
};
