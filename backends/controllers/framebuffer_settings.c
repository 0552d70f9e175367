#include "backends/controllers/framebuffer_settings.h"

#include "backends/buses/linux/fbdev.h"
#include "backends/colour.h"
#include "backends/controllers/graphic.h"

#define DOTS_MIN 32
/* Cards look best at up to the BEST size in dots. The scale never takes them below the LEAST. */
#define BEST_WIDTH 200
#define BEST_HEIGHT 160
#define LEAST_WIDTH 100
#define LEAST_HEIGHT 64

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

const char *framebuffer_check_size(const struct module *module)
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
	    fbdev_read_size(folder, &module->width, &module->height) &&
	    !framebuffer_check_size(module))
		return true;
	module->width = 128;
	module->height = 64;
	if (device && !reader_has(reader, "size"))
		reader_warning(reader, "device",
			       "it is not there now, so 128x64 dots are assumed; add its pixels, "
			       "as in size = 320x240");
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

void framebuffer_read_keys(struct reader *reader, struct module *module)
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
