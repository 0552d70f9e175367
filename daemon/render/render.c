#include "daemon/render/render.h"

#include <string.h>

#include "common/util.h"
#include "daemon/render/colour_render.h"
#include "daemon/render/hold_mark.h"
#include "daemon/render/motion.h"

#define READABLE_HEIGHT 12

/* The time since the screen's turn began, and the elapsed time at which the frame next changes. */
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
static int64_t tall_offset(struct turn *turn, const struct screen *screen,
			   const struct surface *surface)
{
	const struct screen_spec *spec = &screen->spec;
	int32_t speed = (int32_t)max64(spec->duration_ticks / spec->height, 1);
	struct motion motion = motion_make(false,
					   spec->height > screen->surface->rows
						   ? (int64_t)spec->height - surface->rows + 1
						   : 1,
					   speed, surface->step_ns);

	/* If the display is too slow to scroll through in one turn, the next turn carries on. */
	bool fits = motion.positions <= spec->duration_ticks * TICK_NS / motion.step_ns;
	int64_t before_ns = screen->earlier_age_ns - (fits ? screen->turn_age_ns : 0);
	int64_t offset = motion_offset(&motion, before_ns + turn->elapsed_ns, &turn->change_ns);

	if (turn->change_ns != NEVER)
		turn->change_ns -= before_ns;
	return offset;
}

