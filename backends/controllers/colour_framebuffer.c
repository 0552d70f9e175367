#include "backends/controllers/colour_framebuffer.h"

#include <errno.h>
#include <stdlib.h>

#include "backends/buses/linux/fbdev.h"
#include "backends/controllers/colour_panel.h"
#include "common/clock.h"

#define SLICE_PIXELS 60000
#define RECTANGLE_COST 64

struct framebuffer {
	struct colour_panel colour;
	struct fbdev fbdev;
	struct box picture; /* where the picture lies on the device, once turned and enlarged */
	int scale;
	struct changes border; /* what is still to be cleared around the picture */
	bool blanked;
};

static struct box device_box(const struct framebuffer *self, struct box box)
{
	box = colour_turn(box, self->colour.pixels->box,
			  self->colour.graphic.panel.module->quarter_turns);
	/* Pixels that share a byte are written together, so such a device gets whole lines. */
	if (self->fbdev.mode.bits_per_pixel < 8) {
		box.x = 0;
		box.width = self->picture.width / self->scale;
	}
	return (struct box){ self->picture.x + box.x * self->scale,
			     self->picture.y + box.y * self->scale, box.width * self->scale,
			     box.height * self->scale };
}

/* Fills the line buffer for one line of a box that lies within the picture. */
static void compose_line(const struct framebuffer *self, struct box box, int y)
{
	const struct pixmap *pixmap = self->colour.pixels;
	int turns = self->colour.graphic.panel.module->quarter_turns, width = pixmap->box.width;
	const int steps[] = { 1, -width, -1, width };
	struct box turned = { 0, 0, self->picture.width / self->scale,
			      self->picture.height / self->scale },
		   first = colour_turn((struct box){ (box.x - self->picture.x) / self->scale,
						     (y - self->picture.y) / self->scale, 1, 1 },
				       turned, (4 - turns) % 4);
	ptrdiff_t at = (ptrdiff_t)first.y * width + first.x;
	uint32_t colour = ~pixmap->pixels[at], pixel = 0;

	for (int x = box.x; x < box_right(box); at += steps[turns]) {
		if (pixmap->pixels[at] != colour) {
			colour = pixmap->pixels[at];
			pixel = fbdev_pixel(&self->fbdev, colour_dim(colour, self->colour.level),
					    0x808080);
		}
		for (int i = 0; i < self->scale; i++)
			fbdev_put(&self->fbdev, x++, pixel);
	}
}

static int write_box(struct framebuffer *self, struct box box, bool is_border, struct fault *fault)
{
	const struct fbdev *fbdev = &self->fbdev;
	int err = 0;

	for (int x = box.x; is_border && x < box_right(box); x++)
		fbdev_put(fbdev, x, fbdev_pixel(fbdev, 0, 0xffffff));
	for (int y = box.y; y < box_bottom(box) && err == 0; y++) {
		if (!is_border)
			compose_line(self, box, y);
		err = fbdev_write_span(fbdev, box.x, y, box.width, fault);
	}
	self->colour.graphic.panel.bytes +=
		(uint64_t)box_area(box) * fbdev->mode.bits_per_pixel / 8;
	return err;
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	int left = SLICE_PIXELS, err = 0;
	struct box box;

	*again_ns = NEVER;
	if (!self->fbdev.line)
		return 0;
	for (; left > 0 && err == 0; left -= (int)box_area(box)) {
		if (changes_take(&self->border, left, &box))
			err = write_box(self, box, true, fault);
		else if (colour_panel_take(&self->colour, left / (self->scale * self->scale), 0,
					   &box))
			err = write_box(self, box = device_box(self, box), false, fault);
		else
			break;
	}
	if (colour_panel_backlog(&self->colour) + self->border.count > 0)
		*again_ns = 0;
	else if (self->colour.pixels && (self->colour.level == 0) != self->blanked)
		fbdev_blank(&self->fbdev, self->blanked = self->colour.level == 0);
	return err;
}

static void panel_repair(struct panel *panel)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	const struct box picture = self->picture;
	int width = (int)self->fbdev.mode.xres, height = (int)self->fbdev.mode.yres;

	colour_panel_repaint(&self->colour);
	/* The sides are never joined, since the box around two of them covers the picture. */
	self->border = (struct changes){ .cost = -1 };
	changes_add(&self->border, (struct box){ 0, 0, width, picture.y });
	changes_add(&self->border, (struct box){ 0, picture.y, picture.x, picture.height });
	changes_add(&self->border, (struct box){ box_right(picture), picture.y,
						 width - box_right(picture), picture.height });
	changes_add(&self->border,
		    (struct box){ 0, box_bottom(picture), width, height - box_bottom(picture) });
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	const struct module *module = panel->module;
	int err = panel->wiring->simulated ? 0
					   : fbdev_open(&self->fbdev, panel->wiring->device, fault);
	const struct box seen = { 0, 0, module->pixel_width, module->pixel_height },
			 picture = colour_turn(seen, seen, module->quarter_turns),
			 device = { 0, 0, (int)self->fbdev.mode.xres, (int)self->fbdev.mode.yres };

	if (err < 0 || panel->wiring->simulated)
		return err;
	if (device.width < picture.width || device.height < picture.height) {
		struct box size = colour_turn(device, device, module->quarter_turns);

		return fault_set(fault, -ERANGE, "size",
				 "%s has only %dx%d pixels; write that as its size",
				 self->fbdev.node.path, size.width, size.height);
	}
	self->scale = (int)min64(device.width / picture.width, device.height / picture.height);
	self->picture = (struct box){ (device.width - picture.width * self->scale) / 2,
				      (device.height - picture.height * self->scale) / 2,
				      picture.width * self->scale, picture.height * self->scale };
	self->blanked = true;
	panel_repair(panel);
	return 0;
}

static void panel_close(struct panel *panel)
{
	fbdev_close(&((struct framebuffer *)panel)->fbdev);
}

static int panel_check(const struct panel *panel, struct fault *fault)
{
	return fbdev_check(&((const struct framebuffer *)panel)->fbdev, fault);
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	struct framebuffer *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	colour_panel_init(&self->colour, module, wiring);
	return &self->colour.graphic.panel;
}

const struct controller colour_framebuffer_controller = { .graphic = true,
							  .rectangle_cost = RECTANGLE_COST,
							  .create = panel_create,
							  .open = panel_open,
							  .close = panel_close,
							  .check = panel_check,
							  .show = colour_panel_show,
							  .repair = panel_repair,
							  .flush = panel_flush,
							  .snapshot = graphic_snapshot };
