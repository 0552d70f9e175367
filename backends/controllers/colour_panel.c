#include "backends/controllers/colour_panel.h"

static bool has_dot(const struct graphic *graphic, int x, int y)
{
	return bitmap_dot(&graphic->dots, x, y);
}

void colour_panel_init(struct colour_panel *self, const struct module *module,
		       const struct wiring *wiring)
{
	graphic_init(&self->graphic, module, wiring, has_dot);
	self->urgent.cost = self->round.cost = self->next.cost = module->controller->rectangle_cost;
}

static void make_urgent(struct colour_panel *self, struct changes *unsent, struct box text)
{
	for (int i = 0; i < unsent->count; i++)
		changes_add(&self->urgent, box_intersect(unsent->list[i], text));
	changes_remove(unsent, text);
}

static void put_text_first(struct colour_panel *self)
{
	for (int i = 0; i < self->text.count; i++) {
		make_urgent(self, &self->round, self->text.list[i]);
		make_urgent(self, &self->next, self->text.list[i]);
	}
	self->text_is_due = false;
}

void colour_panel_repaint(struct colour_panel *self)
{
	self->urgent.count = self->round.count = self->next.count = 0;
	self->unrepaired.height = 0;
	self->graphic.panel.only_repairing = false;
	if (self->pixels)
		changes_add(&self->next, self->pixels->box);
	self->text_is_due = true;
}

void colour_panel_repair(struct panel *panel)
{
	struct colour_panel *self = (struct colour_panel *)panel;

	panel->repair_due = true;
	if (self->pixels && box_is_empty(self->unrepaired))
		self->unrepaired = self->pixels->box;
}

void colour_panel_hasten(struct colour_panel *self, const struct changes *changes)
{
	for (int i = 0; i < changes->count; i++)
		changes_add(&self->round, changes->list[i]);
}

void colour_panel_keep_only_text(struct colour_panel *self)
{
	colour_panel_repaint(self);
	put_text_first(self);
	self->round.count = self->next.count = 0;
}

void colour_panel_show(struct panel *panel, const struct frame *frame)
{
	struct colour_panel *self = (struct colour_panel *)panel;
	int level = panel->module->controller->dims_light ? 100 : colour_level(panel, frame);
	bool is_all_new = !self->pixels || level != self->level;

	graphic_take_frame(&self->graphic, frame);
	self->pixels = frame->pixels;
	self->level = level;
	self->text_is_due = true;
	self->text.count = 0;
	if (frame->urgent)
		self->text = *frame->urgent;
	for (int i = 0; level > 0 && i < frame->changes->count; i++)
		changes_add(&self->next, frame->changes->list[i]);
	if (is_all_new)
		changes_add(&self->next, self->pixels->box);
	if (is_all_new || frame->farewell)
		self->unrepaired.height = 0;
	panel->only_repairing = false;
}

static void start_round(struct colour_panel *self)
{
	for (int i = 0; i < self->next.count; i++)
		changes_add(&self->round, self->next.list[i]);
	self->next.count = 0;
	self->urgent_pixels = 0;
}

/* Urgent text goes in rounds of its own. If it never stops changing, it may delay a round of the
 * other changes by one screenful. */
static bool take_change(struct colour_panel *self, int most_pixels, struct box *box)
{
	if (self->text_is_due && self->urgent.count == 0)
		put_text_first(self);
	if (self->round.count == 0)
		start_round(self);
	if (self->urgent_pixels < box_area(self->pixels->box) &&
	    changes_take(&self->urgent, most_pixels, box))
		self->urgent_pixels += box_area(*box);
	else if (!changes_take(&self->round, most_pixels, box))
		return false;
	changes_remove(&self->next, *box);
	return true;
}

bool colour_panel_take(struct colour_panel *self, int most_pixels, int most_repair_pixels,
		       struct box *box)
{
	bool has_change = self->pixels && take_change(self, most_pixels, box);

	self->graphic.panel.only_repairing = !has_change && !box_is_empty(self->unrepaired);
	if (self->graphic.panel.only_repairing)
		*box = box_take_rows(&self->unrepaired, most_repair_pixels);
	return has_change || self->graphic.panel.only_repairing;
}

int64_t colour_panel_backlog(const struct colour_panel *self)
{
	return changes_area(&self->urgent) + changes_area(&self->round) + changes_area(&self->next);
}

struct box colour_turn(struct box box, struct box size, int quarter_turns)
{
	for (int i = 0; i < quarter_turns; i++) {
		box = (struct box){ size.height - box_bottom(box), box.x, box.height, box.width };
		size = (struct box){ 0, 0, size.height, size.width };
	}
	return box;
}

/* The first byte of the result is its lowest. */
static uint32_t encode_colour(uint32_t colour, enum pixel_format format)
{
	uint32_t word = (colour >> 8 & 0xf800) | (colour >> 5 & 0x07e0) | (colour >> 3 & 0x001f);

	if (format == RGB666)
		return (colour >> 16 & 0xfc) | (colour & 0xfc00) | (colour & 0xfc) << 16;
	return format == RGB565_LOW_FIRST ? word : word >> 8 | (word & 0xff) << 8;
}

size_t colour_panel_encode(const struct colour_panel *self, struct box box, int quarter_turns,
			   enum pixel_format format, uint8_t *bytes)
{
	const int width = self->pixels->box.width, steps[] = { 1, -width, -1, width };
	const int across = steps[quarter_turns], down = steps[(quarter_turns + 3) % 4];
	const struct box turned = colour_turn(box, self->pixels->box, quarter_turns);
	const uint32_t *corner =
		pixmap_at(self->pixels, quarter_turns >= 2 ? box_right(box) - 1 : box.x,
			  quarter_turns == 1 || quarter_turns == 2 ? box_bottom(box) - 1 : box.y);
	uint32_t colour = 0, code = 0;
	uint8_t *end = bytes;

	for (int y = 0; y < turned.height; y++) {
		for (int x = 0; x < turned.width; x++) {
			if (corner[y * down + x * across] != colour) {
				colour = corner[y * down + x * across];
				code = encode_colour(colour_dim(colour, self->level), format);
			}
			*end++ = (uint8_t)code;
			*end++ = (uint8_t)(code >> 8);
			if (format == RGB666)
				*end++ = (uint8_t)(code >> 16);
		}
	}
	return (size_t)(end - bytes);
}

int colour_level(const struct panel *panel, const struct frame *frame)
{
	bool light_dims =
		panel->wiring->backlight >= BACKLIGHT_LED || panel->module->controller->dims_light;

	return light_dims && frame->brightness ? 100 : frame->brightness;
}

uint32_t colour_dim(uint32_t colour, int percent)
{
	uint32_t dimmed = 0;

	if (percent == 100)
		return colour;
	for (int shift = 0; shift < 24; shift += 8)
		dimmed |= (uint32_t)divide_up((colour >> shift & 0xff) * (int64_t)percent, 100)
			  << shift;
	return dimmed;
}
