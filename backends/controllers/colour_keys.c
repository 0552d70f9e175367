#include "backends/controllers/colour_keys.h"

#include "backends/colour.h"
#include "backends/controllers/graphic.h"

#define SCALE_MAX (9999 / DOTS_MIN)
/* Cards look best at up to the BEST size in dots. The scale never takes them below the LEAST. */
#define BEST_WIDTH 200
#define BEST_HEIGHT 160
#define LEAST_WIDTH 100
#define LEAST_HEIGHT 64

void colour_read_rotation(struct reader *reader, struct module *module)
{
	static const char *const angles[] = { "0", "180", "90", "270" };
	static const int turns[] = { 0, 2, 1, 3 };
	int index;

	if (reader_choice(reader, "rotate", angles, ARRAY_SIZE(angles), &index))
		module->quarter_turns = turns[index];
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

static void read_scale(struct reader *reader, struct module *module)
{
	int scale = module->height ? choose_scale(module->width, module->height) : 1,
	    wanted = scale;
	int least = least_scale(module->width, module->height),
	    most = (int)min64(module->width, module->height) / DOTS_MIN;

	reader_int(reader, "scale", 1, SCALE_MAX, &wanted);
	if (module->size_is_guessed)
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

static bool asks_for_mono(const struct reader *reader)
{
	static const char *const keys[] = { "ink", "paper", "alert_ink", "alert_paper", "scale" };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (reader_has(reader, keys[i]))
			return true;
	}
	return false;
}

/* A user's own theme gets the dark colours here. The configuration fills in that theme's colours
 * once it has read all sections. */
static void read_theme(struct reader *reader, struct module *module, bool has_colour)
{
	const char *name = reader_value(reader, "theme");
	int index = !has_colour || asks_for_mono(reader) ? THEME_MONO
		    : module->inverted			 ? THEME_LIGHT
							 : THEME_DARK;

	if (name)
		index = name_find(name, theme_names, BUILT_IN_THEMES);
	if (index != THEME_MONO && !has_colour) {
		reader_warning(
			reader, "theme",
			"this has no effect, since colour needs 128x80 pixels of at least 16 bits");
		index = THEME_MONO;
	} else if (index != THEME_MONO && asks_for_mono(reader)) {
		reader_warning(reader, "theme",
			       "only the theme mono uses scale and this section's colours; to "
			       "change colours, add a [theme NAME] section");
	}
	module->theme = index == THEME_LIGHT ? light_theme : dark_theme;
	module->theme.mono = index == THEME_MONO;
}

void colour_read_look(struct reader *reader, struct module *module)
{
	bool has_colour = !module->lacks_colour && min64(module->width, module->height) >= 80 &&
			  max64(module->width, module->height) >= 128;

	module->pixel_width = module->width;
	module->pixel_height = module->height;
	read_scale(reader, module);
	read_pair(reader, "ink", "paper", &module->lit);
	read_pair(reader, "alert_ink", "alert_paper", &module->alert);
	graphic_read_keys(reader, module);
	read_theme(reader, module, has_colour);
}

void colour_read_preset(struct reader *reader, struct module *module)
{
	int width = module->width;

	colour_read_rotation(reader, module);
	if (module->quarter_turns % 2) {
		module->width = module->height;
		module->height = width;
	}
	colour_read_look(reader, module);
}
