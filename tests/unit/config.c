#include <glob.h>
#include <iconv.h>

#include "backends/panel.h"
#include "daemon/config/clashes.h"
#include "tests/support/loading.h"

#define FRONT "[display front]\nmodule = GFC1602L\n"

TEST(no_configuration_is_a_simulated_20x4_on_loopback)
{
	for (int empty_file = 0; empty_file < 2; empty_file++) {
		load_path(empty_file ? scratch_file("", 0) : NULL);
		require(config);
		assert_int_equal(config->server.listen.count, 1);
		assert_string_equal(config->server.listen.endpoints[0].host, "127.0.0.1");
		assert_string_equal(config->server.listen.endpoints[0].port, "13666");
		assert_int_equal(config->display_count, 1);
		assert_true(config->displays[0].wiring.simulated);
		assert_true(config->displays[0].module.cols == 20 &&
			    config->displays[0].module.rows == 4);
	}
}

static bool is_for_a_client(const char *path)
{
	return strstr(path, "/stats.conf") || strstr(path, "/mqtt.conf");
}

TEST(the_examples_are_valid)
{
	glob_t found;

	assert_int_equal(glob(TEST_SOURCE_DIR "/etc/*.conf", 0, NULL, &found), 0);
	assert_true(found.gl_pathc >= 4);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (is_for_a_client(found.gl_pathv[i]))
			continue;
		load_path(found.gl_pathv[i]);
		assert_string_equal(messages, "");
	}
	globfree(&found);
}

static void append_file(char *text, size_t size, const char *path)
{
	FILE *file = fopen(path, "r");
	size_t used = strlen(text);

	require(file);
	text[used + fread(text + used, 1, size - used - 1, file)] = '\0';
	require(feof(file));
	fclose(file);
}

TEST(each_example_can_be_appended_to_the_stock_file_and_its_glass_gets_the_clients)
{
	static const char stock[] = TEST_SOURCE_DIR "/etc/lcdmuxd.conf";
	int generic_on_gpio = 0;
	glob_t found;

	assert_int_equal(glob(TEST_SOURCE_DIR "/etc/*.conf", 0, NULL, &found), 0);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];
		char text[8192] = "";

		if (is_for_a_client(path) || strcmp(path, stock) == 0)
			continue;
		load_path(path);
		require(config);

		struct display_config alone = config->displays[0];
		size_t displays = config->display_count, inputs = config->input_count;

		append_file(text, sizeof(text), stock);
		append_file(text, sizeof(text), path);
		assert_string_equal(load(text)->name, alone.name);
		assert_string_equal(messages, "");
		assert_true(config->display_count == displays && config->input_count == inputs);
		assert_true(inputs > 0 || !config->displays[0].wiring.simulated);
		generic_on_gpio += alone.module.generic && !alone.module.controller->graphic &&
				   alone.wiring.data.count && !alone.wiring.on_backpack;
	}
	globfree(&found);
	assert_true(generic_on_gpio > 0);
}

TEST(the_server_and_the_menu_may_come_again_but_a_key_may_not)
{
	load("[server]\nduration = 3s\n[menu]\n" FRONT ON_BACKPACK
	     "[Server]\ntitle_speed = 2\n[menu]\ntitle = M\n");
	assert_true(config->server.duration_ns == 3 * SECOND && config->server.title_speed == 2);
	assert_string_equal(config->menu.title, "M");
	assert_error("[server]\nduration = 3s\n[server]\nduration = 5s\n",
		     "4: duration: already set on line 2; remove one of the two");
}

TEST(a_file_in_a_legacy_code_page_gets_one_warning)
{
	static const char text[] = "[menu]\ntitle = Men\xfc\n";

	load_path(scratch_file(text, strlen(text)));
	require(config);
	assert_string_equal(config->menu.title, "Menü");
	assert_contains(messages, "warning: this is not UTF-8");
	assert_null(strchr(strchr(messages, '\n') + 1, '\n'));
}

/* As the stock file of 0.1.0 ends. */
#define SIMULATED "[display main]\n" SIM_20X4

