/* The next commands are chosen only once the line is free, so they come from the newest frame. */
#include "backends/controllers/serial/serial.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "backends/controllers/character/cells.h"
#include "backends/controllers/character/preview.h"
#include "backends/controllers/serial/port.h"
#include "common/clock.h"

/* Reloading a glyph may first have to rewrite every cell that shows it. */
#define QUEUE_MAX (CELLS_MAX + 32)
#define UNKNOWN (-1)

struct settings {
	int light, contrast, outputs;
};

struct serial {
	struct panel panel;
	struct port port;
	struct cells cells;
	struct settings wanted, queued;
	bool has_frame, clear_due;
	bool in_flight; /* the port has a command that is not yet in the model */
	int64_t poll_ns;
	bool polled_first; /* a poll has already gone ahead of the next command */
	size_t next, count;
	/* These model the panel's RAM after the commands that have reached it. */
	uint8_t codes[CELLS_MAX], cgram[GLYPH_SLOTS * CELL_HEIGHT];
	struct serial_command queue[QUEUE_MAX];
};

static struct serial_command *push(struct serial *self, enum command_kind kind, int index,
				   int level)
{
	assert(self->count < QUEUE_MAX);
	self->queue[self->count] =
		(struct serial_command){ kind, (uint8_t)index, .level = (uint8_t)level };
	return &self->queue[self->count++];
}

static void queue_text(void *context, int first, int count)
{
	struct serial *self = context;
	struct serial_command *command = push(self, COMMAND_TEXT, 0, 0);
	int cols = self->panel.module->cols;

	if (self->cells.writer.whole_rows) {
		first -= first % cols;
		count = cols;
	}
	command->col = (uint8_t)(first % cols);
	command->row = (uint8_t)(first / cols);
	command->count = (uint8_t)count;
	memcpy(command->data, &self->cells.shown.codes[first], command->count);
}

static void queue_glyph(void *context, int index)
{
	struct serial *self = context;
	struct serial_command *command = push(self, COMMAND_GLYPH, index, 0);
	const struct slot *slot = &self->cells.shown.slots[index];

	command->block = (slot->label >= U'▀' && slot->label <= U'▐') || slot->label == U'▔' ||
			 slot->label == U'═';
	memcpy(command->data, slot->glyph.rows, CELL_HEIGHT);
}

static void queue_modes(struct serial *self)
{
	for (int step = 0; step < self->port.protocol->mode_steps; step++)
		push(self, COMMAND_MODES, step, 0);
	self->queued = (struct settings){ UNKNOWN, UNKNOWN, UNKNOWN };
	self->panel.repair_due = false;
}

static void queue_clear(struct serial *self)
{
	push(self, COMMAND_CLEAR, 0, 0);
	cells_forget(&self->cells);
	self->clear_due = false;
}

static void queue_settings(struct serial *self)
{
	const struct module *module = self->panel.module;
	const struct settings *wanted = &self->wanted, *queued = &self->queued;

	if (wanted->contrast != queued->contrast && module->controller->contrast_max)
		push(self, COMMAND_CONTRAST, 0, wanted->contrast);
	if (wanted->light != queued->light)
		push(self, COMMAND_LIGHT, 0, wanted->light);
	for (int bit = 0; bit < module->outputs; bit++) {
		if (queued->outputs == UNKNOWN || ((wanted->outputs ^ queued->outputs) >> bit & 1))
			push(self, COMMAND_OUTPUT, bit, wanted->outputs >> bit & 1);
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
	} else if (self->panel.repair_due) {
		queue_modes(self);
		cells_repair(&self->cells);
	}
	if (self->has_frame)
		queue_settings(self);
	if (self->count == 0 || self->queue[0].kind > COMMAND_GLYPH)
		cells_write_next(&self->cells);
	return self->count > 0;
}

static void update_model(struct serial *self, const struct serial_command *command)
{
	if (command->kind == COMMAND_CLEAR)
		memset(self->codes, ' ', sizeof(self->codes));
	else if (command->kind == COMMAND_TEXT)
		memcpy(&self->codes[command->row * self->panel.module->cols + command->col],
		       command->data, command->count);
	else if (command->kind == COMMAND_GLYPH)
		memcpy(&self->cgram[(size_t)command->index * CELL_HEIGHT], command->data,
		       CELL_HEIGHT);
}

/* A mode that a module lacks does no harm. Early firmware refuses text that is less than a row. */
static int finish_command(struct serial *self, struct fault *fault)
{
	struct protocol_state *state = &self->port.state;
	const struct serial_command *command = &self->port.command;
	const char *device = self->panel.wiring->device;

	self->in_flight = false;
	if (state->other_model)
		return fault_set(
			fault, -ENODEV, "module",
			"the panel on %s says that it is a %s; name that model in place of %s",
			device, state->other_model, state->module->name);
	if (state->reply != REPLY_REFUSED || command->kind <= COMMAND_MODES ||
	    command->kind == COMMAND_POLL) {
		update_model(self, command);
	} else if (command->kind == COMMAND_TEXT && !state->whole_rows) {
		state->whole_rows = self->cells.writer.whole_rows = true;
		self->next = self->count = 0;
		queue_modes(self);
		queue_clear(self);
	} else {
		return fault_set(fault, -EPROTO, "module",
				 "the panel on %s refuses command %d; is it a %s?", device,
				 state->awaited, state->module->name);
	}
	return 0;
}

