/* A display that an LCDd drives, of which we are a client. Each batch of commands ends with a noop,
 * and the next batch is made only after its reply, so that it comes from the newest frame. */
#include <errno.h>
#include <stdlib.h>

#include "backends/controllers/character/glyph.h"
#include "backends/controllers/character/preview.h"
#include "backends/controllers/lcdd/link.h"
#include "backends/controllers/lcdd/script.h"
#include "backends/panel.h"
#include "common/clock.h"
#include "common/log.h"
#include "protocol/token.h"

/* LCDd's own lines are much shorter. The rest of a longer line is ignored. */
#define REPLY_BYTES_MAX 160
#define CELL_PIXELS_MAX 255
#define KEY_REFUSAL "huh? Could not reserve key "

/* Each label is the name that LCDd has for a key. */
const struct button lcdd_buttons[] = {
	{ "Up", "Up" },
	{ "Down", "Down" },
	{ "Left", "Left" },
	{ "Right", "Right" },
	{ "Enter", "Enter" },
	{ "Escape", "Escape" },
	{ "Menu", NULL },
	{ "F1", NULL },
	{ "F2", NULL },
	{ "F3", NULL },
	{ "F4", NULL },
	{ "F5", NULL },
	{ 0 },
};

struct lcdd {
	struct panel panel;
	struct link link;
	struct script script;
	enum {
		HELLO_DUE,
		GREETING_AWAITED,
		START_DUE,
		STARTED
	} stage;
	int64_t reply_ns; /* when the awaited reply is overdue, or NEVER */
	bool has_frame, leaving;
	uint32_t refused_keys; /* a bit for each button whose refusal has been logged */
	char line[REPLY_BYTES_MAX + 1];
	size_t line_length;
	struct cell looks[SNAPSHOT_ROWS_MAX][SNAPSHOT_COLS_MAX]; /* of the frame last sent */
};

static int number_after(const char *line, const char *word)
{
	const char *at = strstr(line, word);

	return at ? (int)clamp64(strtol(at + strlen(word), NULL, 10), 0, INT16_MAX) : 0;
}

static int take_greeting(struct lcdd *self, const char *line, struct fault *fault)
{
	const struct module *module = self->panel.module;
	const char *device = self->link.device;
	int cols = number_after(line, " wid "), rows = number_after(line, " hgt ");
	int width = number_after(line, " cellwid "), height = number_after(line, " cellhgt ");
	int usable_cols = (int)min64(cols, SNAPSHOT_COLS_MAX),
	    usable_rows = (int)min64(rows, SNAPSHOT_ROWS_MAX);

	if (!starts_with(line, "connect ") || cols == 0 || rows == 0)
		return fault_set(fault, -EPROTO, "device",
				 "the server at %s does not greet as an LCDd; check the port",
				 device);
	if (link_leads_back(&self->link))
		return fault_set(fault, -ELOOP, "device",
				 "%s is this lcdmuxd itself; give LCDd another Port, and name that",
				 device);
	if (usable_cols != module->cols || usable_rows != module->rows)
		return fault_set(fault, -ENODEV, "size",
				 "the LCDd at %s has a display of %dx%d; write size = %dx%d",
				 device, cols, rows, usable_cols, usable_rows);
	self->script.cell_width = width ? (int)min64(width, CELL_PIXELS_MAX) : CELL_WIDTH;
	self->script.cell_height = height ? (int)min64(height, CELL_PIXELS_MAX) : CELL_HEIGHT;
	self->stage = START_DUE;
	self->reply_ns = NEVER;
	return 0;
}

/* Returns the button that is named at the start of the text, or -1. */
static int find_button(const char *text)
{
	for (int i = 0; lcdd_buttons[i].label; i++) {
		if (starts_with(text, lcdd_buttons[i].label) &&
		    strcspn(text, "\" ") == strlen(lcdd_buttons[i].label))
			return i;
	}
	return -1;
}

