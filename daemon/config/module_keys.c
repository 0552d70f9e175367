#include "daemon/config/module_keys.h"

#include <stdlib.h>
#include <string.h>

#include "backends/panel.h"
#include "protocol/duration.h"

#define MODULES_MAX 32

/* Reads the name of a preset, or of a controller's generic row. */
static const struct module *read_row(struct reader *reader, const char *key, bool generic)
{
	const char *names[MODULES_MAX];
	size_t count = 0;
	int index;

	for (size_t i = 0; i < module_count && count < MODULES_MAX; i++) {
		if (module_is_generic(&modules[i]) == generic)
			names[count++] = modules[i].name;
	}
	return reader_choice(reader, key, names, count, &index) ? module_find(names[index]) : NULL;
}

static bool parse_size(const char *text, struct module *module)
{
	char *end;
	long cols = strtol(text, &end, 10);

	end += strspn(end, " ");
	if (strncmp(end, "×", strlen("×")) == 0)
		end += strlen("×");
	else if (*end == 'x' || *end == 'X')
		end++;
	else
		return false;

	long rows = strtol(end, &end, 10);
	if (*end || cols < 1 || cols > 999 || rows < 1 || rows > 999)
		return false;
	module->cols = (int)cols;
	module->rows = (int)rows;
	return true;
}

static void read_size(struct reader *reader, struct module *module, bool required)
{
	const char *text = reader_value(reader, "size");
	struct module sized = *module;

	if (!text) {
		if (required && !reader_has(reader, "size"))
			reader_error(reader, "size", "missing; add the size, as in size = 20x4");
	} else if (!parse_size(text, &sized)) {
		reader_error(reader, "size", "\"%.60s\" is not a size; write it as 20x4", text);
	} else if (!module_is_generic(module) &&
		   (sized.cols != module->cols || sized.rows != module->rows)) {
		reader_error(reader, "size",
			     "%s is %dx%d; remove this line, or use controller "
			     "in place of module",
			     module->name, module->cols, module->rows);
	} else if (module->controller->check_size(&sized)) {
		reader_error(reader, "size", "%s cannot be %.60s; it has %s", module->name, text,
			     module->controller->check_size(&sized));
	} else {
		*module = sized;
	}
}

static void read_identity(struct reader *reader, struct module *module)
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
	if (preset || generic)
		*module = preset ? *preset : *generic;
	else
		*module = modules[0];
	read_size(reader, module, generic && !reader_has(reader, "module"));
}

void module_keys_read(struct reader *reader, struct module *module)
{
	static const char *const roms[] = { [ROM_A00] = "A00", [ROM_A02] = "A02" };
	int rom;

	read_identity(reader, module);
	if (reader_choice(reader, "rom", roms, ARRAY_SIZE(roms), &rom))
		module->rom = (enum rom)rom;
	if (reader_bool(reader, "one_line", &module->one_line) && module->one_line &&
	    module->rows > 1)
		reader_error(reader, "one_line",
			     "only for a module with one row; remove this line");
	/* The module's own timings are the least that its datasheets allow. */
	reader_duration(reader, "write_time", module->write_ns, 10 * MILLISECOND,
			&module->write_ns);
	reader_duration(reader, "clear_time", module->clear_ns, SECOND, &module->clear_ns);
	reader_duration(reader, "pulse_time", module->pulse_ns, 200 * MICROSECOND,
			&module->pulse_ns);
	reader_duration(reader, "step_time", SECOND / 8, 10 * SECOND, &module->step_ns);
	module->clear_ns = max64(module->clear_ns, module->write_ns);
}
