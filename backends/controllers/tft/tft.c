/* The colour TFTs on SPI. They share their commands, and chips.c has their differences. */
#include <assert.h>
#include <stdlib.h>

#include "backends/buses/linux/spi.h"
#include "backends/buses/packet.h"
#include "backends/controllers/tft/chips.h"
#include "common/clock.h"

/* A slice shares a client's wait with the drawing of the next frame, so it is kept short. */
#define SLICE_MAX_NS (4 * MILLISECOND)
/* A window is filled before anything else is sent, so its size is limited by these times. */
#define WINDOW_NS (16 * MILLISECOND)
#define REPAIR_WINDOW_NS (2 * MILLISECOND)
/* The five transfers that open a window take about 100 us, whatever the clock. */
#define RECTANGLE_COST 200
/* A message is a multiple of this many bytes, which are whole pixels in either format. */
#define MESSAGE_UNIT 6
#define STEPS_MAX (TFT_EXTRAS_MAX + 8)

#define RESET_PULSE_MS 10
#define RESET_MS 120
#define SOFT_RESET_MS 150
/* A chip takes commands soon after it is told to wake, but cannot sleep until it is fully awake. */
#define WAKE_MS 120
#define COMMAND_AFTER_WAKE_MS 10

enum {
	SOFT_RESET = 0x01,
	SLEEP = 0x10,
	WAKE = 0x11,
	NORMAL_MODE = 0x13,
	INVERT_OFF = 0x20,
	INVERT_ON = 0x21,
	DISPLAY_OFF = 0x28,
	DISPLAY_ON = 0x29,
	COLUMNS = 0x2a,
	ROWS = 0x2b,
	WRITE_RAM = 0x2c,
	ORDER = 0x36,
	FORMAT = 0x3a,
};

struct step {
	enum {
		SEND,
		RESET_LOW,
		RESET_HIGH
	} kind;
	struct tft_command command;
	int wait_ms;
};

enum phase {
	UNPAINTED, /* The RAM is undefined, and the display is off. */
	PAINTED,   /* The display goes on once the window is full. */
	IN_DOUBT,  /* A glitch may have turned the display off. It goes on after the repair. */
	SHOWING,
	ASLEEP,
};

struct tft {
	struct colour_panel colour;
	const struct tft_chip *chip;
	struct packet_bus *bus;
	struct gpio lines;
	uint32_t cd, reset; /* masks in lines.levels; reset is 0 if it is not wired */

	enum phase phase;
	bool wants_sleep;
	struct step steps[STEPS_MAX];
	int step_count, next_step;
	int64_t ready_ns, awake_ns;

	struct box window; /* the rows of the chip's window that are not encoded yet */
	uint8_t bytes[SPI_MESSAGE_MAX];
	size_t count, sent;
};

static void add_step(struct tft *self, struct step step)
{
	assert(self->step_count < STEPS_MAX);
	self->steps[self->step_count++] = step;
}

static void add_command(struct tft *self, uint8_t code, int wait_ms)
{
	add_step(self, (struct step){ .command.code = code, .wait_ms = wait_ms });
}

static void add_setting(struct tft *self, uint8_t code, uint8_t value)
{
	add_step(self, (struct step){ .command = { code, 1, { value } } });
}

static void add_range(struct tft *self, uint8_t code, int first, int count)
{
	int last = first + count - 1;

	add_step(self, (struct step){ .command = { code,
						   4,
						   { (uint8_t)(first >> 8), (uint8_t)first,
						     (uint8_t)(last >> 8), (uint8_t)last } } });
}

