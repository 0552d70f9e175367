/* The verbs that put a kept screen up, to stay or as a notification. */
#include <stdlib.h>

#include "clients/common/ansi_filter.h"
#include "clients/connection/image_upload.h"
#include "clients/ctl/dither.h"
#include "clients/ctl/message_options.h"
#include "clients/ctl/verbs.h"
#include "common/text.h"

/* Eight custom glyphs are all that a character module has. */
#define CHARACTER_COLS 4
#define CHARACTER_ROWS 2
#define NOTIFICATION_NAME "notification (lcdmuxctl)"

/* Gives the image the room that the title, the bar and the text leave on the display. */
static struct dither_target plan_image(const struct server_info *server, const struct cli *cli,
				       bool has_text)
{
	const struct display_info *display = &server->display;
	int64_t rows = max64(server->rows - !!cli_option(cli, "title") - !!cli_option(cli, "bar"),
			     1),
		cols = has_text ? server->cols / 2 : server->cols;

	if (!display->graphic) {
		cols = CHARACTER_COLS;
		rows = min64(rows, CHARACTER_ROWS);
	}
	return (struct dither_target){
		.width = (int)min64(cols * display->cell_width, BITMAP_WIDTH_MAX),
		.height = (int)min64(rows * display->cell_height, BITMAP_HEIGHT_MAX),
		.centre = !has_text,
		.light_dots = display->light_dots
	};
}

/* Makes the image's dots, and sends its colours if the display or a mirror of it shows colour.
 * Returns 0, or the exit status after it has reported an error and destroyed the connection. */
static int prepare_image(struct daemon_connection *connection, const char *path,
			 struct dither_target target, struct dithered *dots)
{
	const struct display_info *display = &daemon_server_info(connection)->display;
	struct box room = { 0, 0, display->largest_pixel_width, display->largest_pixel_height };
	struct png_input png;

	if (!png_input_read(&png, path, room)) {
		png_input_free(&png);
		daemon_connection_destroy(connection);
		return cli_fail(EXIT_FAILURE, "cannot read %.*s as a PNG: %s", text_fit(path, 300),
				path, png.error);
	}
	dither(dots, target, &png);

	int err = png.colour.bytes ? daemon_upload_image(connection, png.colour) : 0;
	png_input_free(&png);
	return err < 0 ? cli_finish(connection, err) : 0;
}

/* A word may itself hold lines, as "$(command)" gives them. */
static void join_lines(char *text, size_t size, const struct cli *cli, int first)
{
	size_t used = 0;

	text[0] = '\0';
	for (int i = first; i < cli->argc && used + 2 < size; i++) {
		if (i > first)
			text[used++] = '\n';
		used += strlen(ansi_filter_lines(text + used, size - used, cli->argv[i]));
	}
}

static bool has_other_content(const struct cli *cli)
{
	return cli_option(cli, "title") || cli_option(cli, "bar") || cli_option(cli, "image") ||
	       cli_option(cli, "icon") || cli_option(cli, "big");
}

/* A notification has no name among the arguments, so its text starts one word earlier. */
static int put_up(const struct cli *cli, bool is_notification)
{
	const char *name = is_notification ? NOTIFICATION_NAME : cli->argv[1];
	const char *path = cli_option(cli, "image");
	int first = is_notification ? 1 : 2;
	char text[2 * LINE_BYTES_MAX];
	struct message message;
	int status = message_from_options(&message, name, cli);

	if (status != 0)
		return status;
	join_lines(text, sizeof(text), cli, first);
	if (is_notification && !text[strspn(text, " \n")] && !has_other_content(cli))
		return cli_fail(EXIT_USAGE,
				"notify takes the text, as in: notify \"Tea is ready\"");
	if (cli->argc == first && !has_other_content(cli))
		return cli_fail(EXIT_USAGE,
				"show takes a name and then the text, as in: show hello \"%s\"",
				name);

	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	const struct server_info *server = daemon_server_info(connection);
	struct kept_options options = message_options(&message);
	struct dithered image = { 0 };

	options.text = text;
	options.queue = is_notification;
	if (path && server->is_lcdmuxd) {
		status = prepare_image(connection, path, plan_image(server, cli, cli->argc > first),
				       &image);
		if (status != 0)
			return status;
		options.image = &image.dots;
		options.image_width = image.width;
		options.image_height = image.height;
	}
	daemon_set_kept(connection, name, "", &options, message.ttl_ns);
	return cli_finish(connection, daemon_wait(connection));
}

int verb_show(const struct cli *cli)
{
	return put_up(cli, false);
}

int verb_notify(const struct cli *cli)
{
	return put_up(cli, true);
}
