/* Commands that make, change and delete widgets. */
#include <string.h>

#include "common/number.h"
#include "daemon/client/commands/command.h"
#include "daemon/render/scrolling.h"

/* Reads "-in FRAME" after a widget's type, and ignores other words. Returns NULL or an error. */
static const char *find_parent(struct screen *screen, int argc, char **argv, struct widget **parent)
{
	*parent = NULL;
	if (argc == 0 || strcmp(token_option(argv[0]), "in") != 0)
		return NULL;
	if (argc == 1)
		return "Specify a frame to place widget in";
	*parent = widget_find(&screen->widgets, argv[1]);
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
		command_reply_limit(
			client, screen_add_widget(screen, parent, argv[1], type, clock_now_ns()),
			"widgets on a screen", WIDGETS_PER_SCREEN_MAX);
}

static void run_widget_del(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);
	struct widget *widget = screen ? widget_find(&screen->widgets, argv[1]) : NULL;

	(void)argc;
	if (!widget) {
		client_reply(client, screen ? "Invalid widget id" : "Invalid screen id");
		return;
	}
	widget_destroy(&screen->widgets, widget);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	client_reply(client, NULL);
}

/* Returns the screen's widget with this id. Otherwise replies with an error and returns NULL. */
static struct widget *find_widget(struct client *client, struct screen *screen, const char *id)
{
	struct widget *widget = widget_find(&screen->widgets, id);

	if (!widget)
		client_reply(client, "Unknown widget id");
	return widget;
}

static void run_widget_set(struct client *client, struct screen *screen, int argc, char **argv)
{
	const struct display *display = client_target(client);
	struct decoding decoding = { .encoding = display_config(display)->encoding,
				     .icons = true,
				     .double_width = display_surface(display)->grid };
	struct widget *widget = find_widget(client, screen, argv[1]);
	struct widget_spec spec;

	if (!widget)
		return;

	const char *error = widget_spec_parse(&spec, widget->type, argc - 2, argv + 2, decoding);
	if (error) {
		client_reply(client, error);
		return;
	}
	command_reply_limit(client, scrolling_set_widget(screen, widget, &spec, clock_now_ns()),
			    NULL, 0);
	scheduler_screen_changed(client->chosen.scheduler, screen);
}

static void run_widget_push(struct client *client, struct screen *screen, int argc, char **argv)
{
	struct widget *widget = find_widget(client, screen, argv[1]);
	double value;

	(void)argc;
	if (!widget)
		return;
	if (widget->type != WIDGET_GRAPH || !number_real(argv[2], &value)) {
		client_reply(client, widget->type != WIDGET_GRAPH ? "Widget is not a graph"
								  : "Invalid number");
		return;
	}
	history_push(widget->history, (float)value);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	client_reply(client, NULL);
}

const struct command widget_commands[] = {
	{ "widget_set", 3, ANY_NUMBER, "widget_set <screenid> <widgetid> <widget-SPECIFIC-data>",
	  .run_on_screen = run_widget_set },
	{ "widget_add", 3, 5, "widget_add <screenid> <widgetid> <widgettype> [-in <id>]",
	  .run = run_widget_add },
	{ "widget_del", 2, 2, "widget_del <screenid> <widgetid>", .run = run_widget_del },
	{ "widget_push", 3, 3, "widget_push <screenid> <widgetid> <value>",
	  .run_on_screen = run_widget_push },
	{ 0 },
};
