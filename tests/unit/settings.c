/* The defaults, values and limits that docs/reference/configuration.md, wiring.md and
 * lcdmux-stats.md state.
 */
#include "tests/support/daemon_fixture.h"
#include "tests/support/settings_text.h"

#define SIM(module) "[display a]\nbus = sim\nmodule = " module "\n"
#define BACKPACK "[display a]\nmodule = GFC1602L\n" ON_BACKPACK
#define OLED "[display a]\nmodule = SSD1306-128x64\n" ON_BACKPACK
#define BUTTON "[input i]\nbuttons = 5:Up\n"
#define SCREEN "[screen s]\ncommand = true\n"
#define PINS_0_TO_7 "rs = 0\nrw = 1\ne = 2\nbacklight = 3\ndata = 4, 5, 6, 7\n"
#define PINS_MJKDZ                                                                                 \
	"rs = 6\nrw = 5\ne = 4\nbacklight = 7\ndata = 0, 1, 2, 3\nbacklight_active = low\n"

typedef bool describe_fn(const char *path, FILE *out);

/* A file, and lines that must be among the settings of one section. */
struct meaning {
	const char *file, *section, *lines;
};

static char *settings;

static bool describe(describe_fn *program, const char *file)
{
	size_t size;

	free(settings);

	FILE *out = open_memstream(&settings, &size);
	require(out);

	bool valid = program(scratch_file(file, strlen(file)), out);
	fclose(out);
	return valid;
}

static void assert_meanings(describe_fn *program, const struct meaning *cases, size_t count)
{
	for (const struct meaning *meaning = cases; meaning < cases + count; meaning++) {
		if (!describe(program, meaning->file))
			stop_test("%s\n%s", meaning->file, settings);
		for (const char *at = meaning->lines; *at; at = strchr(at, '\n') + 1) {
			char line[256];

			snprintf(line, sizeof(line), "[%s] %.*s\n", meaning->section,
				 (int)strcspn(at, "\n"), at);
			if (!strstr(settings, line))
				stop_test("%s\nshould mean %sbut means:\n%s", meaning->file, line,
					  settings);
		}
	}
}

TEST(each_default_is_the_documented_one)
{
	static const struct meaning cases[] = {
		{ "", "server",
		  "listen = 127.0.0.1:13666\nallow = everyone\nrate_limit = 0\ncontrol = none\n"
		  "control_group = none\nstate = none\nuser = none\nlog_level = info\nsyslog = no\n"
		  "duration = 4s\nheartbeat = open\nbacklight = open\n"
		  "unifont = /usr/share/unifont/unifont.hex\nauto_rotate = yes\ntitle_speed = 10\n"
		  "toggle_rotate_key = Enter\nprev_screen_key = Left\nnext_screen_key = Right\n"
		  "server_screen = address\nserver_screen_rotates = no\nserver_title = lcdmux\n"
		  "hello = none\ngoodbye = none\n"
		  "persistent_state = none\nacknowledge_key = Enter\n" },
		{ "", "menu",
		  "menu_key = Escape\nenter_key = Enter\nup_key = Up\ndown_key = Down\n"
		  "left_key = Left\nright_key = Right\ntitle = Menu\npermissive_goto = no\n" },
		{ SIM("GFC1602L") "[display b]\n" SIM_16X2 BUTTON, "input i",
		  "display = a\nencoder_keys = Down, Up\nencoder_steps = 4\nchip = none\n"
		  "active = low\npull = up\ndebounce = 20ms\nrepeat = Up, Down, Left, Right\n"
		  "repeat_delay = 500ms\nrepeat_interval = 250ms\n" },
		{ "[input i]\ndevice = pad\n", "input i", "grab = no\n" },
		{ BACKPACK, "display a",
		  "listen = none\nmirror = none\nencoding = auto\nrepair_interval = 1m\n"
		  "step_time = 250ms\nrom = A00\none_line = no\nwrite_time = 65us\nclear_time = "
		  "3ms\n"
		  "pulse_time = 1us\nbrightness = 100\nidle_timeout = 0\nnight = none\n"
		  "dim_brightness = 0\nwake_time = 30s\naddress = 0x27\nexpander = pcf8574\n"
		  "backlight_active = high\n" PINS_0_TO_7 },
		{ "[display a]\nmodule = GFC1602L\n" ON_GPIO_4BIT, "display a",
		  "rw = none\nbacklight = none\nchip = none\n" },
		{ SIM("GFC1602K"), "display a", "cells = 16x2\nrepair_interval = 0\n" },
		{ SIM("GFC2002B"), "display a", "cells = 20x2\n" },
		{ SIM("GFE144032I"), "display a",
		  "size = 144x32\nfont = 6x8\nstep_time = 500ms\nwrite_time = 90us\n"
		  "clear_time = 10ms\npulse_time = 1us\nrotate = 0\ninvert = no\npixel_shift = "
		  "0\n" },
		{ "[display a]\nmodule = ST7920-128x64\n" ON_SPI, "display a",
		  "size = 128x64\nfont = 6x13\ncs = none\n" },
		{ SIM("GFG192065B"), "display a",
		  "font = 9x15\nstep_time = 250ms\ncontrast = 151\nmirror_x = no\nmirror_y = yes\n"
		  "row65 = unused\npixel_shift = 0\n" },
		{ OLED, "display a",
		  "cells = 21x4\nfont = 6x13\nstep_time = 125ms\npixel_shift = 2m\nmirror_x = yes\n"
		  "mirror_y = yes\naddress = 0x3c\nreset = none\n" },
		{ SIM("SSD1306-128x32"), "display a", "size = 128x32\nfont = 6x8\n" },
		{ SIM("SH1106-128x64"), "display a", "step_time = 125ms\npixel_shift = 2m\n" },
	};

	assert_meanings(settings_text_of_daemon, cases, ARRAY_SIZE(cases));
}

