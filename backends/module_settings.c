#include "backends/module_settings.h"

#include <stdlib.h>
#include <string.h>

#include "backends/font/typeface.h"
#include "backends/panel.h"
#include "common/duration.h"

#define NAMES_MAX 32

/* Reads the name of a preset, or of a controller's generic row. */
static const struct module *read_row(struct reader *reader, const char *key, bool generic)
{
	const char *names[NAMES_MAX];
	size_t count = 0;
	int index;

	for (size_t i = 0; i < module_count && count < NAMES_MAX; i++) {
		if (modules[i].generic == generic)
			names[count++] = modules[i].name;
	}
	reader->hint = generic ? NULL
			       : "for another module, write controller = hd44780 and size = 16x2 "
				 "or the like";
	return reader_choice(reader, key, names, count, &index) ? module_find(names[index]) : NULL;
}

static bool parse_size(const char *text, int *across, int *down)
{
	char *end;
	long first = strtol(text, &end, 10);

	end += strspn(end, " ");
	if (starts_with(end, "×"))
		end += strlen("×");
	else if (*end == 'x' || *end == 'X')
		end++;
	else
		return false;

	long second = strtol(end, &end, 10);
	if (*end || first < 1 || first > 999 || second < 1 || second > 999)
		return false;
	*across = (int)first;
	*down = (int)second;
	return true;
}

static void read_size(struct reader *reader, struct module *module, bool required)
{
	const char *text = reader_value(reader, "size");
	bool graphic = module->controller->graphic;
	const char *example = graphic ? "128x64" : "20x4";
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
		reader_error(reader, "size",
			     "%s is %dx%d; remove this line, or use controller in place of module",
			     module->name, own_across, own_down);
	} else if (module->controller->check_size(&sized)) {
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
		reader_error(reader, "module",
			     "missing; add one such as module = GFC1602L, or controller = hd44780 "
			     "with size = 20x4");
	if (preset && generic && preset->controller != generic->controller)
		reader_error(reader, "controller", "%s has another controller; remove this line",
			     preset->name);
	if (!preset && !generic)
		return false;
	*module = preset ? *preset : *generic;
	read_size(reader, module, !reader_has(reader, "module"));
	return true;
}

static void read_character_keys(struct reader *reader, struct module *module)
{
	static const char *const roms[] = { [ROM_A00] = "A00", [ROM_A02] = "A02" };
	int rom;

	if (reader_choice(reader, "rom", roms, ARRAY_SIZE(roms), &rom))
		module->rom = (enum rom)rom;
	if (reader_bool(reader, "one_line", &module->one_line) && module->one_line &&
	    module->rows > 1)
		reader_error(reader, "one_line",
			     "only for a module with one row; remove this line");
}

/* The module's own timings are the least that its datasheets allow. */
static void read_timings(struct reader *reader, struct module *module)
{
	reader_duration(reader, "write_time", module->write_ns, 10 * MILLISECOND,
			&module->write_ns);
	reader_duration(reader, "clear_time", module->clear_ns, SECOND, &module->clear_ns);
	reader_duration(reader, "pulse_time", module->pulse_ns, 200 * MICROSECOND,
			&module->pulse_ns);
	module->clear_ns = max64(module->clear_ns, module->write_ns);
}

static void read_paged_keys(struct reader *reader, struct module *module)
{
	int most = module->controller->contrast_max;

	reader_bool(reader, "mirror_x", &module->mirror_x);
	reader_bool(reader, "mirror_y", &module->mirror_y);
	if (reader_int(reader, "contrast", 0, 255, &module->contrast) && module->contrast > most) {
		reader_warning(reader, "contrast",
			       "using %d, since more would pass the chip's voltage limit", most);
		module->contrast = most;
	}
}

static void read_row65(struct reader *reader, struct module *module)
{
	static const char *const names[] = {
		[ROW65_UNUSED] = "unused", [ROW65_TOP] = "top", [ROW65_BOTTOM] = "bottom"
	};
	int place = ROW65_UNUSED;

	reader_choice(reader, "row65", names, ARRAY_SIZE(names), &place);
	module->row65 = (enum row65)place;
	if (module->controller->has_row65)
		module->height = place == ROW65_UNUSED ? 64 : 65;
}

static void read_graphic_keys(struct reader *reader, struct module *module)
{
	static const char *const angles[] = { "0", "180" };
	const char *fonts[NAMES_MAX];
	int index;

	for (size_t i = 0; i < typeface_count && i < NAMES_MAX; i++)
		fonts[i] = typefaces[i].name;
	if (reader_choice(reader, "font", fonts, typeface_count, &index))
		module->font = typefaces[index].name;
	else if (!module->font)
		module->font = module->height > 32 ? "6x13" : "6x8";
	if (reader_choice(reader, "rotate", angles, ARRAY_SIZE(angles), &index))
		module->rotated = index;
	reader_bool(reader, "invert", &module->inverted);
	reader_interval(reader, "pixel_shift", &module->shift_ns);
}

bool module_keys_read(struct reader *reader, struct module *module, struct grid *grid)
{
	char reason[96];

	if (!read_identity(reader, module))
		return false;

	const struct controller *controller = module->controller;
	snprintf(reason, sizeof(reason), "%s has no such setting", module->name);
	reader_duration(reader, "step_time", SECOND / 8, 10 * SECOND, &module->step_ns);
	reader_refuse_unless(reader, !controller->graphic, reason);
	read_character_keys(reader, module);
	reader_refuse_unless(reader, !controller->paged, reason);
	read_timings(reader, module);
	reader_refuse_unless(reader, controller->paged, reason);
	read_paged_keys(reader, module);
	reader_refuse_unless(reader, controller->has_row65, reason);
	read_row65(reader, module);
	reader_refuse_unless(reader, controller->graphic, reason);
	read_graphic_keys(reader, module);
	reader_refuse_unless(reader, true, NULL);

	if (controller->graphic && module->height > 0) {
		*grid = grid_make(typeface_find(module->font), module->width, module->height,
				  module->shift_ns > 0);
		module->cols = grid->cols;
		module->rows = grid->rows;
	}
	return true;
}
