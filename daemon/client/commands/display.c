/* Commands about a display as a whole. All are extensions. */
#include "daemon/display/display.h"

#include <stdlib.h>
#include <string.h>

#include "backends/backlight/settings.h"
#include "common/number.h"
#include "daemon/client/commands/command.h"
#include "daemon/display/scheduler.h"
#include "daemon/server.h"

/* An empty or absent name is the client's own display. Replies if there is none. */
static struct display *find(struct client *client, int argc, char **argv)
{
	struct display *display =
		argc && argv[0][0] ? server_find_display(client->server, argv[0]) : client->display;

	if (!display)
		command_reply_unknown_display(client);
	return display;
}

static void run_display_watch(struct client *client, int argc, char **argv)
{
	struct display *display = find(client, argc, argv);

	if (!display)
		return;
	client_reply(client, NULL);
	watcher_start(&client->watcher, &display->watchers, client->connection);
}

static void run_display_look(struct client *client, int argc, char **argv)
{
	const struct display *display = find(client, argc, argv);
	struct snapshot snapshot;

	if (!display)
		return;
	output_look(&display->output, &snapshot);

	char *line = snapshot_format(&snapshot);
	connection_send(client->connection, line ? line : "huh? Out of memory");
	free(line);
}

static void run_display_get(struct client *client, int argc, char **argv)
{
	static const char *const modes[] = {
		[TRISTATE_OPEN] = "auto", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};
	const struct display *display = find(client, argc, argv);

	if (!display)
		return;

	/* Of a mirror, the geometry that counts is the one that screens are made for. */
	const struct display *source = display->scheduler->displays[0];
	const struct module *module = &source->config->module;
	const struct grid *grid = source->surface.grid;
	bool light_dots = (module->lit.ink > module->lit.paper) != module->inverted;
	int cell_width = grid ? grid->cell_width : CELL_WIDTH,
	    cell_height = grid ? grid->cell_height : CELL_HEIGHT;

	client_send(client,
		    "display name %s module %s kind %s cells %dx%d cell %dx%d dots %s backlight %s "
		    "brightness %d contrast %d",
		    display->config->name, display->config->module.name,
		    grid ? "graphic" : "character", module->cols, module->rows, cell_width,
		    cell_height, light_dots ? "light" : "dark", modes[display->dimmer.forced],
		    display->dimmer.schedule.brightness, display->contrast);
}

static const char *set_contrast(struct display *display, const char *value)
{
	int most = display->config->module.controller->contrast_max, contrast;

	if (most == 0)
		return "This module's contrast is set by a pot";
	if (!number_within(value, 0, 255, &contrast))
		return "Invalid contrast: use 0 to 255";
	display->contrast = (int)min64(contrast, most);
	return NULL;
}

static const char *set_light(struct display *display, bool brightness, const char *value)
{
	struct dimmer *dimmer = &display->dimmer;

	if (!light_is_switchable(&display->config->module, &display->config->wiring))
		return "This display has no light to switch";
	if (!brightness &&
	    !tristate_parse(strcmp(value, "auto") == 0 ? "open" : value, &dimmer->forced))
		return "Invalid backlight: use on, off or auto";
	if (brightness && !number_within(value, 1, 100, &dimmer->schedule.brightness))
		return "Invalid brightness: use 1 to 100";
	display_wake(display);
	return NULL;
}

static void run_display_set(struct client *client, int argc, char **argv)
{
	struct display *display = find(client, argc, argv);
	const char *option = token_option(argv[1]);
	bool brightness = strcmp(option, "brightness") == 0;

	if (!display)
		return;
	if (strcmp(option, "contrast") == 0)
		client_reply(client, set_contrast(display, argv[2]));
	else if (brightness || strcmp(option, "backlight") == 0)
		client_reply(client, set_light(display, brightness, argv[2]));
	else
		client_reply(client, "invalid parameter");
	display_redraw(display);
}

const struct command display_commands[] = {
	{ "display_watch", 0, 1, "display_watch [<display>]", run_display_watch, false },
	{ "display_look", 0, 1, "display_look [<display>]", run_display_look, false },
	{ "display_get", 0, 1, "display_get [<display>]", run_display_get, false },
	{ "display_set", 3, 3, "display_set <display> {-backlight|-brightness|-contrast} <value>",
	  run_display_set, false },
	{ 0 },
};
