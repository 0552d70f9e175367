/* Reading an LCDd.conf. */
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/loading.h"

#define HD44780 "[server]\nDriver=hd44780\n[hd44780]\n"
#define I2C HD44780 "ConnectionType=i2c\nPort=0x27\n"
#define COMMON_MAP                                                                                 \
	"i2c_line_RS=0x01\ni2c_line_RW=0x02\ni2c_line_EN=0x04\ni2c_line_D4=0x10\ni2c_line_D5="     \
	"0x20\n"                                                                                   \
	"i2c_line_D6=0x40\ni2c_line_D7=0x80\n"

static const char *printed(void)
{
	static char text[4096];
	FILE *out = fmemopen(text, sizeof(text), "w");

	config_file_print(&config->file, out);
	fclose(out);
	return text;
}

/* What is printed must be a native file that means the same. */
static void assert_reads_back(void)
{
	struct wiring wiring = config->displays[0].wiring;
	char first[4096];

	snprintf(first, sizeof(first), "%s", printed());
	assert_memory_equal(&load(first)->wiring, &wiring, sizeof(wiring));
	assert_string_equal(messages, "");
	assert_string_equal(printed(), first);
}

TEST(the_defaults_are_lcdds_own)
{
	load(I2C "Backlight=yes\n");
	assert_string_equal(messages, "");
	assert_string_equal(
		printed(),
		"[server]\nlisten = 127.0.0.1:13666\nuser = nobody\nlog_level = warning\nsyslog = "
		"no\n"
		"duration = 4s\nauto_rotate = yes\nheartbeat = unless_off\nbacklight = "
		"open\ntitle_speed = 10\n"
		"server_screen = counts\nserver_screen_rotates = yes\nserver_title = LCDproc "
		"Server\n"
		"toggle_rotate_key = Enter\nprev_screen_key = Left\nnext_screen_key = Right\n"
		"goodbye = \"\\n  Thanks for using\\n  LCDproc & Linux!\"\n\n"
		"[menu]\nmenu_key = none\nenter_key = none\nup_key = none\ndown_key = "
		"none\nleft_key = none\n"
		"right_key = none\ntitle = LCDproc Menu\npermissive_goto = no\n\n"
		"[display hd44780]\ncontroller = hd44780\nsize = 20x4\nencoding = lcdd\nbus = "
		"i2c\ndevice = "
		"/dev/i2c-0\n"
		"address = 0x27\nrs = 4\nrw = 5\ne = 6\ndata = 0, 1, 2, 3\nbacklight = "
		"7\nbacklight_active = low\n");
}

TEST(the_printed_file_reads_back_as_the_same)
{
	char first[4096];

	load("[server]\nDriver=a\nDriver=text\nDriver=linux_input\nHello=\"  a \\\"b\\\" # "
	     "\\\\n;\"\nHello=\nHello=c\n"
	     "[A]\nFile=/x/"
	     "hd44780.so\nConnectionType=raspberrypi\nSize=40x4\nvspan=2,2\nBacklight=yes\nCharMap="
	     "hd44780_euro\n"
	     "[linux_input]\nkey=59,F1\nkey=0x3c,F2\n");
	assert_string_equal(messages, "");
	snprintf(first, sizeof(first), "%s", printed());
	assert_contains(
		first,
		"encoding = lcdd\nrom = A02\nbus = gpio\nrs = 7\ne = 8, 22\ndata = 25, 24, 23, "
		"18\nbacklight = 17\nbacklight_active = high\n");
	assert_contains(first, "[display text]\ncontroller = hd44780\nsize = 20x4\nencoding = "
			       "lcdd\nbus = sim\nmirror = a\n");
	assert_contains(first,
			"[input linux_input]\ndevice = /dev/input/event0\nkeys = 59:F1, 60:F2\n");

	assert_reads_back();
	assert_string_equal(config->server.hello, "  a \"b\" # \\n;\n\nc");
}

