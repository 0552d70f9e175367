/* The fake devices' paths and descriptors. No real display device is reached, but for a serial port
 * that a test names, so the tests are safe on a machine that has one. */
#include <arpa/inet.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/duration.h"
#include "tests/fake/internal.h"

#define MAJOR 4000
#define HANDLES_MAX 256
#define GPIO_BUS "/sys/bus/gpio"
#define INPUT_CLASS "/sys/class/input"

static struct handle handles[HANDLES_MAX];

static int fail(int number)
{
	errno = number;
	return -1;
}

static ssize_t result(ssize_t value)
{
	return value < 0 ? fail((int)-value) : value;
}

static struct handle *find_handle(int fd)
{
	return fd >= 0 && fd < HANDLES_MAX && handles[fd].device ? &handles[fd] : NULL;
}

int handle_open(struct fake_device *device, int events, struct handle **handle)
{
	int fd = events ? fcntl(events, F_DUPFD_CLOEXEC, 0)
			: memfd_create("fake device", MFD_CLOEXEC);

	if (fd < 0 || fd >= HANDLES_MAX)
		abort();
	*handle = &handles[fd];
	**handle = (struct handle){ .device = device, .generation = device->generation };
	device->opens++;
	device->descriptors++;
	return fd;
}

static bool is_display_device(const char *path)
{
	return strncmp(path, "/dev/gpiochip", 13) == 0 || strncmp(path, "/dev/i2c", 8) == 0 ||
	       strncmp(path, "/dev/spidev", 11) == 0 || strncmp(path, "/dev/input/", 11) == 0 ||
	       strncmp(path, "/dev/bus/usb", 12) == 0 || strncmp(path, "/dev/fb", 7) == 0 ||
	       strncmp(path, "/sys/class/leds/", 16) == 0 ||
	       strncmp(path, "/sys/class/pwm/", 15) == 0 ||
	       strncmp(path, INPUT_CLASS, strlen(INPUT_CLASS)) == 0;
}

enum role {
	NODE,
	GPIO_NUMBERS,	/* libgpiod 1.6 checks this file */
	GPIO_SUBSYSTEM, /* libgpiod 2 follows this link */
	TREE_CLOCK,
	INPUT_NAME,
};

static unsigned minor_of(const struct fake_device *device)
{
	return (unsigned)(device - fake_world()->devices);
}

static struct fake_device *find_device(const char *path, enum role role)
{
	for (unsigned i = 0; i < FAKE_DEVICES_MAX; i++) {
		struct fake_device *device = &fake_world()->devices[i];
		char name[128];

		if (device->kind == FAKE_NONE || device->unbound)
			continue;
		if (role == NODE)
			snprintf(name, sizeof(name), "%s", device->path);
		else if (role == GPIO_NUMBERS)
			snprintf(name, sizeof(name), GPIO_BUS "/devices/%s/dev", device->path + 5);
		else if (role == INPUT_NAME)
			snprintf(name, sizeof(name), INPUT_CLASS "%s/device/name",
				 strrchr(device->path, '/'));
		else
			snprintf(name, sizeof(name), "/sys/dev/char/%d:%u/%s", MAJOR, i,
				 role == GPIO_SUBSYSTEM ? "subsystem"
							: "device/of_node/clock-frequency");
		if (strcmp(path, name) == 0 &&
		    (device->kind == FAKE_GPIO || role == NODE || role >= TREE_CLOCK))
			return device;
	}
	return NULL;
}

static int open_content(const void *content, size_t size)
{
	int fd = memfd_create("fake file", MFD_CLOEXEC);

	if (pwrite(fd, content, size, 0) != (ssize_t)size)
		abort();
	return fd;
}

/* Returns 0, or why a node or a file that was made at that time does not open. */
static int refusal(const struct fake_device *device, int64_t created_ns)
{
	if ((device->root_only && geteuid() != 0) ||
	    fake_world()->now_ns < created_ns + device->udev_ns)
		return EACCES;
	return device->open_errno;
}