/* None of these commands changes what a working chip shows. */
static void plan_set_up(struct tft *self, int wake_ms)
{
	const struct tft_settings *settings = &self->colour.graphic.panel.module->tft;

	for (int i = 0; i < TFT_EXTRAS_MAX && self->chip->extras[i].code; i++)
		add_step(self, (struct step){ .command = self->chip->extras[i] });
	add_command(self, WAKE, wake_ms);
	add_setting(self, FORMAT, self->chip->format_code);
	add_setting(self, ORDER, settings->order);
	add_command(self, settings->inverted ? INVERT_ON : INVERT_OFF, 0);
	add_command(self, NORMAL_MODE, 0);
	self->colour.graphic.panel.repair_due = false;
}

static void plan_window(struct tft *self, struct box box)
{
	const struct tft_settings *settings = &self->colour.graphic.panel.module->tft;

	add_range(self, COLUMNS, settings->x + box.x, box.width);
	add_range(self, ROWS, settings->y + box.y, box.height);
	add_command(self, WRITE_RAM, 0);
	self->window = box;
}

static int pixel_bytes(const struct tft *self)
{
	return self->chip->format == RGB666 ? 3 : 2;
}

static int pixels_in(const struct tft *self, int64_t time_ns)
{
	return (int)(time_ns / self->bus->byte_ns / pixel_bytes(self));
}

/* Chooses the next steps. Returns false if there is nothing left to do. */
static bool plan(struct tft *self)
{
	struct colour_panel *colour = &self->colour;
	struct box box;

	self->step_count = self->next_step = 0;
	if (self->phase == ASLEEP || !colour->pixels)
		return false;
	if (self->wants_sleep) {
		self->ready_ns = self->awake_ns;
		add_command(self, DISPLAY_OFF, 0);
		add_command(self, SLEEP, 0);
		self->phase = ASLEEP;
	} else if (self->phase == UNPAINTED) {
		colour_panel_keep_only_text(colour);
		plan_window(self, colour->pixels->box);
		self->phase = PAINTED;
	} else if (self->phase != PAINTED && colour->graphic.panel.repair_due) {
		plan_set_up(self, COMMAND_AFTER_WAKE_MS);
		self->phase = IN_DOUBT;
	} else if (self->phase != PAINTED &&
		   colour_panel_take(colour, pixels_in(self, WINDOW_NS),
				     pixels_in(self, REPAIR_WINDOW_NS), &box)) {
		plan_window(self, box);
	} else if (self->phase != SHOWING) {
		add_command(self, DISPLAY_ON, 0);
		self->phase = SHOWING;
	}
	return self->step_count > 0;
}

static int set_line(struct tft *self, uint32_t line, bool high, struct fault *fault)
{
	return gpio_set(&self->lines, (self->lines.levels & ~line) | (high ? line : 0), fault);
}

static int send(struct tft *self, bool data, const uint8_t *bytes, size_t count,
		struct fault *fault)
{
	int err = set_line(self, self->cd, data, fault);

	if (err == 0)
		err = self->bus->write(self->bus, data, bytes, count, fault);
	self->colour.graphic.panel.bytes += err == 0 ? count : 0;
	return err;
}

static int run_step(struct tft *self, struct fault *fault)
{
	const struct step *step = &self->steps[self->next_step++];
	const struct tft_command *command = &step->command;
	int err = step->kind == SEND ? send(self, false, &command->code, 1, fault)
				     : set_line(self, self->reset, step->kind == RESET_HIGH, fault);

	if (err == 0 && command->count > 0)
		err = send(self, true, command->parameters, command->count, fault);
	if (step->wait_ms)
		self->ready_ns = clock_now_ns() + step->wait_ms * MILLISECOND;
	if (command->code == WAKE)
		self->awake_ns = clock_now_ns() + WAKE_MS * MILLISECOND;
	if (command->code == DISPLAY_ON && err == 0)
		self->colour.graphic.panel.starting = false;
	return err;
}

