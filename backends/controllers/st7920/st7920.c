/* The ST7920, drawn through its graphics RAM. */
#include <stdlib.h>
#include <string.h>

#include "backends/controllers/graphic.h"
#include "backends/controllers/parallel_queue.h"
#include "backends/controllers/st7920/model.h"
#include "backends/controllers/tiles.h"
#include "common/clock.h"

#define WORD_BYTES 2
#define ADDRESS_BYTES 2
#define ONLY_CHIP 1

enum mode {
	BASIC = 0,
	EXTENDED = ST7920_FUNCTION_EXTENDED,
	GRAPHICS = ST7920_FUNCTION_GRAPHICS,
};

struct st7920 {
	struct graphic graphic;
	struct parallel_queue queue;
	struct st7920_model model;
	struct tiles tiles;
	bool graphics_on;
	bool lit;
};

static const char *check_size(const struct module *module)
{
	bool folded = module->width == 128 && module->height == 64;
	bool plain = module->height == 32 && module->width % 16 == 0 && module->width >= 96 &&
		     module->width <= 192;

	return folded || plain
		       ? NULL
		       : "128x64 dots, or 32 rows of 96 to 192 in steps of 16, such as 144x32";
}

static void read_keys(struct reader *reader, struct module *module)
{
	parallel_read_timings(reader, module);
	graphic_read_keys(reader, module);
}

static void queue_instruction(struct st7920 *self, int value)
{
	parallel_queue_push(&self->queue, ONLY_CHIP, false, value,
			    self->graphic.panel.module->write_ns);
}

/* A function set changes one bit at a time, so it takes two to set both EXTENDED and GRAPHICS. */
static void queue_mode(struct st7920 *self, int mode)
{
	int width = self->queue.bus->width == 8 ? ST7920_FUNCTION_8_BIT : 0;

	for (int i = 0; i < 2; i++)
		parallel_queue_push(&self->queue, ONLY_CHIP, false, ST7920_FUNCTION | width | mode,
				    parallel_mode_wait_ns(self->graphic.panel.module));
}

/* The chip has no reset pin, so this works from any state. Until the graphics
 * RAM has been written it holds noise, and graphics stay off. */
static void queue_start(void *context)
{
	struct st7920 *self = context;
	const struct module *module = self->graphic.panel.module;
	int graphics = self->graphics_on ? GRAPHICS : 0;

	parallel_queue_push_resync(&self->queue, ONLY_CHIP);
	queue_mode(self, EXTENDED | graphics);
	queue_mode(self, BASIC | graphics);
	/* This clears only the text layer, which would show through the graphics. */
	parallel_queue_push(&self->queue, ONLY_CHIP, false, ST7920_CLEAR, module->clear_ns);
	queue_instruction(self, ST7920_ENTRY_INCREMENT);
	parallel_queue_push(&self->queue, ONLY_CHIP, false, ST7920_DISPLAY_ON,
			    parallel_mode_wait_ns(module));
	queue_mode(self, EXTENDED | graphics);
	queue_instruction(self, ST7920_SELECT_SCROLL);
	queue_instruction(self, ST7920_SCROLL);
	queue_instruction(self, ST7920_SELECT_CGRAM);
	tiles_forget(&self->tiles);
	self->graphic.panel.repair_due = false;
}

static bool queue_next(void *context)
{
	struct st7920 *self = context;
	struct run run;

	if (!self->graphics_on && self->tiles.unknown_count == 0) {
		queue_mode(self, EXTENDED | GRAPHICS);
		self->graphics_on = true;
		return true;
	}
	if (!tiles_take_run(&self->tiles, ST7920_LINE_BYTES, &run))
		return false;
	queue_instruction(self, ST7920_ADDRESS | run.line);
	queue_instruction(self, ST7920_ADDRESS | run.start / WORD_BYTES);
	for (int i = 0; i < run.count; i++)
		parallel_queue_push(&self->queue, ONLY_CHIP, true, run.bytes[i],
				    self->graphic.panel.module->write_ns);
	return true;
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct st7920 *self = (struct st7920 *)panel;

	return parallel_queue_flush(&self->queue, panel->repair_due ? queue_start : NULL,
				    queue_next, self->lit, again_ns, fault);
}

/* The lower half of a 128x64 lies to the right of the upper half in RAM. */
static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct st7920 *self = (struct st7920 *)panel;
	size_t row_bytes = (size_t)panel->module->width / 8;

	graphic_take_frame(&self->graphic, frame);
	for (size_t y = 0; y < (size_t)panel->module->height; y++)
		memcpy(&self->tiles.want[y % ST7920_LINES * (size_t)self->tiles.line_bytes +
					 y / ST7920_LINES * row_bytes],
		       self->graphic.dots.rows[y], row_bytes);
	self->lit = frame->brightness > 0;
}

static bool model_dot(const struct graphic *graphic, int x, int y)
{
	return st7920_model_dot(&((const struct st7920 *)graphic)->model,
				x + y / ST7920_LINES * graphic->panel.module->width,
				y % ST7920_LINES);
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct st7920 *self = (struct st7920 *)panel;
	int err = parallel_queue_open(&self->queue, fault);

	self->graphics_on = false;
	if (err == 0)
		queue_start(self);
	return err;
}

static void feed_model(void *context, const struct transfer *transfer, uint8_t data, int64_t at_ns)
{
	st7920_model_strobe(&((struct st7920 *)context)->model, transfer->rs, data, at_ns);
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	struct st7920 *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	graphic_init(&self->graphic, module, wiring, model_dot);
	parallel_queue_init(&self->queue, &self->graphic.panel, feed_model);
	tiles_init(&self->tiles, ST7920_LINES, module->width / 8 * (module->height / ST7920_LINES),
		   WORD_BYTES, ADDRESS_BYTES);
	st7920_model_reset(&self->model);
	return &self->graphic.panel;
}

const struct controller st7920_controller = {
	.graphic = true,
	.check_size = check_size,
	.read_keys = read_keys,
	.create = panel_create,
	.open = panel_open,
	.close = bus_close,
	.check = bus_check,
	.show = panel_show,
	.repair = panel_defer_repair,
	.flush = panel_flush,
	.snapshot = graphic_snapshot,
};