static int open_light(struct fake_device *device, int attribute)
{
	const char *content = light_content(attribute);
	int err = attribute < 0 ? ENOENT : refusal(device, light_created_ns(device, attribute));
	struct handle *handle;

	if (content)
		return open_content(content, strlen(content));
	if (err)
		return fail(err);

	int fd = handle_open(device, 0, &handle);
	handle->attribute = attribute;
	return fd;
}

static int open_path(const char *path, int flags, mode_t mode)
{
	int attribute;
	struct fake_device *device = light_find(path, &attribute);
	struct handle *handle;

	if (device)
		return open_light(device, attribute);
	device = find_device(path, NODE);
	if (device && refusal(device, device->bound_ns))
		return fail(refusal(device, device->bound_ns));
	if (device)
		return handle_open(device, device->kind >= FAKE_EVDEV ? device->event_fd[0] : 0,
				   &handle);
	device = find_device(path, GPIO_NUMBERS);
	if (device) {
		char numbers[32];

		snprintf(numbers, sizeof(numbers), "%d:%u\n", MAJOR, minor_of(device));
		return open_content(numbers, strlen(numbers));
	}
	device = find_device(path, INPUT_NAME);
	if (device) {
		char name[sizeof(device->label) + 1];

		snprintf(name, sizeof(name), "%s\n", device->label);
		return open_content(name, strlen(name));
	}
	device = find_device(path, TREE_CLOCK);
	if (device && device->hz_in_device_tree) {
		uint32_t big_endian =
			htonl((uint32_t)(device->tree_hz ? device->tree_hz : device->hz));

		return open_content(&big_endian, sizeof(big_endian));
	}
	return is_display_device(path) ? fail(ENOENT)
				       : usb_port_opened(openat(AT_FDCWD, path, flags, mode));
}

