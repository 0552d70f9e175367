/* The controller for colour screens on a USB serial port.
 *
 * Such a screen reads a command only at the start of a transfer, and takes everything for pixels
 * until its rectangle is full. Each command therefore gets a write of its own on an empty queue. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/linux/tty.h"
#include "backends/controllers/colour_keys.h"
#include "backends/controllers/colour_panel.h"
#include "backends/controllers/usb_screen/protocol.h"
#include "common/clock.h"

/* A rectangle holds the slowest link for 13 ms, and a tty takes its bytes in one piece. */
#define RECTANGLE_PIXELS 1024
#define RECTANGLE_BYTES (INT64_C(2) * RECTANGLE_PIXELS)
/* Another program may have died in a rectangle that covers the whole screen, and a little more. */
#define SPARE_ZEROS 64
/* A longer goodbye is cut down to its text, since the daemon does not wait for long. */
#define GOODBYE_MAX_NS (250 * MILLISECOND)
#define SUSPEND_CHECK_NS (5 * SECOND)
#define SUSPEND_MIN_NS (500 * MILLISECOND)
#define UNKNOWN (-1)

struct settings {
	int orientation, level, lit;
};

struct screen {
	struct colour_panel colour;
	const struct usb_protocol *protocol;
	struct tty tty;
	struct settings wanted, sent;
	int64_t asleep_ns; /* clock_asleep_ns() when the port was opened */
	int64_t zeros;	   /* that are still to be sent, to fill any unfinished rectangle */
	bool clear_due;
	size_t owed; /* the bytes of pixels that have to follow the last command */
	uint8_t command[16], pixels[RECTANGLE_BYTES];
	const uint8_t *unsent; /* what the port has still to take of the current write */
	size_t unsent_count;
};

static const struct settings unknown = { UNKNOWN, UNKNOWN, UNKNOWN };

static struct box picture_in(const struct screen *self, int orientation)
{
	const struct module *module = self->colour.graphic.panel.module;
	int most = (int)max64(module->pixel_width, module->pixel_height),
	    least = (int)min64(module->pixel_width, module->pixel_height);

	return orientation >= LANDSCAPE ? (struct box){ 0, 0, most, least }
					: (struct box){ 0, 0, least, most };
}

static size_t start_rectangle(struct screen *self, uint8_t *command)
{
	int least = self->protocol->least_side;
	struct box box;

	if (!colour_panel_take(&self->colour, RECTANGLE_PIXELS, RECTANGLE_PIXELS, &box))
		return 0;
	box.width = (int)max64(box.width, least);
	box.height = (int)max64(box.height, least);
	box.x = (int)min64(box.x, self->colour.pixels->box.width - box.width);
	box.y = (int)min64(box.y, self->colour.pixels->box.height - box.height);
	self->owed = colour_panel_encode(&self->colour, box, 0, RGB565_LOW_FIRST, self->pixels);
	return self->protocol->rectangle(command, box);
}

/* Returns the length of the next command, or 0 if the glass shows the frame. */
static size_t choose_command(struct screen *self, uint8_t *command)
{
	const struct usb_protocol *protocol = self->protocol;
	const struct settings *wanted = &self->wanted;
	struct settings *sent = &self->sent;
	int orientation = self->clear_due && protocol->clears_only_in_portrait
				  ? PORTRAIT
				  : wanted->orientation;

	if (!self->colour.pixels)
		return 0;
	if (self->colour.graphic.panel.repair_due)
		*sent = unknown;
	self->colour.graphic.panel.repair_due = false;
	if (sent->orientation != orientation) {
		sent->orientation = orientation;
		return protocol->orient(command, (enum orientation)orientation,
					picture_in(self, orientation));
	}
	if (self->clear_due) {
		self->clear_due = false;
		colour_panel_encode(&self->colour, (struct box){ 0, 0, 1, 1 }, 0, RGB565_LOW_FIRST,
				    self->pixels);
		return protocol->clear(command, picture_in(self, orientation), self->pixels);
	}
	if (sent->lit != wanted->lit && protocol->switch_light) {
		sent->lit = wanted->lit;
		sent->level = UNKNOWN;
		return protocol->switch_light(command, wanted->lit);
	}
	if (sent->level != wanted->level) {
		sent->level = wanted->level;
		return protocol->dim(command, (uint8_t)wanted->level);
	}
	return start_rectangle(self, command);
}

static void choose_write(struct screen *self)
{
	static const uint8_t zeros[RECTANGLE_BYTES];

	if (self->owed > 0) {
		self->unsent = self->pixels;
		self->unsent_count = self->owed;
		self->owed = 0;
	} else if (self->zeros > 0) {
		self->unsent = zeros;
		self->unsent_count = (size_t)min64(self->zeros, sizeof(zeros));
		self->zeros -= (int64_t)self->unsent_count;
	} else {
		self->unsent = self->command;
		self->unsent_count = choose_command(self, self->command);
	}
}

