/* The screen of UCTRONICS' Pi Rack Pro, which is behind a bridge on I2C. The bridge starts the
 * glass itself, and has no commands for the light or for turning the picture. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/bus.h"
#include "backends/buses/linux/i2c.h"
#include "backends/controllers/colour_keys.h"
#include "backends/controllers/colour_panel.h"
#include "common/clock.h"

#define ADDRESS 0x18
#define FIRST_ROW 24
#define COMMAND_BYTES 3
#define BURST_MESSAGE_MAX 160
#define AFTER_COMMAND_NS (10 * MICROSECOND)
#define AFTER_PIXELS_NS (700 * MICROSECOND)
#define MESSAGE_MAX_NS (4 * MILLISECOND)
/* This is enough for a whole picture at 400 kHz, and the daemon still ends within a second. */
#define FAREWELL_MAX_NS (880 * MILLISECOND)
/* At 400 kHz a pixel takes 56 us, and the seven commands around a rectangle take 1 ms. */
#define RECTANGLE_COST 20
#define PIECE_PIXELS 640
#define REPAIR_PIXELS 320

enum {
	BURST = 0x01,
	SYNC = 0x03,
	COLUMNS = 0x2a,
	ROWS = 0x2b,
	WRITE_RAM = 0x2c,
};

/* These are the messages of a rectangle, in their order. */
enum step {
	SEND_COLUMNS,
	SEND_ROWS,
	SEND_WRITE_RAM,
	SEND_FIRST_SYNC,
	SEND_BURST_ON,
	SEND_PIXELS,
	SEND_BURST_OFF,
	SEND_LAST_SYNC,
	IDLE,
};

struct rack_bus {
	struct open_bus open;
	struct i2c i2c;
};

struct pi_rack {
	struct colour_panel colour;
	struct i2c *i2c;
	enum step step;
	int64_t ready_ns;
	int64_t farewell_end_ns; /* 0 before the farewell, and after a write has failed */
	struct box box;		 /* on the glass */
	uint8_t bytes[2 * PIECE_PIXELS];
	size_t count, sent;
};

static int send_command(struct pi_rack *self, struct fault *fault)
{
	const struct box box = self->box;
	const uint8_t commands[IDLE][COMMAND_BYTES] = {
		[SEND_COLUMNS] = { COLUMNS, (uint8_t)box.x, (uint8_t)(box_right(box) - 1) },
		[SEND_ROWS] = { ROWS, (uint8_t)(FIRST_ROW + box.y),
				(uint8_t)(FIRST_ROW + box_bottom(box) - 1) },
		[SEND_WRITE_RAM] = { WRITE_RAM, 0, 0 },
		[SEND_FIRST_SYNC] = { SYNC, 0, 1 },
		[SEND_BURST_ON] = { BURST, 0, 1 },
		[SEND_BURST_OFF] = { BURST, 0, 0 },
		[SEND_LAST_SYNC] = { SYNC, 0, 1 },
	};
	int err = i2c_write(self->i2c, I2C_NO_HEAD, commands[self->step++], COMMAND_BYTES, fault);

	self->colour.graphic.panel.bytes += err == 0 ? COMMAND_BYTES : 0;
	clock_wait_until(clock_now_ns() + AFTER_COMMAND_NS);
	return err;
}

/* The bridge knows the end of a burst by its odd length, so these messages are always even. */
static int send_pixels(struct pi_rack *self, struct fault *fault)
{
	int64_t most = min64(min64(BURST_MESSAGE_MAX, (int64_t)self->i2c->message_max),
			     max64(MESSAGE_MAX_NS / self->i2c->byte_max_ns, 2));
	int sent = i2c_write_message(self->i2c, I2C_NO_HEAD, self->bytes + self->sent,
				     (size_t)min64(most & ~1, (int64_t)(self->count - self->sent)),
				     fault);

	self->ready_ns = clock_now_ns() + AFTER_PIXELS_NS;
	if (sent < 0)
		return sent;
	self->colour.graphic.panel.bytes += (uint64_t)sent;
	self->sent += (size_t)sent;
	if (self->sent == self->count)
		self->step = SEND_BURST_OFF;
	return 0;
}

