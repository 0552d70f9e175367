/* The next piece of work is chosen only once the line is free, and so from the newest frame. */
#include "backends/controllers/serial/serial.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "backends/controllers/character/cells.h"
#include "backends/controllers/character/preview.h"
#include "backends/controllers/serial/courier.h"
#include "common/clock.h"

/* A piece of work may have to clear every cell of a glyph first. */
#define QUEUE_MAX (CELLS_MAX + 32)
#define UNKNOWN (-1)

struct settings {
	int light, contrast, outputs;
};

struct serial {
	struct panel panel;
	struct courier courier;
	struct cells cells;
	struct settings wanted, queued;
	bool has_frame, repair_due, clear_due;
	bool carrying; /* the courier has an order that the model has yet to follow */
	int64_t poll_ns;
	bool passed_over; /* the next order has waited for a poll */
	size_t next, count;
	/* The model: the panel after the orders that have reached it. */
	uint8_t codes[CELLS_MAX], cgram[GLYPH_SLOTS * CELL_HEIGHT];
	struct order queue[QUEUE_MAX];
};

static struct order *push(struct serial *self, enum order_kind kind, int index, int level)
{
	assert(self->count < QUEUE_MAX);
	self->queue[self->count] = (struct order){ kind, (uint8_t)index, .level = (uint8_t)level };
	return &self->queue[self->count++];
}

static void queue_text(void *context, int first, int count)
{
	struct serial *self = context;
	struct order *order = push(self, ORDER_TEXT, 0, 0);
	int cols = self->panel.module->cols;

	if (self->cells.writer.whole_rows) {
		first -= first % cols;
		count = cols;
	}
	order->col = (uint8_t)(first % cols);
	order->row = (uint8_t)(first / cols);
	order->count = (uint8_t)count;
	memcpy(order->data, &self->cells.shown.codes[first], order->count);
}

static void queue_glyph(void *context, int index)
{
	struct serial *self = context;
	struct order *order = push(self, ORDER_GLYPH, index, 0);
	const struct slot *slot = &self->cells.shown.slots[index];

	order->block = (slot->label >= U'▀' && slot->label <= U'▐') || slot->label == U'▔' ||
		       slot->label == U'═';
	memcpy(order->data, slot->glyph.rows, CELL_HEIGHT);
}

static void queue_modes(struct serial *self)
{
	for (int step = 0; step < self->courier.dialect->mode_steps; step++)
		push(self, ORDER_MODES, step, 0);
	self->queued = (struct settings){ UNKNOWN, UNKNOWN, UNKNOWN };
	self->repair_due = false;
}

static void queue_clear(struct serial *self)
{
	push(self, ORDER_CLEAR, 0, 0);
	cells_forget(&self->cells);
	self->clear_due = false;
}

static void queue_settings(struct serial *self)
{
	const struct module *module = self->panel.module;
	const struct settings *wanted = &self->wanted, *queued = &self->queued;

	if (wanted->contrast != queued->contrast && module->controller->contrast_max)
		push(self, ORDER_CONTRAST, 0, wanted->contrast);
	if (wanted->light != queued->light)
		push(self, ORDER_LIGHT, 0, wanted->light);
	for (int bit = 0; bit < module->outputs; bit++) {
		if (queued->outputs == UNKNOWN || ((wanted->outputs ^ queued->outputs) >> bit & 1))
			push(self, ORDER_OUTPUT, bit, wanted->outputs >> bit & 1);
	}
	self->queued = *wanted;
}

/* Settings and cells get a turn each, so that a blinking light cannot starve the text. */
static bool has_work(struct serial *self)
{
	if (self->next < self->count)
		return true;
	self->next = self->count = 0;
	if (self->clear_due) {
		queue_clear(self);
	} else if (self->repair_due) {
		queue_modes(self);
		cells_repair(&self->cells);
	}
	if (self->has_frame)
		queue_settings(self);
	if (self->count == 0 || self->queue[0].kind > ORDER_GLYPH)
		cells_write_next(&self->cells);
	return self->count > 0;
}

