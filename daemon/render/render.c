#include "daemon/render/render.h"

#include "daemon/render/widgets.h"
#include "daemon/screens/motion.h"
#include "protocol/util.h"

/* The time since the screen was put up, and when that next matters. */
struct turn {
	int64_t elapsed_ns;
	int64_t change_ns;
};

/* True during the second phase of something that alternates. */
static bool alternate(struct turn *turn, int64_t first_ns, int64_t second_ns)
{
	int64_t into_ns = turn->elapsed_ns % (first_ns + second_ns);
	bool second = into_ns >= first_ns;
	int64_t left_ns = first_ns + (second ? second_ns : 0) - into_ns;

	turn->change_ns = min64(turn->change_ns, turn->elapsed_ns + left_ns);
	return second;
}

/* A screen taller than the display scrolls through its rows in about one turn. */
static int64_t tall_offset(struct turn *turn, const struct screen *screen)
{
	const struct screen_spec *spec = &screen->spec;
	int32_t speed = (int32_t)max64(spec->duration_ticks / spec->height, 1);
	struct motion motion = motion_make(false, (int64_t)spec->height - screen->surface->rows + 1,
					   speed, screen->surface->step_ns);

	return motion_offset(&motion, turn->elapsed_ns, &turn->change_ns);
}

static void draw_cursor(struct turn *turn, const struct canvas *canvas, const struct screen *screen)
{
	const struct screen_spec *spec = &screen->spec;
	int64_t phase_ns = max64(2 * TICK_NS, screen->surface->step_ns);

	if (spec->cursor == CURSOR_OFF || spec->cursor_x > canvas->cols ||
	    spec->cursor_y > canvas->rows)
		return;
	if (alternate(turn, phase_ns, phase_ns))
		canvas_put(canvas, spec->cursor_x, spec->cursor_y,
			   cell_of(spec->cursor == CURSOR_UNDER ? '_' : FULL_BLOCK));
}

static void draw_heartbeat(struct turn *turn, const struct canvas *canvas, int64_t step_ns)
{
	int64_t open_ns = max64(2 * TICK_NS, step_ns);
	bool open = alternate(turn, max64(SECOND - open_ns, step_ns), open_ns);

	canvas_put(canvas, canvas->cols, 1, cell_of(open ? U'♡' : U'♥'));
}

static bool is_lit(struct turn *turn, const struct light *light)
{
	bool lit = light->steady == WISH_ON || light_is_open(light);

	if (light->flash)
		return lit != alternate(turn, 7 * TICK_NS, TICK_NS);
	if (light->blink)
		return lit != alternate(turn, 14 * TICK_NS, 2 * TICK_NS);
	return lit;
}

int64_t render_screen(struct frame *frame, const struct screen *screen,
		      const struct overrides *overrides, int64_t now_ns)
{
	const struct screen_spec *spec = &screen->spec;
	struct turn turn = { now_ns - screen->shown_since_ns, NEVER };

	frame_clear(frame, screen->surface->cols, screen->surface->rows);

	struct canvas whole = canvas_whole(frame), content = whole;
	canvas_scroll(&content, tall_offset(&turn, screen));

	int64_t change_age_ns = widgets_draw(&content, screen, screen_age_ns(screen, now_ns));
	draw_cursor(&turn, &whole, screen);
	if ((overrides->heartbeat == WISH_OPEN ? spec->heartbeat : overrides->heartbeat) == WISH_ON)
		draw_heartbeat(&turn, &whole, screen->surface->step_ns);
	frame->lit =
		is_lit(&turn, light_is_open(&overrides->light) ? &spec->light : &overrides->light);

	return min64(screen_time_at_age(screen, change_age_ns),
		     turn.change_ns == NEVER ? NEVER : screen->shown_since_ns + turn.change_ns);
}