TEST(glass_that_a_simulated_display_leaves_without_clients_gets_a_warning)
{
	static const char *const deliberate[] = {
		FRONT ON_BACKPACK SIMULATED,
		SIMULATED FRONT ON_BACKPACK "mirror = main\n",
		SIMULATED FRONT ON_BACKPACK "listen = 13667\n",
		SIMULATED "mirror = front\n" FRONT ON_BACKPACK,
		SIMULATED FRONT "bus = sim\n",
	};

	assert_string_equal(load(SIMULATED FRONT ON_BACKPACK)->name, "main");
	assert_contains(
		messages,
		":5: warning: [display front] gets only the clients that ask for it by name; "
		"the rest go to [display main], which is simulated but comes first. To see those "
		"clients on "
		"the real display, remove the simulated display's section, on line 1\n");
	for (size_t i = 0; i < ARRAY_SIZE(deliberate); i++) {
		load(deliberate[i]);
		assert_string_equal(messages, "");
	}
}

TEST(listen_is_a_list_of_addresses_and_names)
{
	static const struct endpoint expected[] = {
		{ "0.0.0.0", "1" }, { "::1", "2" },	  { "localhost", "13666" },
		{ "::", "13666" },  { "127.0.0.1", "5" },
	};

	load("[server]\nlisten = 0.0.0.0:1, [::1]:2 localhost,::, 5 ; a list\n");
	assert_int_equal(config->server.listen.count, ARRAY_SIZE(expected));
	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		assert_string_equal(config->server.listen.endpoints[i].host, expected[i].host);
		assert_string_equal(config->server.listen.endpoints[i].port, expected[i].port);
	}
}

TEST(pins_override_a_backpack_preset)
{
	const struct wiring *wiring =
		&load(FRONT ON_BACKPACK "backpack = mjkdz\nrs = 5\nrw = none\n")->wiring;

	assert_true(wiring->rs.pin[0] == 5 && wiring->rw.count == 0 && wiring->e.pin[0] == 4);
	assert_true(wiring->light_active_low);
	assert_int_equal(wiring->address, 0x27);
}

static void assert_is_the_sample(const struct display_config *display)
{
	assert_string_equal(display->name, "front");
	assert_true(display->module.cols == 16 && display->module.rows == 2);
	assert_int_equal(display->module.write_ns, 80 * MICROSECOND);
	assert_string_equal(display->wiring.device, "/dev/i2c-1");
	assert_int_equal(display->wiring.address, 0x3f);
}

