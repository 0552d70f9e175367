/* lcdmuxd --detect, on machines made of files and a fake I2C adapter. */
#include "daemon/detect/detect.h"

#include <unistd.h>

#include "backends/buses/linux/usb.h"
#include "tests/support/loading.h"
#include "tests/support/machines.h"

static const char *root;
static char sections[2048], remarks[4096];

static int set_up(void **state)
{
	(void)state;
	root = machine_make("base");
	devices_clear(fake_world());
	return 0;
}

#define DETECT_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, finish)

static void link_to(const char *path, const char *target)
{
	char whole[512];

	snprintf(whole, sizeof(whole), "%s/%s", root, path);
	unlink(whole);
	machine_write(path, "%s", "");
	require(unlink(whole) == 0 && symlink(target, whole) == 0);
}

static bool detect_beside(const char *file)
{
	FILE *out = fmemopen(sections, sizeof(sections), "w"),
	     *err = fmemopen(remarks, sizeof(remarks), "w");

	sections[0] = '\0';
	load(file);

	bool found = detect_displays(root, config, out, err);
	fclose(out);
	fclose(err);
	return found;
}

/* What it prints can be appended, and is then not printed again. Leaves the whole file loaded. */
static void detect(const char *file)
{
	char whole[4096], said[sizeof(remarks)];

	assert_true(detect_beside(file));
	snprintf(whole, sizeof(whole), "%s%s", file, sections);
	memcpy(said, remarks, sizeof(said));
	assert_true(detect_beside(whole));
	assert_string_equal(sections, "");
	assert_string_equal(messages, "");
	memcpy(remarks, said, sizeof(said));
}

static void plug(const char *port, const char *vendor, const char *id, const char *product,
		 const char *tty)
{
	const char *const files[][2] = { { "idVendor", vendor },
					 { "idProduct", id },
					 { "product", product },
					 { "busnum", "1" },
					 { "devnum", strchr(port, '-') + 1 },
					 { tty, "" } };
	char path[128];

	for (size_t i = 0; i < ARRAY_SIZE(files) && files[i][0]; i++) {
		snprintf(path, sizeof(path), "sys/bus/usb/devices/%s/%s", port, files[i][0]);
		machine_write(path, "%s\n", files[i][1]);
	}
}

TEST(usb_panels_get_lasting_names_and_mirror_the_first)
{
	char devices[256], path[DEVICE_PATH_MAX];

	plug("1-1", "0403", "fc0d", "Crystalfontz CFA635-USB LCD", "1-1:1.0/ttyUSB0/uevent");
	plug("1-2", "223b", "000b", "CFA735-USB", "1-2:1.0/tty/ttyACM0/uevent");
	plug("1-3", "0403", "6001", "FT232R USB UART", "1-3:1.0/ttyUSB1/uevent");
	plug("1-4", "0403", "c630", "LCD2USB Interface", NULL);
	plug("1-5", "1a86", "5722", "UsbMonitor", NULL);
	machine_write("dev/ttyUSB0", "%s", "");
	link_to("dev/serial/by-id/usb-Crystalfontz_CFA635-if00-port0", "../../ttyUSB0");
	detect("");
	assert_int_equal(config->display_count, 3);
	assert_string_equal(config->displays[0].wiring.device,
			    "/dev/serial/by-id/usb-Crystalfontz_CFA635-if00-port0");
	assert_string_equal(config->displays[1].module.name, "CFA735");
	assert_string_equal(config->displays[2].module.name, "lcd2usb");
	assert_int_equal(config->displays[2].source, 0);
	assert_contains(remarks, "Turing Smart Screen, which lcdmux cannot drive");
	assert_contains(remarks, "/dev/ttyACM0 is missing");

	detect("[display front]\nmodule = CFA635\ndevice = /dev/ttyUSB0\n");
	assert_int_equal(config->display_count, 3);
	assert_string_equal(config->displays[1].name, "front2");

	snprintf(devices, sizeof(devices), "%s" USB_DEVICES, root);
	assert_true(usb_find(devices, "0403:c630", "", path));
	assert_string_equal(path, "/dev/bus/usb/001/004");
	assert_false(usb_find(devices, "0403:c630", "1-3", path));
}

