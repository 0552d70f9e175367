#include "backends/buses/linux/fbdev.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/files.h"
#include "common/number.h"

#define IF_MISSING                                                                                 \
	"load the panel's driver, on a Raspberry Pi with its overlay; lcdmuxd --detect lists the " \
	"framebuffers"

bool fbdev_find(const char *class, const char *device, char folder[NODE_PATH_MAX])
{
	char real[PATH_MAX], name[DEVICE_PATH_MAX];
	glob_t found;

	if (device[0] == '/') {
		snprintf(folder, NODE_PATH_MAX, "%.200s/%.64s", class,
			 last_part(realpath(device, real) ? real : device));
		return path_exists(folder, "name");
	}
	folder[0] = '\0';
	find_paths(&found, class, "fb[0-9]*");
	for (size_t i = 0; i < found.gl_pathc && !folder[0]; i++) {
		if (strcmp(last_part(found.gl_pathv[i]), device) == 0 ||
		    (read_text(name, sizeof(name), found.gl_pathv[i], "name") &&
		     strcmp(name, device) == 0))
			snprintf(folder, NODE_PATH_MAX, "%s", found.gl_pathv[i]);
	}
	globfree(&found);
	return folder[0];
}

static bool parse_size(const char *text, int *width, int *height)
{
	number_size(text, width, height);
	*width = (int)clamp64(*width, 0, FBDEV_PIXELS_MAX);
	*height = (int)clamp64(*height, 0, FBDEV_PIXELS_MAX);
	return *width > 0 && *height > 0;
}

/* A mode reads U:320x240p-0. The virtual size may hold a second page. */
bool fbdev_has_colour(const char *folder)
{
	char text[16];

	return !read_text(text, sizeof(text), folder, "bits_per_pixel") ||
	       strtol(text, NULL, 10) >= 16;
}

bool fbdev_read_size(const char *folder, int *width, int *height)
{
	char text[64];

	if (read_text(text, sizeof(text), folder, "modes") && strchr(text, ':') &&
	    parse_size(strchr(text, ':') + 1, width, height))
		return true;
	if (!read_text(text, sizeof(text), folder, "virtual_size") || !strchr(text, ','))
		return false;
	*strchr(text, ',') = 'x';
	return parse_size(text, width, height);
}

static bool is_usable(const struct fbdev *fbdev)
{
	const struct fb_var_screeninfo *mode = &fbdev->mode;
	const struct fb_fix_screeninfo *layout = &fbdev->layout;
	const struct fb_bitfield *fields[] = { &mode->red, &mode->green, &mode->blue,
					       &mode->transp };
	uint32_t bits = mode->bits_per_pixel;

	if (layout->type != FB_TYPE_PACKED_PIXELS || mode->xres > FBDEV_PIXELS_MAX ||
	    mode->yres > FBDEV_PIXELS_MAX ||
	    ((uint64_t)mode->xoffset + mode->xres) * bits > 8 * (uint64_t)layout->line_length ||
	    ((uint64_t)mode->yoffset + mode->yres) * layout->line_length > layout->smem_len)
		return false;
	if (bits == 1)
		return layout->visual <= FB_VISUAL_MONO10 && mode->xoffset % 8 == 0;
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		if (fields[i]->length > 16 ||
		    fields[i]->offset + (uint64_t)fields[i]->length > bits)
			return false;
	}
	return layout->visual == FB_VISUAL_TRUECOLOR && (bits == 16 || bits == 24 || bits == 32);
}

/* A driver sends only the pages that were stored to, but the whole screen after a write(). */
static int map(struct fbdev *fbdev, struct fault *fault)
{
	if (ioctl(fbdev->node.fd, FBIOGET_VSCREENINFO, &fbdev->mode) < 0 ||
	    ioctl(fbdev->node.fd, FBIOGET_FSCREENINFO, &fbdev->layout) < 0)
		return fault_set(fault, -ENOTTY, "device", "%s is not a framebuffer",
				 fbdev->node.path);
	if (!is_usable(fbdev))
		return fault_set(fault, -EOPNOTSUPP, "device",
				 "%s is in a mode of %u bits a pixel that cannot be used; set 1, "
				 "16, 24 or 32 with fbset",
				 fbdev->node.path, fbdev->mode.bits_per_pixel);
	fbdev->line_bytes = ((size_t)fbdev->mode.xres * fbdev->mode.bits_per_pixel + 7) / 8;
	fbdev->line = calloc(1, fbdev->line_bytes + 1);
	if (!fbdev->line)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	void *memory = mmap(NULL, fbdev->layout.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			    fbdev->node.fd, 0);
	fbdev->memory = memory == MAP_FAILED ? NULL : memory;
	return 0;
}

