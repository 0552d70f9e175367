/* The same seeded commands and keys go to Debian's LCDd and to lcdmuxd, started
 * from the same LCDd.conf. Replies, events, and the still pictures and light
 * pins of the two fake modules must agree, but for what docs/reference/lcdproc.md lists. */
#include <fcntl.h>
#include <linux/input-event-codes.h>
#include <unistd.h>

#include "tests/support/lcdproc.h"

#define COLS 20
#define ROWS 4
#define REPLY_MAX 2048

enum side {
	THEIRS,
	OURS
};

static struct daemon_fixture *fixtures[2];
static int key_pipes[2][2];
static uint64_t seed;
static char history[1024];

static void add_module(enum side side)
{
	if (side == THEIRS)
		lcdd_add_module(fixtures[side], NULL);
	else
		devices_add_backpack(fixtures[side]->world, COLS, ROWS);
}

static int start_both(void **state)
{
	(void)state;
	for (int side = THEIRS; side <= OURS; side++) {
		char more[256];

		fixture_setup((void **)&fixtures[side]);
		require(pipe(key_pipes[side]) == 0);
		add_module(side);
		snprintf(more, sizeof(more),
			 "[server]\nDriver=linux_input\nFrameInterval=10000\n[linux_input]\nDevice="
			 "/proc/self/fd/%d\nkey=59,Mark\n"
			 "[menu]\nMenuKey=Escape\nEnterKey=Enter\nUpKey=Up\nDownKey=Down\nLeftKey="
			 "Left\nRightKey=Right\n",
			 key_pipes[side][0]);
		lcdd_start(fixtures[side], side != THEIRS, more);
		client_do(&fixtures[side]->client, "hello\nclient_set -name both");
	}
	return 0;
}

static int stop_both(void **state)
{
	(void)state;
	for (int side = THEIRS; side <= OURS; side++)
		fixture_teardown((void **)&fixtures[side]);
	return 0;
}

#define BOTH_TEST(name) cmocka_unit_test_setup_teardown(name, start_both, stop_both)

/* Fills in a pattern: (a|b) is one of those words, and #N a number below N. */
static void generate(char *out, size_t size, const char *pattern)
{
	size_t used = 0;

	for (const char *at = pattern; *at && used + 64 < size; at++) {
		if (*at == '#') {
			char *end;
			uint32_t bound = (uint32_t)strtoul(at + 1, &end, 10);

			used += (size_t)sprintf(out + used, "%u", random_below(&seed, bound));
			at = end - 1;
		} else if (*at == '(') {
			const char *end = strchr(at, ')');
			uint32_t count = 1;

			for (const char *bar = at; bar < end; bar++)
				count += *bar == '|';
			for (uint32_t skip = random_below(&seed, count); skip > 0; skip--)
				at = strchr(at + 1, '|');
			used += (size_t)sprintf(out + used, "%.*s", (int)strcspn(at + 1, "|)"),
						at + 1);
			at = end;
		} else {
			out[used++] = *at;
		}
	}
	out[used] = '\0';
}

/* Where one reply is due, we give the first error and nothing else. */
static bool is_surplus(const char *command, const char *so_far, const char *line)
{
	const char *last = strrchr(so_far, '|');

	if (starts_with(command, "menu_") || starts_with(command, "widget_set") ||
	    starts_with(command, "client_add_key"))
		return strstr(so_far, "huh?") && !starts_with(line, "menuevent");
	return last && strcmp(last, "|huh? unknown backlight mode") == 0 &&
	       strcmp(line, "success") == 0;
}

static void read_reply(enum side side, const char *command, char reply[REPLY_MAX])
{
	bool dropped = false;

	reply[0] = '\0';
	for (;;) {
		const char *line = stream_line(&fixtures[side]->client);

		if (!line)
			stop_test("side %d hung up at: %s", side, command);
		if (strcmp(line, "test_func_func:  0 -> test_func") == 0)
			return;
		if (starts_with(line, "listen ") || starts_with(line, "ignore "))
			continue;
		dropped = side == THEIRS && is_surplus(command, reply, line) &&
			  !(dropped && starts_with(command, "screen_set"));
		if (!dropped)
			snprintf(reply + strlen(reply), REPLY_MAX - strlen(reply), "|%s", line);
	}
}

