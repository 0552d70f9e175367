#include "backends/controllers/paged/paged.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/linux/gpio.h"
#include "backends/buses/packet.h"
#include "backends/controllers/tiles.h"
#include "common/clock.h"

#define RESET_PULSE_NS MILLISECOND
#define ADDRESS_BYTES 3
#define RUN_BYTES_MIN 8

#define SET_COLUMN_LOW 0x00
#define SET_COLUMN_HIGH 0x10
#define SET_PAGE 0xb0
#define DISPLAY_ON 0xaf

static struct packet_bus no_bus = { .byte_ns = 1 };

struct paged {
	struct graphic graphic;
	const struct paged_chip *chip;
	struct packet_bus *bus; /* no_bus while closed or simulated */
	struct gpio lines;
	uint32_t cd, reset; /* masks in lines.levels; 0 where not wired */
	struct paged_model model;
	struct tiles tiles;
	struct script script;
	int64_t ready_ns;
	int64_t spent_ns; /* the estimated time used of this slice */
	int page, column; /* the chip's address; page is -1 when unknown */
	int contrast, wanted_contrast;
	bool on, wanted_on;
	bool on_known;
};

static void add_step(struct script *script, struct step step)
{
	assert(script->count < SCRIPT_STEPS_MAX);
	script->steps[script->count++] = step;
}

void script_add(struct script *script, int opcode)
{
	add_step(script, (struct step){ .bytes = { (uint8_t)opcode }, .count = 1 });
}

void script_add_pair(struct script *script, int opcode, int argument)
{
	add_step(script,
		 (struct step){ .bytes = { (uint8_t)opcode, (uint8_t)argument }, .count = 2 });
}

void script_wait(struct script *script, int64_t wait_ns)
{
	script->steps[script->count - 1].wait_ns = wait_ns;
}

static int set_line(struct paged *self, uint32_t line, bool high, struct fault *fault)
{
	return gpio_set(&self->lines, (self->lines.levels & ~line) | (high ? line : 0), fault);
}

static int send(struct paged *self, bool data, const uint8_t *bytes, size_t count,
		struct fault *fault)
{
	/* Every byte is checked as an opcode, since after a lost byte it could be taken for one. */
	for (size_t i = 0; i < count && !data && self->chip->allows; i++) {
		if (!self->chip->allows(bytes[i]))
			return fault_set(fault, -EPERM, NULL,
					 "refused to send the instruction 0x%02x", bytes[i]);
	}

	int err = set_line(self, self->cd, data, fault);
	if (err == 0 && self->bus->write)
		err = self->bus->write(self->bus, data, bytes, count, fault);

	int64_t now_ns = clock_now_ns();
	for (size_t i = 0; i < count && err == 0; i++)
		paged_model_take(&self->model, data, bytes[i], now_ns);
	self->graphic.panel.bytes += err == 0 ? count : 0;
	self->spent_ns += ((int64_t)count + self->bus->packet_bytes) * self->bus->byte_ns;
	return err;
}

static int run_step(struct paged *self, struct fault *fault)
{
	const struct step *step = &self->script.steps[self->script.next++];
	int err;

	if (step->kind == STEP_INSTRUCTION)
		err = send(self, false, step->bytes, step->count, fault);
	else
		err = set_line(self, self->reset, step->kind == STEP_RESET_HIGH, fault);
	if (step->kind == STEP_RESET_HIGH)
		paged_model_reset(&self->model, clock_now_ns());
	if (step->wait_ns)
		self->ready_ns = clock_now_ns() + step->wait_ns;
	if (self->script.next == self->script.count)
		self->script.next = self->script.count = 0;
	self->page = -1;
	return err;
}

static void plan_set_up(struct paged *self)
{
	self->contrast = self->wanted_contrast;
	self->chip->set_up(&self->script, self->graphic.panel.module, self->contrast);
	tiles_forget(&self->tiles);
	self->graphic.panel.repair_due = false;
}

