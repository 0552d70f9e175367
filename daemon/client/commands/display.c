/* Commands about a display as a whole. All are extensions. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/backlight/settings.h"
#include "common/number.h"
#include "daemon/client/commands/command.h"
#include "daemon/display/colour_screen.h"
#include "layout/layout.h"

/* Returns the display that argv names, or else the client's own. Replies if the name is unknown. */
static const struct display_entry *find(struct client *client, int argc, char **argv)
{
	return argc && argv[0][0] ? command_find_display(client, argv[0]) : &client->chosen;
}

/* Like find(), but an untrusted client gets the refusal as its reply, and NULL is returned. */
static const struct display_entry *find_if_trusted(struct client *client, int argc, char **argv,
						   const char *refusal)
{
	if (!client->trusted)
		client_reply(client, refusal);
	return client->trusted ? find(client, argc, argv) : NULL;
}

static const char *run_display_watch(struct client *client, int argc, char **argv)
{
	const struct display_entry *entry =
		find_if_trusted(client, argc, argv, UNTRUSTED("see the display"));

	if (!entry)
		return REPLIED;
	client_reply(client, NULL);
	client_watch(client, entry);
	return REPLIED;
}

static const char *run_display_look(struct client *client, int argc, char **argv)
{
	const struct display_entry *entry =
		find_if_trusted(client, argc, argv, UNTRUSTED("see the display"));
	struct snapshot snapshot;

	if (!entry)
		return REPLIED;
	display_snapshot(entry->display, &snapshot);

	char *line = snapshot_format(&snapshot);
	connection_send(client->connection, line ? line : "huh? Out of memory");
	free(line);
	return REPLIED;
}

static const char *run_display_picture(struct client *client, int argc, char **argv)
{
	const struct display_entry *entry =
		find_if_trusted(client, argc, argv, UNTRUSTED("see the display"));
	int64_t known_version = 0;

	client_drop_capture(client);
	if (!entry)
		return REPLIED;
	if (argc > 1 && number_strict(argv[1], &known_version) < 0)
		return "Invalid version: use the number from an earlier picture";
	if (!display_has_colour(entry->display))
		return "This display shows no colour; use display_look";

	const struct colour_screen *colour = display_colour_screen(entry->display);
	if (colour->version != known_version) {
		client->capture = capture_create(entry->display, &client->quota);
		if (!client->capture)
			return client->quota.error;
	}
	client_send(client, "picture display %s pixels %dx%d version %" PRId64,
		    display_config(entry->display)->name, colour->painter.pixmap.box.width,
		    colour->painter.pixmap.box.height, colour->version);
	return REPLIED;
}

static const char *run_picture_read(struct client *client, int argc, char **argv)
{
	char line[PICTURE_PART_BYTES + 64];

	(void)argc;
	(void)argv;
	if (!client->trusted)
		return UNTRUSTED("see the display");
	if (!client->capture)
		return "No picture is being read; take one with display_picture";

	const struct display_entry *entry =
		display_table_find(client->all->table, capture_display_name(client->capture));
	if (!entry || !display_has_colour(entry->display)) {
		client_drop_capture(client);
		return "The picture's display has been removed or changed";
	}

	int start = snprintf(line, sizeof(line), "pixels from %zu runs ",
			     capture_position(client->capture));
	if (!capture_read(client->capture, entry->display, line + start))
		client_drop_capture(client);
	connection_send(client->connection, line);
	return REPLIED;
}

static const char *kind_of_light(const struct display_config *config)
{
	if (!light_is_switchable(&config->module, &config->wiring))
		return "fixed";
	return light_is_dimmable(&config->module, &config->wiring) && !config->module.levels.stored
		       ? "dimmed"
		       : "switched";
}

/* Returns NULL if none of the scheduler's displays has colour. */
static const struct display *find_largest_in_colour(const struct scheduler *scheduler)
{
	const struct display *display, *largest = NULL;
	int most = 0;

	for (size_t i = 0; (display = scheduler_display(scheduler, i)); i++) {
		const struct module *module = &display_config(display)->module;

		if (display_has_colour(display) &&
		    module->pixel_width * module->pixel_height > most) {
			most = module->pixel_width * module->pixel_height;
			largest = display;
		}
	}
	return largest;
}

/* Writes the pair " pixels OWN,LARGEST", or nothing if there is no colour screen. */
static void format_pixels(char *out, size_t size, const struct display_entry *entry)
{
	const struct display *largest = find_largest_in_colour(entry->scheduler);
	const struct module *own = &display_config(entry->display)->module;
	bool has_colour = display_has_colour(entry->display);

	out[0] = '\0';
	if (largest)
		snprintf(out, size, " pixels %dx%d,%dx%d", has_colour ? own->pixel_width : 0,
			 has_colour ? own->pixel_height : 0,
			 display_config(largest)->module.pixel_width,
			 display_config(largest)->module.pixel_height);
}

