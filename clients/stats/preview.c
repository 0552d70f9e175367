#include "clients/stats/preview.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>

#include "clients/common/cli.h"
#include "clients/common/facts.h"
#include "clients/common/geometry.h"
#include "clients/common/library.h"
#include "clients/common/signals.h"
#include "clients/common/snapshots.h"
#include "clients/stats/simulator.h"

#define PAGES_MAX 16
#define LOOK_MS 10
#define GAP_PIXELS 20
/* So many pictures stand one above the other, and more in two columns. */
#define COLUMN_PICTURES 3

struct pictures {
	ARRAY_OF(struct snapshot);
};

/* Once the screen has its turn, and the glass all of it. */
static int take_picture(struct remote *remote, const struct screen *screen,
			struct pictures *pictures)
{
	struct snapshot *snapshot = ARRAY_ADD(pictures);
	struct display_info info = { .settled = false };
	int err = snapshot ? 0 : -ENOMEM;

	for (int looks = 0; err == 0 && !(screen->shown && info.settled); looks++) {
		signals_wait(-1, 0, LOOK_MS);
		err = looks < REMOTE_PATIENCE_MS / LOOK_MS ? remote_ask_display(remote, "", &info)
							   : -ETIMEDOUT;
	}
	return err < 0 ? err : snapshot_fetch(remote, "", snapshot);
}

static int take_pages(struct session *session, struct slot *slot, struct pictures *pictures)
{
	struct remote *remote = session->server.remote;
	int err = session_draw(session, slot);

	for (int page = 1, pages = !slot->empty; err == 0 && page <= pages && page <= PAGES_MAX;
	     page++) {
		err = remote_command(remote, "card_page %d %d", slot->screen.id, page);
		if (err < 0)
			break;
		pages = (int)strtol(remote->reply + strlen("pages "), NULL, 10);
		err = take_picture(remote, &slot->screen, pictures);
	}
	return err < 0 ? err : screen_remove(&slot->screen);
}

static int write_sheet(const struct pictures *pictures, const char *path)
{
	int (*write_png)(png_imagep, FILE *, int, const void *, png_int_32, const void *);
	const char *error = library_load(
		"libpng16.so.16",
		&(struct library_function){ "png_image_write_to_stdio", (void *)&write_png }, 1);
	size_t columns = 1 + (pictures->count > COLUMN_PICTURES),
	       rows = (pictures->count + columns - 1) / columns;
	size_t across = (size_t)geometry_width(pictures->list) * GEOMETRY_PITCH + GAP_PIXELS,
	       down = (size_t)geometry_height(pictures->list) * GEOMETRY_PITCH + GAP_PIXELS;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (png_uint_32)(columns * across - GAP_PIXELS),
			    .height = (png_uint_32)(rows * down - GAP_PIXELS),
			    .format = PNG_FORMAT_RGB };
	size_t bytes = 3 * (size_t)image.width * image.height;
	uint8_t *pixels = error ? NULL : malloc(bytes);

	if (!pixels)
		return cli_fail(EXIT_FAILURE, "cannot make the picture: %s",
				error ? error : "out of memory");
	memset(pixels, 0xff, bytes);
	for (size_t i = 0; i < pictures->count; i++)
		geometry_paint(
			pixels + 3 * (i / columns * down * image.width + i % columns * across),
			image.width, &pictures->list[i]);

	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
	bool saved = file && write_png(&image, file, 0, pixels, 0, NULL);
	saved = file && (file == stdout ? fflush(file) : fclose(file)) == 0 && saved;
	int status = saved ? EXIT_SUCCESS
			   : cli_fail(EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
	free(pixels);
	return status;
}

int preview_write(struct session *session, const char *module, const char *path)
{
	struct pictures pictures = { 0 };
	struct simulator simulator;
	int err = simulator_open(&simulator, module), status;

	if (err == 0)
		err = session_attach(session, &simulator.remote, false);

	for (int i = 0; i < session->slot_count && err == 0; i++)
		err = take_pages(session, &session->slots[i], &pictures);
	session_detach(session);
	simulator_close(&simulator);
	if (err < 0)
		status = cli_fail(EXIT_FAILURE, "%s", simulator.remote.error);
	else if (pictures.count == 0)
		status = cli_fail(EXIT_FAILURE, "no screen has anything to show on this machine");
	else
		status = write_sheet(&pictures, path);
	free(pictures.list);
	return status;
}
