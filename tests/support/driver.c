#include "tests/support/driver.h"

#include "tests/support/process.h"
#include "tests/support/test.h"

void driver_stop(struct driver *driver)
{
	if (driver->panel)
		driver->controller->close(driver->panel);
	free(driver->panel);
	config_destroy(driver->config);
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

void driver_offer(struct driver *driver)
{
	driver->controller->show(driver->panel, &driver->frame);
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