TEST(each_backpack_preset_has_the_documented_pins)
{
	static const struct meaning cases[] = {
		{ BACKPACK "backpack = ywrobot\n", "display a",
		  PINS_0_TO_7 "backlight_active = high\n" },
		{ BACKPACK "backpack = dfrobot\n", "display a",
		  PINS_0_TO_7 "backlight_active = high\n" },
		{ BACKPACK "backpack = sainsmart\n", "display a",
		  PINS_0_TO_7 "backlight_active = high\n" },
		{ BACKPACK "backpack = lcm1602\n", "display a",
		  PINS_0_TO_7 "backlight_active = low\n" },
		{ BACKPACK "backpack = mjkdz\n", "display a", PINS_MJKDZ },
		{ BACKPACK "backpack = gy-i2clcd\n", "display a", PINS_MJKDZ },
		{ BACKPACK "backpack = adafruit\n", "display a",
		  "expander = mcp23008\nrs = 1\ne = 2\nbacklight = 7\ndata = 3, 4, 5, "
		  "6\nbacklight_active = high\n" },
		{ BACKPACK "backpack = wide-hk\n", "display a",
		  "expander = mcp23008\nrs = 4\nrw = 5\ne = 7\nbacklight = 6\ndata = 0, 1, 2, "
		  "3\nbacklight_active = high\n" },
		{ BACKPACK "backpack = pi-plate\n", "display a",
		  "expander = mcp23017\nrs = 7\nrw = 6\ne = 5\ndata = 4, 3, 2, 1\nbacklight_active "
		  "= low\n" },
		{ BACKPACK "backpack = lcdxio\n", "display a",
		  "rs = 4\nrw = 5\ne = 6\nbacklight = 7\ndata = 0, 1, 2, 3\nbacklight_active = "
		  "low\n" },
	};

	assert_meanings(settings_text_of_daemon, cases, ARRAY_SIZE(cases));
}

/* A value that reads back as it was written. */
#define TAKES(start, section, lines)                                                               \
	{                                                                                          \
		start lines, section, lines                                                        \
	}

