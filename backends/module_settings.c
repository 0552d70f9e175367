/* The keys of a display that say which module it is. */

#include "backends/catalogue.h"
#include "backends/controllers/colour_keys.h"
#include "backends/panel.h"
#include "common/duration.h"
#include "common/number.h"

#define NAMES_MAX 32

/* Reads the name of a preset, or of a controller's generic row. */
static const struct module *read_row(struct reader *reader, const char *key, bool generic)
{
	const struct module *rows[NAMES_MAX] = { 0 };
	const char *names[NAMES_MAX] = { 0 };
	size_t count = 0;
	int index;

	for (size_t i = 0; i < module_count && count < NAMES_MAX; i++) {
		rows[count] = &modules[i];
		names[count] = modules[i].name;
		count += modules[i].generic == generic;
	}
	reader->hint = generic ? NULL
			       : "for another module, write controller = hd44780 and size = 16x2 "
				 "or the like";
	return reader_choice(reader, key, names, count, &index) ? rows[index] : NULL;
}

static bool parse_size(const char *text, int *across, int *down)
{
	const char *rest = number_size(text, across, down);

	return rest && !*rest && *across >= 1 && *across <= 9999 && *down >= 1 && *down <= 9999;
}

static void read_size(struct reader *reader, struct module *module, bool required)
{
	const char *text = reader_value(reader, "size");
	bool graphic = module->controller->graphic;
	const char *usual = module->controller->usual_size, *plain = graphic ? "128x64" : "20x4";
	const char *example = usual ? usual : plain;
	struct module sized = *module;
	int *across = graphic ? &sized.width : &sized.cols,
	    *down = graphic ? &sized.height : &sized.rows;
	int own_across = *across, own_down = *down;

	if (!text) {
		if (required && !reader_has(reader, "size"))
			reader_error(reader, "size", "missing; add the size, as in size = %s",
				     example);
	} else if (!parse_size(text, across, down)) {
		reader_error(reader, "size", "\"%.60s\" is not a size; write it as %s", text,
			     example);
	} else if (!module->generic && (*across != own_across || *down != own_down)) {
		reader_error(reader, "size", "%s is %dx%d; remove this line, %s", module->name,
			     own_across, own_down,
			     module->controller->read_keys == colour_read_preset
				     ? "and write rotate = 90 for an upright picture"
				     : "or use controller in place of module");
	} else if (module->generic && module->controller->check_size(&sized)) {
		reader_error(reader, "size", "%s cannot be %.60s; it has %s", module->name, text,
			     module->controller->check_size(&sized));
	} else {
		*module = sized;
	}
}

static bool read_identity(struct reader *reader, struct module *module)
{
	const struct module *preset = read_row(reader, "module", false);
	const struct module *generic = read_row(reader, "controller", true);

	if (!reader_has(reader, "module") && !reader_has(reader, "controller"))
		reader_error(
			reader, "module",
			"missing; add a line such as module = GFC1602L, or controller = hd44780 "
			"with size = 20x4");
	if (preset && generic && preset->controller != generic->controller)
		reader_error(reader, "controller", "%s has another controller; remove this line",
			     preset->name);
	if (!preset && !generic)
		return false;
	*module = preset ? *preset : *generic;
	read_size(reader, module, !reader_has(reader, "module") && !module->reports_size);
	return true;
}

bool module_read(struct reader *reader, struct module *module, struct grid *grid)
{
	char reason[96];

	if (!read_identity(reader, module))
		return false;

	const struct controller *controller = module->controller;
	snprintf(reason, sizeof(reason), "%s has no such setting", module->name);
	reader_duration(reader, "step_time", SECOND / 8, 10 * SECOND, &module->step_ns);
	if (controller->read_keys)
		controller->read_keys(reader, module);
	reader_refuse_unless(reader, false, reason);
	for (size_t i = 0; i < module_count; i++) {
		struct module other = modules[i];

		if (other.controller->read_keys)
			other.controller->read_keys(reader, &other);
	}
	reader_refuse_unless(reader, true, NULL);

	if (controller->graphic && module->height > 0) {
		*grid = grid_make(typeface_find(module->font), module->width, module->height,
				  module->shift_ns > 0);
		module->cols = grid->cols;
		module->rows = grid->rows;
	}
	return true;
}
