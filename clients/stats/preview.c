#include "clients/stats/preview.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/common/cli.h"
#include "clients/common/png.h"
#include "clients/stats/simulator.h"
#include "common/alloc.h"

#define CARD_PAGES_MAX 16
#define POLL_NS (10 * MILLISECOND)

/* A colour screen fills the first list, and any other module the second. */
struct pictures {
	struct {
		ARRAY_OF(struct picture);
	} colour;
	struct {
		ARRAY_OF(struct snapshot);
	} mono;
};

/* Waits until the screen has its turn, and all of it has reached the glass. */
static int take_picture(struct daemon_connection *connection, const struct screen *screen,
			struct pictures *pictures)
{
	struct display_info info = { .settled = false };
	int64_t end_ns = clock_now_ns() + DAEMON_TIMEOUT_NS;
	int err = 0;

	while (err == 0 && !(screen->shown && info.settled)) {
		clock_wait_until(clock_now_ns() + POLL_NS);
		daemon_get_display(connection, "", &info);
		err = clock_has_reached(end_ns) ? -ETIMEDOUT : daemon_wait(connection);
	}
	if (err < 0)
		return err;
	if (info.pixel_width) {
		struct picture *picture = or_exit(ARRAY_ADD(&pictures->colour));

		*picture = (struct picture){ 0 };
		return daemon_wait_for_picture(connection, picture);
	}
	daemon_get_snapshot(connection, "", or_exit(ARRAY_ADD(&pictures->mono)));
	return daemon_wait(connection);
}

static int take_pictures(struct engine *engine, int index, struct daemon_connection *connection,
			 struct pictures *pictures)
{
	struct screen *screen = engine_screen(engine, index);
	int err = 0;

	engine_show_page(engine, index);
	for (int page = 1, pages = screen->sent.count > 0;
	     err == 0 && page <= pages && page <= CARD_PAGES_MAX; page++) {
		daemon_turn_page(connection, screen->id, page, &pages);
		err = daemon_wait(connection);
		if (err == 0)
			err = take_picture(connection, screen, pictures);
	}
	screen_remove(screen);
	return err;
}

static void on_event(void *engine, const struct daemon_event *event)
{
	engine_take_event(engine, event);
}

/* Returns the exit status. */
static int take_all_pictures(struct engine *engine, const struct endpoint *server,
			     struct pictures *pictures)
{
	struct daemon_connection *connection = daemon_connection_create(
		NULL, &(struct daemon_options){ server, .context = engine, .event = on_event });

	daemon_connect(connection);

	int err = daemon_wait(connection);
	if (err == 0)
		engine_attach(engine, connection);
	for (int i = 0; err == 0 && engine_screen(engine, i); i++)
		err = take_pictures(engine, i, connection, pictures);
	engine_detach(engine);
	return cli_finish(connection, err) == EXIT_SUCCESS ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int save(const struct pictures *pictures, const char *path)
{
	if (pictures->colour.count > 0)
		return pictures_save_png(pictures->colour.list, pictures->colour.count, path);
	if (pictures->mono.count > 0)
		return snapshots_save_png(pictures->mono.list, pictures->mono.count, path);
	return cli_fail(EXIT_FAILURE, "no screen has anything to show on this machine");
}

int preview_write(struct engine *engine, const char *module, const char *path)
{
	struct pictures pictures = { 0 };
	struct simulator simulator;
	int status = simulator_open(&simulator, module)
			     ? take_all_pictures(engine, &simulator.server, &pictures)
			     : cli_fail(EXIT_FAILURE, "%s", simulator.error);

	simulator_close(&simulator);
	if (status == EXIT_SUCCESS)
		status = save(&pictures, path);
	for (size_t i = 0; i < pictures.colour.count; i++)
		free(pictures.colour.list[i].rgb);
	free(pictures.colour.list);
	free(pictures.mono.list);
	return status;
}
