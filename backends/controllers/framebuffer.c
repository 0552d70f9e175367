/* The controller for a Linux framebuffer. It draws dots at a whole scale, in two colours. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/linux/fbdev.h"
#include "backends/controllers/colour_framebuffer.h"
#include "backends/controllers/colour_keys.h"
#include "backends/controllers/colour_panel.h"
#include "common/clock.h"

#define SLICE_PIXELS 100000
/* A picture with a longer side than this is drawn smaller, and enlarged by a whole factor. */
#define PIXELS_MAX 2560

struct framebuffer {
	struct graphic graphic;
	struct fbdev fbdev;
	struct raster shown;
	struct colours colours;
	bool dark, blanked;
	int scale, left, top;
	int scan, unchecked; /* the line of pixels to look at next, and how many remain */
	bool stale[FBDEV_PIXELS_MAX];
};

static int count_lines(const struct framebuffer *self)
{
	return self->fbdev.line ? (int)self->fbdev.mode.yres : self->graphic.panel.module->height;
}

static void panel_repair(struct panel *panel)
{
	struct framebuffer *self = (struct framebuffer *)panel;

	self->unchecked = count_lines(self);
	memset(self->stale, true, (size_t)self->unchecked);
}

static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	const struct module *module = panel->module;
	struct colours colours = frame->alert ? module->alert : module->lit;
	int percent = colour_level(panel, frame);

	graphic_take_frame(&self->graphic, frame);
	colours = (struct colours){ colour_dim(colours.ink, percent),
				    colour_dim(colours.paper, percent) };
	if (colours.ink != self->colours.ink || colours.paper != self->colours.paper)
		panel_repair(panel);
	self->colours = colours;
	self->dark = frame->brightness == 0;
	for (int y = 0; y < module->height; y++) {
		if (memcmp(self->shown.rows[y], self->graphic.dots.rows[y],
			   sizeof(self->shown.rows[y])) == 0)
			continue;
		memcpy(self->shown.rows[y], self->graphic.dots.rows[y],
		       sizeof(self->shown.rows[y]));
		if (!self->dark)
			memset(&self->stale[self->top + y * self->scale], true,
			       (size_t)self->scale);
	}
	self->unchecked = count_lines(self);
}

/* Fills the line buffer from one row of dots, or with the background if row is -1. */
static void compose_line(const struct framebuffer *self, int row)
{
	const struct fbdev *fbdev = &self->fbdev;
	uint32_t ink = fbdev_pixel(fbdev, self->colours.ink, self->colours.paper),
		 paper = fbdev_pixel(fbdev, self->colours.paper, self->colours.ink);
	int end = self->left + self->graphic.panel.module->width * self->scale;

	for (int x = 0; x < (int)fbdev->mode.xres; x++)
		fbdev_put(fbdev, x,
			  row >= 0 && x >= self->left && x < end &&
					  bitmap_dot(&self->shown, (x - self->left) / self->scale,
						     row)
				  ? ink
				  : paper);
}

static int panel_flush(struct panel *panel, int64_t *again_ns, struct fault *fault)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	const struct fbdev *fbdev = &self->fbdev;
	int composed = -2, err = 0;

	*again_ns = NEVER;
	if (!fbdev->line)
		return 0;
	for (uint32_t pixels = 0; self->unchecked > 0 && pixels < SLICE_PIXELS && err == 0;
	     self->unchecked--) {
		int y = self->scan,
		    row = y >= self->top && (y - self->top) / self->scale < panel->module->height
				  ? (y - self->top) / self->scale
				  : -1;

		self->scan = (y + 1) % count_lines(self);
		if (!self->stale[y])
			continue;
		if (row != composed)
			compose_line(self, composed = row);
		err = fbdev_write_span(fbdev, 0, y, (int)fbdev->mode.xres, fault);
		self->stale[y] = false;
		panel->bytes += fbdev->line_bytes;
		pixels += fbdev->mode.xres;
	}
	if (self->unchecked > 0)
		*again_ns = 0;
	else if (self->dark != self->blanked)
		fbdev_blank(fbdev, self->blanked = self->dark);
	return err;
}

