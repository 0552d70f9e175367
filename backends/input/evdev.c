/* A keyboard, a keypad or a remote control, through /dev/input. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backends/buses/linux/node.h"
#include "backends/input/input.h"
#include "common/files.h"

#define INPUT_CLASS "/sys/class/input"
#define KEY "device"

struct evdev {
	struct input_device device;
	struct node node;
};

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
	if (size <= 0) {
		((struct evdev *)self)->node.keep = false;
		return fault_set(fault, -ENODEV, KEY, "%s is gone", wiring->device);
	}
	for (size_t i = 0; i < (size_t)size / sizeof(events[0]); i++) {
		const char *key = find_key(wiring->bindings, wiring->binding_count, events[i].code);

		if (!key)
			key = find_key(built_in, ARRAY_SIZE(built_in), events[i].code);
		if (key && events[i].type == EV_KEY)
			self->on_key(self->context, key,
				     events[i].value == 0   ? KEY_ACTION_UP
				     : events[i].value == 1 ? KEY_ACTION_DOWN
							    : KEY_ACTION_REPEAT);
	}
	return 0;
}

static int open_path(struct node *node, const char *path, struct fault *fault)
{
	int err = node_open(node, path, O_RDONLY | O_NONBLOCK);

	return err == 0 ? 0
			: fault_set_open(fault, err, KEY, path,
					 "/proc/bus/input/devices lists the input devices");
}

static int is_event(const struct dirent *entry)
{
	return starts_with(entry->d_name, "event");
}

/* Asks sysfs, since opening a device wakes it and closing one can take tens of milliseconds. */
static bool is_called(const char *event, const char *wanted)
{
	char folder[NODE_PATH_MAX], name[DEVICE_PATH_MAX + 2];

	snprintf(folder, sizeof(folder), INPUT_CLASS "/%s", event);
	return read_text(name, sizeof(name), folder, "device/name") && strcmp(name, wanted) == 0;
}

/* A device gets another number when it is plugged in again, but keeps its name. */
static int open_by_name(struct node *node, const char *wanted, struct fault *fault)
{
	struct dirent **events;
	int count = scandir(INPUT_CLASS, &events, is_event, versionsort);

	if (count < 0)
		return fault_set_open(fault, -errno, KEY, INPUT_CLASS,
				      "give the device's path in place of its name");

	int err = fault_set(fault, -ENOENT, KEY,
			    "no input device is called \"%s\"; /proc/bus/input/devices lists them",
			    wanted);
	for (int i = 0; i < count; i++) {
		char path[NODE_PATH_MAX];

		snprintf(path, sizeof(path), "/dev/input/%s", events[i]->d_name);
		if (err < 0 && is_called(events[i]->d_name, wanted))
			err = open_path(node, path, fault);
		free(events[i]);
	}
	free(events);
	return err;
}

/* A named pipe can carry the same events. If the device has just gone, the first read says so. */
static bool gives_events(int fd)
{
	struct stat status;
	int version;

	return ioctl(fd, EVIOCGVERSION, &version) == 0 || errno == ENODEV ||
	       (fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode));
}

static int evdev_open(struct input_device *self, struct fault *fault)
{
	struct node *node = &((struct evdev *)self)->node;
	const char *device = self->wiring->device;
	struct input_event stale[64];
	int err = device[0] == '/' ? open_path(node, device, fault)
				   : open_by_name(node, device, fault);

	if (err < 0)
		return err;
	if (!gives_events(node->fd))
		return fault_set(fault, -EINVAL, KEY,
				 "%s is not an input device; /proc/bus/input/devices lists them",
				 device);
	self->fds[self->fd_count++] = node->fd;
	/* Drop the keys that were typed while the node was kept open as a spare (see node.h). */
	while (node->reused && read(node->fd, stale, sizeof(stale)) == sizeof(stale))
		continue;
	if (self->wiring->grab && ioctl(node->fd, EVIOCGRAB, 1) < 0)
		return fault_set(fault, -EBUSY, "grab", "cannot grab %s for lcdmuxd alone: %s",
				 device, strerror(errno));
	return 0;
}

static void evdev_close(struct input_device *self)
{
	struct node *node = &((struct evdev *)self)->node;

	/* The node may stay open as a spare, and would then keep its grab. */
	if (node->open && self->wiring->grab)
		ioctl(node->fd, EVIOCGRAB, 0);
	node_close(node);
}

static int evdev_check(const struct input_device *self, struct fault *fault)
{
	return node_check(&((const struct evdev *)self)->node, KEY, fault);
}

const struct input_kind input_evdev = { sizeof(struct evdev), evdev_open, evdev_close, evdev_check,
					evdev_read };