/* The display goes on only once no noise is left in the RAM. */
static void plan_settings(struct paged *self)
{
	struct script *script = &self->script;

	if (self->graphic.panel.repair_due) {
		/* If the chip is waiting for an argument, this is a harmless one. */
		script_add(script, PAGED_NOTHING);
		plan_set_up(self);
		self->on_known = false;
	} else if (self->contrast != self->wanted_contrast) {
		self->contrast = self->wanted_contrast;
		script_add_pair(script, PAGED_SET_CONTRAST, self->contrast);
	} else if ((!self->on_known || self->on != self->wanted_on) &&
		   self->tiles.unknown_count == 0) {
		self->on = self->wanted_on;
		self->on_known = true;
		script_add(script, self->on ? DISPLAY_ON : PAGED_DISPLAY_OFF);
		if (self->on && self->chip->on_wait_ns) {
			script_wait(script, self->chip->on_wait_ns);
			script_add(script, DISPLAY_ON);
		}
	}
}

static int send_run(struct paged *self, const struct run *run, struct fault *fault)
{
	int column = run->start + self->chip->first_column;
	const uint8_t address[ADDRESS_BYTES] = { (uint8_t)(SET_PAGE | run->line),
						 (uint8_t)(SET_COLUMN_LOW | (column & 15)),
						 (uint8_t)(SET_COLUMN_HIGH | column >> 4) };
	size_t skip = self->page == run->line;
	int err = 0;

	if (self->page != run->line || self->column != column)
		err = send(self, false, address + skip, ADDRESS_BYTES - skip, fault);
	self->page = run->line;
	self->column = column + run->count;
	/* Past the last column some chips go on to the next page. */
	if (run->start + run->count == self->tiles.line_bytes)
		self->page = -1;
	return err < 0 ? err : send(self, true, run->bytes, (size_t)run->count, fault);
}

/* Returns how many bytes of data still fit in this slice, after an address. */
static int room_left(const struct paged *self)
{
	int64_t bytes =
		(panel_slice_ns(&self->graphic.panel) - self->spent_ns) / self->bus->byte_ns -
		ADDRESS_BYTES - 2 * (int64_t)self->bus->packet_bytes;

	return (int)clamp64(bytes, self->spent_ns ? 0 : RUN_BYTES_MIN, PAGED_COLUMNS_MAX);
}

int paged_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct paged *self = (struct paged *)panel;
	struct run run;
	int err = 0;

	*again_ns = 0;
	for (self->spent_ns = 0; err == 0 && room_left(self) >= RUN_BYTES_MIN;) {
		if (self->ready_ns > clock_now_ns()) {
			*again_ns = self->ready_ns;
			break;
		}
		if (self->script.count == 0)
			plan_settings(self);
		if (self->script.count > 0) {
			err = run_step(self, fault);
		} else if (tiles_take_run(&self->tiles, room_left(self), &run)) {
			err = send_run(self, &run, fault);
		} else {
			self->page = -1;
			*again_ns = NEVER;
			break;
		}
	}
	return err;
}

/* Returns the row of RAM that appears at row y of the glass. */
static int ram_row(const struct module *module, int y)
{
	if (module->row65 != ROW65_TOP)
		return y;
	return y == 0 ? PAGED_ICON_ROW : y - 1;
}

void paged_show(struct panel *panel, const struct frame *frame)
{
	struct paged *self = (struct paged *)panel;
	const struct module *module = panel->module;
	int contrast =
		module->self_lit ? frame->contrast * frame->brightness / 100 : frame->contrast;

	graphic_take_frame(&self->graphic, frame);
	memset(self->tiles.want, 0, sizeof(self->tiles.want));
	for (int y = 0; y < module->height; y++) {
		int row = ram_row(module, y);
		uint8_t *page = &self->tiles.want[(size_t)row / 8 * (size_t)module->width];

		for (int x = 0; x < module->width; x++)
			page[x] |= (uint8_t)(bitmap_dot(&self->graphic.dots, x, y) << (row % 8));
	}
	self->wanted_contrast = self->chip->limit_contrast(contrast);
	self->wanted_on = !frame->last && (!module->self_lit || frame->brightness > 0);
}

