#include "daemon/display/colour_screen.h"

#include "backends/panel.h"
#include "common/log.h"
#include "daemon/render/colour/cell_pixels.h"

/* The numbers follow the clock, so that a restarted daemon does not repeat them. */
static void renew_version(struct colour_screen *colour)
{
	static int64_t latest;

	colour->version = latest = max64(latest + 1, clock_now_ns());
}

struct colour_screen *colour_screen_create(struct surface *surface, const char *display_name)
{
	const struct module *module = surface->module;
	struct colour_screen *colour = calloc(1, sizeof(*colour));
	const char *error = NULL;

	if (!colour)
		return NULL;
	colour->surface = surface;
	renew_version(colour);
	if (painter_open(&colour->painter, module->pixel_width, module->pixel_height,
			 module->controller->rectangle_cost) < 0) {
		colour_screen_destroy(colour);
		return NULL;
	}
	surface->fonts = module->theme.mono ? NULL : smooth_fonts_open(&error);
	if (error)
		log_warning("display %s is mono, because %s and restart lcdmuxd", display_name,
			    error);
	return colour;
}

void colour_screen_destroy(struct colour_screen *colour)
{
	if (!colour)
		return;
	smooth_fonts_close(colour->surface->fonts);
	scene_free(&colour->scene);
	painter_close(&colour->painter);
	free(colour);
}

void colour_screen_start(struct colour_screen *colour, const struct frame *frame)
{
	if (colour->scene.count == 0)
		dots_draw_pixels(&colour->scene, frame, colour->surface->module);
	if (colour->painter.stale.count == 0)
		colour->painter.changed.count = 0;
	colour->urgent.count = 0;
	if (frame->alert || frame->farewell)
		scene_find_text(&colour->scene, &colour->urgent);
	painter_set_scene(&colour->painter, &colour->scene);
	if (colour->painter.stale.count > 0)
		renew_version(colour);
}

void colour_screen_set_level(struct colour_screen *colour, int level)
{
	if (level != colour->level)
		renew_version(colour);
	colour->level = level;
}

bool colour_screen_paint(struct colour_screen *colour, struct frame *frame, int64_t deadline_ns)
{
	frame->pixels = &colour->painter.pixmap;
	frame->changes = &colour->painter.changed;
	frame->urgent = &colour->urgent;
	return painter_continue(&colour->painter, colour->surface->fonts, colour->surface->unifont,
				deadline_ns);
}
