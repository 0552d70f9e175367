/* A module on a serial port, which its controller opens. */
#include "backends/buses/bus.h"
#include "backends/buses/linux/tty.h"

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	wiring_read_path(reader, "add the port, as in", "/dev/ttyS1", wiring);
	if (module->escape && module->own_light == OWN_LIGHT_DIMMED &&
	    strstr(wiring->device, "Adafruit"))
		reader_error(reader, "device",
			     "this controller's dimming would wear out the memory of Adafruit's "
			     "backpack; write controller = "
			     "adafruit-serial");
	if (reader_int(reader, "speed", 1200, 115200, &wiring->speed_hz) &&
	    !tty_has_speed(wiring->speed_hz))
		reader_error(reader, "speed",
			     "use 1200, 2400, 4800, 9600, 19200, 38400, 57600 or 115200");
}

const struct bus serial_bus = { "serial", INTERFACE_SERIAL, read_keys, .implied = true };

static void read_usb_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	wiring_read_path(reader, "add the port that lcdmuxd --detect finds, as in",
			 "/dev/serial/by-id/NAME", wiring);
}

const struct bus usb_serial_bus = { "serial", INTERFACE_USB_SERIAL, read_usb_keys,
				    .implied = true };
