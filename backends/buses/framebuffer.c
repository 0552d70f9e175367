/* A panel that the kernel drives, whose framebuffer its controller opens. */
#include "backends/buses/bus.h"

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	/* There is no default device, because the first framebuffer is usually the console. */
	if (!reader_string(reader, "device", wiring->device, sizeof(wiring->device)) &&
	    wiring->bus && !reader_has(reader, "device"))
		reader_error(reader, "device",
			     "missing; add the framebuffer's path or its driver's name, as in "
			     "device = /dev/fb1");
}

const struct bus framebuffer_bus = { "framebuffer", INTERFACE_FRAMEBUFFER, read_keys,
				     .implied = true };
