/* fbdev.h: a Linux framebuffer, written a line at a time in the mode that it has. */
#ifndef BACKENDS_BUSES_LINUX_FBDEV_H
#define BACKENDS_BUSES_LINUX_FBDEV_H

#include <linux/fb.h>

#include "backends/buses/linux/node.h"

#define FBDEV_CLASS "/sys/class/graphics"
#define FBDEV_PIXELS_MAX 9999

/* A zeroed fbdev is closed. */
struct fbdev {
	struct node node;
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	uint8_t *memory; /* NULL if it cannot be mapped */
	uint8_t *line;
	size_t line_bytes;
};

/* Finds the device's folder under class in sysfs. device is a node's path or a driver's name. */
bool fbdev_find(const char *class, const char *device, char folder[NODE_PATH_MAX]);
bool fbdev_read_size(const char *folder, int *width, int *height);
/* False if sysfs gives the device fewer than 16 bits a pixel. */
bool fbdev_has_colour(const char *folder);

int fbdev_open(struct fbdev *fbdev, const char *device, struct fault *fault);
void fbdev_close(struct fbdev *fbdev);

/* Fails if the device has gone, or if another program has changed its mode. */
int fbdev_check(const struct fbdev *fbdev, struct fault *fault);

/* Converts 0xRRGGBB to a pixel. In a one-bit mode, colour is white if it is brighter than other. */
uint32_t fbdev_pixel(const struct fbdev *fbdev, uint32_t colour, uint32_t other);

/* fbdev_put() sets a pixel in the line buffer, and fbdev_write_span() copies a part of that buffer
 * to the screen. With one bit a pixel, whole bytes are copied. */
void fbdev_put(const struct fbdev *fbdev, int x, uint32_t pixel);
int fbdev_write_span(const struct fbdev *fbdev, int x, int y, int count, struct fault *fault);

/* Powers the screen down or up. Many drivers cannot, so a failure is ignored. */
void fbdev_blank(const struct fbdev *fbdev, bool blank);

#endif