/* Chooses the next messages. Returns false if there is nothing left to do. */
static bool plan(struct pi_rack *self)
{
	struct panel *panel = &self->colour.graphic.panel;
	int turns = panel->module->quarter_turns;
	struct box box;

	/* A glitch may have hidden the end of a burst from the bridge. */
	if (panel->repair_due) {
		panel->repair_due = false;
		self->step = SEND_BURST_OFF;
		return true;
	}
	if (!colour_panel_take(&self->colour, PIECE_PIXELS, REPAIR_PIXELS, &box))
		return false;
	self->box = colour_turn(box, self->colour.pixels->box, turns);
	self->count =
		colour_panel_encode(&self->colour, box, turns, RGB565_HIGH_FIRST, self->bytes);
	self->sent = 0;
	self->step = SEND_COLUMNS;
	return true;
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct pi_rack *self = (struct pi_rack *)panel;
	int64_t end_ns = clock_now_ns() + SHORT_SLICE_NS;
	int err = 0;

	*again_ns = panel->bus ? 0 : NEVER;
	while (err == 0 && *again_ns == 0) {
		if (self->ready_ns > clock_now_ns())
			*again_ns = self->ready_ns;
		else if (self->step == IDLE)
			*again_ns = plan(self) ? 0 : NEVER;
		else
			err = (self->step == SEND_PIXELS ? send_pixels : send_command)(self, fault);
		if (clock_now_ns() > end_ns)
			break;
	}
	if (err < 0)
		self->farewell_end_ns = 0;
	return err;
}

static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct pi_rack *self = (struct pi_rack *)panel;

	colour_panel_show(panel, frame);
	if (!frame->farewell)
		return;
	self->farewell_end_ns = clock_now_ns() + FAREWELL_MAX_NS;
	/* The time may not suffice for the background, so the last readings are wiped before it. */
	colour_panel_hasten(&self->colour, frame->changes);
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct pi_rack *self = (struct pi_rack *)panel;
	int err = panel->wiring->simulated ? 0 : bus_open(panel, fault);

	if (!panel->bus)
		return err;
	self->i2c = &((struct rack_bus *)panel->bus)->i2c;
	/* An earlier program may have died in the middle of a burst. */
	self->ready_ns = clock_now_ns() + AFTER_PIXELS_NS;
	self->step = SEND_BURST_OFF;
	colour_panel_repaint(&self->colour);
	return 0;
}

/* Only painting can take the last readings off this glass, and that outlasts the time that other
 * displays get for their farewell. So the farewell is finished here. On a slow bus it is cut short,
 * and the burst is still ended. */
static void panel_close(struct panel *panel)
{
	struct pi_rack *self = (struct pi_rack *)panel;
	struct fault fault;

	for (int64_t again_ns = 0; again_ns != NEVER && clock_now_ns() < self->farewell_end_ns;) {
		clock_wait_until(again_ns);
		panel_flush(panel, &again_ns, &fault);
	}
	if (panel->bus && self->farewell_end_ns && self->step != IDLE) {
		clock_wait_until(self->ready_ns);
		self->step = SEND_BURST_OFF;
		if (send_command(self, &fault) == 0)
			send_command(self, &fault);
	}
	bus_close(panel);
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	struct pi_rack *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	colour_panel_init(&self->colour, module, wiring);
	return &self->colour.graphic.panel;
}

const struct controller pi_rack_controller = { .graphic = true,
					       .rectangle_cost = RECTANGLE_COST,
					       .read_keys = colour_read_preset,
					       .create = panel_create,
					       .open = panel_open,
					       .close = panel_close,
					       .check = bus_check,
					       .show = panel_show,
					       .repair = colour_panel_repair,
					       .flush = panel_flush,
					       .snapshot = graphic_snapshot };

static int open_bus(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault)
{
	struct rack_bus *bus = state;
	int err = i2c_open(&bus->i2c, wiring, fault);

	(void)module;
	bus->open.device = &bus->i2c.node;
	if (err == 0 && bus->i2c.message_max < COMMAND_BYTES)
		return fault_set(fault, -EOPNOTSUPP, "device",
				 "%s cannot write three bytes at once; use another adapter",
				 wiring->device);
	return err;
}

static void read_bus_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	wiring->address = ADDRESS;
	snprintf(wiring->device, sizeof(wiring->device), I2C_EXAMPLE);
	if (reader_has(reader, "device"))
		wiring_read_device(reader, I2C_EXAMPLE, I2C_FASTEST_HZ, wiring);
	else
		reader_int(reader, "speed", 1000, I2C_FASTEST_HZ, &wiring->speed_hz);
}

const struct bus pi_rack_bus = { "i2c",	   INTERFACE_PI_RACK,	    read_bus_keys,
				 open_bus, sizeof(struct rack_bus), .implied = true };