static void warn_of_key(struct lcdd *self, const char *quoted)
{
	int button = find_button(quoted + (quoted[0] == '"'));

	if (button < 0 || (self->refused_keys >> button & 1))
		return;
	self->refused_keys |= 1U << button;
	log_warning("the LCDd at %s keeps the key %s for its menu or for another client; remove "
		    "MenuKey from its LCDd.conf, or leave the key out of \"buttons\"",
		    self->link.device, lcdd_buttons[button].label);
}

static int take_line(struct lcdd *self, const char *line, struct fault *fault)
{
	int button = starts_with(line, "key ") ? find_button(line + strlen("key ")) : -1;

	if (self->stage == GREETING_AWAITED)
		return take_greeting(self, line, fault);
	if (button >= 0) {
		keypad_tap(&self->panel.keypad, button);
	} else if (starts_with(line, KEY_REFUSAL)) {
		warn_of_key(self, line + strlen(KEY_REFUSAL));
	} else if (starts_with(line, "huh?")) {
		return fault_set(fault, -EPROTO, "device", "the LCDd at %s refuses a command: %s",
				 self->link.device, line);
	} else if (self->stage == STARTED && strcmp(line, "noop complete") == 0) {
		self->reply_ns = NEVER;
		self->panel.connecting = false;
	}
	return 0;
}

static int receive(struct lcdd *self, struct fault *fault)
{
	char bytes[2048];
	int count = link_receive(&self->link, bytes, sizeof(bytes), fault), err = count;

	for (int i = 0; i < count && err >= 0; i++) {
		if (bytes[i] == '\n') {
			self->line[self->line_length] = '\0';
			self->line_length = 0;
			err = take_line(self, self->line, fault);
		} else if (bytes[i] != '\r' && self->line_length < REPLY_BYTES_MAX) {
			/* The line may be quoted in the log, so it holds only plain ASCII. */
			self->line[self->line_length++] =
				(char)(bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '?');
		}
	}
	return err < 0 ? err : 0;
}

static int lcdd_listen(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct lcdd *self = (struct lcdd *)panel;

	*again_ns = NEVER;
	return self->link.stage == LINK_CONNECTED ? receive(self, fault)
						  : link_advance(&self->link, fault);
}

/* A repair sends a bare noop, because LCDd keeps the screen and only has to prove that it lives. */
static void make_batch(struct lcdd *self, struct script_batch *batch)
{
	batch->count = 0;
	if (self->stage == HELLO_DUE) {
		script_batch_add(batch, "hello\n");
		self->stage = GREETING_AWAITED;
		return;
	}
	if (self->stage == START_DUE)
		script_start(&self->script, batch, lcdd_buttons, &self->panel.wiring->keys);
	self->stage = STARTED;
	if (self->has_frame) {
		script_continue(&self->script, batch);
		memcpy(self->looks, self->script.wanted.sheet.looks, sizeof(self->looks));
	}
	self->panel.only_repairing = batch->count == 0 && self->panel.repair_due;
	if (batch->count > 0 || self->panel.repair_due)
		script_batch_add(batch, "noop\n");
	self->panel.repair_due = false;
}

static int converse(struct lcdd *self, struct fault *fault)
{
	struct script_batch batch;

	if (self->reply_ns <= clock_now_ns())
		return fault_set(fault, -ETIMEDOUT, "device",
				 "the LCDd at %s has not answered for %d s; check the port, or "
				 "restart LCDd",
				 self->link.device, LINK_TIMEOUT_S);
	if (self->reply_ns != NEVER)
		return 0;
	make_batch(self, &batch);
	if (batch.count == 0)
		return 0;
	self->panel.bytes += batch.count;
	self->reply_ns = clock_now_ns() + LINK_TIMEOUT_S * SECOND;
	return link_send(&self->link, batch.bytes, batch.count, fault);
}

static void simulate(struct lcdd *self)
{
	struct script_batch batch;

	do {
		make_batch(self, &batch);
		self->panel.bytes += batch.count;
	} while (batch.count > 0);
}