static void draw_cursor(struct turn *turn, const struct canvas *canvas, const struct screen *screen)
{
	const struct screen_spec *spec = &screen->spec;
	int64_t phase_ns = max64(2 * TICK_NS, canvas->surface->step_ns);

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

static bool has_heartbeat(const struct screen_spec *spec, const struct overrides *overrides)
{
	enum tristate tristate =
		overrides->heartbeat == TRISTATE_OPEN ? spec->heartbeat : overrides->heartbeat;

	return tristate == TRISTATE_OPEN ? overrides->heartbeat_by_default
					 : tristate == TRISTATE_ON;
}

static void draw_notice(const struct canvas *canvas, const char *notice)
{
	for (int64_t x = canvas->cols + 1 - (int64_t)strlen(notice); *notice; notice++)
		canvas_put(canvas, x++, canvas->rows, cell_of((uint8_t)*notice));
}

static bool is_lit(struct turn *turn, const struct light *light)
{
	bool lit = light->steady == TRISTATE_ON || light_is_open(light);

	if (light->flash)
		return lit != alternate(turn, 7 * TICK_NS, TICK_NS);
	if (light->blink)
		return lit != alternate(turn, 14 * TICK_NS, 2 * TICK_NS);
	return lit;
}

/* Returns the pixel shift along one axis, which swings around the middle of the spare dots. It
 * divides *step, so that a second axis moves more slowly. */
static int burn_in_offset(int64_t *step, int spare)
{
	static const int moves[] = { 0, 1, 0, -1 };
	int move = spare > 0 ? moves[*step % 4] : 0;

	*step = spare > 0 ? (*step + 1) / 4 : *step;
	return (int)clamp64(spare / 2 + move, 0, spare);
}

static struct canvas place_canvas(struct frame *frame, const struct surface *surface,
				  int64_t now_ns, int64_t *shift_at_ns)
{
	int64_t step = surface->shift_ns ? now_ns / surface->shift_ns : 0;

	*shift_at_ns = surface->shift_ns ? (step + 1) * surface->shift_ns : NEVER;
	if (!surface->grid)
		return canvas_whole(frame, surface, 0, 0);

	int x = burn_in_offset(&step, surface->grid->spare_x);
	return canvas_whole(frame, surface, x, burn_in_offset(&step, surface->grid->spare_y));
}

void rendering_start(struct rendering *job, struct frame *frame, const struct surface *surface,
		     int64_t now_ns)
{
	int64_t step = surface->shift_ns ? now_ns / surface->shift_ns : 0;

	*job = (struct rendering){ frame, surface, now_ns, .widgets = WIDGETS_PROGRESS_START };
	job->shift_x = burn_in_offset(&step, card_spare_x(surface));
	job->shift_y = burn_in_offset(&step, card_spare_y(surface));
	frame_clear(frame, surface->cols, surface->rows);
}

static void draw_card(struct rendering *job, const struct screen *screen)
{
	job->widgets.change_age_ns =
		card_draw(job->frame, job->scene, screen, job->surface, job->shift_x, job->shift_y,
			  screen_age_ns(screen, job->now_ns), &job->paging);
}

static bool is_wide(struct cell cell)
{
	return cell.kind == CELL_TEXT && (cell.value & TEXT_HALVES);
}

static bool is_empty(const struct canvas *whole, int col, int row)
{
	struct viewport viewport = canvas_viewport(whole, col + 1, row + 1);

	for (int y = 0; y < viewport.cell_height; y++) {
		for (int x = 0; x < viewport.cell_width; x++) {
			if (bitmap_dot(viewport.dots, (int)viewport.x + x, (int)viewport.y + y))
				return false;
		}
	}
	return true;
}

/* Grows all of the row's wide characters into the other row, or none if any is blocked. */
static bool grow_into(const struct canvas *whole, int row, int other)
{
	const struct cell *cells = whole->frame->cells[row];
	int cols = whole->frame->cols;

	if (other < 0 || other >= whole->frame->rows)
		return false;
	for (int col = 0; col < cols; col++) {
		if (is_wide(cells[col]) && !is_empty(whole, col, other))
			return false;
	}
	for (int col = 0; col < cols; col++) {
		struct viewport viewport =
			canvas_viewport(whole, col + 1, (other < row ? other : row) + 1);

		if (is_wide(cells[col]))
			viewport_draw_cell(&viewport, whole->surface, cells[col],
					   2 * viewport.cell_height);
	}
	return true;
}

/* Chinese, Japanese and Korean cannot be read at eight dots high, so in a small font they take the
 * row above or below as well, where it is empty. Call this for each row of a finished frame. */
static void grow_wide_text(const struct canvas *whole, int row)
{
	if (whole->surface->grid->cell_height < READABLE_HEIGHT && !grow_into(whole, row, row - 1))
		grow_into(whole, row, row + 1);
}

/* Returns false at the deadline, but every call makes some progress first. */
static bool draw_content(struct rendering *job, const struct screen *screen,
			 const struct canvas *whole, int64_t scrolled, int64_t deadline_ns)
{
	struct canvas content = *whole;

	if (screen->card && !job->paging.pages) {
		draw_card(job, screen);

		if (!TAILQ_EMPTY(&screen->widgets.top) && clock_has_reached(deadline_ns))
			return false;
	}
	content.unpainted = job->unpainted;
	canvas_scroll(&content, scrolled);
	if (!widgets_draw(&content, screen, screen_age_ns(screen, job->now_ns), &job->widgets,
			  deadline_ns) ||
	    !canvas_paint(&content, deadline_ns))
		return false;
	while (!screen->card && job->surface->grid && job->rows_grown < job->frame->rows) {
		grow_wide_text(whole, job->rows_grown++);
		if (clock_has_reached(deadline_ns))
			return false;
	}
	return true;
}

bool rendering_continue(struct rendering *job, const struct screen *screen,
			const struct overrides *overrides, int64_t deadline_ns)
{
	const struct screen_spec *spec = &screen->spec;
	/* A screen that has just lost its turn may be drawn once more. */
	bool shown = screen->shown_since_ns != NEVER;
	struct turn turn = { shown ? max64(job->now_ns - screen->shown_since_ns, 0) : 0, NEVER };
	int64_t shift_at_ns;
	const struct canvas whole =
		place_canvas(job->frame, job->surface, job->now_ns, &shift_at_ns);

	if (!draw_content(job, screen, &whole, tall_offset(&turn, screen, job->surface),
			  deadline_ns))
		return false;
	if (screen->secret && !overrides->hide_secret)
		canvas_put(&whole, spec->cursor_x, spec->cursor_y, cell_of(screen->secret));

	/* A card leaves no corner free for the heartbeat. */
	bool heartbeat = has_heartbeat(spec, overrides) && !screen->card;
	if (overrides->held && !heartbeat)
		hold_mark_draw(&whole, job->now_ns);
	draw_cursor(&turn, &whole, screen);
	if (heartbeat && overrides->held)
		canvas_put(&whole, whole.cols, 1, cell_of(HOLD_MARK));
	else if (heartbeat)
		draw_heartbeat(&turn, &whole, job->surface->step_ns);
	if (overrides->notice)
		draw_notice(&whole, overrides->notice);
	if (!is_lit(&turn, light_is_open(&overrides->light) ? &spec->light : &overrides->light))
		job->frame->brightness = 0;
	if (job->scene && job->surface->fonts)
		colour_finish(job->scene, job->frame, screen, job->surface,
			      &(struct marks){ overrides->held, overrides->notice, job->shift_x,
					       job->shift_y },
			      screen_age_ns(screen, job->now_ns));
	job->change_ns =
		min64(min64(shift_at_ns, screen_time_at_age(screen, job->widgets.change_age_ns)),
		      !shown || turn.change_ns == NEVER ? NEVER
							: screen->shown_since_ns + turn.change_ns);
	return true;
}

int64_t render_screen(struct frame *frame, const struct screen *screen,
		      const struct surface *surface, const struct overrides *overrides,
		      int64_t now_ns)
{
	struct rendering job;

	rendering_start(&job, frame, surface, now_ns);
	rendering_continue(&job, screen, overrides, NEVER);
	return job.change_ns;
}

void render_without_secret(struct scene *scene, const struct screen *screen,
			   const struct surface *surface)
{
	struct rendering job;
	struct frame frame;

	rendering_start(&job, &frame, surface, clock_now_ns());
	job.scene = scene;
	rendering_continue(&job, screen, &(struct overrides){ .hide_secret = true }, NEVER);
}

void render_taller_text(struct snapshot *snapshot, const struct screen *screen,
			const struct surface *surface, const struct overrides *overrides)
{
	struct surface cells = { surface->cols, surface->rows, surface->step_ns,
				 .module = surface->module, .no_glyphs = true };
	int colour_pages = card_count_pages(screen, surface);
	struct frame frame;

	while (cells.rows < SNAPSHOT_ROWS_MAX && card_count_pages(screen, &cells) > colour_pages)
		cells.rows++;
	if (cells.rows == surface->rows)
		return;
	render_screen(&frame, screen, &cells, overrides, clock_now_ns());
	snapshot->rows = frame.rows;
	for (int row = 0; row < frame.rows; row++) {
		for (int col = 0; col < frame.cols; col++)
			snapshot->text[row][col] = cell_label(frame.cells[row][col]);
	}
}