/* The lines go in one write, since LCDd loses one that comes in two pieces. */
static void compare_replies(const char *lines)
{
	char batch[4000], replies[2][REPLY_MAX];
	size_t used = 0;

	for (const char *at = lines; *at; at += strcspn(at, "\n") + 1)
		used += (size_t)snprintf(batch + used, sizeof(batch) - used, "%.*s\ntest_func\n",
					 (int)strcspn(at, "\n"), at);
	require(used < sizeof(batch));
	for (int side = THEIRS; side <= OURS; side++)
		stream_write(&fixtures[side]->client, batch, used);
	for (const char *at = lines; *at; at += strcspn(at, "\n") + 1) {
		for (int side = THEIRS; side <= OURS; side++)
			read_reply(side, at, replies[side]);
		if (strcmp(replies[THEIRS], replies[OURS]) != 0)
			stop_test("%.*s\nLCDd: %s\nours: %s", (int)strcspn(at, "\n"), at,
				  replies[THEIRS], replies[OURS]);
	}
}

static void send_generated(const char *const *patterns, size_t count, int lines)
{
	char text[3000] = "";

	for (int i = 0; i < lines; i++) {
		generate(text + strlen(text), sizeof(text) - strlen(text),
			 patterns[random_below(&seed, (uint32_t)count)]);
		snprintf(text + strlen(text), sizeof(text) - strlen(text), "\n");
	}
	snprintf(history, sizeof(history), "%.1000s", text);
	compare_replies(text);
}

#define SCREEN_OPTION                                                                              \
	"(-name|wid|-hgt|-priority|-duration|-heartbeat|-backlight|-cursor|-cursor_x|cursor_y|-x)" \
	" (0|1|25|-3|x|on|off|open|blink|info|hidden|300|{})"
#define ITEM_OPTION                                                                                \
	"(-text|-is_hidden|-value|-minvalue|-stepsize|-allow_gray|-strings|-minlength|-maxlength|" \
	"-mintext|-allow_caps|-password_char|-prev|-next|-x|y) "                                   \
	"(true|false|on|gray|0|7|0x10|08|2000|a|keep|_quit_)"
#define NUMBER "(1|2|0|7|-1|x|+2|3.5|{4}|99999)"

TEST(replies_agree)
{
	static const char *const patterns[] = {
		"(hello|noop|sleep|output|backlight|client_set|screen_add|screen_del|widget_del|"
		"bogus)(| on| 3| -name n| a b c)",
		"screen_(add|add|add|del) (s|t|{s}|\"t\")",
		"screen_set (s|t|u) " SCREEN_OPTION "(| -wid| name n)",
		"screen_set s " SCREEN_OPTION " " SCREEN_OPTION,
		"widget_add (s|t|u) (a|b|c|d) (string|title|hbar|vbar|icon|scroller|num|blob)(|| "
		"x| -in| -in none)",
		"widget_add s f frame",
		"widget_del (s|t|u) (a|b|c|d|z)",
		"widget_set (s|t) (a|b|c|d) (text|1 5|x 5|1 x|1 2 3 4)",
		"widget_set (s|t) (a|b|c|d) " NUMBER " " NUMBER " (5|-5|text|{two words}|PLAY|ff)",
		"widget_set (s|t) (a|b|c|d|f) " NUMBER " 1 9 " NUMBER
		" (h|v|m|x|1 1 v|9 x h) #4(| text)",
		"client_(add|del)_key (|-shared |-exclusively )(A|B|Up|Escape)(| C| A)",
		"noop (\"open|{open|back\\|a\"b\"c|{a{b}c})",
		"menu_add_item ({}|{}|keep|none) (a|b|c|d) "
		"(action|checkbox|ring|slider|numeric|alpha|blob)(| Text)",
		"menu_add_item {} (a|b|c|d) (action|checkbox|slider|numeric|alpha) "
		"Text " ITEM_OPTION,
		"menu_set_item ({}|{}|none) (a|b|c|d|keep) " ITEM_OPTION "(|| -text)",
		"menu_(add_item|set_item|del_item|goto|set_main)(| none)",
		"menu_del_item {} (z|y)",
	};

	seed = 1;
	compare_replies("menu_add_item {} keep menu Keep\n");
	for (int batch = 0; batch < 100; batch++) {
		send_generated(patterns, ARRAY_SIZE(patterns), 25);
		/* LCDd crashes on deleting an item through any menu but its own. */
		if (batch % 3 == 2)
			compare_replies("menu_add_item {} spare action\nmenu_del_item {} "
					"keep\nmenu_del_item {} a\nmenu_del_item {} b\n"
					"menu_del_item {} c\nmenu_del_item {} d\nmenu_add_item {} "
					"keep menu Keep\n");
	}
}

