/* A keyboard, a keypad or a remote control, through /dev/input. */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "backends/input/input.h"

#define EVENT_NUMBERS 128
#define KEY "device"

static const struct key_binding built_in[] = {
	{ KEY_ESC, "Escape" },	  { KEY_UP, "Up" },	  { KEY_DOWN, "Down" },
	{ KEY_LEFT, "Left" },	  { KEY_RIGHT, "Right" }, { KEY_ENTER, "Enter" },
	{ KEY_KPENTER, "Enter" },
};

static const char *find_key(const struct key_binding *bindings, size_t count, unsigned code)
{
	for (size_t i = 0; i < count; i++) {
		if (bindings[i].number == code)
			return bindings[i].key;
	}
	return NULL;
}

static int evdev_read(struct input_device *self, int fd, int64_t *again_ns, struct fault *fault)
{
	const struct input_wiring *wiring = self->wiring;
	struct input_event events[64];
	ssize_t size = read(fd, events, sizeof(events));

	(void)again_ns;
	if (size < 0 && (errno == EAGAIN || errno == EINTR))
		return 0;
	if (size <= 0)
		return fault_set(fault, -ENODEV, KEY, "%s is gone", wiring->device);
	for (size_t i = 0; i < (size_t)size / sizeof(events[0]); i++) {
		const char *key = find_key(wiring->bindings, wiring->binding_count, events[i].code);

		if (!key)
			key = find_key(built_in, ARRAY_SIZE(built_in), events[i].code);
		/* A press and an auto-repeat both count. */
		if (key && events[i].type == EV_KEY && events[i].value != 0)
			self->press(self->context, key);
	}
	return 0;
}

static int open_path(const char *path, struct fault *fault)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);

	return fd >= 0 ? fd
		       : fault_set_open(fault, -errno, KEY, path,
					"/proc/bus/input/devices lists the input devices");
}

/* The number of a device changes when it is plugged in again; its name does not. */
static int open_by_name(const char *wanted, struct fault *fault)
{
	struct fault refusal = { 0 };

	for (int number = 0; number < EVENT_NUMBERS; number++) {
		char path[32], name[DEVICE_PATH_MAX] = "";

		snprintf(path, sizeof(path), "/dev/input/event%d", number);

		int fd = open_path(path, fault);
		if (fd == -EACCES && !refusal.err)
			refusal = *fault;
		if (fd < 0)
			continue;
		if (ioctl(fd, EVIOCGNAME(sizeof(name) - 1), name) >= 0 && strcmp(name, wanted) == 0)
			return fd;
		close(fd);
	}
	*fault = refusal;
	if (refusal.err)
		return refusal.err;
	return fault_set(fault, -ENOENT, KEY,
			 "no input device is called \"%s\"; /proc/bus/input/devices lists them",
			 wanted);
}

static int evdev_open(struct input_device *self, struct fault *fault)
{
	const char *device = self->wiring->device;
	int fd = device[0] == '/' ? open_path(device, fault) : open_by_name(device, fault);

	if (fd < 0)
		return fd;
	self->fds[self->fd_count++] = fd;
	if (self->wiring->grab && ioctl(fd, EVIOCGRAB, 1) < 0)
		return fault_set(fault, -EBUSY, "grab", "cannot have %s to ourselves: %s", device,
				 strerror(errno));
	return 0;
}

static void evdev_close(struct input_device *self)
{
	if (self->fd_count)
		close(self->fds[0]);
}

const struct input_kind input_evdev = { sizeof(struct input_device), evdev_open, evdev_close,
					evdev_read };