TEST(a_winstar_oled_gets_its_own_controller_with_or_without_a_light)
{
	static const char *const texts[] = {
		I2C "Model=winstar_oled\n", I2C "Model=WEH00xxyyA\nBacklight=yes\n",
		HD44780 "ConnectionType=raspberrypi\nModel=winstar_oled\nDelayMult=2\n"
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		assert_string_equal(load(texts[i])->module.name, "ws0010");
		assert_string_equal(messages, "");
	}
}

TEST(a_high_bit_in_the_port_means_a_pca9554)
{
	const struct wiring *wiring = &load(HD44780 "ConnectionType=i2c\nPort=0xA0\n")->wiring;

	assert_true(wiring->expander == EXPANDER_PCA9554 && wiring->address == 0x20);
}

TEST(the_widely_copied_backlight_clash_is_a_warning_that_names_both_keys)
{
	const struct wiring *wiring =
		&load(I2C COMMON_MAP "Backlight=yes\ni2c_line_BL=0x80\n")->wiring;

	assert_contains(messages, ":14: i2c_line_BL: warning: the same pin as i2c_line_D7, so the "
				  "light is not switched");
	assert_true(wiring->backlight == BACKLIGHT_NONE && wiring->light.pin[0] == 3 &&
		    !wiring->light_active_low);
}

TEST(each_ignored_setting_of_an_active_section_gets_one_warning)
{
	load("[server]\nDriverPath=/x/"
	     "\nDriver=hd44780\nPort=1\nPort=2\n[HD44780]\nConnectionType=raspberrypi\nPort=0x378\n"
	     "Device=/dev/ttyS0\nDevice=/dev/ttyS1\n[glk]\nSpeed=19200\n");

	int lines = 0;
	for (const char *at = messages; *at; at++)
		lines += *at == '\n';
	assert_int_equal(lines, 4);
	assert_contains(messages, ":2: DriverPath: warning: ignored");
	assert_contains(messages, ":5: Port: warning: ignored: the same key on line 4 wins");
	assert_contains(messages, ":8: Port: warning: ignored");
	assert_contains(messages, ":9: Device: warning: ignored");
	assert_string_equal(config->server.listen.endpoints[0].port, "1");
}

