/* The verb that puts a kept screen up. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/ansi_filter.h"
#include "clients/common/facts.h"
#include "clients/ctl/dither.h"
#include "clients/ctl/kept.h"
#include "clients/ctl/verbs.h"
#include "common/text.h"

/* Eight custom glyphs are all that a character module has. */
#define CHARACTER_COLS 4
#define CHARACTER_ROWS 2

struct image_words {
	char width[16], height[16], bits[BITMAP_HEX_BYTES];
};

static int add_image(struct remote *remote, const struct cli *cli, struct kept_words *words,
		     struct image_words *image)
{
	const char *path = cli_option(cli, "image");
	struct display_info info;
	int err = remote_ask_display(remote, "", &info);

	if (err < 0)
		return err;

	bool has_text = cli->argc > 2;
	int rows =
		(int)max64(remote->rows - !!cli_option(cli, "title") - !!cli_option(cli, "bar"), 1);
	int cols = has_text ? remote->cols / 2 : remote->cols;
	struct dithering job = {
		.width = (int)min64((info.graphic ? cols : CHARACTER_COLS) *
					    (int64_t)info.cell_width,
				    BITMAP_WIDTH_MAX),
		.height = (int)min64((info.graphic ? rows : min64(rows, CHARACTER_ROWS)) *
					     info.cell_height,
				     BITMAP_HEIGHT_MAX),
		.centre = !has_text,
		.light_dots = info.light_dots,
	};

	if (!dither_file(&job, path)) {
		snprintf(remote->error, sizeof(remote->error), "cannot read %.*s as a PNG: %s",
			 text_fit(path, 300), path, job.error);
		return -EIO;
	}
	snprintf(image->width, sizeof(image->width), "%d", job.width);
	snprintf(image->height, sizeof(image->height), "%d", job.height);
	bitmap_format(&job.dots, job.width, job.height, image->bits);
	for (size_t i = 0; i < 4; i++)
		kept_words_add(words, (const char *[]){ "-image", image->width, image->height,
							image->bits }[i]);
	return 0;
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
	char text[2 * LINE_BYTES_MAX];
	struct image_words image;
	struct kept_words words;
	struct remote remote;
	int status = kept_words_start(&words, cli);

	if (status != 0)
		return status;
	if (cli->argc == 2 && !cli_option(cli, "title") && !cli_option(cli, "bar") &&
	    !cli_option(cli, "image") && !cli_option(cli, "icon") && !cli_option(cli, "big"))
		return cli_fail(EXIT_USAGE,
				"show takes a name and then the text, as in: show hello \"%s\"",
				cli->argv[1]);
	join_lines(text, sizeof(text), cli);

	int err = remote_open(&remote, &cli->server, cli->display);
	if (err == 0 && cli_option(cli, "image"))
		err = add_image(&remote, cli, &words, &image);
	return cli_finish(&remote, err < 0 ? err : kept_send(&remote, &words, "-text", text));
}