static void follow_order(struct serial *self, const struct order *order)
{
	if (order->kind == ORDER_CLEAR)
		memset(self->codes, ' ', sizeof(self->codes));
	else if (order->kind == ORDER_TEXT)
		memcpy(&self->codes[order->row * self->panel.module->cols + order->col],
		       order->data, order->count);
	else if (order->kind == ORDER_GLYPH)
		memcpy(&self->cgram[(size_t)order->index * CELL_HEIGHT], order->data, CELL_HEIGHT);
}

/* A mode that a module lacks does no harm. Early firmware refuses text that is less than a row. */
static int finish_order(struct serial *self, struct fault *fault)
{
	struct conversation *talk = &self->courier.talk;
	const struct order *order = &self->courier.order;
	const char *device = self->panel.wiring->device;

	self->carrying = false;
	if (talk->other_model)
		return fault_set(
			fault, -ENODEV, "module",
			"the panel on %s says that it is a %s; name that model in place of %s",
			device, talk->other_model, talk->module->name);
	if (talk->reply != REPLY_REFUSED || order->kind <= ORDER_MODES ||
	    order->kind == ORDER_POLL) {
		follow_order(self, order);
	} else if (order->kind == ORDER_TEXT && !talk->whole_rows) {
		talk->whole_rows = self->cells.writer.whole_rows = true;
		self->next = self->count = 0;
		queue_modes(self);
		queue_clear(self);
	} else {
		return fault_set(fault, -EPROTO, "module",
				 "the panel on %s refuses command %d; is it a %s?", device,
				 talk->awaited, talk->module->name);
	}
	return 0;
}

static void hand_over(struct serial *self, const struct order *order)
{
	courier_take(&self->courier, order);
	self->carrying = true;
	self->passed_over = order->kind == ORDER_POLL && self->next < self->count;
}

/* Rather early than late, since a press between two polls is lost. */
static bool is_poll_next(const struct serial *self, bool working)
{
	size_t bytes = working && !self->passed_over
			       ? 2 + (size_t)max64(self->queue[self->next].count, CELL_HEIGHT)
			       : 0;

	return self->poll_ns <= clock_now_ns() + (int64_t)bytes * self->courier.tty.byte_ns;
}

/* Sends what is due: polls, and with_work the frame. Sets *again_ns to 0 once nothing is. */
static int advance(struct serial *self, bool with_work, int64_t *again_ns, struct fault *fault)
{
	struct courier *courier = &self->courier;

	for (;;) {
		int err = courier_work(courier, again_ns, fault);

		if (err == 0 && self->carrying && !courier->busy) {
			if (courier->order.kind == ORDER_POLL)
				self->poll_ns = max64(courier->ready_ns, clock_now_ns()) +
						courier->dialect->poll_ns;
			err = finish_order(self, fault);
		}
		if (err < 0 || *again_ns)
			return err;

		bool working = with_work && has_work(self);
		if (is_poll_next(self, working))
			hand_over(self, &(struct order){ .kind = ORDER_POLL });
		else if (working)
			hand_over(self, &self->queue[self->next++]);
		else
			return 0;
	}
}

int serial_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	int err = advance((struct serial *)panel, true, again_ns, fault);

	if (*again_ns == 0)
		*again_ns = NEVER;
	return err;
}

int serial_listen(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct serial *self = (struct serial *)panel;
	const struct dialect *dialect = self->courier.dialect;
	int64_t busy_ns = 0;
	int err = courier_listen(&self->courier, fault);

	if (dialect->reports_buttons)
		self->poll_ns = panel->keypad.held
					? min64(self->poll_ns, clock_now_ns() + dialect->poll_ns)
					: NEVER;
	if (err == 0 && self->poll_ns <= clock_now_ns())
		err = advance(self, false, &busy_ns, fault);
	*again_ns = min64(max64(self->poll_ns, busy_ns),
			  self->courier.talk.wake_ns ? self->courier.talk.wake_ns : NEVER);
	return err;
}