int fbdev_open(struct fbdev *fbdev, const char *device, struct fault *fault)
{
	char folder[NODE_PATH_MAX], path[DEVICE_PATH_MAX];

	*fbdev = (struct fbdev){ .memory = NULL };
	if (device[0] == '/')
		snprintf(path, sizeof(path), "%s", device);
	else if (fbdev_find(FBDEV_CLASS, device, folder))
		snprintf(path, sizeof(path), "/dev/%.64s", last_part(folder));
	else
		return fault_set(fault, -ENOENT, "device",
				 "no framebuffer is called %s; " IF_MISSING, device);

	int err = node_open(&fbdev->node, path, O_RDWR);
	return err < 0 ? fault_set_open(fault, err, "device", path, IF_MISSING) : map(fbdev, fault);
}

void fbdev_close(struct fbdev *fbdev)
{
	/* A driver that sends its changes after a delay would drop the last ones. */
	if (fbdev->line)
		fsync(fbdev->node.fd);
	if (fbdev->memory)
		munmap(fbdev->memory, fbdev->layout.smem_len);
	free(fbdev->line);
	fbdev->memory = fbdev->line = NULL;
	node_close(&fbdev->node);
}

int fbdev_check(const struct fbdev *fbdev, struct fault *fault)
{
	const struct fb_var_screeninfo *had = &fbdev->mode;
	struct fb_var_screeninfo mode;
	int err = node_check(&fbdev->node, "device", fault);

	if (err < 0 || !fbdev->node.open ||
	    (ioctl(fbdev->node.fd, FBIOGET_VSCREENINFO, &mode) == 0 && mode.xres == had->xres &&
	     mode.yres == had->yres && mode.xoffset == had->xoffset &&
	     mode.yoffset == had->yoffset && mode.bits_per_pixel == had->bits_per_pixel))
		return err;
	return fault_set(fault, -EAGAIN, "device", "the mode of %s has been changed",
			 fbdev->node.path);
}

static uint32_t place(uint32_t level, struct fb_bitfield field)
{
	return field.length
		       ? ((level & 0xff) * ((1U << field.length) - 1) + 127) / 255 << field.offset
		       : 0;
}

static uint32_t brightness_of(uint32_t colour)
{
	return 3 * (colour >> 16) + 6 * (colour >> 8 & 0xff) + (colour & 0xff);
}

uint32_t fbdev_pixel(const struct fbdev *fbdev, uint32_t colour, uint32_t other)
{
	const struct fb_var_screeninfo *mode = &fbdev->mode;

	if (mode->bits_per_pixel == 1)
		return (brightness_of(colour) > brightness_of(other)) ==
		       (fbdev->layout.visual == FB_VISUAL_MONO10);
	return place(colour >> 16, mode->red) | place(colour >> 8, mode->green) |
	       place(colour, mode->blue) | place(0xff, mode->transp);
}

/* Pixels are in the host's byte order. With one bit a pixel, the leftmost is bit 0. */
void fbdev_put(const struct fbdev *fbdev, int x, uint32_t pixel)
{
	size_t bytes = fbdev->mode.bits_per_pixel / 8;
	uint8_t *at = fbdev->line + (bytes ? (size_t)x * bytes : (size_t)x / 8);

	if (bytes == 0)
		*at = (uint8_t)((*at & ~(1U << x % 8)) | pixel << x % 8);
	for (size_t i = 0; i < bytes; i++)
		at[__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? bytes - 1 - i : i] =
			(uint8_t)(pixel >> 8 * i);
}

int fbdev_write_span(const struct fbdev *fbdev, int x, int y, int count, struct fault *fault)
{
	const struct fb_var_screeninfo *mode = &fbdev->mode;
	size_t start = (size_t)x * mode->bits_per_pixel / 8,
	       size = ((size_t)(x + count) * mode->bits_per_pixel + 7) / 8 - start,
	       at = ((size_t)y + mode->yoffset) * fbdev->layout.line_length +
		    (size_t)mode->xoffset * mode->bits_per_pixel / 8 + start;

	if (fbdev->memory)
		memcpy(fbdev->memory + at, fbdev->line + start, size);
	else if (pwrite(fbdev->node.fd, fbdev->line + start, size, (off_t)at) < 0)
		return fault_set(fault, -errno, "device", "cannot write to %s: %s",
				 fbdev->node.path, strerror(errno));
	return 0;
}

void fbdev_blank(const struct fbdev *fbdev, bool blank)
{
	ioctl(fbdev->node.fd, FBIOBLANK,
	      (unsigned long)(blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
}
