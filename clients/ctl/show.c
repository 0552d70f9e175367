/* The verb that puts a kept screen up. */
#include <stdlib.h>

#include "clients/common/ansi_filter.h"
#include "clients/ctl/dither.h"
#include "clients/ctl/message_options.h"
#include "clients/ctl/verbs.h"
#include "common/text.h"

/* Eight custom glyphs are all that a character module has. */
#define CHARACTER_COLS 4
#define CHARACTER_ROWS 2

/* Gives the image the room that the title, the bar and the text leave on the display. */
static struct dither_target plan_image(const struct server_info *server, const struct cli *cli)
{
	const struct display_info *display = &server->display;
	bool has_text = cli->argc > 2;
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

/* A word may itself hold lines, as "$(command)" gives them. */
static void join_lines(char *text, size_t size, const struct cli *cli)
{
	size_t used = 0;

	text[0] = '\0';
	for (int i = 2; i < cli->argc && used + 2 < size; i++) {
		if (i > 2)
			text[used++] = '\n';
		used += strlen(ansi_filter_lines(text + used, size - used, cli->argv[i]));
	}
}

int verb_show(const struct cli *cli)
{
	const char *path = cli_option(cli, "image");
	char text[2 * LINE_BYTES_MAX];
	struct message message;
	int status = message_from_options(&message, cli);

	if (status != 0)
		return status;
	if (cli->argc == 2 && !cli_option(cli, "title") && !cli_option(cli, "bar") && !path &&
	    !cli_option(cli, "icon") && !cli_option(cli, "big"))
		return cli_fail(EXIT_USAGE,
				"show takes a name and then the text, as in: show hello \"%s\"",
				cli->argv[1]);
	join_lines(text, sizeof(text), cli);

	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	const struct server_info *server = daemon_server_info(connection);
	struct kept_options options = message_options(&message);
	struct dithered image;

	options.text = text;
	if (path && server->is_lcdmuxd) {
		if (!dither_file(&image, plan_image(server, cli), path)) {
			daemon_connection_destroy(connection);
			return cli_fail(EXIT_FAILURE, "cannot read %.*s as a PNG: %s",
					text_fit(path, 300), path, image.error);
		}
		options.image = &image.dots;
		options.image_width = image.width;
		options.image_height = image.height;
	}
	daemon_set_kept(connection, cli->argv[1], "", &options, message.ttl_ns);
	return cli_finish(connection, daemon_wait(connection));
}
