/* The files in sysfs of an LED, and of a PWM chip with one channel. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"
#include "tests/fake/internal.h"

enum attribute {
	MAX_BRIGHTNESS,
	BRIGHTNESS,
	TRIGGER,
	EXPORT,
	CHANNEL,
	PERIOD,
	DUTY_CYCLE,
	ENABLE,
};

static const char *const names[] = { "max_brightness",	"brightness", "trigger",
				     "export",		"pwm0",	      "pwm0/period",
				     "pwm0/duty_cycle", "pwm0/enable" };

static bool exists(const struct fake_device *device, int attribute)
{
	return !device->unbound && (device->kind == FAKE_PWM) == (attribute >= EXPORT) &&
	       (attribute < CHANNEL || device->light.exported);
}

struct fake_device *light_find(const char *path, int *attribute)
{
	for (int i = 0; i < FAKE_DEVICES_MAX; i++) {
		struct fake_device *device = &fake_world()->devices[i];
		size_t length = strlen(device->path);

		if ((device->kind != FAKE_LED && device->kind != FAKE_PWM) ||
		    !starts_with(path, device->path) || path[length] != '/')
			continue;
		*attribute = -1;
		for (int n = 0; n < (int)ARRAY_SIZE(names); n++) {
			if (strcmp(path + length + 1, names[n]) == 0 && exists(device, n))
				*attribute = n;
		}
		return device;
	}
	return NULL;
}

int64_t light_created_ns(const struct fake_device *device, int attribute)
{
	return attribute >= CHANNEL ? device->light.exported_ns : device->bound_ns;
}

const char *light_content(int attribute)
{
	return attribute == MAX_BRIGHTNESS ? "255\n" : NULL;
}

static int export(struct fake_light *light, long channel)
{
	if (channel != 0)
		return -ENODEV;
	if (light->exported || light->taken)
		return -EBUSY;
	light->exported = true;
	light->exported_ns = fake_world()->now_ns;
	return 0;
}

static long seen(const struct fake_device *device, const struct fake_light *light)
{
	return device->kind == FAKE_LED || light->enabled ? light->level : 0;
}

int light_write(struct handle *handle, const char *text, size_t count)
{
	struct fake_device *device = handle->device;
	struct fake_light next = device->light;
	char copy[24];

	snprintf(copy, sizeof(copy), "%.*s", (int)count, text);

	long number = strtol(copy, NULL, 10);
	if (!exists(device, handle->attribute) || device->write_errno)
		return device->write_errno ? -device->write_errno : -ENODEV;
	switch (handle->attribute) {
	case EXPORT:
		return export(&device->light, number);
	case TRIGGER:
		/* Removing a trigger turns the LED off. */
		next.level = next.triggered ? 0 : next.level;
		next.triggered = strcmp(copy, "none") != 0;
		break;
	case PERIOD:
		next.period = number;
		break;
	case ENABLE:
		next.enabled = number;
		break;
	default:
		next.level = number;
	}
	if (device->kind == FAKE_PWM && (next.period == 0 || next.level > next.period))
		return -EINVAL;
	next.changes += seen(device, &next) != seen(device, &device->light);
	device->light = next;
	return 0;
}