static int panel_open(struct panel *panel, struct fault *fault)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	const struct module *module = panel->module;
	int err = panel->wiring->simulated ? 0
					   : fbdev_open(&self->fbdev, panel->wiring->device, fault);
	int width = (int)self->fbdev.mode.xres, height = (int)self->fbdev.mode.yres;

	if (err < 0 || panel->wiring->simulated)
		return err;
	if (width < module->width || height < module->height)
		return fault_set(fault, -ERANGE, "size",
				 "%s has only %dx%d pixels; write that as its size",
				 self->fbdev.node.path, width, height);
	self->scale = (int)min64(width / module->width, height / module->height);
	self->left = (width - module->width * self->scale) / 2;
	self->top = (height - module->height * self->scale) / 2;
	self->scan = 0;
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

static bool has_dot(const struct graphic *graphic, int x, int y)
{
	return bitmap_dot(&((const struct framebuffer *)graphic)->shown, x, y);
}

static struct panel *panel_create(const struct module *module, const struct wiring *wiring)
{
	struct framebuffer *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	graphic_init(&self->graphic, module, wiring, has_dot);
	self->scale = 1;
	return &self->graphic.panel;
}

static const char *check_size(const struct module *module)
{
	return module->width >= DOTS_MIN && module->height >= DOTS_MIN ? NULL
								       : "at least 32x32 pixels";
}

/* Reads the size from sysfs, since clients are told it before the device is opened. Returns false
 * if the device is missing and the size had to be guessed. */
static bool look_up_size(struct reader *reader, struct module *module)
{
	const struct entry *device = section_find(reader->section, "device");
	char folder[NODE_PATH_MAX];

	if (device && fbdev_find(FBDEV_CLASS, device->value, folder) &&
	    fbdev_read_size(folder, &module->width, &module->height) && !check_size(module)) {
		module->lacks_colour = !fbdev_has_colour(folder);
		return true;
	}
	module->width = 128;
	module->height = 64;
	if (device && !reader_has(reader, "size"))
		reader_warning(reader, "device",
			       "the framebuffer is not there now, so 128x64 dots are assumed; add "
			       "its size in pixels, as in size = 320x240");
	return false;
}

/* The key "size" gives the picture as it is seen, after "rotate". If the key is absent, or repeats
 * the device's own size, a quarter turn swaps the width and the height. */
static void read_size(struct reader *reader, struct module *module)
{
	struct module device = *module;
	bool is_known = !reader->refusal && look_up_size(reader, &device);

	module->lacks_colour = device.lacks_colour;
	if (module->height == 0 && !reader->refusal) {
		module->width = device.width;
		module->height = device.height;
		module->size_is_guessed = !is_known;
	}
	if (is_known && module->quarter_turns % 2 && module->width == device.width &&
	    module->height == device.height) {
		module->width = device.height;
		module->height = device.width;
	}
}

/* This controller draws only mono pictures that are turned by 0 or 180 degrees. Any other picture
 * goes to the colour controller. */
static void read_keys(struct reader *reader, struct module *module)
{
	colour_read_rotation(reader, module);
	read_size(reader, module);
	colour_read_look(reader, module);
	if (module->theme.mono && module->quarter_turns % 2 == 0) {
		module->pixel_width = module->pixel_height = 0;
		module->rotated = module->quarter_turns == 2;
		return;
	}

	int factor = (int)divide_up(max64(module->pixel_width, module->pixel_height), PIXELS_MAX);
	module->pixel_width /= (int)max64(factor, 1);
	module->pixel_height /= (int)max64(factor, 1);
	module->controller = &colour_framebuffer_controller;
}

const struct controller framebuffer_controller = { .graphic = true,
						   .check_size = check_size,
						   .read_keys = read_keys,
						   .create = panel_create,
						   .open = panel_open,
						   .close = panel_close,
						   .check = panel_check,
						   .show = panel_show,
						   .repair = panel_repair,
						   .flush = panel_flush,
						   .snapshot = graphic_snapshot };