/* The module's mirror settings are taken to be those that make its glass upright. */
static bool model_dot(const struct graphic *graphic, int x, int y)
{
	const struct paged *self = (const struct paged *)graphic;
	const struct module *module = graphic->panel.module;
	int column = x + self->chip->first_column, row = ram_row(module, y),
	    rows = module->height / 8 * 8;

	if (module->mirror_x)
		column = paged_model_columns(self->chip->kind) - 1 - column;
	if (module->mirror_y && row != PAGED_ICON_ROW)
		row = rows - 1 - row;
	return paged_model_dot(&self->model, column, row, rows);
}

int paged_open(struct panel *panel, struct fault *fault)
{
	struct paged *self = (struct paged *)panel;
	const struct wiring *wiring = panel->wiring;
	int err = gpio_open(&self->lines, wiring->chip, self->reset, fault);

	if (err == 0 && !wiring->simulated)
		err = bus_open(panel, fault);
	if (err < 0)
		return err;
	self->bus = panel->bus ? (struct packet_bus *)panel->bus : &no_bus;
	self->on_known = false;
	self->ready_ns = 0;
	/* On I2C a new address also costs two packets' worth of framing. */
	self->tiles.gap_max =
		ADDRESS_BYTES - 1 + (self->bus->framed ? 2 * self->bus->packet_bytes : 0);
	self->script.next = self->script.count = 0;
	add_step(&self->script, (struct step){ .kind = STEP_RESET_LOW, .wait_ns = RESET_PULSE_NS });
	add_step(&self->script,
		 (struct step){ .kind = STEP_RESET_HIGH, .wait_ns = self->chip->reset_wait_ns });
	script_add(&self->script, PAGED_NOTHING);
	self->chip->start(&self->script);
	plan_set_up(self);
	return 0;
}

void paged_close(struct panel *panel)
{
	struct paged *self = (struct paged *)panel;

	bus_close(panel);
	self->bus = &no_bus;
	gpio_close(&self->lines);
}

int paged_check(const struct panel *panel, struct fault *fault)
{
	const struct paged *self = (const struct paged *)panel;
	int err = node_check(self->bus->open.device, "device", fault);

	return err < 0 ? err : gpio_check(&self->lines, fault);
}

struct panel *paged_create(const struct module *module, const struct wiring *wiring)
{
	const struct paged_chip *chip = module->controller->chip;
	struct paged *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	graphic_init(&self->graphic, module, wiring, model_dot);
	self->chip = chip;
	self->bus = &no_bus;
	self->cd = gpio_add(&self->lines, &wiring->cd, "cd");
	self->reset = gpio_add(&self->lines, &wiring->reset, "reset");
	/* A UC1604C's 65th row is written even when unused, or it would show noise. */
	tiles_init(&self->tiles, chip->kind == PAGED_UC1604C ? PAGED_PAGES_MAX : module->height / 8,
		   module->width, 1, 0);
	self->wanted_contrast = chip->limit_contrast(module->contrast);
	self->wanted_on = true;
	paged_model_power_on(&self->model, chip->kind);
	return &self->graphic.panel;
}

void paged_read_keys(struct reader *reader, struct module *module)
{
	int most = module->controller->contrast_max;

	reader_bool(reader, "mirror_x", &module->mirror_x);
	reader_bool(reader, "mirror_y", &module->mirror_y);
	if (reader_int(reader, "contrast", 0, 255, &module->contrast) && module->contrast > most) {
		reader_warning(reader, "contrast",
			       "using %d, since more would pass the chip's voltage limit", most);
		module->contrast = most;
	}
	graphic_read_keys(reader, module);
}
