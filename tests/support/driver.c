#include "tests/support/driver.h"

#include "backends/controllers/character/glyph.h"
#include "backends/controllers/character/rom.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

void driver_stop(struct driver *driver)
{
	if (driver->panel)
		driver->controller->close(driver->panel);
	free(driver->panel);
	config_destroy(driver->config);
	driver->keys[0] = '\0';
	driver->panel = NULL;
	driver->config = NULL;
}

void driver_reopen(struct driver *driver)
{
	struct fault fault = { 0 };

	driver->controller->close(driver->panel);
	if (driver->controller->open(driver->panel, &fault) < 0)
		stop_test("%s", fault.text);
}

void driver_start(struct driver *driver, const char *keys)
{
	char text[1024];

	driver_stop(driver);
	snprintf(text, sizeof(text), "[display d]\n%s", keys);
	driver->config = config_load(scratch_file(text, strlen(text)), NULL, stderr);
	require(driver->config);
	driver->module = &driver->config->displays[0].module;
	driver->controller = driver->module->controller;
	driver->panel =
		driver->controller->create(driver->module, &driver->config->displays[0].wiring);
	driver_reopen(driver);
	frame_clear(&driver->frame, driver->module->cols, driver->module->rows);
	driver->frame.contrast = driver->module->contrast;
}

void driver_put(struct driver *driver, int col, int row, const char32_t *text)
{
	for (; *text; text++)
		driver->frame.cells[row][col++] = (struct cell){ CELL_TEXT, *text };
}

bool driver_is_cell(const struct driver *driver, struct cell cell, uint8_t code,
		    const uint8_t *glyph)
{
	enum rom rom = driver->module->rom;
	struct glyph wanted, shown;

	if (!glyph && cell.kind == CELL_TEXT)
		return code == rom_find(rom, cell_character(cell));
	if (!glyph)
		glyph_draw(&shown, (struct cell){ CELL_TEXT, rom_character(rom, code) });
	for (int row = 0; glyph && row < CELL_HEIGHT; row++)
		shown.rows[row] = glyph[row] & 0x1f;
	return glyph_draw(&wanted, cell) && glyph_equal(&wanted, &shown);
}

void driver_offer(struct driver *driver)
{
	driver->controller->show(driver->panel, &driver->frame);
}

static void note_key(void *context, const char *key, enum key_action action)
{
	static const char *const marks[] = {
		[KEY_ACTION_UP] = "-", [KEY_ACTION_DOWN] = "+", [KEY_ACTION_TAP] = ""
	};
	struct driver *driver = context;
	size_t length = strlen(driver->keys);

	if (key[0])
		snprintf(driver->keys + length, sizeof(driver->keys) - length, "%s%s ",
			 marks[action], key);
}

int driver_listen(struct driver *driver, int64_t *again_ns)
{
	struct keypad *keypad = &driver->panel->keypad;

	keypad->on_key = note_key;
	keypad->context = driver;
	return driver->controller->listen(driver->panel, again_ns, &driver->fault);
}

bool driver_slice(struct driver *driver)
{
	int64_t again_ns, start_ns = clock_now_ns();
	struct fault fault;

	if (driver->controller->flush(driver->panel, &again_ns, &fault) < 0)
		stop_test("%s", fault.text);
	driver->longest_slice_ns = max64(driver->longest_slice_ns, clock_now_ns() - start_ns);
	if (again_ns != NEVER)
		clock_wait_until(again_ns);
	return again_ns != NEVER;
}

int driver_show(struct driver *driver)
{
	int slices = 1;

	driver_offer(driver);
	for (; driver_slice(driver); slices++)
		require(slices < 10000);
	return slices;
}
