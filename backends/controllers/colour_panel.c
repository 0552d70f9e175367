#include "backends/controllers/colour_panel.h"

static bool has_dot(const struct graphic *graphic, int x, int y)
{
	return bitmap_dot(&graphic->dots, x, y);
}

void colour_panel_init(struct colour_panel *self, const struct module *module,
		       const struct wiring *wiring)
{
	graphic_init(&self->graphic, module, wiring, has_dot);
	self->unsent.cost = module->controller->rectangle_cost;
}

void colour_panel_repair(struct panel *panel)
{
	struct colour_panel *self = (struct colour_panel *)panel;

	self->unsent.count = 0;
	if (self->pixels)
		changes_add(&self->unsent, self->pixels->box);
}

void colour_panel_show(struct panel *panel, const struct frame *frame)
{
	struct colour_panel *self = (struct colour_panel *)panel;
	bool is_all_new = !self->pixels || colour_level(panel, frame) != self->level;

	graphic_take_frame(&self->graphic, frame);
	self->pixels = frame->pixels;
	self->level = colour_level(panel, frame);
	if (is_all_new)
		colour_panel_repair(panel);
	for (int i = 0; !is_all_new && self->level > 0 && i < frame->changes->count; i++)
		changes_add(&self->unsent, frame->changes->list[i]);
}

int colour_level(const struct panel *panel, const struct frame *frame)
{
	return panel->wiring->backlight >= BACKLIGHT_LED && frame->brightness ? 100
									      : frame->brightness;
}

uint32_t colour_dim(uint32_t colour, int percent)
{
	uint32_t dimmed = 0;

	for (int shift = 0; shift < 24; shift += 8)
		dimmed |= (uint32_t)divide_up((colour >> shift & 0xff) * (int64_t)percent, 100)
			  << shift;
	return dimmed;
}