/* A ROM code, or above 255 the dots of a custom glyph. Icons are each side's own art. */
static uint64_t read_cell(enum side side, int cell, bool icons_alike)
{
	const struct fake_module *module = &fixtures[side]->world->modules[0];
	uint8_t code = fake_module_code(module, cell % COLS, cell / COLS);
	uint64_t dots = 0;

	if (code >= 16)
		return icons_alike && code == '>' ? '@' : code;
	for (int row = 0; row < 8; row++)
		dots = dots << 5 |
		       (fake_module_glyph(module, cell % COLS, cell / COLS)[row] & 0x1f);
	if (dots == 0 || dots == (UINT64_C(1) << 40) - 1)
		return dots ? 0xff : ' ';
	return icons_alike ? '@' : dots << 8;
}

static bool read_light(enum side side)
{
	return fake_module_level(&fixtures[side]->world->modules[0], pins_backpack.light);
}

static void compare_pictures(bool icons_alike)
{
	char report[1500];

	for (int moments = 0, cell = 0; cell < COLS * ROWS;) {
		if (read_cell(THEIRS, cell, icons_alike) == read_cell(OURS, cell, icons_alike)) {
			cell++;
			continue;
		}
		snprintf(report, sizeof(report), "%s\nLCDd:\n%s", history,
			 devices_codes(&fixtures[THEIRS]->world->modules[0]));
		snprintf(report + strlen(report), sizeof(report) - strlen(report), "\nours:\n%s",
			 devices_codes(&fixtures[OURS]->world->modules[0]));
		await_moment(&moments, report);
		cell = 0;
	}
	snprintf(report, sizeof(report), "%s\nour light pin is %d", history, read_light(OURS));
	for (int moments = 0; read_light(THEIRS) != read_light(OURS);)
		await_moment(&moments, report);
}

TEST(still_pictures_agree)
{
	/* LCDd has glyphs for only one kind of bar at a time. */
	static const char *const patterns[] = {
		"widget_set s bar#2 #22 #6 #110",
		"widget_set s text#3 #24 #6 (word|{two words}|{ }|{}|{a text that is longer than "
		"the display}|48\260C)",
		"widget_set s title (T|{A title}|{fourteen chars})",
		"widget_set s roll #9 (1|2) (9|12|20) (2|3|4) (h|v) 0 {some text that wraps over "
		"several of the rows}",
		"widget_set s box (1|3|8) (2|3) 20 (3|4) 20 #3 v 0",
		"widget_set s inner (1|4) (1|2|3) child",
	};
	static const char *const widgets[] = {
		"bar0 %s",	"bar1 %s",	"title title",
		"text0 string", "text1 string", "roll scroller",
		"text2 string", "box frame",	"inner string -in box"
	};

	seed = 2;
	for (int round = 0; round < 60; round++) {
		if (round % 10 == 0) {
			char setup[1024] = "screen_del s\nscreen_add s\n", widget[32];

			for (size_t i = 0; i < ARRAY_SIZE(widgets); i++) {
				snprintf(widget, sizeof(widget), widgets[i],
					 round % 20 ? "vbar" : "hbar");
				snprintf(setup + strlen(setup), sizeof(setup) - strlen(setup),
					 "widget_add s %s\n", widget);
			}
			compare_replies(setup);
			/* LCDd draws these even before they are set. */
			compare_replies("widget_set s bar0 0 0 0\nwidget_set s bar1 0 0 0\n");
		}
		send_generated(patterns, ARRAY_SIZE(patterns), 6);
		fixture_step(fixtures[OURS], 600);
		compare_pictures(false);
	}
}

/* LCDd takes keys and commands in turns of its own, so a key of the client's marks the end. */
static bool compare_events(int code)
{
	char events[2][REPLY_MAX] = { "", "" };
	static bool in_list = true;

	for (int side = THEIRS; side <= OURS; side++) {
		devices_send_key(key_pipes[side][1], code, 1);
		devices_send_key(key_pipes[side][1], KEY_F1, 1);
		for (const char *line;
		     strcmp((line = stream_line(&fixtures[side]->client)), "key Mark") != 0;)
			snprintf(events[side] + strlen(events[side]),
				 REPLY_MAX - strlen(events[side]), "|%s", line);
	}
	snprintf(history + strlen(history), sizeof(history) - strlen(history), " %d", code);
	if (strcmp(events[THEIRS], events[OURS]) != 0)
		stop_test("after%s\nLCDd: %s\nours: %s", history, events[THEIRS], events[OURS]);
	if (strstr(events[OURS], "menuevent"))
		in_list = strstr(events[OURS], "enter _client") ||
			  strstr(events[OURS], "enter sub") ||
			  (in_list && !strstr(events[OURS], "leave"));
	return in_list;
}