TEST(colour_screens_are_told_from_their_look_alikes)
{
	static const char *const devices[][5] = {
		{ "1a86", "5722", "UsbMonitor", "USB35INCHIPSV2", "revision A." },
		{ "1a86", "fe0c", "Display FS V1", "ab0123", "3.5\" screen." },
		{ "1a86", "fe0c", "Display FS 0.96 Inch", "ad0123", "0.96\" screen." },
		{ "1a86", "5722", "UsbMonitor", "2017-2-25",
		  "revision B, which lcdmux cannot drive" },
		{ "1a86", "ca21", "UsbMonitor", "USB7INCH",
		  "1-5 is a Turing Smart Screen of revision C, which" },
		{ "1d6b", "0106", "Android", "20080411",
		  "1-6 is a Turing Smart Screen of revision C, which" },
		{ "1a86", "fe0c", "Display FS 2 Inch", "ae01",
		  "WeAct screen, which lcdmux cannot drive" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(devices); i++) {
		char port[16], path[96];

		snprintf(port, sizeof(port), "1-%zu", i + 1);
		snprintf(path, sizeof(path), "%s:1.0/tty/ttyACM%zu/uevent", port, i);
		plug(port, devices[i][0], devices[i][1], devices[i][2], path);
		snprintf(path, sizeof(path), "sys/bus/usb/devices/%s/serial", port);
		machine_write(path, "%s\n", devices[i][3]);
	}
	plug("1-9", "1a86", "fe0c", "Some gadget", "1-9:1.0/tty/ttyACM9/uevent");
	detect("");
	for (size_t i = 0; i < ARRAY_SIZE(devices); i++)
		assert_contains(remarks, devices[i][4]);
	assert_null(strstr(remarks, "port 1-9"));
	assert_int_equal(config->display_count, 3);
	assert_string_equal(config->displays[0].module.name, "TURING-3.5");
	assert_string_equal(config->displays[1].module.name, "WEACT-3.5");
	assert_string_equal(config->displays[2].module.name, "WEACT-0.96");
}

TEST(a_matrix_orbital_vfd_is_told_from_an_lcd)
{
	plug("1-1", "0403", "fa00", "VK204-25", "1-1:1.0/ttyUSB0/uevent");
	plug("1-2", "0403", "fa00", "LK204-25", "1-2:1.0/ttyUSB1/uevent");
	detect("");
	assert_string_equal(config->displays[0].module.name, "matrix-orbital-vfd");
	assert_string_equal(config->displays[1].module.name, "matrix-orbital");
}

TEST(an_appliance_is_known_by_its_name_if_it_has_the_port)
{
	machine_write("sys/class/dmi/id/sys_vendor", "Sophos\n");
	machine_write("sys/class/dmi/id/product_name", "SG\033[2J\n");
	assert_false(detect_beside(""));
	assert_contains(remarks, "There is no ttyS1");
	assert_null(strchr(remarks, '\033'));
	machine_write("sys/class/tty/ttyS1/type", "4\n");
	detect("");
	assert_string_equal(config->displays[0].module.name, "EZIO-300");
	machine_write("sys/class/dmi/id/sys_vendor", "QNAP Systems, Inc.\n");
	detect("[display main]\n" SIM_20X4);
	assert_true(config->displays[1].module.no_glyphs && config->displays[1].source == 0);

	assert_true(detect_beside("[server]\nDriver=text\n[text]\n"));
	assert_string_equal(sections, "");
	assert_contains(remarks, "An LCDd.conf cannot take");
	machine_write("sys/class/tty/console/active", "tty0 ttyS1\n");
	assert_false(detect_beside(""));
	assert_contains(remarks, "is the kernel's console");
}

TEST(a_small_framebuffer_is_offered_and_a_monitor_only_named)
{
	machine_write("sys/class/graphics/fb0/name", "i915drmfb\n");
	machine_write("sys/class/graphics/fb0/virtual_size", "1920,1080\n");
	machine_write("sys/class/graphics/fb1/name", "st7789vdrmfb\n");
	machine_write("sys/class/graphics/fb1/modes", "U:320x240p-0\n");
	machine_write("sys/class/graphics/fb1/virtual_size", "320,480\n");
	link_to("sys/class/graphics/fb1/device/subsystem", "../../../bus/spi");
	detect("");
	assert_true(config->display_count == 1 && config->displays[0].module.height == 120);
	assert_string_equal(config->displays[0].wiring.device, "st7789vdrmfb");
	assert_contains(remarks, "1920x1080; it seems to be a monitor, so");
}

TEST(only_the_header_of_a_pi_or_a_usb_adapter_is_read_and_only_at_the_usual_addresses)
{
	struct fake_device *adapter = devices_add_i2c(fake_world(), 100000);

	devices_add_module(fake_world(), adapter, &pins_backpack, 20, 4);
	machine_write("sys/devices/pci/smbus/i2c-1/name", "SMBus I801 adapter\n");
	link_to("sys/bus/i2c/devices/i2c-1", "../../../devices/pci/smbus/i2c-1");
	assert_false(detect_beside(""));
	assert_int_equal(adapter->opens, 0);
	assert_contains(remarks, "No display was found");

	machine_write("proc/device-tree/model", "Raspberry Pi 4 Model B");
	assert_true(detect_beside(""));
	assert_contains(sections, "device = /dev/i2c-1\naddress = 0x27\n");
	assert_contains(remarks, "SPI: the bus is turned off");
	for (int address = 0; address < 128; address++)
		assert_int_equal(adapter->reads[address],
				 address && strchr("\x20\x27\x3c\x3d\x3f", address));
	assert_int_equal(adapter->messages, 0);

	machine_write("proc/device-tree/model", "Other");
	machine_write("sys/devices/pci/usb1/1-1/i2c-1/name", "CP2112\n");
	link_to("sys/bus/i2c/devices/i2c-1", "../../../devices/pci/usb1/1-1/i2c-1");
	detect("");
	adapter->open_errno = EACCES;
	adapter->group = 20;
	assert_false(detect_beside(""));
	assert_contains(remarks, "join the group");
}

TEST(the_fan_of_a_poe_hat_is_neither_offered_nor_written_to)
{
	struct fake_device *adapter = devices_add_i2c(fake_world(), 100000);
	char section[512] = "[display plate]\n";

	devices_add_module(fake_world(), adapter, &pins_backpack, 16, 2)->address = 0x20;
	machine_write("sys/bus/i2c/devices/i2c-1/name", "bcm2835\n");
	machine_write("proc/device-tree/model", "Raspberry Pi 4 Model B");
	assert_false(detect_beside(""));
	assert_string_equal(sections, "");
	assert_contains(remarks, "PoE HAT (B) this chip switches the fan");

	/* The owner of a real backpack can copy the indented lines. */
	for (const char *at = remarks; (at = strstr(at, "\n    ")); at++)
		snprintf(section + strlen(section), sizeof(section) - strlen(section), "%.*s\n",
			 (int)strcspn(at + 1, "\n"), at + 1);
	assert_true(detect_beside(section));
	assert_string_equal(messages, "");
	assert_contains(remarks, "[display plate] already drives this device");
	assert_null(strstr(remarks, "PoE HAT"));

	devices_add_module(fake_world(), adapter, &pins_backpack, 16, 2)->address = 0x3c;
	detect("");
	assert_int_equal(config->display_count, 1);
	assert_int_equal(config->displays[0].wiring.address, 0x3c);
	assert_contains(remarks, "address = 0x20");
	assert_int_not_equal(adapter->reads[0x20], 0);
	assert_int_equal(adapter->messages, 0);
	assert_int_equal(adapter->bytes, 0);
}

TEST(a_pi_is_told_to_turn_i2c_on)
{
	machine_write("proc/device-tree/model", "Raspberry Pi 5 Model B");
	assert_false(detect_beside(""));
	assert_contains(remarks, "I2C: the bus is turned off; run sudo raspi-config");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DETECT_TEST(usb_panels_get_lasting_names_and_mirror_the_first),
		DETECT_TEST(colour_screens_are_told_from_their_look_alikes),
		DETECT_TEST(a_matrix_orbital_vfd_is_told_from_an_lcd),
		DETECT_TEST(an_appliance_is_known_by_its_name_if_it_has_the_port),
		DETECT_TEST(a_small_framebuffer_is_offered_and_a_monitor_only_named),
		DETECT_TEST(
			only_the_header_of_a_pi_or_a_usb_adapter_is_read_and_only_at_the_usual_addresses),
		DETECT_TEST(the_fan_of_a_poe_hat_is_neither_offered_nor_written_to),
		DETECT_TEST(a_pi_is_told_to_turn_i2c_on),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