static void submit(struct serial *self, const struct serial_command *command)
{
	port_submit(&self->port, command);
	self->in_flight = true;
	self->polled_first = command->kind == COMMAND_POLL && self->next < self->count;
}

/* A poll goes early rather than late, since a press between two polls is lost. */
static bool is_poll_next(const struct serial *self, bool working)
{
	size_t bytes = working && !self->polled_first
			       ? 2 + (size_t)max64(self->queue[self->next].count, CELL_HEIGHT)
			       : 0;

	return self->poll_ns <= clock_now_ns() + (int64_t)bytes * self->port.tty.byte_ns;
}

/* Sends the polls that are due, and the frame if with_work. Sets *again_ns to 0 when done. */
static int advance(struct serial *self, bool with_work, int64_t *again_ns, struct fault *fault)
{
	struct port *port = &self->port;

	for (;;) {
		int err = port_advance(port, again_ns, fault);

		if (err == 0 && self->in_flight && !port->busy) {
			if (port->command.kind == COMMAND_POLL)
				self->poll_ns = max64(port->ready_ns, clock_now_ns()) +
						port->protocol->poll_ns;
			err = finish_command(self, fault);
		}
		if (err < 0 || *again_ns)
			return err;

		bool working = with_work && has_work(self);
		if (is_poll_next(self, working))
			submit(self, &(struct serial_command){ .kind = COMMAND_POLL });
		else if (working)
			submit(self, &self->queue[self->next++]);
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
	const struct serial_protocol *protocol = self->port.protocol;
	const struct noise *noise = &self->port.state.noise;
	int64_t busy_ns = 0;
	int err = port_receive(&self->port, fault);

	if (protocol->reports_buttons)
		self->poll_ns = panel->keypad.held
					? min64(self->poll_ns, clock_now_ns() + protocol->poll_ns)
					: NEVER;
	if (err == 0 && self->poll_ns <= clock_now_ns())
		err = advance(self, false, &busy_ns, fault);
	*again_ns = min64(max64(self->poll_ns, busy_ns),
			  self->port.state.wake_ns ? self->port.state.wake_ns : NEVER);
	panel->noisy = clock_now_ns() < noise->fault_end_ns &&
		       button_keys_have(&panel->wiring->keys, NULL);
	if (panel->noisy)
		*again_ns = min64(*again_ns, noise->fault_end_ns);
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
	/* A goodbye may not have time to finish, so it clears first to leave no old figures. */
	self->clear_due = frame->farewell;
	while (frame->farewell && self->count > self->next &&
	       self->queue[self->count - 1].kind > COMMAND_CLEAR) {
		self->count--;
		self->queued = (struct settings){ UNKNOWN, UNKNOWN, UNKNOWN };
	}
}

int serial_open(struct panel *panel, struct fault *fault)
{
	struct serial *self = (struct serial *)panel;
	const struct serial_protocol *protocol = self->port.protocol;
	bool polls = protocol->poll_ns && !protocol->reports_buttons && !panel->wiring->simulated &&
		     button_keys_have(&panel->wiring->keys, NULL);

	self->next = self->count = 0;
	self->in_flight = panel->noisy = false;
	self->cells.writer.whole_rows = protocol->whole_rows;

	self->poll_ns =
		polls ? clock_now_ns() + panel->module->power_on_ns + protocol->poll_ns : NEVER;
	for (int step = 0; step < protocol->start_steps; step++)
		push(self, COMMAND_START, step, 0);
	queue_modes(self);
	queue_clear(self);
	return port_open(&self->port, fault);
}

void serial_close(struct panel *panel)
{
	tty_close(&((struct serial *)panel)->port.tty);
}

int serial_check(const struct panel *panel, struct fault *fault)
{
	return node_check(&((const struct serial *)panel)->port.tty.node, "device", fault);
}

int serial_descriptor(const struct panel *panel)
{
	const struct node *node = &((const struct serial *)panel)->port.tty.node;

	return node->open ? node->fd : -1;
}

void serial_snapshot(const struct panel *panel, struct snapshot *snapshot)
{
	const struct serial *self = (const struct serial *)panel;

	preview_start(snapshot, panel->module);
	for (int cell = 0; cell < self->cells.count; cell++)
		preview_cell(snapshot, panel->module->rom, cell, self->codes[cell], self->cgram,
			     self->cells.shown.slots);
}

struct panel *serial_create(const struct module *module, const struct wiring *wiring)
{
	struct serial *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	self->panel = (struct panel){ module, wiring, .keypad.keys = &wiring->keys };
	self->port = port_make(&self->panel);
	cells_init(&self->cells, module,
		   (struct cell_writer){ queue_text, queue_glyph, self, module->cols,
					 .gap_max = self->port.protocol->gap_max });
	memset(self->codes, ' ', sizeof(self->codes));
	return &self->panel;
}

const char *serial_check_two_rows(const struct module *module)
{
	return module->rows == 2 && module->cols >= 8 && module->cols <= COMMAND_CELLS_MAX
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
