/* An HD44780 behind LCD2USB, whose firmware starts the chip and waits for it. */
#include <errno.h>

#include "backends/buses/linux/usb.h"
#include "backends/buses/parallel.h"
#include "common/duration.h"

#define ID "0403:c630"
#define BYTES_MAX 4
#define TARGET_SHIFT 3
#define BOTH_BUTTONS 3

enum request {
	INSTRUCTIONS = 0x20,
	DATA = 0x40,
	CONTRAST = 0x60, /* each change of these two is written to EEPROM */
	BRIGHTNESS = 0x68,
	BUTTONS = 0x88,
	CONTROLLERS = 0x90,
};

const struct button lcd2usb_buttons[] = {
	{ "first", "Down" }, { "second", "Enter" }, { "both", "Escape" }, { 0 }
};

struct lcd2usb {
	struct parallel_bus bus;
	struct node node;
	int chord; /* every button that has been down during this press */
};

/* Lone nibbles are left out: they would put the chip into a mode that the firmware cannot use. */
static int bus_write(struct parallel_bus *bus, const struct transfer *transfers, size_t count,
		     int64_t ready_ns, struct fault *fault)
{
	const struct transfer *end = transfers + count;
	int err = 0;

	(void)ready_ns;
	for (const struct transfer *first = transfers, *at; first < end && err == 0; first = at) {
		uint32_t bytes = first->value;

		for (at = first + 1; !first->half && at < end && at - first < BYTES_MAX &&
				     !at->half && at->rs == first->rs && at->chips == first->chips;
		     at++)
			bytes |= (uint32_t)at->value << 8 * (at - first);
		if (!first->half)
			err = usb_control_write(&((struct lcd2usb *)bus)->node,
						(first->rs ? DATA : INSTRUCTIONS) |
							first->chips << TARGET_SHIFT |
							(int)(at - first - 1),
						bytes & 0xffff, bytes >> 16, fault);
	}
	return err;
}

/* Two buttons never go down at the same moment, so a press is reported once, when it ends. */
static int read_buttons(struct parallel_bus *bus, struct fault *fault)
{
	struct lcd2usb *self = (struct lcd2usb *)bus;
	int held = usb_control_read(&self->node, BUTTONS, fault), chord = self->chord;

	if (held < 0)
		return held;
	held &= BOTH_BUTTONS;
	self->chord = held ? chord | held : 0;
	return held || !chord ? 0 : 1 << (chord - 1);
}

static int set_up(const struct node *node, const struct module *module, struct fault *fault)
{
	const struct stored_levels *levels = &module->levels;
	int needed = module->two_chips ? 3 : 1, result = usb_control_read(node, CONTROLLERS, fault);

	if (result >= 0 && (result & needed) != needed)
		return fault_set(fault, -ENXIO, "size",
				 "the LCD2USB has found %s; check the module's plug, and then plug "
				 "the USB cable in again",
				 result & 1 ? "no second controller, which this size needs"
					    : "no module");
	if (result >= 0 && levels->contrast >= 0)
		result = usb_control_write(node, CONTRAST, (unsigned)levels->contrast, 0, fault);
	return result < 0 ? result
			  : usb_control_write(node, BRIGHTNESS,
					      level_of_percent(levels->brightness), 0, fault);
}

static int open_bus(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault)
{
	struct lcd2usb *self = state;
	char found[DEVICE_PATH_MAX];
	const char *path = wiring->device[0] == '/' ? wiring->device : found;

	if (path == found && !usb_find(USB_DEVICES, ID, wiring->device, found))
		return fault_set(fault, -ENOENT, "device", "no LCD2USB is plugged in%s%s",
				 wiring->device[0] ? " at " : "", wiring->device);

	/* These times are chosen so that an address and four bytes fill a short slice. */
	self->bus = (struct parallel_bus){ .open.device = &self->node,
					   .write = bus_write,
					   .read_buttons = read_buttons,
					   .width = 4,
					   .transfer_ns = 350 * MICROSECOND,
					   .rs_ns = 250 * MICROSECOND };

	int err = usb_open(&self->node, path, ID, fault);
	return err < 0 ? err : set_up(&self->node, module, fault);
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	if (reader_string(reader, "device", wiring->device, sizeof(wiring->device)) &&
	    (wiring->device[0] == '/'
		     ? starts_with(wiring->device, "/dev/tty") ||
			       starts_with(wiring->device, "/dev/serial/")
		     : wiring->device[strspn(wiring->device, "0123456789-.")] != '\0'))
		reader_error(reader, "device",
			     "an LCD2USB is not a serial device; write its USB port, such as "
			     "1-1.4, or remove "
			     "this line");
}

const struct bus usb_bus = { "usb",    INTERFACE_USB,	       read_keys,
			     open_bus, sizeof(struct lcd2usb), .implied = true };