TEST(menus_agree_under_any_keys)
{
	static const int codes[] = { KEY_UP,	KEY_UP,	   KEY_DOWN, KEY_DOWN,	KEY_DOWN, KEY_ENTER,
				     KEY_ENTER, KEY_ENTER, KEY_LEFT, KEY_RIGHT, KEY_ESC };

	seed = 3;
	history[0] = '\0';
	compare_replies(
		"client_add_key -exclusively Mark\n"
		"menu_add_item {} a action Act\nmenu_add_item {} c checkbox Check -allow_gray "
		"true\n"
		"menu_add_item {} r ring Ring -strings {one\\ttwo\\ta very long third value}\n"
		"menu_add_item {} s slider Slide -stepsize 30\nmenu_add_item {} n numeric Num "
		"-value 42 -minvalue -50\n"
		"menu_add_item {} sub menu Sub\nmenu_add_item sub t alpha Alpha -value "
		"AB\nmenu_add_item sub i ip Address\n"
		"menu_add_item sub x action Close -menu_result close\nmenu_add_item sub y action "
		"Jump -next s\n"
		"menu_add_item sub z action Stay\nmenu_set_main {}\nmenu_goto {}\n");
	for (int round = 0; round < 250; round++) {
		if (compare_events(codes[random_below(&seed, ARRAY_SIZE(codes))])) {
			fixture_step(fixtures[OURS], 600);
			compare_pictures(true);
		}
	}
}

/* LCDd sets the light before it draws, so once the word is up its pin is as it will stay. */
static void compare_word_and_light(const char *word)
{
	const struct fake_module *theirs = &fixtures[THEIRS]->world->modules[0];

	for (int side = THEIRS; side <= OURS; side++)
		client_do(&fixtures[side]->client, "backlight %s\nwidget_set s w 1 1 %s", word,
			  word);
	for (int moments = 0; !starts_with(devices_codes(theirs), word);)
		await_moment(&moments, history);
	fixture_step(fixtures[OURS], 600);
	compare_pictures(false);
}

static void compare_with_lines(const char *lines)
{
	snprintf(history, sizeof(history), "%s\n[server]\nFrameInterval=10000\n", lines);
	for (int side = THEIRS; side <= OURS; side++) {
		fixture_setup((void **)&fixtures[side]);
		add_module(side);
		lcdd_start_bare(fixtures[side], side == OURS, history);
		client_do(&fixtures[side]->client, "hello\nscreen_add s\nwidget_add s w string");
	}
	compare_word_and_light("on");
	compare_word_and_light("off");
	stop_both(NULL);
}

TEST(the_light_pin_agrees_whatever_the_keys)
{
	static const char *const switches[] = { "", "Backlight=no", "Backlight=yes" },
				 *const polarities[] = { "", "BacklightInvert=yes" },
				 *const masks[] = { "0x08", "0" };
	char lines[128];

	for (size_t i = 0; i < ARRAY_SIZE(switches) * 4; i++) {
		snprintf(lines, sizeof(lines), "%s\n%s\ni2c_line_BL=%s", switches[i / 4],
			 polarities[i / 2 % 2], masks[i % 2]);
		compare_with_lines(lines);
	}
}

TEST(both_run_alike_on_a_file_full_of_slips)
{
	compare_with_lines(
		"Backlight=perhaps\ni2c_line_BL=0x108\nModel=default\nDelayMult=1.5\n"
		"ExtendedMode=\nRefreshDisplay=-1\nvspan=4,\n=a]=b\n[]\n[two words]\n[display1]\n"
		"[server]\nWaitTime=5s\nTitleSpeed=20\nAutoRotate=\nDriver=absent");
	compare_with_lines("Backlight=yes\nBacklightInvert=\ni2c_line_BL=8\n"
			   "[server]\nBacklight=none\nDriver=hd44780");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BOTH_TEST(replies_agree),
		BOTH_TEST(still_pictures_agree),
		BOTH_TEST(menus_agree_under_any_keys),
		cmocka_unit_test(the_light_pin_agrees_whatever_the_keys),
		cmocka_unit_test(both_run_alike_on_a_file_full_of_slips),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