/* Makes the next write. Returns 1, or 0 if there is none to make, or a negative errno. */
static int write_next(struct screen *self, struct fault *fault)
{
	if (self->unsent_count == 0)
		choose_write(self);
	if (self->unsent_count == 0)
		return 0;

	int sent = self->tty.node.open
			   ? tty_write_some(&self->tty, self->unsent, self->unsent_count, fault)
			   : (int)self->unsent_count;
	if (sent < 0) {
		self->owed = self->unsent_count = 0;
		return sent;
	}
	self->colour.graphic.panel.bytes += (uint64_t)sent;
	self->unsent += sent;
	self->unsent_count -= (size_t)sent;
	return 1;
}

/* The screen may have lost its picture, its orientation or a part of a rectangle, so it is opened
 * again. That is no news to report. */
static int check_suspend(struct screen *self, struct fault *fault)
{
	if (clock_asleep_ns() - self->asleep_ns < SUSPEND_MIN_NS)
		return 0;
	self->owed = self->unsent_count = 0;
	fault_set(fault, -ESTALE, "device", "%s has to start again, since the machine has slept",
		  self->tty.node.path);
	fault->early = true;
	return fault->err;
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct screen *self = (struct screen *)panel;
	int64_t wait_ns = 0;
	int result = 0;

	if (self->tty.node.open) {
		result = check_suspend(self, fault);
		if (result == 0)
			result = tty_backlog(&self->tty, &wait_ns, fault);
	}
	*again_ns = clock_now_ns() + wait_ns;
	if (result < 0 || wait_ns > 0)
		return result;
	result = write_next(self, fault);
	*again_ns = result > 0 ? self->tty.idle_ns : NEVER;
	return (int)min64(result, 0);
}

/* No answer is needed. Reading finds a screen that was unplugged while its picture stood still. */
static int panel_listen(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct screen *self = (struct screen *)panel;
	uint8_t ignored[256];
	int count = tty_read(&self->tty, ignored, sizeof(ignored), fault);

	*again_ns = clock_now_ns() + SUSPEND_CHECK_NS;
	return count < 0 ? count : check_suspend(self, fault);
}

static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct screen *self = (struct screen *)panel;

	colour_panel_show(panel, frame);
	self->wanted.level = level_of_percent(frame->brightness);
	self->wanted.lit = frame->brightness > 0;
	if (!frame->farewell)
		return;
	self->zeros = min64(self->zeros, RECTANGLE_BYTES);
	self->clear_due =
		2 * colour_panel_backlog(&self->colour) * self->tty.byte_ns > GOODBYE_MAX_NS;
	if (self->clear_due)
		colour_panel_keep_only_text(&self->colour);
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct screen *self = (struct screen *)panel;

	self->sent = unknown;
	self->asleep_ns = clock_asleep_ns();
	colour_panel_repaint(&self->colour);
	if (panel->wiring->simulated)
		return 0;
	self->zeros = 2 * box_area(picture_in(self, PORTRAIT)) + SPARE_ZEROS;
	return tty_open_usb(&self->tty, panel->wiring->device, self->protocol->bytes_a_second,
			    fault);
}

/* An unfinished rectangle would swallow the commands of the next program. */
static void panel_close(struct panel *panel)
{
	struct screen *self = (struct screen *)panel;
	struct fault ignored;

	if (self->tty.node.open && tty_drain(&self->tty) && self->owed + self->unsent_count > 0 &&
	    write_next(self, &ignored) > 0)
		tty_drain(&self->tty);
	self->owed = self->unsent_count = 0;
	tty_close(&self->tty);
}

static int panel_check(const struct panel *panel, struct fault *fault)
{
	return node_check(&((const struct screen *)panel)->tty.node, "device", fault);
}

static int panel_descriptor(const struct panel *panel)
{
	const struct node *node = &((const struct screen *)panel)->tty.node;

	return node->open ? node->fd : -1;
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	static const int orientations[] = { LANDSCAPE, PORTRAIT_REVERSED, LANDSCAPE_REVERSED,
					    PORTRAIT };
	struct screen *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	colour_panel_init(&self->colour, module, wiring);
	self->protocol = module->controller->chip;
	self->wanted.orientation = orientations[module->quarter_turns];
	return &self->colour.graphic.panel;
}

#define USB_SCREEN(protocol, cost)                                                                 \
	{                                                                                          \
		.graphic = true, .dims_light = true, .chip = &(protocol),                          \
		.rectangle_cost = (cost), .read_keys = colour_read_preset, .create = panel_create, \
		.open = panel_open, .close = panel_close, .check = panel_check,                    \
		.show = panel_show, .repair = colour_panel_repair, .flush = panel_flush,           \
		.descriptor = panel_descriptor, .listen = panel_listen,                            \
		.snapshot = graphic_snapshot                                                       \
	}

/* One more rectangle takes about 0.75 ms, with its waits for an empty queue. */
const struct controller turing_controller = USB_SCREEN(turing_protocol, 62),
			weact_controller = USB_SCREEN(weact_protocol, 300);