TEST(each_documented_value_is_taken)
{
	static const struct meaning cases[] = {
		TAKES("[server]\n", "server",
		      "rate_limit = 7\ncontrol = /c\ncontrol_group = g\nstate = /s\nuser = u\n"
		      "log_level = warning\nsyslog = yes\nheartbeat = unless_off\nbacklight = on\n"
		      "unifont = none\nauto_rotate = no\ntitle_speed = 0\ntoggle_rotate_key = "
		      "none\n"
		      "prev_screen_key = A\nnext_screen_key = B\nserver_screen = counts\n"
		      "server_screen_rotates = yes\nserver_title = T\nhello = H\ngoodbye = G\n"),
		TAKES("[server]\n", "server", "persistent_state = /p\nacknowledge_key = none\n"),
		TAKES("[server]\n", "server", "acknowledge_key = F1\n"),
		TAKES("[menu]\n", "menu",
		      "menu_key = A\nenter_key = B\nup_key = C\ndown_key = D\nleft_key = E\n"
		      "right_key = none\ntitle = T\npermissive_goto = yes\n"),
		TAKES("[input i]\n", "input i",
		      "encoder = 1, 2\nencoder_keys = A, B\nencoder_steps = 1\nchip = c\n"
		      "pull = none\ndebounce = 5ms\nrepeat = A\nrepeat_delay = 1s\n"
		      "repeat_interval = 2s\n"),
		TAKES(BUTTON, "input i", "encoder_steps = 2\npull = down\n"),
		{ BUTTON "active = high\n", "input i", "active = high\npull = down\n" },
		TAKES("[input i]\n", "input i", "device = pad\nkeys = 59:F1\ngrab = yes\n"),
		TAKES(BACKPACK, "display a",
		      "encoding = latin1\nrepair_interval = 0\nstep_time = 1s\nrom = A02\n"
		      "write_time = 10ms\nclear_time = 1s\npulse_time = 200us\nexpander = pca9554\n"
		      "address = 0x20\nspeed = 100000\nbacklight = gpio:17\nnight = 22:30-07:00\n"),
		TAKES(BACKPACK, "display a", "address = 0x38\n"),
		TAKES(OLED, "display a",
		      "rotate = 180\ninvert = yes\npixel_shift = 0\ncontrast = 255\nmirror_x = no\n"
		      "mirror_y = no\nreset = 4\nbrightness = 1\ndim_brightness = 1\n"),
		{ BACKPACK "backlight = led:lcd\n", "display a",
		  "backlight = led:/sys/class/leds/lcd\n" },
		{ BACKPACK "backlight = pwm:pwmchip0/1\n", "display a",
		  "backlight = pwm:/sys/class/pwm/pwmchip0/1\n" },
		{ SIM("GFE144032I"), "display a", "cells = 24x4\n" },
		{ SIM("GFG192065B"), "display a", "cells = 21x4\n" },
		{ SIM("ST7920-128x64"), "display a", "cells = 21x4\n" },
		{ SIM("SSD1306-128x32"), "display a", "cells = 21x4\n" },
		{ SIM("SSD1306-128x64"), "display a", "cells = 21x4\n" },
		{ SIM("SH1106-128x64"), "display a", "cells = 21x4\n" },
		{ SIM("GFE144032I") "font = 8x13\n", "display a", "cells = 18x2\n" },
		{ SIM("GFG192065B") "font = 6x13\nrow65 = top\n", "display a", "cells = 32x5\n" },
		{ SIM("GFG192065B") "font = 5x7\n", "display a", "cells = 38x9\n" },
		{ SIM("GFG192065B") "font = 5x8\n", "display a", "cells = 38x8\n" },
		{ SIM("GFG192065B") "font = 6x10\n", "display a", "cells = 32x6\n" },
		{ SIM("GFG192065B") "font = 6x12\n", "display a", "cells = 32x5\n" },
		{ SIM("GFG192065B") "font = 10x20\n", "display a", "cells = 19x3\n" },
		{ SIM("GFG192065B") "device = /dev/spidev0.0\ncd = 24\n", "display a",
		  "bus = sim\n" },
		{ SIM("GFC1602L") "rs = 7\ne = 8\ndata = 1 2 3 4\n", "display a", "bus = sim\n" },
		{ SIM("GFC1602L") "device = /dev/i2c-1\naddress = 0x27\n", "display a",
		  "bus = sim\n" },
		{ "[display a]\nbus = sim\ncontroller = uc1604c\nsize = 192x65\n", "display a",
		  "cells = 21x4\n" },
		{ "[display a]\nbus = sim\ncontroller = st7920\nsize = 144x32\n", "display a",
		  "cells = 24x4\n" },
		{ "[display a]\nbus = sim\ncontroller = sh1106\nsize = 128x64\n", "display a",
		  "cells = 21x4\n" },
		{ "[server]\nduration = 1d\n", "server", "duration = 24h\n" },
		{ "[server]\nhello = \"a # b ; \\\"c\\\" \\\\\" # comment\n", "server",
		  "hello = a # b ; \"c\" \\\n" },
	};

	assert_meanings(settings_text_of_daemon, cases, ARRAY_SIZE(cases));
}

TEST(each_module_is_on_the_documented_buses_and_no_other)
{
	static const char *const modules[][2] = {
		{ "GFC1602K", "gpio i2c" },	     { "GFC1602L", "gpio i2c" },
		{ "GFC2002B", "gpio i2c" },	     { "GFE144032I", "gpio i2c" },
		{ "ST7920-128x64", "gpio i2c spi" }, { "GFG192065B", "spi" },
		{ "SSD1306-128x64", "i2c spi" },     { "SSD1306-128x32", "i2c spi" },
		{ "SH1106-128x64", "i2c spi" },
	};
	static const char *const buses[][2] = { { "gpio", ON_GPIO_4BIT },
						{ "i2c", ON_BACKPACK },
						{ "spi", ON_SPI } };
	char file[256];

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		for (size_t j = 0; j < ARRAY_SIZE(buses); j++) {
			bool cd = strcmp(buses[j][0], "spi") == 0 && !strstr(modules[i][1], "gpio");

			snprintf(file, sizeof(file), "[display a]\nmodule = %s\n%s%s",
				 modules[i][0], buses[j][1], cd ? "cd = 20\n" : "");
			if (describe(settings_text_of_daemon, file) !=
			    (strstr(modules[i][1], buses[j][0]) != NULL))
				stop_test("%s\n%s", file, settings);
		}
	}
}

