/* The controller for a Linux framebuffer. It draws dots at a whole scale, in two colours. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/linux/fbdev.h"
#include "backends/colour.h"
#include "backends/controllers/graphic.h"
#include "common/clock.h"

#define SLICE_PIXELS 100000
#define DOTS_MIN 32
/* Cards look best at up to the BEST size in dots. The scale never takes them below the LEAST. */
#define BEST_WIDTH 200
#define BEST_HEIGHT 160
#define LEAST_WIDTH 100
#define LEAST_HEIGHT 64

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

static uint32_t dim(uint32_t colour, int percent)
{
	uint32_t dimmed = 0;

	for (int shift = 0; shift < 24; shift += 8)
		dimmed |= (uint32_t)divide_up((colour >> shift & 0xff) * (int64_t)percent, 100)
			  << shift;
	return dimmed;
}

static void panel_show(struct panel *panel, const struct frame *frame)
{
	struct framebuffer *self = (struct framebuffer *)panel;
	const struct module *module = panel->module;
	struct colours colours = frame->alert ? module->alert : module->lit;
	/* A backlight does the dimming where it can. */
	int percent = panel->wiring->backlight >= BACKLIGHT_LED && frame->brightness
			      ? 100
			      : frame->brightness;

	graphic_take_frame(&self->graphic, frame);
	colours = (struct colours){ dim(colours.ink, percent), dim(colours.paper, percent) };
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
		err = fbdev_write_line(fbdev, y, fault);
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

static int least_scale(int width, int height)
{
	return (int)max64(divide_up(width, RASTER_WIDTH_MAX), divide_up(height, RASTER_HEIGHT_MAX));
}

static int choose_scale(int width, int height)
{
	int scale = least_scale(width, height);

	while ((width / scale > BEST_WIDTH || height / scale > BEST_HEIGHT) &&
	       width / (scale + 1) >= LEAST_WIDTH && height / (scale + 1) >= LEAST_HEIGHT)
		scale++;
	return scale;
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
	    fbdev_read_size(folder, &module->width, &module->height) && !check_size(module))
		return true;
	module->width = 128;
	module->height = 64;
	if (device && !reader_has(reader, "size"))
		reader_warning(reader, "device",
			       "the framebuffer is not there now, so 128x64 dots are assumed; add "
			       "its size in pixels, as in size = 320x240");
	return false;
}

static void read_colour(struct reader *reader, const char *key, uint32_t *colour)
{
	int read;

	if (colour_read(reader, key, &read))
		*colour = (uint32_t)read;
}

static void read_pair(struct reader *reader, const char *ink, const char *paper,
		      struct colours *colours)
{
	read_colour(reader, ink, &colours->ink);
	read_colour(reader, paper, &colours->paper);
	if (colours->ink == colours->paper)
		reader_error(reader, reader_has(reader, ink) ? ink : paper,
			     "%s and %s are the same, so nothing would show", ink, paper);
}

/* Reading the keys converts the size from pixels to dots. */
static void read_keys(struct reader *reader, struct module *module)
{
	bool guessed = module->height == 0 && !reader->refusal && !look_up_size(reader, module);
	int scale = module->height ? choose_scale(module->width, module->height) : 1,
	    wanted = scale;
	int least = least_scale(module->width, module->height),
	    most = (int)min64(module->width, module->height) / DOTS_MIN;

	reader_int(reader, "scale", 1, FBDEV_PIXELS_MAX / DOTS_MIN, &wanted);
	if (guessed)
		wanted = scale;
	if (module->height && least > most)
		reader_error(reader, "size", "%dx%d is too narrow a strip to draw on",
			     module->width, module->height);
	else if (module->height && (wanted < least || wanted > most))
		reader_error(reader, "scale", "for %dx%d pixels use %d to %d", module->width,
			     module->height, least, most);
	else
		scale = wanted;
	module->width /= scale;
	module->height /= scale;
	read_pair(reader, "ink", "paper", &module->lit);
	read_pair(reader, "alert_ink", "alert_paper", &module->alert);
	graphic_read_keys(reader, module);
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