/* Sends one message of the window's pixels, which lasts about this long at most. */
static int send_pixels(struct tft *self, int64_t time_ns, struct fault *fault)
{
	int64_t room = max64(time_ns / self->bus->byte_ns / MESSAGE_UNIT, 1) * MESSAGE_UNIT;

	if (self->sent == self->count) {
		struct box rows = box_take_rows(&self->window, SPI_MESSAGE_MAX / pixel_bytes(self));

		self->count = colour_panel_encode(&self->colour, rows, 0, self->chip->format,
						  self->bytes);
		self->sent = 0;
	}

	size_t count = (size_t)min64(room, (int64_t)(self->count - self->sent));
	self->sent += count;
	return send(self, true, self->bytes + self->sent - count, count, fault);
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct tft *self = (struct tft *)panel;
	int64_t slice_ns = min64(panel_slice_ns(panel), SLICE_MAX_NS),
		end_ns = clock_now_ns() + slice_ns;
	int err = 0;

	*again_ns = panel->bus ? 0 : NEVER;
	while (err == 0 && *again_ns == 0) {
		if (self->ready_ns > clock_now_ns())
			*again_ns = self->ready_ns;
		else if (self->next_step < self->step_count)
			err = run_step(self, fault);
		else if (self->sent < self->count || !box_is_empty(self->window))
			err = send_pixels(self, slice_ns / 2, fault);
		else if (!plan(self))
			*again_ns = NEVER;
		/* The next message may take half a slice. */
		if (clock_now_ns() + min64(slice_ns / 2, SPI_MESSAGE_MAX * self->bus->byte_ns) >
		    end_ns)
			break;
	}
	return err;
}

static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct tft *self = (struct tft *)panel;

	colour_panel_show(panel, frame);
	self->wants_sleep = frame->last;
	/* On a slow clock the first window would outlast the exit. The next command ends it. */
	if (frame->last)
		self->window.height = 0;
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct tft *self = (struct tft *)panel;
	int err = panel->wiring->simulated ? 0 : bus_open(panel, fault);

	if (!panel->bus)
		return err;
	self->bus = (struct packet_bus *)panel->bus;
	self->phase = UNPAINTED;
	panel->starting = true;
	self->step_count = self->next_step = self->window.height = 0;
	self->count = self->sent = 0;
	/* Without a reset line, these waits still cover what an earlier program last sent. */
	add_step(self, (struct step){ .kind = RESET_LOW, .wait_ms = RESET_PULSE_MS });
	add_step(self, (struct step){ .kind = RESET_HIGH, .wait_ms = RESET_MS });
	add_command(self, SOFT_RESET, SOFT_RESET_MS);
	plan_set_up(self, WAKE_MS);
	/* Some boards use SPI's MISO pin as cd, so the lines are claimed after the bus. */
	panel->bus->lines = &self->lines;
	return gpio_open(&self->lines, panel->wiring->chip, self->reset, fault);
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	struct tft *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	colour_panel_init(&self->colour, module, wiring);
	self->chip = module->controller->chip;
	self->cd = gpio_add(&self->lines, &wiring->cd, "cd");
	self->reset = gpio_add(&self->lines, &wiring->reset, "reset");
	return &self->colour.graphic.panel;
}

#define TFT_OPERATIONS                                                                             \
	.graphic = true, .rectangle_cost = RECTANGLE_COST, .check_size = tft_check_size,           \
	.read_keys = tft_read_keys, .create = panel_create, .open = panel_open,                    \
	.close = bus_close, .check = bus_check, .show = panel_show, .repair = colour_panel_repair, \
	.flush = panel_flush, .snapshot = graphic_snapshot

const struct controller st7789_controller = { TFT_OPERATIONS, .chip = &st7789_chip,
					      .usual_size = "320x240" };
const struct controller st7735_controller = { TFT_OPERATIONS, .chip = &st7735_chip,
					      .usual_size = "160x128" };
const struct controller ili9341_controller = { TFT_OPERATIONS, .chip = &ili9341_chip,
					       .usual_size = "320x240" };
const struct controller ili9488_controller = { TFT_OPERATIONS, .chip = &ili9488_chip,
					       .usual_size = "480x320" };