void serial_show(struct panel *panel, const struct frame *frame)
{
	struct serial *self = (struct serial *)panel;
	const struct module *module = panel->module;

	cells_show(&self->cells, frame);
	self->wanted = (struct settings){ module->own_light == OWN_LIGHT_DIMMED
						  ? frame->brightness
						  : 100 * (frame->brightness > 0),
					  frame->contrast, frame->outputs };
	self->has_frame = true;
	/* There may be no time to finish, and old figures must not be what is left. */
	self->clear_due = frame->farewell;
	while (frame->farewell && self->count > self->next &&
	       self->queue[self->count - 1].kind > ORDER_CLEAR) {
		self->count--;
		self->queued = (struct settings){ UNKNOWN, UNKNOWN, UNKNOWN };
	}
}

void serial_repair(struct panel *panel)
{
	((struct serial *)panel)->repair_due = true;
}

int serial_open(struct panel *panel, struct fault *fault)
{
	struct serial *self = (struct serial *)panel;
	const struct dialect *dialect = self->courier.dialect;
	bool polls = dialect->poll_ns && !dialect->reports_buttons && !panel->wiring->simulated &&
		     button_keys_have(&panel->wiring->keys, NULL);

	self->next = self->count = 0;
	self->carrying = false;
	self->cells.writer.whole_rows = dialect->whole_rows;

	self->poll_ns =
		polls ? clock_now_ns() + panel->module->power_on_ns + dialect->poll_ns : NEVER;
	for (int step = 0; step < dialect->start_steps; step++)
		push(self, ORDER_START, step, 0);
	queue_modes(self);
	queue_clear(self);
	return courier_open(&self->courier, fault);
}

void serial_close(struct panel *panel)
{
	courier_close(&((struct serial *)panel)->courier);
}

int serial_check(const struct panel *panel, struct fault *fault)
{
	return node_check(&((const struct serial *)panel)->courier.tty.node, "device", fault);
}

int serial_descriptor(const struct panel *panel)
{
	const struct node *node = &((const struct serial *)panel)->courier.tty.node;

	return node->open ? node->fd : -1;
}

void serial_look(const struct panel *panel, struct snapshot *snapshot)
{
	const struct serial *self = (const struct serial *)panel;

	preview_start(snapshot, panel->module);
	for (int cell = 0; cell < self->cells.count; cell++)
		preview_cell(snapshot, panel->module->rom, cell, self->codes[cell], self->cgram,
			     self->cells.shown.slots);
}

struct panel *serial_create(const struct module *module, const struct wiring *wiring)
{
	const struct dialect *dialect = module->controller->chip;
	struct serial *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	self->panel = (struct panel){ module, wiring, .keypad.keys = &wiring->keys };
	self->courier = (struct courier){ &self->panel, .dialect = dialect };
	cells_init(&self->cells, module,
		   (struct cell_writer){ queue_text, queue_glyph, self, module->cols,
					 .gap_max = dialect->gap_max });
	memset(self->codes, ' ', sizeof(self->codes));
	return &self->panel;
}

const char *serial_check_two_rows(const struct module *module)
{
	return module->rows == 2 && module->cols >= 8 && module->cols <= ORDER_CELLS_MAX
		       ? NULL
		       : "two rows, such as 16x2";
}

void serial_read_alert_outputs(struct reader *reader, struct module *module)
{
	int most = (1 << module->outputs) - 1;

	if (reader_int(reader, "alert_output", 0, UINT8_MAX, &module->alert_outputs) &&
	    module->alert_outputs > most)
		reader_error(reader, "alert_output",
			     most ? "for the outputs of %s, use 0 to %d"
				  : "%s has no outputs to set",
			     module->name, most);
}
