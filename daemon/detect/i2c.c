/* Modules on a Raspberry Pi's header or a USB adapter. No other bus is opened: on a PC's SMBus even
 * a read can upset a chip. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/files.h"
#include "daemon/detect/search.h"

#define HEADER_BUS "i2c-1"
#define BACKPACK "controller = hd44780\n" SIZE_ASKED "size = 20x4\n"
#define OLED                                                                                       \
	"# Or SSD1306-128x32; one of 1.3 inches is an SH1106-128x64.\nmodule = SSD1306-128x64\n"

/* The list leaves out 0x3e, because a read there can hang a Grove module. */
static const struct candidate {
	unsigned address;
	const char *what;
	const char *keys; /* NULL if a section must not be offered */
} candidates[] = {
	{ 0x27, "a backpack", BACKPACK },
	{ 0x3f, "a backpack", BACKPACK },
	{ 0x3c, "an OLED", OLED },
	{ 0x3d, "an OLED", OLED },
	{ 0x20, "a backpack or a fan's switch", NULL },
};

static bool answers(int fd)
{
	union i2c_smbus_data data;

	return ioctl(fd, I2C_SMBUS,
		     &(struct i2c_smbus_ioctl_data){ I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data }) ==
	       0;
}

/* A read cannot tell a backpack from the PCF8574 that switches a fan, and a daemon that drove that
 * chip as a display would switch the fan. So only the owner may add the section. */
static void explain_expander(const struct search *search, struct location where)
{
	search_remark(search,
		      "  On Waveshare's PoE HAT (B) this chip switches the fan, so no section is "
		      "printed for it. The display of that HAT is an SSD1306-128x32 at 0x3c.");
	search_remark(
		search,
		"  If the chip is on a character display, add a [display NAME] with these lines:");
	search_remark(search, "    controller = hd44780");
	search_remark(search, "    size = 16x2");
	search_remark(search, "    # Or adafruit for their backpack, or mjkdz. A common backpack "
			      "needs no such line.");
	search_remark(search, "    backpack = pi-plate");
	search_remark(search, "    bus = i2c");
	search_remark(search, "    device = %s", where.device);
	search_remark(search, "    address = 0x%02x", where.address);
}

static void read_bus(struct search *search, const char *name)
{
	char node[DEVICE_PATH_MAX];
	struct fault fault;
	bool any = false;

	snprintf(node, sizeof(node), "/dev/%.32s", name);

	int fd = open(node, O_RDWR | O_CLOEXEC);
	if (fd < 0) {
		fault_set_open(&fault, -errno, NULL, node, "load the module i2c-dev");
		search_remark(search, "I2C: %s.", fault.text);
		return;
	}
	for (const struct candidate *at = candidates; at < candidates + ARRAY_SIZE(candidates);
	     at++) {
		bool chosen = ioctl(fd, I2C_SLAVE, (unsigned long)at->address) == 0,
		     busy = !chosen && errno == EBUSY;

		if (!busy && !(chosen && answers(fd)))
			continue;
		any = true;
		search_remark(search, "I2C: 0x%02x on %s %s %s.", at->address, node,
			      busy ? "belongs to a driver of the kernel, and may be"
				   : "answers, and is likely to be",
			      at->what);

		struct location where = { node, node, at->address };
		if (!busy && at->keys)
			search_offer(search, where, "%sbus = i2c\n", at->keys);
		else if (!busy && !search_is_known(search, where))
			explain_expander(search, where);
	}
	close(fd);
	if (!any)
		search_remark(search,
			      "I2C: nothing on %s answers at 0x20, 0x27, 0x3c, 0x3d or 0x3f; check "
			      "the wires.",
			      node);
}

static void remark_on_pi(const struct search *search, bool has_header_bus)
{
	if (!has_header_bus)
		search_remark(search,
			      "I2C: the bus is turned off; run sudo raspi-config nonint do_i2c 0.");
	if (path_exists(search_path(search, "/dev"), "spidev0.0"))
		search_remark(search,
			      "SPI: the bus is turned on, but a module on SPI cannot be detected.");
	else
		search_remark(search, "SPI: the bus is turned off, or a kernel driver owns it; for "
				      "a module on SPI, run sudo raspi-config nonint do_spi 0.");
}

void search_i2c(struct search *search)
{
	char model[64], real[PATH_MAX];
	bool pi = read_text(model, sizeof(model), search_path(search, "/proc/device-tree"),
			    "model") &&
		  starts_with(model, "Raspberry Pi"),
	     has_header_bus = false;
	size_t others = 0;
	glob_t found;

	find_paths(&found, search_path(search, "/sys/bus/i2c/devices"), "i2c-[0-9]*");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = last_part(found.gl_pathv[i]);
		bool header = pi && strcmp(name, HEADER_BUS) == 0;
		bool on_usb = realpath(found.gl_pathv[i], real) && strstr(real, "/sys/devices/") &&
			      strstr(strstr(real, "/sys/devices/"), "/usb");

		has_header_bus |= header;
		if (header || on_usb)
			read_bus(search, name);
		else
			others++;
	}
	if (pi)
		remark_on_pi(search, has_header_bus);
	else if (others == found.gl_pathc)
		search_remark(search,
			      "I2C: this machine is not a Raspberry Pi and has no USB adapter for "
			      "I2C; its %zu other buses are not searched.",
			      others);
	globfree(&found);
}