TEST(what_we_lack_or_cannot_read_is_refused_by_name)
{
	static const char *const cases[][2] = {
		{ "[server]\nDriver=CFontz\n", ":2: Driver: lcdmuxd has no driver \"CFontz\"" },
		{ "[server]\nDriver=\n", ":2: Driver: lcdmuxd has no driver" },
		{ "[server]\nDriver=linux_input\n", "none of the drivers is a display" },
		{ HD44780, ":3: ConnectionType: lcdmuxd has no connection type \"4bit\"" },
		{ HD44780 "ConnectionType=i2c\n", ":3: Port: missing; add the I2C address" },
		{ HD44780 "ConnectionType=i2c\nPort=27\n",
		  ":5: Port: a backpack cannot be at 0x1b" },
		{ HD44780 "ConnectionType=gpiod\npin_RS=1\n",
		  "pin_EN: missing; ConnectionType=gpiod has no default pins" },
		{ HD44780 "ConnectionType=raspberrypi\npin_D5=7\n",
		  ":5: pin_D5: the same pin as pin_RS" },
		{ I2C "ExtendedMode=yes\n", ":6: ExtendedMode: lcdmuxd cannot drive" },
		{ I2C "Model=ks0073\n", ":6: Model: lcdmuxd cannot drive" },
		{ I2C "vspan=2,2\n", ":6: vspan: lcdmuxd drives several controllers only" },
		{ I2C "Size=80x2\n", ":6: Size: hd44780 cannot be 80x2" },
		{ HD44780 "ConnectionType=\n", ":4: ConnectionType: lcdmuxd has no connection" },
		{ HD44780 "ConnectionType=i2c\nPort=\n", ":5: Port: not a number" },
		{ HD44780 "ConnectionType=i2c\nPort=27h\n", ":5: Port: not a number" },
		{ HD44780 "ConnectionType=raspberrypi\npin_RS=-7\n",
		  ":5: pin_RS: give a GPIO number" },
		{ I2C "Size=16\n[server]\nDriver=glk\n",
		  ":8: Driver: lcdmuxd has no driver \"glk\"" },
		{ I2C "[text] x\n", ":6: cannot read \"[text] x\"" },
		{ I2C "[text\n", ":6: cannot read \"[text\"" },
		{ I2C "Size 16x2\n", ":6: cannot read \"Size 16x2\"" },
		{ "[server]\nPort=1\n[displayfront]\nbus=sim\n", "unknown section [displayfront]" },
		{ I2C "Size=16\n", ":6: Size: \"16\" is not a size" },
		{ I2C "i2c_line_RS=3\n", ":6: i2c_line_RS: 0x03 is not one pin" },
		{ "[server]\nPort=1\nHello=a b\n",
		  ":3: Hello: a value with blanks needs double quotes" },
		{ "[server]\nPort=1\nHello=\"a\n", ":3: Hello: the closing quote is missing" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		load_path(scratch_file(cases[i][0], strlen(cases[i][0])));
		assert_null(config);
		assert_contains(messages, cases[i][1]);
	}
}

TEST(the_pin_of_a_light_that_is_not_switched_is_held_high_wherever_it_is)
{
	static const char *const signals[] = { "BL", "RS", "RW", "EN", "D4", "D5", "D6", "D7" };
	static const char *const forms[] = { "", "Backlight=no\n",
					     "Backlight=no\nBacklightInvert=yes\n" };

	for (unsigned i = 0; i < 8 * ARRAY_SIZE(forms); i++) {
		char text[512];

		snprintf(text, sizeof(text), I2C "%s", forms[i / 8]);
		for (unsigned n = 0; n < 8; n++)
			snprintf(text + strlen(text), sizeof(text) - strlen(text),
				 "i2c_line_%s=%u\n", signals[n], 1U << (i + n) % 8);

		const struct wiring *wiring = &load(text)->wiring;
		assert_string_equal(messages, "");
		assert_true(wiring->backlight == BACKLIGHT_NONE && !wiring->light_active_low);
		assert_true(wiring->light.count == 1 && wiring->light.pin[0] == i % 8);
		assert_reads_back();
	}
}

#define SERVER "[server]\nDriver=text\n"
#define KEYPAD SERVER "Driver=linux_input\n[linux_input]\nkey=60,F2\n"
#define LONG_NAME "a123456789b123456789c123456789d123456789e"

TEST(what_lcdd_runs_with_gets_a_warning_and_a_fallback)
{
	/* The file, its warning, and a part of the native file. */
	static const char *const cases[][3] = {
		{ SERVER "WaitTime=5s",
		  ":3: WaitTime: warning: \"5s\" is not a bare number of seconds; using 4\n",
		  "duration = 4s" },
		{ SERVER "WaitTime=", ":3: WaitTime: warning", "duration = 4s" },
		{ SERVER "WaitTime=-1", ":3: WaitTime: warning", "duration = 2s" },
		{ SERVER "WaitTime=100000", ":3: WaitTime: warning", "duration = 86400s" },
		{ SERVER "TitleSpeed=20",
		  ":3: TitleSpeed: warning: \"20\" is too large; using 10\n", "title_speed = 10" },
		{ SERVER "TitleSpeed=-5", ":3: TitleSpeed: warning", "title_speed = 0" },
		{ SERVER "TitleSpeed=slow", ":3: TitleSpeed: warning", "title_speed = 10" },
		{ SERVER "Heartbeat=none",
		  ":3: Heartbeat: warning: \"none\" is not yes, no or open; using open\n",
		  "heartbeat = unless_off" },
		{ SERVER "Backlight=", ":3: Backlight: warning", "backlight = open" },
		{ SERVER "ServerScreen=none", ":3: ServerScreen: warning", "rotates = yes" },
		{ SERVER "AutoRotate=2", ":3: AutoRotate: warning", "auto_rotate = yes" },
		{ SERVER "ReportLevel=9", ":3: ReportLevel: warning", "log_level = warning" },
		{ SERVER "ReportToSyslog=", ":3: ReportToSyslog: warning", "syslog = no" },
		{ SERVER "Foreground=", ":3: Foreground: warning", NULL },
		{ SERVER "FrameInterval=0", ":3: FrameInterval: warning", NULL },
		{ SERVER "Port=", ":3: Port: warning", ":13666\n" },
		{ SERVER "Port=-1", ":3: Port: warning", ":13666\n" },
		{ SERVER "Port=79203", ":3: Port: warning", ":13667\n" },
		{ SERVER "Bind=", ":3: Bind: warning", "listen = 127.0.0.1:13666\n" },
		{ SERVER "Bind=*", "write 0.0.0.0", "listen = 127.0.0.1:13666\n" },
		{ SERVER "Bind=127.2", ":3: Bind: warning", "listen = 127.0.0.2:13666\n" },
		{ SERVER "User=", ":3: User: warning", "user = nobody" },
		{ SERVER "User=no-such-user", ":3: User: warning", "user = nobody" },
		{ SERVER "[menu]\nUpKey=" LONG_NAME, ":4: UpKey: warning", "up_key = none" },
		{ SERVER "[menu]\nPermissiveGoto=x", ":4: PermissiveGoto: warning", "goto = no" },
		{ SERVER "[text]\nSize=", ":4: Size: warning", "size = 20x4" },
		{ SERVER "[text]\nSize=300x1", ":4: Size: warning", "size = 20x4" },
		{ SERVER "[text]\nSize=100x10", ":4: Size: warning", "size = 40x4" },
		{ KEYPAD "key=59", ":6: key: warning: ignored", "keys = 60:F2\n" },
		{ KEYPAD "key=99999,a", ":6: key: warning: ignored", "keys = 60:F2\n" },
		{ KEYPAD "key=59," LONG_NAME, ":6: key: warning: ignored", "keys = 60:F2\n" },
		{ I2C "Model=default", ":6: Model: warning", "size = 20x4\nencoding = lcdd\nbus" },
		{ I2C "Device=", ":6: Device: warning: \"\" is empty; using /dev/i2c-0\n",
		  "device = /dev/i2c-0\n" },
		{ I2C "Size=", ":6: Size: warning", "size = 20x4\n" },
		{ I2C "File=", ":6: File: warning", "bus = i2c\n" },
		{ I2C "vspan=", ":6: vspan: warning", "e = 6\n" },
		{ I2C "CharMap=", ":6: CharMap: warning", "encoding = lcdd\n" },
		{ I2C "Model=", ":6: Model: warning", "controller = hd44780\n" },
		{ I2C "Size=16x2x", ":6: Size: warning", "size = 16x2\n" },
		{ I2C "Size=20x3", ":6: Size: warning", "size = 20x4\n" },
		{ I2C "Size=20x2\nvspan=2,2", ":7: vspan: warning", "e = 6\n" },
		{ I2C "ExtendedMode=", ":6: ExtendedMode: warning",
		  "size = 20x4\nencoding = lcdd\nbus" },
		{ I2C "DelayMult=1.5", ":6: DelayMult: warning",
		  "size = 20x4\nencoding = lcdd\nbus" },
		{ I2C "DelayMult=200", ":6: DelayMult: warning", "write_time = 6500us" },
		{ I2C "RefreshDisplay=-1", ":6: RefreshDisplay: warning",
		  "size = 20x4\nencoding = lcdd\nbus" },
		{ I2C "Backlight=perhaps", ":6: Backlight: warning", "backlight = always:7" },
		{ I2C "Backlight=internal", ":6: Backlight: warning", "backlight = always:7" },
		{ I2C "i2c_line_RS=", ":6: i2c_line_RS: warning", "rs = 4" },
		{ I2C "i2c_line_RW=0x10", ":6: i2c_line_RW: warning", "rw = none" },
		{ I2C "i2c_line_BL=0x20", "i2c_line_RW: warning", "backlight = always:5" },
		{ I2C "i2c_line_BL=0x81", ":6: i2c_line_BL: warning", "backlight = always:7" },
		{ I2C COMMON_MAP, "i2c_line_BL: warning: the same pin as i2c_line_D7",
		  "backlight = none" },
		{ HD44780 "ConnectionType=i2c\nPort=0x127", ":5: Port: warning", "address = 0x27" },
		{ HD44780 "ConnectionType=raspberrypi\npin_D5=08",
		  "a leading 0 makes it octal; using 24", "25, 24, 23, 18" },
		{ HD44780 "ConnectionType=raspberrypi\nBacklight=yes\npin_BL=-1",
		  ":6: pin_BL: warning", "backlight = none" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		load(cases[i][0]);
		assert_contains(messages, cases[i][1]);
		assert_string_equal(strchr(messages, '\n'), "\n");
		if (cases[i][2])
			assert_contains(printed(), cases[i][2]);
		assert_reads_back();
	}
}

TEST(a_driver_that_cannot_work_is_left_out_while_a_display_can)
{
	static const char *const cases[][2] = {
		{ I2C "[server]\nDriver=HD44780",
		  ":7: Driver: warning: ignored: \"HD44780\" is already" },
		{ I2C "[server]\nDriver=lirc",
		  ":7: Driver: warning: left out: lcdmuxd has no driver \"lirc\"" },
		{ "[server]\nDriver=glk\n" I2C, ":2: Driver: warning: left out" },
		{ "[server]\nDriver=\n" I2C, ":2: Driver: warning: left out" },
		{ "[server]\nDriver=a\n[a]\nFile=hd44780.so\n" I2C, "no connection type \"4bit\"" },
		{ I2C "[server]\nDriver=linux_input\n[linux_input]\nDevice=",
		  ":9: Device: the value is missing" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(load(cases[i][0])->wiring.address, 0x27);
		assert_true(config->display_count == 1 && config->input_count == 0);
		assert_contains(messages, cases[i][1]);
		assert_contains(messages, "Driver: warning");
		assert_reads_back();
	}
}

TEST(lists_beyond_our_limits_are_cut_with_a_warning)
{
	char text[8192] = KEYPAD;

	for (int i = 0; i < BINDINGS_MAX; i++)
		snprintf(text + strlen(text), sizeof(text) - strlen(text), "key=%d,k\n", 200 + i);
	for (int i = 0; i < 15; i++)
		snprintf(text + strlen(text), sizeof(text) - strlen(text),
			 "[server]\nHello=%099d\nDriver=t%d\n[t%d]\nFile=text.so\n", 0, i, i);
	load(text);
	assert_contains(messages, "key: warning: ignored: more than the limit of 128 keys");
	assert_contains(messages, "Driver: warning: ignored: more than the limit of 16 drivers");
	assert_contains(messages, "Hello: warning: ignored from here on");
	assert_int_equal(strlen(config->server.hello), 999);
}

TEST(any_heading_or_key_that_lcdd_reads_is_read)
{
	assert_int_equal(load("[server]\nDriver=display1\n[]\n[two words]\n[a=b#c]\n=a=b\na[1]=2\n"
			      "[display]\n[display1]\nFile=text.so\nSize=16x2\n")
				 ->module.cols,
			 16);
	assert_string_equal(messages, "");
}

TEST(files_are_read_as_people_save_them)
{
	static const char clean[] = "[server]\nDriver=hd44780\nHello=\"café\"\n[hd44780]"
				    "\nConnectionType=i2c\nPort=0x27\nSize=16x2\n";
	char text[2048], wide[4096], *in = text, *out = wide;

	for (int form = 0; form < 3; form++) {
		snprintf(text, sizeof(text),
			 "%s  [ SERVER ]\r\n#%0900d\r\n\tdriver = hd44780 ; ours\r\n[HD44780]\r\n "
			 "connectiontype=I2C\r\n"
			 "[server]\r\nhello = \"caf%s\" # "
			 "two\r\n[hd44780]\r\nPORT=0X27#note\r\nSize=\"16\"X2",
			 form == 1 ? "" : "\xef\xbb\xbf", 0, form == 1 ? "\xe9" : "é");

		size_t left = strlen(text), room = sizeof(wide);
		if (form == 2) {
			iconv_t converter = iconv_open("UTF-16LE", "UTF-8");

			iconv(converter, &in, &left, &out, &room);
			iconv_close(converter);
		}

		struct display_config expected = *load(clean);
		const struct display_config *display =
			form == 2 ? load_bytes(wide, sizeof(wide) - room) : load(text);
		assert_string_equal(messages, "");
		assert_string_equal(config->server.hello, "café");
		assert_true(display->module.cols == 16 && display->module.rows == 2);
		assert_memory_equal(&display->wiring, &expected.wiring, sizeof(expected.wiring));
	}
}

TEST(global_gpio_numbers_are_resolved_where_sysfs_can_tell)
{
	static const char *const files[][2] = { { "base", "512\n" },
						{ "ngpio", "58\n" },
						{ "label", "pinctrl-x\n" } };
	static const char pins[] = HD44780 "ConnectionType=gpio\npin_RS=519\npin_EN=520\npin_D4="
					   "537\npin_D5=536\npin_D6=535\npin_D7=%d\n";
	char class[SCRATCH_FOLDER_BYTES], chip[64], paths[3][96], text[256];

	scratch_folder(class);
	snprintf(chip, sizeof(chip), "%s/gpiochip512", class);
	require(mkdir(chip, 0700) == 0);
	for (int i = 0; i < 3; i++) {
		snprintf(paths[i], sizeof(paths[i]), "%s/%s", chip, files[i][0]);

		FILE *file = fopen(paths[i], "w");
		require(file);
		fputs(files[i][1], file);
		fclose(file);
	}
	flags.gpio_class = class;
	snprintf(text, sizeof(text), pins, 530);
	load(text);
	assert_contains(printed(), "chip = pinctrl-x\nrs = 7\ne = 8\ndata = 25, 24, 23, 18\n");
	snprintf(text, sizeof(text), pins, 18);
	load_path(scratch_file(text, strlen(text)));
	assert_contains(messages, ":10: pin_D7: ");
	assert_contains(messages, "GPIO 18");
}

TEST(flags_beat_either_kind_of_file)
{
	static const char *const texts[] = {
		"[server]\nBind=::1\nPort=5\nDriver=glk\n[text]\nSize=8x2\n",
		"[server]\nlisten = [::1]:5\n"
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		flags = (struct flags){ .port = "7",
					.user = "daemon",
					.wait = "2.5",
					.syslog = "1",
					.level = "0",
					.server_screen = "yes",
					.drivers = { "text" },
					.driver_count = i == 0 };
		assert_int_equal(load(texts[i])->module.cols, i ? 20 : 8);

		const struct server_config *server = &config->server;
		assert_string_equal(server->listen.endpoints[0].host, "::1");
		assert_string_equal(server->listen.endpoints[0].port, "7");
		assert_string_equal(server->user, "daemon");
		assert_int_equal(server->duration_ns, 2500 * MILLISECOND);
		assert_true(server->syslog && server->log_level == LOG_LEVEL_ERROR &&
			    server->screen_rotates);
	}
	assert_non_null(flags_take(&flags, 'w', "1"));
	assert_non_null(flags_take(&flags, 's', "perhaps"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CONFIG_TEST(the_defaults_are_lcdds_own),
		CONFIG_TEST(the_printed_file_reads_back_as_the_same),
		CONFIG_TEST(a_winstar_oled_gets_its_own_controller_with_or_without_a_light),
		CONFIG_TEST(a_high_bit_in_the_port_means_a_pca9554),
		CONFIG_TEST(the_widely_copied_backlight_clash_is_a_warning_that_names_both_keys),
		CONFIG_TEST(each_ignored_setting_of_an_active_section_gets_one_warning),
		CONFIG_TEST(what_we_lack_or_cannot_read_is_refused_by_name),
		CONFIG_TEST(the_pin_of_a_light_that_is_not_switched_is_held_high_wherever_it_is),
		CONFIG_TEST(what_lcdd_runs_with_gets_a_warning_and_a_fallback),
		CONFIG_TEST(a_driver_that_cannot_work_is_left_out_while_a_display_can),
		CONFIG_TEST(lists_beyond_our_limits_are_cut_with_a_warning),
		CONFIG_TEST(any_heading_or_key_that_lcdd_reads_is_read),
		CONFIG_TEST(files_are_read_as_people_save_them),
		CONFIG_TEST(global_gpio_numbers_are_resolved_where_sysfs_can_tell),
		CONFIG_TEST(flags_beat_either_kind_of_file),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