TEST(a_range_ends_where_the_documents_say)
{
	static const struct {
		const char *format;
		int last, beyond;
	} cases[] = {
		{ "[server]\ntitle_speed = %d\n", 10, 11 },
		{ BACKPACK "write_time = %dus\n", 65, 64 },
		{ BACKPACK "write_time = %dus\n", 10000, 10001 },
		{ BACKPACK "clear_time = %dus\n", 3000, 2999 },
		{ BACKPACK "clear_time = %dms\n", 1000, 1001 },
		{ BACKPACK "pulse_time = %dus\n", 1, 0 },
		{ BACKPACK "pulse_time = %dus\n", 200, 201 },
		{ BACKPACK "brightness = %d\n", 100, 101 },
		{ SIM("GFE144032I") "write_time = %dus\n", 90, 89 },
		{ SIM("GFE144032I") "clear_time = %dus\n", 10000, 9999 },
		{ OLED "contrast = %d\n", 255, 256 },
		{ OLED "rotate = %d\n", 180, 90 },
		{ BUTTON "encoder_steps = %d\n", 4, 3 },
		{ "[display a]\nbus = sim\ncontroller = hd44780\nsize = %dx1\n", 8, 7 },
		{ "[display a]\nbus = sim\ncontroller = hd44780\nsize = %dx4\n", 40, 41 },
	};
	char file[256];

	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		bool within = i % 2;

		snprintf(file, sizeof(file), cases[i / 2].format,
			 within ? cases[i / 2].last : cases[i / 2].beyond);
		if (describe(settings_text_of_daemon, file) != within)
			stop_test("%s\n%s", file, settings);
	}
}

TEST(a_list_holds_as_many_as_the_documents_say_and_one_more_names_the_limit)
{
	static const struct {
		describe_fn *program;
		const char *start, *item;
		int most;
	} cases[] = {
		{ settings_text_of_daemon, "[server]\nlisten =", " 127.0.0.1:%d", 16 },
		{ settings_text_of_daemon, "[server]\nallow =", " 127.0.0.%d", 64 },
		{ settings_text_of_daemon, "", "[display d%d]\n" SIM_16X2, 16 },
		{ settings_text_of_daemon, "", "[input i%d]\ndevice = pad\n", 16 },
		{ settings_text_of_stats, "", "[screen s%d]\ncommand = true\n", 16 },
	};
	char file[2048], limit[32];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int used = sprintf(file, "%s", cases[i].start);

		for (int count = 1; count <= cases[i].most; count++)
			used += sprintf(file + used, cases[i].item, count);
		if (!describe(cases[i].program, file))
			stop_test("%s\n%s", file, settings);
		sprintf(file + used, cases[i].item, cases[i].most + 1);
		assert_false(describe(cases[i].program, file));
		snprintf(limit, sizeof(limit), "the limit of %d ", cases[i].most);
		assert_contains(settings, limit);
	}
}

TEST(the_stats_file_has_the_documented_defaults_and_keys)
{
	static const struct meaning cases[] = {
		{ "", "stats",
		  "duration = 0\nlabel = none\ndisks = none\ninterfaces = none\nroot = none\n" },
		{ "", "alerts",
		  "cpu = 95\nmemory = 90\ndisk = 90\ntemperature = 80\nhealth = yes\n"
		  "show_for = 30s\nremind = 6h\n" },
		{ SCREEN, "screen s", "title = none\ninterval = 30s\ntimeout = 5s\n" },
		TAKES("[stats]\n", "stats",
		      "duration = 9s\nlabel = L\ndisks = /a, /b\ninterfaces = a b\nroot = /host\n"),
		TAKES("[alerts]\n", "alerts",
		      "cpu = 0\nmemory = 1\ndisk = 2\ntemperature = 3\nhealth = no\nshow_for = 4s\n"
		      "remind = 0\n"),
		TAKES("[screen s]\n", "screen s",
		      "command = \"a\" ; b # c\ntitle = T\ninterval = 1m\ntimeout = 2s\n"),
	};

	assert_meanings(settings_text_of_stats, cases, ARRAY_SIZE(cases));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_default_is_the_documented_one),
		cmocka_unit_test(each_backpack_preset_has_the_documented_pins),
		cmocka_unit_test(each_documented_value_is_taken),
		cmocka_unit_test(each_module_is_on_the_documented_buses_and_no_other),
		cmocka_unit_test(a_range_ends_where_the_documents_say),
		cmocka_unit_test(
			a_list_holds_as_many_as_the_documents_say_and_one_more_names_the_limit),
		cmocka_unit_test(the_stats_file_has_the_documented_defaults_and_keys),
	};

	unsetenv("RUNTIME_DIRECTORY");

	int failed = cmocka_run_group_tests(tests, NULL, NULL);
	free(settings);
	return failed;
}
