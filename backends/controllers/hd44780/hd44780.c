/* The HD44780 family, ST7066U and NT7066U among them; the WS0010 of character OLEDs, which is
 * started in its own way; and an HD44780 behind LCD2USB, which has settings of its own. */
#include <stdlib.h>

#include "backends/controllers/character/cells.h"
#include "backends/controllers/character/preview.h"
#include "backends/controllers/character/rom.h"
#include "backends/controllers/hd44780/chip.h"
#include "backends/controllers/hd44780/model.h"
#include "backends/controllers/parallel_queue.h"
#include "backends/panel.h"
#include "common/clock.h"

/* Buttons are polled at an interval that is shorter than a press and longer than a bounce. */
#define POLL_NS (50 * MILLISECOND)

extern const struct controller ws0010_controller;

struct hd44780 {
	struct panel panel;
	struct parallel_queue queue;
	struct hd44780_model models[HD44780_CHIPS_MAX];
	struct cells cells;
	struct hd44780_place counter; /* the address counter; chip is -1 when unknown */
	bool ws0010;
	bool lit;
};

static const char *check_size(const struct module *module)
{
	bool fits = module->cols >= 8 && module->cols <= HD44780_LINE_CELLS &&
		    (module->rows == 1 || module->rows == 2 || module->rows == 4);

	return fits ? NULL : "8 to 40 columns and 1, 2 or 4 rows, such as 16x2 or 20x4";
}

static void read_keys(struct reader *reader, struct module *module)
{
	rom_read(reader, module);
	if (reader_bool(reader, "one_line", &module->one_line) && module->one_line &&
	    module->rows > 1)
		reader_error(reader, "one_line",
			     "this key is only for a module with one row; remove this line");
	module->two_chips = hd44780_count_chips(module) == 2;
	parallel_read_timings(reader, module);
}

static void read_lcd2usb_keys(struct reader *reader, struct module *module)
{
	read_keys(reader, module);
	reader_int(reader, "contrast", 0, UINT8_MAX, &module->levels.contrast);
}

static uint8_t all_chips(const struct hd44780 *self)
{
	return hd44780_count_chips(self->panel.module) == 2 ? 3 : 1;
}

static void queue_byte(struct hd44780 *self, uint8_t chips, bool rs, int value)
{
	const struct module *module = self->panel.module;
	bool slow = !rs && (value == HD44780_CLEAR || value == HD44780_HOME);

	parallel_queue_push(&self->queue, chips, rs, value,
			    slow ? module->clear_ns : module->write_ns);
}

static void queue_instruction(struct hd44780 *self, int instruction)
{
	queue_byte(self, all_chips(self), false, instruction);
	self->counter.chip = -1;
}

/* Five zeros put a WS0010's nibbles in step. The first may complete a stray instruction. The 2
 * that follows sets four bits after power-on, and otherwise completes a "home". */
static void queue_ws0010_sync(struct hd44780 *self)
{
	const struct module *module = self->panel.module;

	for (int step = 0; step < WS0010_SYNC_NIBBLES; step++)
		parallel_queue_push_half(&self->queue, all_chips(self), 0,
					 step ? parallel_mode_wait_ns(module) : module->clear_ns);
	parallel_queue_push_half(&self->queue, all_chips(self), HD44780_FUNCTION, module->clear_ns);
}

static void queue_resync(struct hd44780 *self)
{
	const struct module *module = self->panel.module;
	int function = HD44780_FUNCTION;

	if (self->ws0010 && self->queue.bus->width == 4)
		queue_ws0010_sync(self);
	else
		parallel_queue_push_resync(&self->queue, all_chips(self));
	if (self->queue.bus->width == 8)
		function |= HD44780_FUNCTION_8_BIT;
	if (hd44780_has_two_lines(module))
		function |= HD44780_FUNCTION_2_LINES;
	queue_instruction(self, function);
}