TEST(files_are_read_as_people_save_them)
{
	static const char *const texts[] = {
		("\xef\xbb\xbf[display front]\r\ncontroller = hd44780\r\nsize = 16x2\r\nbus = "
		 "i2c\r\n"
		 "device = /dev/i2c-1\r\nwrite_time = 80us\r\naddress = 0x3f"),
		("  [ Display  front ] # mine\n\tCONTROLLER=HD44780\n   Size = 16X2 ; two rows\n  "
		 "bus = I2C\n"
		 "  device = \"/dev/i2c-1\" # it's \"here\"\n  write_time = 80 \xb5s\n  address = "
		 "0X3F\n"),
		("[display front]\rcontroller = hd44780\rsize = 16 × 2\rbus\u00a0=\u00a0i2c\r"
		 "device = /dev/i2c-1\rwrite_time = 0.08ms\raddress = 0x3f\r"),
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		assert_is_the_sample(load(texts[i]));
	for (int i = 0; i < 4; i++) {
		iconv_t converter = iconv_open(i % 2 ? "UTF-16BE" : "UTF-16LE", "UTF-8");
		char wide[512], *in = (char *)texts[0] + (i < 2 ? 0 : 3), *out = wide;
		size_t left = strlen(in), room = sizeof(wide);

		iconv(converter, &in, &left, &out, &room);
		iconv_close(converter);
		assert_is_the_sample(load_bytes(wide, sizeof(wide) - room));
	}
}

TEST(long_lines_are_not_cut)
{
	char text[2048];

	snprintf(text, sizeof(text),
		 FRONT "# %0500d\nbus = gpio\nrs = 7\ne = 8\ndata = 25, 24,%300s23, 18\n", 0, "");
	assert_int_equal(load(text)->wiring.data.pin[3], 18);
}

TEST(an_unknown_word_gets_the_nearest_known_one)
{
	assert_error(FRONT ON_BACKPACK "adress = 0x27\n",
		     "5: adress: unknown key in [display front]; did you mean \"address\"?");
	assert_error(FRONT ON_BACKPACK "i2c_address = 0x27\n",
		     "5: i2c_address: unknown key in [display front]; did you mean \"address\"?");
	assert_error("[sever]\n", "1: unknown section [sever]; did you mean \"server\"?");
	assert_error("[display a]\nmodule = GFC2002\nbus = sim\n",
		     "2: module: unknown value \"GFC2002\"; did you mean \"GFC2002B\"? (for "
		     "another module, write controller = hd44780 and size = 16x2 or the like)");
	assert_error("[server]\nheartbeat = no\n",
		     "2: heartbeat: unknown value \"no\"; use one of: open, off, on, unless_off");
}

TEST(a_pin_used_twice_names_both_uses)
{
	assert_error(FRONT "bus = gpio\nrs = 24\ne = 8\ndata = 25, 24, 23, 18\n",
		     "6: data: pin 24 is used twice: as data DB5 here and as rs in [display "
		     "front], line 4; move one");
	assert_error(FRONT ON_BACKPACK "backlight = 7\n",
		     "5: backlight: pin 7 is used twice: as backlight here and as data DB7 in the "
		     "backpack's preset; move one");
	assert_error(FRONT ON_GPIO_4BIT
		     "[display b]\nmodule = GFC1602K\nbus = gpio\nrs = 1\ne = 7\ndata = 2 3 4 5\n",
		     "11: e: pin 7 is used twice: as e here and as rs in [display front], line 4; "
		     "move one");
}

TEST(what_is_missing_is_reported_at_the_heading)
{
	assert_error("\n" FRONT "bus = i2c\n",
		     "2: device: missing; on a Raspberry Pi add device = /dev/i2c-1");
	assert_error("[display a]\ncontroller = hd44780\nbus = sim\n",
		     "1: size: missing; add the size, as in size = 20x4");
	assert_error(
		"[display a]\ncontroller = hd44780\nsize = 40x4\n" ON_BACKPACK,
		"1: e: a 40x4 module has two E lines; give both, as in e = 2, 1 with rw = none");
}

TEST(nothing_doubtful_gets_a_silent_default)
{
	static const char *const cases[][2] = {
		{ FRONT ON_BACKPACK "address = 27\n", ":5: address: write \"27\" in hexadecimal" },
		{ FRONT ON_BACKPACK "address = 0x50\n",
		  ":5: address: a backpack cannot be at 0x50" },
		{ FRONT ON_BACKPACK "speed = 100\n",
		  ":5: speed: \"100\" is not a whole number from 1000" },
		{ FRONT ON_BACKPACK "write_time = 37us\n",
		  ":5: write_time: 37us is out of range; use 65us to" },
		{ FRONT ON_BACKPACK "repair_interval = 60\n",
		  ":5: repair_interval: \"60\" is not a time" },
		{ FRONT ON_BACKPACK "backlight = always:7\n",
		  ":5: backlight: pin 7 is used twice" },
		{ FRONT ON_GPIO_4BIT "backlight = always:3\n",
		  ":7: backlight: always: is for a pin of a backpack" },
		{ FRONT ON_BACKPACK "rs = 8\n", ":5: rs: \"8\" is not a pin" },
		{ FRONT ON_GPIO_4BIT "address = 0x27\n",
		  ":7: address: GFC1602L on bus = gpio has no such setting" },
		{ FRONT ON_BACKPACK "size = 20x4\n", ":5: size: GFC1602L is 16x2" },
		{ FRONT ON_BACKPACK "bus = sim\n", ":5: bus: already set on line 3" },
		{ FRONT ON_BACKPACK "rom =\n", ":5: rom: the value is missing" },
		{ FRONT ON_BACKPACK "rom A02\n", ":5: cannot read \"rom A02\"" },
		{ FRONT "bus = gpio\nrs = 7\ne = 8\ndata = 1 2 3\n", ":6: data: give four pins" },
		{ FRONT "bus = sim\n" FRONT "bus = sim\n",
		  ":4: [display front] is already on line 1" },
		{ "[display a]\ncontroller = hd44780\nsize = 16x2#note\n",
		  ":3: size: \"16x2#note\" is not a size" },
		{ "[display a]\ncontroller = hd44780\nsize = 20x3\n",
		  ":3: size: hd44780 cannot be 20x3" },
		{ "[server]\nlisten = 192.168.1.300\n",
		  ":2: listen: \"192.168.1.300\": this is not an IPv4" },
		{ "[server]\nlisten = *:13666\n", "0.0.0.0 is every interface" },
		{ "[server]\nlisten = 127.0.0.2 24871\n", "join a host and its port with a colon" },
		{ "[server]\nlisten = 0.0.0.0:5, localhost:5\n",
		  ":2: listen: port 5 on localhost is already taken by line 2" },
		{ FRONT "bus = sim\nlisten = 13666\n",
		  "is already taken by the default of [server]" },
		{ "[server]\nPort = 1\n" FRONT "bus = sim\n",
		  ":2: Port: unknown key in [server]; write listen = HOST:PORT" },
		{ FRONT "bus = sim\nheartbeat = on\n", "it belongs in [server]" },
		{ FRONT "bus = sim\nbacklight = off\n", "on and off belong in [server]" },
		{ FRONT "bus = sim\nfont = 6x8\n", ":4: font: GFC1602L has no such setting" },
		{ FRONT "bus = sim\nnight = 22-7\n",
		  ":4: night: \"22-7\" is not two different times" },
		{ FRONT "bus = sim\nnight = 22:00-25:00\n", "is not two different times" },
		{ FRONT "bus = sim\nbacklight = pwm:0\n", "write the chip and the channel" },
		{ FRONT "bus = sim\nmirror = frnot\n",
		  ":4: mirror: unknown value \"frnot\"; did you mean \"front\"?" },
		{ FRONT "bus = sim\nmirror = front\n", "front is itself a mirror" },
		{ "[display a]\nmodule = GFE144032I\n" ON_SPI,
		  ":3: bus: GFE144032I cannot be on spi; use gpio, i2c or sim" },
		{ "[display a]\nmodule = GFG192065B\n" ON_SPI, ":1: cd: give the one GPIO line" },
		{ "[display a]\nmodule = GFG192065B\n" ON_SPI "cd = 4\nbacklight = 4\n",
		  "pin 4 is used twice: as backlight here and as cd" },
		{ "[display a]\nmodule = SH1106-128x64\n" ON_BACKPACK "address = 0x78\n",
		  "use 0x3c (printed as 0x78" },
		{ "[display a]\ncontroller = ssd1306\nsize = 20x4\nbus = sim\n",
		  "ssd1306 cannot be 20x4; it has 128x64 or 128x32 dots" },
		{ "[input a]\n", ":1: an input needs buttons" },
		{ "[input a]\nbuttons = Up:5\n", ":2: buttons: write each as a number, a colon" },
		{ "[input a]\nencoder = 5\n", ":2: encoder: give the encoder's two GPIO lines" },
		{ "[input a]\ndevice = x\nbuttons = 5:Up\n", ":3: buttons: this is for GPIO" },
		{ "[input a]\ndevice = x\ndisplay = mian\n",
		  ":3: display: unknown value \"mian\"; did you mean \"main\"?" },
		{ FRONT ON_GPIO_4BIT "[input a]\nbuttons = 8:Up\n",
		  "pin 8 is used twice: as button Up here and as e in [display front], line 5" },
		{ "[display]\n", ":1: a display needs a name" },
		{ "[server\n", ":1: cannot read \"[server\"" },
		{ "listen = 1\n", ":1: listen: this key is in no section" },
		{ "[server]\nlisten = localhost:99999\n",
		  ":2: listen: \"localhost:99999\": the port must" },
		{ "[server]\n\033[2J = 1\n", ":2: ?[2J: unknown key" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		load_path(scratch_file(cases[i][0], strlen(cases[i][0])));
		assert_null(config);
		assert_contains(messages, cases[i][1]);
	}
}

TEST(a_file_that_cannot_be_read_says_why)
{
	load_path("/nonexistent/lcdmuxd.conf");
	assert_string_equal(
		messages, "/nonexistent/lcdmuxd.conf: cannot read it: No such file or directory\n");
	load_path("/");
	assert_string_equal(messages, "/: cannot read it: Is a directory\n");
	load_path(scratch_file("\177ELF\0\0", 6));
	assert_contains(messages, "this is not a text file");
	load_path("/dev/zero");
	assert_contains(messages, "larger than the limit of 1048576 bytes");
}

TEST(a_schedule_that_cannot_do_what_it_says_gets_a_warning)
{
	static const char *const cases[][2] = {
		{ "GFC2002B\n" ON_BACKPACK "night = 22:00 - 7:00",
		  ":5: night: warning: this turns the light off, and GFC2002B cannot be read "
		  "without it\n" },
		{ "GFC2002B\n" ON_BACKPACK "idle_timeout = 5m",
		  ":5: idle_timeout: warning: this turns the light off" },
		{ "GFC1602K\n" ON_BACKPACK "idle_timeout = 5m",
		  "warning: this has no effect, since GFC1602K has no backlight" },
		{ "GFC1602L\n" ON_GPIO_4BIT "idle_timeout = 5m",
		  "no backlight key says what switches the light" },
		{ "GFC1602L\n" ON_BACKPACK "backlight = always:3\nidle_timeout = 5m",
		  "no effect, since backlight = always:3 does not switch the light\n" },
		{ "GFC1602L\n" ON_BACKPACK "backlight = none\nnight = 22:00-07:00",
		  "no effect, since backlight = none does not switch the light\n" },
		{ "GFG192065B\nbus = sim\ncontrast = 255", ":4: contrast: warning: using 233" },
		{ "GFC2002B\n" ON_BACKPACK
		  "night = 22:00-07:00\nbacklight = pwm:pwmchip0/1\ndim_brightness = 10",
		  NULL },
	};
	char text[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(text, sizeof(text), "[display a]\nmodule = %s\n", cases[i][0]);
		load(text);
		if (cases[i][1])
			assert_contains(messages, cases[i][1]);
		else
			assert_string_equal(messages, "");
	}
}

TEST(a_pwm_chip_that_cannot_exist_gets_a_warning)
{
	static const char *const cases[][2] = {
		{ "pwmchipN/2", ":5: backlight: warning: \"pwmchipN\" is not a PWM chip; put the" },
		{ "/sys/class/pwm/pwmchipN/2", "\"pwmchipN\" is not a PWM chip; put the" },
		{ "0/0", ":5: backlight: warning: \"0\" is not a PWM chip; write its whole name" },
		{ "pwmchip12/0", NULL },
		{ "/run/light/0", NULL },
	};
	char text[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(text, sizeof(text), FRONT ON_BACKPACK "backlight = pwm:%s\n", cases[i][0]);
		assert_int_equal(load(text)->wiring.backlight, BACKLIGHT_PWM);
		if (cases[i][1])
			assert_contains(messages, cases[i][1]);
		else
			assert_string_equal(messages, "");
	}
}

TEST(a_new_bus_keeps_its_own_settings_and_its_own_pin_is_checked_for_clashes)
{
	struct {
		struct pins latch;
	} read = { 0 }, recalled;
	struct display_config display = { 0 };
	struct config_file file = config_file_make("f", fmemopen(messages, sizeof(messages), "w"));

	config_file_parse(&file, "[display a]\nlatch = 5\nreset = 5\n");
	display.section = &file.sections[0];

	struct reader reader = reader_make(&file, display.section);
	wiring_read_line(&reader, "latch", true, &read.latch, &display.wiring);
	wiring_read_line(&reader, "reset", false, &display.wiring.reset, &display.wiring);
	wiring_keep(&display.wiring, &read, sizeof(read));
	clashes_check(&file, &(struct listen_config){ 0 }, &display, 1, NULL, 0);
	fclose(file.messages);
	config_file_free(&file);
	assert_string_equal(messages,
			    "f:3: reset: pin 5 is used twice: as reset here and as latch in "
			    "[display a], line 2; move one\n");
	wiring_recall(&display.wiring, &recalled, sizeof(recalled));
	assert_true(recalled.latch.count == 1 && recalled.latch.pin[0] == 5);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CONFIG_TEST(no_configuration_is_a_simulated_20x4_on_loopback),
		CONFIG_TEST(the_examples_are_valid),
		CONFIG_TEST(
			each_example_can_be_appended_to_the_stock_file_and_its_glass_gets_the_clients),
		CONFIG_TEST(the_server_and_the_menu_may_come_again_but_a_key_may_not),
		CONFIG_TEST(glass_that_a_simulated_display_leaves_without_clients_gets_a_warning),
		CONFIG_TEST(listen_is_a_list_of_addresses_and_names),
		CONFIG_TEST(pins_override_a_backpack_preset),
		CONFIG_TEST(files_are_read_as_people_save_them),
		CONFIG_TEST(long_lines_are_not_cut),
		CONFIG_TEST(an_unknown_word_gets_the_nearest_known_one),
		CONFIG_TEST(a_pin_used_twice_names_both_uses),
		CONFIG_TEST(what_is_missing_is_reported_at_the_heading),
		CONFIG_TEST(nothing_doubtful_gets_a_silent_default),
		CONFIG_TEST(a_file_that_cannot_be_read_says_why),
		CONFIG_TEST(a_schedule_that_cannot_do_what_it_says_gets_a_warning),
		CONFIG_TEST(a_pwm_chip_that_cannot_exist_gets_a_warning),
		CONFIG_TEST(a_file_in_a_legacy_code_page_gets_one_warning),
		CONFIG_TEST(
			a_new_bus_keeps_its_own_settings_and_its_own_pin_is_checked_for_clashes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
