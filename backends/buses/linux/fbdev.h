/* fbdev.h: a Linux framebuffer, written a line at a time in the mode that it has. */
#ifndef BACKENDS_BUSES_LINUX_FBDEV_H
#define BACKENDS_BUSES_LINUX_FBDEV_H

#include <linux/fb.h>

#include "backends/buses/linux/node.h"

#define FBDEV_CLASS "/sys/class/graphics"
#define FBDEV_PIXELS_MAX 9999

/* A zeroed one is closed. */
struct fbdev {
	struct node node;
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo layout;
	uint8_t *memory; /* NULL if it cannot be mapped */
	uint8_t *line;
	size_t line_bytes;
};

/* device is a node's path, or a driver's name as the class has it. Gives the folder in the class.
 */
bool fbdev_find(const char *class, const char *device, char folder[NODE_PATH_MAX]);
bool fbdev_read_size(const char *folder, int *width, int *height);

int fbdev_open(struct fbdev *fbdev, const char *device, struct fault *fault);
void fbdev_close(struct fbdev *fbdev);

/* Fails too if another program has changed the mode. */
int fbdev_check(const struct fbdev *fbdev, struct fault *fault);

/* The pixel for 0xRRGGBB. With one bit a pixel, it is white if it is brighter than the other. */
uint32_t fbdev_pixel(const struct fbdev *fbdev, uint32_t colour, uint32_t other);

/* The first changes the line that the second copies to the screen. */
void fbdev_put(const struct fbdev *fbdev, int x, uint32_t pixel);
int fbdev_write_line(const struct fbdev *fbdev, int y, struct fault *fault);

/* Many drivers cannot, which does no harm. */
void fbdev_blank(const struct fbdev *fbdev, bool blank);

#endif
