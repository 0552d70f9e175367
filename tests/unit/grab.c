/* The grab key of an input. This ioctl() stands in for the C library's. */
#include <errno.h>
#include <linux/input.h>
#include <stdarg.h>

#include "backends/input/input.h"
#include "tests/support/test.h"

static int grabbed;
static bool taken;

int ioctl(int fd, unsigned long request, ...)
{
	va_list args;

	(void)fd;
	if (request != EVIOCGRAB)
		return 0;
	errno = EBUSY;
	if (taken)
		return -1;
	va_start(args, request);
	grabbed = va_arg(args, int);
	va_end(args);
	return 0;
}

TEST(the_device_is_held_only_with_the_key_and_one_that_is_taken_is_named)
{
	for (int i = 0; i < 3; i++) {
		struct input_wiring wiring = { .device = "/dev/null", .grab = i > 0 };
		struct input_device *device =
			input_device_create(&input_evdev, &wiring, NULL, NULL);
		struct fault fault = { 0 };

		require(device);
		taken = i == 2;
		assert_int_equal(input_evdev.open(device, &fault), taken ? -EBUSY : 0);
		assert_int_equal(grabbed, i == 1);
		if (taken)
			assert_contains(fault.text, "cannot grab /dev/null for lcdmuxd alone");
		input_evdev.close(device);
		assert_int_equal(grabbed, 0);
		free(device);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(
			the_device_is_held_only_with_the_key_and_one_that_is_taken_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
