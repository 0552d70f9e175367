/* The keys of serial, USB and framebuffer panels, from a native file and from an LCDd.conf. */
#include "tests/support/loading.h"

#define LCDD(driver, keys) load("[server]\nDriver=" driver "\n[" driver "]\n" keys)

TEST(mistakes_are_named)
{
	static const char *const cases[][2] = {
		{ "module = CFA635", "device: missing; add the port" },
		{ "module = CFA635\nbus = i2c", "CFA635 cannot be on i2c; use serial or sim" },
		{ "module = CFA633\ndevice = /a\ncontrast = 51", "from 0 to 50" },
		{ "module = CFA633\ndevice = /a\nalert_output = 1", "CFA633 has no outputs" },
		{ "module = EZIO-300\ndevice = /a\nspeed = 2500", "use 1200, 2400" },
		{ "module = EZIO-300\ndevice = /a\nbuttons = entr:Up", "did you mean \"enter\"" },
		{ "module = EZIO-300\ndevice = /a\nbuttons = up:A, up:B", "up is there twice" },
		{ "module = EZIO-300\ndevice = /a\ncontrast = 3", "EZIO-300 has no such setting" },
		{ "module = LK204-25\ndevice = /usb-239a_Adafruit_Industries", "would wear" },
		{ "module = GFC1602L\n" ON_BACKPACK "buttons = up:Up",
		  "this module has no buttons" },
		{ "module = GFC1602L\n" ON_BACKPACK "port = A", "has no such setting" },
		{ "module = GFC1602L\n" ON_BACKPACK "backpack = adafruit\naddress = 0x3f",
		  "use 0x20 to 0x27\n" },
		{ "controller = icp\nsize = 20x4\ndevice = /a", "it has two rows" },
		{ "controller = lcd2usb\nsize = 20x4\ndevice = /dev/ttyUSB0",
		  "not a serial device" },
		{ "controller = framebuffer\nsize = 320x240", "device: missing" },
		{ "controller = framebuffer\nbus = sim\nsize = 320x240\nscale = 1", "use 2 to 7" },
		{ "controller = framebuffer\nbus = sim\nsize = 9000x40", "too narrow" },
		{ "module = CFA635\ndevice = /a\n[input i]\nencoder = 1, 2\nencoder_keys = A, "
		  "B1234567890123456789012345678901234567890",
		  "a limit of 40 bytes" },
		{ "controller = framebuffer\nbus = sim\nink = black", "nothing would show" },
		{ "controller = framebuffer\nbus = sim\nink = #00FF00 # lit\npaper = green",
		  "nothing would show" },
		{ "controller = framebuffer\nbus = sim\nink = #0f0",
		  "ink: # starts a comment, so this key has no value; put a value that starts with "
		  "# in double quotes" },
		{ "module = CFA635\ndevice = ;a", "device: ; starts a comment" },
		{ "controller = framebuffer\nbus = sim\nink = black #00ff00",
		  "nothing would show" },
		{ "controller = framebuffer\nbus = sim\nink = fff", "six hexadecimal digits" },
		{ "module = CFA635\ndevice = /a\n[display b]\nmodule = CFA633\ndevice = /a",
		  "use another device" },
	};
	char text[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(text, sizeof(text), "[display a]\n%s\n", cases[i][0]);
		load_path(scratch_file(text, strlen(text)));
		assert_contains(messages, cases[i][1]);
		assert_null(config);
	}
}

TEST(up_and_down_step_through_screens_only_for_want_of_left_and_right)
{
	load("[display a]\nmodule = EZIO-300\ndevice = /a");
	assert_string_equal(config->server.next_screen_key, "Down");
	assert_string_equal(config->menu.keys[MENU_KEY_RIGHT], "");
	load("[display a]\nmodule = CFA635\ndevice = /a");
	assert_string_equal(config->server.next_screen_key, "Right");
	load("[server]\nnext_screen_key = F1\n[display a]\nmodule = EZIO-300\ndevice = /a");
	assert_string_equal(config->server.next_screen_key, "F1");
}

TEST(the_serial_drivers_have_the_defaults_of_lcdd)
{
	const struct display_config *display = LCDD("CFontzPacket", "");

	assert_string_equal(display->module.name, "CFA633");
	assert_string_equal(display->wiring.device, "/dev/lcd");
	assert_int_equal(display->module.contrast, 28);
	display = LCDD("CFontzPacket", "Model=635\nContrast=1000\nOffBrightness=100\nReboot=yes");
	assert_true(display->module.contrast == 254 && display->module.off_brightness == 10 &&
		    !display->module.alert_outputs);
	assert_contains(messages, "Reboot: warning: ignored");

	assert_int_equal(LCDD("icp_a106", "")->module.cols, 20);
	display = LCDD("MtxOrb", "KeyMap_A=Left");
	assert_true(display->module.contrast == 122 &&
		    !button_keys_have(&display->wiring.keys, NULL));
	display = LCDD("MtxOrb", "Type=vkd\nKeyMap_Y=Left");
	assert_string_equal(display->wiring.keys.of[24], "Left");
	assert_int_equal(display->module.own_light, OWN_LIGHT_SWITCHED);
	assert_true(LCDD("MtxOrb", "Device=/dev/serial/by-id/usb-239a_Adafruit_Industries-if00")
			    ->module.levels.stored);
}

TEST(so_do_the_connection_types_with_buttons)
{
	const struct display_config *display =
		LCDD("hd44780", "ConnectionType=ezio\nSpeed=0\nKeyMatrix_4_1=Enter");

	assert_true(display->module.cols == 16 && !button_keys_have(&display->wiring.keys, NULL));
	display = LCDD("hd44780", "ConnectionType=lcd2usb\nKeypad=yes\nKeyDirect_3=Escape");
	assert_true(display->module.levels.contrast == 204 &&
		    display->module.levels.brightness == 80);
	assert_string_equal(display->wiring.keys.of[2], "Escape");
	display = LCDD("hd44780", "ConnectionType=piplate\nSize=16x2\nPort=0x20\nBacklight="
				  "yes\nKeypad=yes\nKeyDirect_2=Up\nKeyDirect_5=Right");
	assert_true(display->wiring.expander == EXPANDER_MCP23017 &&
		    display->wiring.backlight == BACKLIGHT_BACKPACK);
	assert_true(strcmp(display->wiring.keys.of[3], "Up") == 0 &&
		    strcmp(display->wiring.keys.of[1], "Right") == 0);
	assert_string_equal(messages, "");
}

TEST(a_scale_is_not_held_against_the_size_that_an_absent_framebuffer_is_given)
{
	load("[display a]\ncontroller = framebuffer\ndevice = fb_absent\nscale = 3");
	assert_contains(messages, "128x64 dots are assumed");
	assert_int_equal(config->displays[0].module.width, 128);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CONFIG_TEST(mistakes_are_named),
		CONFIG_TEST(up_and_down_step_through_screens_only_for_want_of_left_and_right),
		CONFIG_TEST(the_serial_drivers_have_the_defaults_of_lcdd),
		CONFIG_TEST(so_do_the_connection_types_with_buttons),
		CONFIG_TEST(
			a_scale_is_not_held_against_the_size_that_an_absent_framebuffer_is_given),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
