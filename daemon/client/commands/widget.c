/* Commands that make, change and delete widgets. */
#include <errno.h>
#include <string.h>

#include "common/number.h"
#include "daemon/client/commands/command.h"
#include "daemon/render/scrolling.h"

static const char *run_widget_add(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);
	struct widget *parent = NULL;
	enum widget_type type;

	if (!screen)
		return "Invalid screen id";
	if (!widget_type_parse(argv[2], &type))
		return "Invalid widget type";
	/* After the type, any words other than "-in FRAME" are ignored. */
	if (argc > 3 && strcmp(token_option(argv[3]), "in") == 0) {
		if (argc == 4)
			return "Specify a frame to place widget in";
		parent = widget_find(&screen->widgets, argv[4]);
		if (!parent || parent->type != WIDGET_FRAME)
			return "Error finding frame";
	}

	int err = widget_create(&screen->widgets, parent, argv[1], type);
	if (err == 0)
		screen_note_building(screen, clock_now_ns());
	if (err == -ELOOP)
		return "Frames nested deeper than the limit of " STRING_OF(FRAME_DEPTH_MAX);
	return command_error(client, err, TOO_MANY("widgets on a screen", WIDGETS_PER_SCREEN_MAX));
}

static const char *run_widget_del(struct client *client, int argc, char **argv)
{
	struct screen *screen = client_find_screen(client, argv[0]);
	struct widget *widget = screen ? widget_find(&screen->widgets, argv[1]) : NULL;

	(void)argc;
	if (!widget)
		return screen ? "Invalid widget id" : "Invalid screen id";
	widget_destroy(&screen->widgets, widget);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return NULL;
}

static const char *run_widget_set(struct client *client, struct screen *screen, int argc,
				  char **argv)
{
	const struct display *display = client_target(client);
	struct decoding decoding = { .encoding = display_config(display)->encoding,
				     .icons = true,
				     .double_width = display_surface(display)->grid };
	struct widget *widget = widget_find(&screen->widgets, argv[1]);
	struct widget_spec spec;

	if (!widget)
		return "Unknown widget id";

	const char *error = widget_spec_parse(&spec, widget->type, argc - 2, argv + 2, decoding);
	if (error)
		return error;

	int err = scrolling_set_widget(screen, widget, &spec, clock_now_ns());
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return command_error(client, err, NULL);
}

static const char *run_widget_push(struct client *client, struct screen *screen, int argc,
				   char **argv)
{
	struct widget *widget = widget_find(&screen->widgets, argv[1]);
	double value;

	(void)argc;
	if (!widget)
		return "Unknown widget id";
	if (widget->type != WIDGET_GRAPH)
		return "Widget is not a graph";
	if (!number_real(argv[2], &value))
		return "Invalid number";
	history_push(widget->history, (float)value);
	scheduler_screen_changed(client->chosen.scheduler, screen);
	return NULL;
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