static void queue_modes(struct hd44780 *self)
{
	if (self->ws0010)
		queue_instruction(self, WS0010_MODE | WS0010_MODE_POWER);
	queue_instruction(self, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
	queue_instruction(self, HD44780_CONTROL | HD44780_CONTROL_DISPLAY);
}

static void queue_slot(void *context, int slot)
{
	struct hd44780 *self = context;

	queue_instruction(self, HD44780_SET_CGRAM | slot * CELL_HEIGHT);
	for (int row = 0; row < CELL_HEIGHT; row++)
		queue_byte(self, all_chips(self), true,
			   self->cells.shown.slots[slot].glyph.rows[row]);
}

static void queue_repair(void *context)
{
	struct hd44780 *self = context;

	queue_resync(self);
	queue_instruction(self, HD44780_HOME); /* undoes a stray display shift */
	queue_modes(self);
	cells_repair(&self->cells);
	self->panel.repair_due = false;
}

static void queue_code(struct hd44780 *self, int cell)
{
	const struct module *module = self->panel.module;
	struct hd44780_place place =
		hd44780_locate(module, cell % module->cols, cell / module->cols);
	uint8_t chips = (uint8_t)(1 << place.chip);

	if (place.chip != self->counter.chip || place.address != self->counter.address)
		queue_byte(self, chips, false, HD44780_SET_DDRAM | place.address);
	queue_byte(self, chips, true, self->cells.shown.codes[cell]);
	self->counter = (struct hd44780_place){ place.chip, place.address + 1 };
}

/* Resends one unchanged cell to save an address. On a backpack that is four bytes against six. */
static void bridge_gap(struct hd44780 *self, int cell)
{
	const struct module *module = self->panel.module;

	if (!self->queue.bus->rs_ns || cell % module->cols < 2)
		return;

	struct hd44780_place gap =
		hd44780_locate(module, cell % module->cols - 1, cell / module->cols);
	if (gap.chip == self->counter.chip && gap.address == self->counter.address)
		queue_code(self, cell - 1);
}

static void queue_text(void *context, int first, int count)
{
	bridge_gap(context, first);
	for (int cell = first; cell < first + count; cell++)
		queue_code(context, cell);
}

static bool queue_next_cell(void *context)
{
	return cells_write_next(&((struct hd44780 *)context)->cells);
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct hd44780 *self = (struct hd44780 *)panel;
	int err = parallel_queue_flush(&self->queue, panel->repair_due ? queue_repair : NULL,
				       queue_next_cell, self->lit, again_ns, fault);

	/* Starting each burst with an address keeps one upset from spreading. */
	if (*again_ns == NEVER)
		self->counter.chip = -1;
	return err;
}

static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct hd44780 *self = (struct hd44780 *)panel;

	cells_show(&self->cells, frame);
	self->lit = frame->brightness > 0;
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct hd44780 *self = (struct hd44780 *)panel;
	int err = parallel_queue_open(&self->queue, fault);

	if (err < 0)
		return err;
	queue_resync(self);
	queue_instruction(self, HD44780_CONTROL);
	queue_instruction(self, HD44780_CLEAR);
	queue_modes(self);

	cells_forget(&self->cells);
	self->panel.repair_due = false;
	return 0;
}

static int panel_listen(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct parallel_bus *bus = ((struct hd44780 *)panel)->queue.bus;

	*again_ns = NEVER;
	if (!bus->read_buttons || !button_keys_have(&panel->wiring->keys, NULL))
		return 0;

	int held = bus->read_buttons(bus, fault);
	if (held < 0)
		return held;
	keypad_set(&panel->keypad, (uint32_t)held);
	*again_ns = clock_now_ns() + POLL_NS;
	return 0;
}

static void panel_snapshot(const struct panel *panel, struct snapshot *snapshot)
{
	const struct hd44780 *self = (const struct hd44780 *)panel;
	const struct module *module = panel->module;

	preview_start(snapshot, module);
	for (int cell = 0; cell < self->cells.count; cell++) {
		struct hd44780_place place =
			hd44780_locate(module, cell % module->cols, cell / module->cols);
		const struct hd44780_model *chip = &self->models[place.chip];

		preview_cell(snapshot, module->rom, cell, hd44780_model_shown(chip, place.address),
			     chip->cgram, self->cells.shown.slots);
	}
}

static void feed_models(void *context, const struct transfer *transfer, uint8_t data, int64_t at_ns)
{
	struct hd44780 *self = context;

	for (int chip = 0; chip < HD44780_CHIPS_MAX; chip++) {
		if (transfer->chips >> chip & 1)
			hd44780_model_strobe(&self->models[chip], transfer->rs, data, at_ns);
	}
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	struct hd44780 *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	self->panel = (struct panel){ module, wiring, .keypad.keys = &wiring->keys };
	parallel_queue_init(&self->queue, &self->panel, feed_models);
	cells_init(&self->cells, module,
		   (struct cell_writer){ queue_text, queue_slot, self, .run_max = 1 });
	self->ws0010 = module->controller == &ws0010_controller;
	for (int chip = 0; chip < HD44780_CHIPS_MAX; chip++) {
		if (self->ws0010)
			ws0010_model_reset(&self->models[chip]);
		else
			hd44780_model_reset(&self->models[chip], &hd44780_slowest);
	}
	return &self->panel;
}

#define OPERATIONS                                                                                 \
	.check_size = check_size, .create = panel_create, .open = panel_open, .close = bus_close,  \
	.check = bus_check, .show = panel_show, .repair = panel_defer_repair,                      \
	.flush = panel_flush, .listen = panel_listen, .snapshot = panel_snapshot

const struct controller hd44780_controller = { OPERATIONS, .read_keys = read_keys };
const struct controller ws0010_controller = { OPERATIONS, .read_keys = read_keys };
const struct controller lcd2usb_controller = { OPERATIONS, .read_keys = read_lcd2usb_keys };
