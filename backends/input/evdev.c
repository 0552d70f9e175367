/* A keyboard, a keypad or a remote control, through /dev/input. */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "daemon/display/input.h"

#define EVENT_NUMBERS 128
#define KEY "device"

static const struct key_binding built_in[] = {
	{ KEY_ESC, "Escape" },	  { KEY_UP, "Up" },	  { KEY_DOWN, "Down" },
	{ KEY_LEFT, "Left" },	  { KEY_RIGHT, "Right" }, { KEY_ENTER, "Enter" },
	{ KEY_KPENTER, "Enter" },
};

struct evdev {
	int fd;
	struct event *readable;
};

static const char *find_key(const struct key_binding *bindings, size_t count, unsigned code)
{
	for (size_t i = 0; i < count; i++) {
		if (bindings[i].number == code)
			return bindings[i].key;
	}
	return NULL;
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	struct input *input = context;
	const struct input_config *config = input->config;
	struct input_event events[64];
	ssize_t size = read(fd, events, sizeof(events));
	struct fault fault;

	(void)what;
	if (size < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	if (size <= 0) {
		fault_set(&fault, -ENODEV, KEY, "%s is gone", config->device);
		input_fail(input, &fault);
		return;
	}
	for (size_t i = 0; i < (size_t)size / sizeof(events[0]); i++) {
		const char *key = find_key(config->bindings, config->binding_count, events[i].code);

		if (!key)
			key = find_key(built_in, ARRAY_SIZE(built_in), events[i].code);
		/* A press and an auto-repeat both count. */
		if (key && events[i].type == EV_KEY && events[i].value != 0)
			input_press(input, key);
	}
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

static int evdev_open(struct input *input, struct fault *fault)
{
	const char *device = input->config->device;
	struct evdev *self = input->device = calloc(1, sizeof(*self));

	if (!self)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");
	self->fd = device[0] == '/' ? open_path(device, fault) : open_by_name(device, fault);
	if (self->fd < 0)
		return self->fd;
	if (input->config->grab && ioctl(self->fd, EVIOCGRAB, 1) < 0)
		return fault_set(fault, -EBUSY, "grab", "cannot have %s to ourselves: %s", device,
				 strerror(errno));
	self->readable = event_new(input->base, self->fd, EV_READ | EV_PERSIST, on_readable, input);
	if (!self->readable || event_add(self->readable, NULL) < 0)
		return fault_set(fault, -EINVAL, KEY, "%s is not an input device", device);
	return 0;
}

static void evdev_close(struct input *input)
{
	struct evdev *self = input->device;

	if (self->readable)
		event_free(self->readable);
	if (self->fd >= 0)
		close(self->fd);
}

const struct input_kind input_evdev = { evdev_open, evdev_close };