static int lcdd_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct lcdd *self = (struct lcdd *)panel;
	int err = 0;

	*again_ns = NEVER;
	if (panel->wiring->simulated)
		simulate(self);
	/* LCDd drops our screen with the connection, so a goodbye is not worth waiting for. */
	if (panel->wiring->simulated || self->leaving)
		return 0;
	/* A reply may be waiting unread, if this process was stopped for a while. */
	if (self->link.stage != LINK_CONNECTED || self->reply_ns <= clock_now_ns())
		err = lcdd_listen(panel, again_ns, fault);
	if (err == 0 && self->link.stage == LINK_CONNECTED)
		err = converse(self, fault);
	*again_ns = self->link.stage == LINK_CONNECTED ? self->reply_ns : self->link.deadline_ns;
	return err;
}

static void lcdd_show(struct panel *panel, const struct frame *frame)
{
	struct lcdd *self = (struct lcdd *)panel;

	script_show(&self->script, frame);
	self->has_frame = true;
	panel->only_repairing = false;
	self->leaving = frame->farewell;
}

static int lcdd_open(struct panel *panel, struct fault *fault)
{
	struct lcdd *self = (struct lcdd *)panel;

	panel->connecting = !panel->wiring->simulated;
	self->stage = panel->connecting ? HELLO_DUE : START_DUE;
	panel->only_repairing = false;
	self->reply_ns = NEVER;
	self->line_length = 0;
	return panel->connecting ? link_open(&self->link, panel->wiring->device, fault) : 0;
}

static void lcdd_close(struct panel *panel)
{
	link_close(&((struct lcdd *)panel)->link);
}

/* A lost connection makes the descriptor readable, so there is nothing to check here. */
static int lcdd_check(const struct panel *panel, struct fault *fault)
{
	(void)panel;
	(void)fault;
	return 0;
}

static int lcdd_descriptor(const struct panel *panel)
{
	const struct link *link = &((const struct lcdd *)panel)->link;

	return link->stage == LINK_CLOSED ? -1 : link->events;
}

static void lcdd_snapshot(const struct panel *panel, struct snapshot *snapshot)
{
	const struct lcdd *self = (const struct lcdd *)panel;

	preview_start(snapshot, panel->module);
	for (int row = 0; row < snapshot->rows; row++) {
		for (int col = 0; col < snapshot->cols; col++) {
			struct cell cell = self->looks[row][col];
			struct glyph glyph;

			snapshot->text[row][col] = cell.value || cell.kind ? cell_label(cell) : ' ';
			if (snapshot->text[row][col] != ' ' && glyph_draw(&glyph, cell))
				preview_glyph(snapshot, col, row, &glyph);
		}
	}
}

static struct panel *lcdd_create(const struct module *module, const struct wiring *wiring)
{
	struct lcdd *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	self->panel = (struct panel){ module, wiring, .keypad.keys = &wiring->keys };
	self->script = (struct script){ module->cols, module->rows, CELL_WIDTH,
					.cell_height = CELL_HEIGHT };
	return &self->panel;
}

static const char *check_size(const struct module *module)
{
	return module->cols <= SNAPSHOT_COLS_MAX && module->rows <= SNAPSHOT_ROWS_MAX
		       ? NULL
		       : "up to " STRING_OF(SNAPSHOT_COLS_MAX) "x" STRING_OF(
				 SNAPSHOT_ROWS_MAX) " characters";
}

const struct controller lcdd_controller = {
	.check_size = check_size,
	.create = lcdd_create,
	.open = lcdd_open,
	.close = lcdd_close,
	.check = lcdd_check,
	.show = lcdd_show,
	.repair = panel_defer_repair,
	.flush = lcdd_flush,
	.descriptor = lcdd_descriptor,
	.listen = lcdd_listen,
	.snapshot = lcdd_snapshot,
};
