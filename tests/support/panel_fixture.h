/* panel_fixture.h: a driver and a fake module in this process. Each test program has its own
 * copy of this state. */
#ifndef TESTS_SUPPORT_PANEL_FIXTURE_H
#define TESTS_SUPPORT_PANEL_FIXTURE_H

#include "tests/support/driver.h"
#include "tests/support/fake_devices.h"
#include "tests/support/test.h"

static struct driver driver;
static struct fake_module *module;

static inline int finish(void **state)
{
	(void)state;
	driver_stop(&driver);
	devices_assert_no_violation(fake_world());
	return 0;
}

#define PANEL_TEST(name) cmocka_unit_test_teardown(name, finish)

/* Ends what ran before, and returns a world with no devices. */
static inline struct world *empty_world(void)
{
	finish(NULL);
	devices_clear(fake_world());
	return fake_world();
}

#endif