static const char *share_of_dashboards(const struct scheduler *scheduler)
{
	const struct display *display;
	size_t count = 0, dashboards = 0;

	for (; (display = scheduler_display(scheduler, count)); count++) {
		const struct module *module = &display_config(display)->module;

		dashboards += display_has_colour(display) &&
			      has_room_for_dashboard(module->pixel_width, module->pixel_height);
	}
	return dashboards == 0 ? "none" : dashboards < count ? "some" : "all";
}

/* Released clients read at most TOKENS_MAX words. The reply for a colour display has that many
 * already, so it has no room for another field. */
static const char *run_display_get(struct client *client, int argc, char **argv)
{
	static const char *const modes[] = {
		[TRISTATE_OPEN] = "auto", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};
	const struct display_entry *entry = find(client, argc, argv);

	if (!entry)
		return REPLIED;

	/* A mirror reports its source's geometry, because screens are made for the source. */
	const struct display *display = entry->display,
			     *source = scheduler_display(entry->scheduler, 0);
	const struct module *module = &display_config(source)->module;
	const struct grid *grid = display_surface(source)->grid;
	bool light_dots = (module->lit.ink > module->lit.paper) != module->inverted;
	int cell_width = grid ? grid->cell_width : CELL_WIDTH,
	    cell_height = grid ? grid->cell_height : CELL_HEIGHT;
	char pixels[64];

	format_pixels(pixels, sizeof(pixels), entry);
	client_send(
		client,
		"display name %s module %s kind %s cells %dx%d cell %dx%d dots %s backlight %s "
		"brightness %d contrast %d cards yes settled %s light %s lit %s attention yes "
		"values yes tables yes colour yes dashboards %s%s",
		display_config(display)->name, display_config(display)->module.name,
		grid ? "graphic" : "character", module->cols, module->rows, cell_width, cell_height,
		light_dots ? "light" : "dark", modes[display_get(display, DISPLAY_FORCED_LIGHT)],
		display_get(display, DISPLAY_BRIGHTNESS), display_get(display, DISPLAY_CONTRAST),
		display_is_settled(display) ? "yes" : "no", kind_of_light(display_config(display)),
		display_output(display)->brightness > 0 ? "yes" : "no",
		share_of_dashboards(entry->scheduler), pixels);
	return REPLIED;
}

#define STORED "This module stores it, so only the configuration sets it"

static const char *set_contrast(struct display *display, const char *value)
{
	int most = display_config(display)->module.controller->contrast_max, contrast;

	if (display_config(display)->module.levels.stored)
		return STORED;
	if (most == 0)
		return display_config(display)->module.own_light
			       ? "This module has no contrast to set"
			       : "This module's contrast is set by a pot";
	if (!number_within(value, 0, 255, &contrast))
		return "Invalid contrast: use 0 to 255";
	display_set(display, DISPLAY_CONTRAST, (int)min64(contrast, most));
	return NULL;
}

static const char *set_light(struct display *display, bool brightness, const char *value)
{
	enum tristate mode = TRISTATE_OPEN;
	int percent = 0;

	if (brightness && display_config(display)->module.levels.stored)
		return STORED;
	if (!light_is_switchable(&display_config(display)->module,
				 &display_config(display)->wiring))
		return "This display has no light to switch";
	if (!brightness && strcmp(value, "auto") != 0 && !tristate_parse(value, &mode))
		return "Invalid backlight: use on, off or auto";
	if (brightness && !number_within(value, 1, 100, &percent))
		return "Invalid brightness: use 1 to 100";
	display_set(display, brightness ? DISPLAY_BRIGHTNESS : DISPLAY_FORCED_LIGHT,
		    brightness ? percent : (int)mode);
	display_wake(display);
	return NULL;
}

static const char *run_display_set(struct client *client, int argc, char **argv)
{
	const struct display_entry *entry =
		find_if_trusted(client, argc, argv, UNTRUSTED("change the display's settings"));
	const char *option = token_option(argv[1]);
	bool brightness = strcmp(option, "brightness") == 0;

	if (!entry)
		return REPLIED;
	if (strcmp(option, "contrast") == 0)
		return set_contrast(entry->display, argv[2]);
	if (brightness || strcmp(option, "backlight") == 0)
		return set_light(entry->display, brightness, argv[2]);
	return "invalid parameter";
}

const struct command display_commands[] = {
	{ "display_watch", 0, 1, "display_watch [<display>]", .run = run_display_watch },
	{ "display_look", 0, 1, "display_look [<display>]", .run = run_display_look },
	{ "display_picture", 0, 2, "display_picture [<display> [<version>]]",
	  .run = run_display_picture },
	{ "picture_read", 0, 0, "picture_read", .run = run_picture_read },
	{ "display_get", 0, 1, "display_get [<display>]", .run = run_display_get },
	{ "display_set", 3, 3, "display_set <display> {-backlight|-brightness|-contrast} <value>",
	  .run = run_display_set },
	{ 0 },
};
