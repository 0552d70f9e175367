/* Commands that make, change and delete widgets. */
#include "daemon/screens/widget.h"

#include <string.h>

#include "daemon/commands/command.h"
#include "daemon/display.h"

static void reply_limit(struct client *client, int err)
{
	command_reply_limit(client, err, "widgets on a screen", WIDGETS_PER_SCREEN_MAX);
}

/* Reads what follows the type. Words other than "-in" are ignored. */
static const char *find_parent(struct screen *screen, int argc, char **argv, struct widget **parent)
{
	*parent = NULL;
	if (argc == 0 || strcmp(token_option(argv[0]), "in") != 0)
		return NULL;
	if (argc == 1)
		return "Specify a frame to place widget in";
	*parent = widget_find(screen, argv[1]);
	return *parent && (*parent)->type == WIDGET_FRAME ? NULL : "Error finding frame";
}

static void run_widget_add(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);
	struct widget *parent;
	enum widget_type type;
	const char *error;

	if (!screen)
		error = "Invalid screen id";
	else if (!widget_type_parse(argv[2], &type))
		error = "Invalid widget type";
	else
		error = find_parent(screen, argc - 3, argv + 3, &parent);

	if (error)
		client_reply(client, error);
	else
		reply_limit(client, widget_create(screen, parent, argv[1], type, clock_now_ns()));
}

static void run_widget_del(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);
	struct widget *widget = screen ? widget_find(screen, argv[1]) : NULL;

	(void)argc;
	if (!widget) {
		client_reply(client, screen ? "Invalid widget id" : "Invalid screen id");
		return;
	}
	widget_destroy(screen, widget);
	display_screen_changed(client->display, screen);
	client_reply(client, NULL);
}

static void run_widget_set(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);
	struct widget *widget = screen ? widget_find(screen, argv[1]) : NULL;
	struct widget_spec spec;

	if (!widget) {
		client_reply(client, screen ? "Unknown widget id" : "Unknown screen id");
		return;
	}

	const char *error = widget_spec_parse(&spec, widget->type, argc - 2, argv + 2,
					      client->display->config->encoding);
	if (error) {
		client_reply(client, error);
		return;
	}
	reply_limit(client, widget_set(screen, widget, &spec, clock_now_ns()));
	display_screen_changed(client->display, screen);
}

const struct command widget_commands[] = {
	{ "widget_set", 3, ANY_NUMBER, "widget_set <screenid> <widgetid> <widget-SPECIFIC-data>",
	  run_widget_set, false },
	{ "widget_add", 3, 5, "widget_add <screenid> <widgetid> <widgettype> [-in <id>]",
	  run_widget_add, false },
	{ "widget_del", 2, 2, "widget_del <screenid> <widgetid>", run_widget_del, false },
	{ 0 },
};