EXPORTED int open(const char *path, int flags, ...)
{
	mode_t mode = 0;
	va_list args;

	va_start(args, flags);
	if ((flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE)
		mode = va_arg(args, mode_t);
	va_end(args);
	return open_path(path, flags, mode);
}

EXPORTED int open64(const char *path, int flags, ...) __attribute__((alias("open")));

EXPORTED int close(int fd)
{
	if (find_handle(fd)) {
		handles[fd].device->descriptors--;
		handles[fd].device = NULL;
	}
	usb_port_closing(fd);
	return REAL(close)(fd);
}

EXPORTED ssize_t write(int fd, const void *bytes, size_t count)
{
	struct handle *handle = find_handle(fd);

	if (!handle)
		return usb_port_write(fd, bytes, count) ? (ssize_t)count
							: REAL(write)(fd, bytes, count);
	if (handle->generation != handle->device->generation)
		return fail(ENODEV);
	if (handle->device->kind == FAKE_LED || handle->device->kind == FAKE_PWM)
		return result(light_write(handle, bytes, count)) < 0 ? -1 : (ssize_t)count;
	wire_begin();
	return result(wire_end(handle->device->kind == FAKE_I2C ? i2c_message(handle, bytes, count)
								: -EINVAL));
}

EXPORTED int ioctl(int fd, unsigned long request, ...)
{
	struct handle *handle = find_handle(fd);
	va_list args;

	va_start(args, request);
	void *argument = va_arg(args, void *);
	va_end(args);
	if (!handle)
		return usb_port_ioctl(fd, request, argument) ? 0
							     : REAL(ioctl)(fd, request, argument);
	if (handle->generation != handle->device->generation)
		return fail(ENODEV);
	/* The kernel looks at 32 bits, and libgpiod 2 passes some requests sign-extended. */
	request &= UINT32_MAX;
	wire_begin();
	if (handle->device->kind == FAKE_GPIO)
		return (int)result(wire_end(gpio_ioctl(handle, request, argument)));
	if (handle->device->kind == FAKE_EVDEV)
		return _IOC_NR(request) == _IOC_NR(EVIOCGNAME(0))
			       ? snprintf(argument, _IOC_SIZE(request), "%s", handle->device->label)
			       : 0;
	if (handle->device->kind >= FAKE_LCD2USB)
		return (int)result(wire_end(
			(handle->device->kind == FAKE_LCD2USB ? lcd2usb_ioctl : framebuffer_ioctl)(
				handle, request, argument)));
	if (handle->device->kind == FAKE_SPI)
		return (int)result(wire_end(spi_ioctl(handle, request, argument)));
	return (int)result(wire_end(i2c_ioctl(handle, request, argument)));
}

static int stat_path(const char *path, struct stat64 *status, int flags)
{
	int attribute;
	const struct fake_device *light = light_find(path, &attribute);
	const struct fake_device *device = light ? light : find_device(path, NODE);

	if (light && attribute < 0)
		return fail(ENOENT);
	if (!device)
		return is_display_device(path) ? fail(ENOENT)
					       : fstatat64(AT_FDCWD, path, status, flags);

	int64_t created_ns = fake_world()->wall_offset_ns +
			     (light ? light_created_ns(light, attribute) : device->bound_ns);
	*status = (struct stat64){ .st_ino = device->generation,
				   .st_ctim = { created_ns / SECOND, created_ns % SECOND },
				   .st_mode = S_IFCHR | (device->group ? 0660 : 0600),
				   .st_gid = device->group,
				   .st_rdev = makedev(MAJOR, minor_of(device)) };
	return 0;
}

EXPORTED int stat64(const char *path, struct stat64 *status)
{
	return stat_path(path, status, 0);
}

EXPORTED int lstat64(const char *path, struct stat64 *status)
{
	return stat_path(path, status, AT_SYMLINK_NOFOLLOW);
}

/* For a library without 64-bit offsets, whose structure is another on a 32-bit machine. */
static int stat_narrowly(const char *path, struct stat *status, int flags)
{
	int attribute;
	struct stat64 wide;

	if (!light_find(path, &attribute) && !find_device(path, NODE) && !is_display_device(path))
		return fstatat(AT_FDCWD, path, status, flags);
	if (stat_path(path, &wide, flags) < 0)
		return -1;
	*status = (struct stat){ .st_ino = (ino_t)wide.st_ino,
				 .st_ctim = wide.st_ctim,
				 .st_mode = wide.st_mode,
				 .st_gid = wide.st_gid,
				 .st_rdev = wide.st_rdev };
	return 0;
}

EXPORTED int stat(const char *path, struct stat *status)
{
	return stat_narrowly(path, status, 0);
}

EXPORTED int lstat(const char *path, struct stat *status)
{
	return stat_narrowly(path, status, AT_SYMLINK_NOFOLLOW);
}

/* The events of the input class, with the highest number first if they were added in order. */
EXPORTED int scandir64(const char *path, struct dirent64 ***list,
		       int (*filter)(const struct dirent64 *),
		       int (*compare)(const struct dirent64 **, const struct dirent64 **))
{
	size_t count = 0;

	if (strcmp(path, INPUT_CLASS) != 0)
		return REAL(scandir64)(path, list, filter, compare);
	*list = calloc(FAKE_DEVICES_MAX, sizeof(struct dirent64 *));
	for (int i = FAKE_DEVICES_MAX - 1; i >= 0; i--) {
		const struct fake_device *device = &fake_world()->devices[i];
		struct dirent64 entry = { 0 };

		if (device->kind != FAKE_EVDEV || device->unbound || device->open_errno == ENOENT)
			continue;
		snprintf(entry.d_name, sizeof(entry.d_name), "%s", strrchr(device->path, '/') + 1);
		if (filter && !filter(&entry))
			continue;
		if (!*list || !((*list)[count] = malloc(sizeof(entry))))
			abort();
		*(*list)[count++] = entry;
	}
	if (compare && count)
		qsort(*list, count, sizeof(struct dirent64 *),
		      (int (*)(const void *, const void *))compare);
	return (int)count;
}

EXPORTED int access(const char *path, int mode)
{
	return find_device(path, GPIO_NUMBERS) ? 0 : faccessat(AT_FDCWD, path, mode, 0);
}

EXPORTED char *realpath(const char *path, char *resolved)
{
	if (!find_device(path, GPIO_SUBSYSTEM))
		return REAL(realpath)(path, resolved);
	return resolved ? memcpy(resolved, GPIO_BUS, sizeof(GPIO_BUS)) : strdup(GPIO_BUS);
}
