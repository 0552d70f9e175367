/* internal.h: what the parts of the fake library share. */
#ifndef TESTS_FAKE_INTERNAL_H
#define TESTS_FAKE_INTERNAL_H

#include <dlfcn.h>
#include <stddef.h>
#include <sys/types.h>

#include "tests/fake/world.h"

#define EXPORTED __attribute__((visibility("default")))

/* The C library's own version of a function that we stand in front of. */
#define REAL(name)                                                                                 \
	({                                                                                         \
		static void *found;                                                                \
		(__typeof__(&(name)))(found ? found : (found = dlsym(RTLD_NEXT, #name)));          \
	})

/* An open fake device, or a request for some of a GPIO chip's lines. */
struct handle {
	struct fake_device *device; /* NULL for a descriptor that is not ours */
	unsigned generation;
	int attribute; /* of a light */
	unsigned address;
	unsigned line_count;
	unsigned lines[64];
};

/* Returns a new descriptor, and its handle. Unless events is 0, it reads from that pipe. */
int handle_open(struct fake_device *device, int events, struct handle **handle);

/* In real time, these go before and after the use of a device: the first brings the
 * world's clock up to the machine's, and the second waits for the reverse. */
void wire_begin(void);
long wire_end(long result);

/* Return what the system call would, but a negative errno for an error. */
int gpio_ioctl(struct handle *handle, unsigned long request, void *argument);
int i2c_ioctl(struct handle *handle, unsigned long request, void *argument);
int lcd2usb_ioctl(struct handle *handle, unsigned long request, void *argument);
int framebuffer_ioctl(struct handle *handle, unsigned long request, void *argument);
int spi_ioctl(struct handle *handle, unsigned long request, void *argument);
ssize_t i2c_message(struct handle *handle, const uint8_t *bytes, size_t count);
int light_write(struct handle *handle, const char *text, size_t count);

/* The first returns its argument. The last two return false if the call is not the USB screen's. */
int usb_port_opened(int fd);
void usb_port_closing(int fd);
bool usb_port_write(int fd, const uint8_t *bytes, size_t count);
bool usb_port_ioctl(int fd, unsigned long request, void *argument);

/* The light that has this file, or would have while it is bound. *attribute is -1 if the file
 * does not exist now. */
struct fake_device *light_find(const char *path, int *attribute);
int64_t light_created_ns(const struct fake_device *device, int attribute);
/* NULL for a file that is only written. */
const char *light_content(int attribute);

#endif
