/* A framebuffer, whose mode cannot be set. */
#include <errno.h>

#include "tests/fake/internal.h"

int framebuffer_ioctl(struct handle *handle, unsigned long request, void *argument)
{
	if (request == FBIOGET_VSCREENINFO)
		*(struct fb_var_screeninfo *)argument = handle->device->screen;
	else if (request == FBIOGET_FSCREENINFO)
		*(struct fb_fix_screeninfo *)argument = handle->device->layout;
	else if (request == FBIOBLANK)
		handle->device->blanked = argument;
	else
		return -ENOTTY;
	return 0;
}
