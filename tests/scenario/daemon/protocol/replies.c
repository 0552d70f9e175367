/* Every reply, word for word: from lcdmuxd, and from LCDd 0.5.9 where the two should agree. */
#include "tests/support/lcdproc.h"

#define GREETING "connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8"
#define OK "success"

struct exchange {
	const char *command, *reply;
};

static const struct exchange as_lcdd[] = {
	{ "screen_add s", "huh? Function returned error \"screen_add\"" },
	{ "nonsense", "huh? Invalid command \"nonsense\"" },
	{ "test_func a {b c}",
	  "test_func_func:  0 -> test_func\ntest_func_func:  1 -> a\ntest_func_func:  2 -> b c" },
	{ "hello", GREETING },
	{ "hello again", "huh? extra parameters ignored\n" GREETING },
	{ "  ", "huh? Invalid command \"(null)\"" },
	{ "HELLO", "huh? Invalid command \"HELLO\"" },
	{ "0123456789012345678901234567890123456789X",
	  "huh? Invalid command \"0123456789012345678901234567890123456789\"" },
	{ "noop \"open", "huh? Could not parse command" },
	{ "noop a b", "noop complete" },

	{ "client_set -name n", OK },
	{ "client_set name {a b}", OK },
	{ "client_set -name", "huh? Usage: client_set -name <name>" },
	{ "client_set -colour red",
	  "huh? invalid parameter (colour)\nhuh? invalid parameter (red)" },
	{ "client_set x name", "huh? invalid parameter (x)\nhuh? internal error: no parameter #3" },
	{ "backlight on", OK },
	{ "backlight purple", OK },
	{ "backlight", "huh? Usage: backlight {on|off|toggle|blink|flash}" },
	{ "output on", OK },
	{ "output 0x10", OK },
	{ "output 08", "huh? invalid parameter..." },
	{ "output 99999999999999999999", "huh? number argument: Numerical result out of range" },
	{ "output", "huh? Usage: output {on|off|<num>}" },
	{ "sleep 100", "sleeping 60 seconds\nhuh? ignored (not fully implemented)" },
	{ "sleep x", "huh? invalid parameter..." },
	{ "sleep", "huh? Usage: sleep <secs>" },
	{ "client_add_key -exclusively F1 F2", OK },
	{ "client_add_key", "huh? Usage: client_add_key [-exclusively|-shared] {<key>}+" },
	{ "client_del_key F1 F9", OK },
	{ "client_del_key", "huh? Usage: client_del_key {<key>}+" },
	{ "menu_add_item {} m checkbox {CPU} -value on", OK },
	{ "menu_set_item {} m -value off", OK },
	{ "menu_del_item {} m", OK },

	{ "screen_add", "huh? Usage: screen_add <screenid>" },
	{ "screen_add s", OK },
	{ "screen_add s", "huh? Screen already exists" },
	{ "screen_del", "huh? Usage: screen_del <screenid>" },
	{ "screen_del x", "huh? Unknown screen id" },
	{ "screen_set", "huh? Usage: screen_set <id> [-name <name>] [-wid <width>] [-hgt <height>] "
			"[-priority <prio>] "
			"[-duration <int>] [-timeout <int>] [-heartbeat <type>] [-backlight "
			"<type>] [-cursor <type>] "
			"[-cursor_x <xpos>] [-cursor_y <ypos>]" },
	{ "screen_set x", "huh? What do you want to set?" },
	{ "screen_set x -name y", "huh? Unknown screen id" },
	{ "screen_set s -name {a b} wid 10 -hgt 0 duration 0", OK "\n" OK "\n" OK "\n" OK },
	{ "screen_set s -heartbeat slash -cursor odd -timeout -1", OK "\n" OK "\n" OK },
	{ "screen_set s -priority 0 -priority 255", "huh? invalid argument at -priority\n" OK },
	{ "screen_set s -foo bar", "huh? invalid parameter\nhuh? invalid parameter" },
	{ "screen_set s cursor_x 10 cursor_x 11 cursor_y 0",
	  OK "\nhuh? Cursor position outside screen\nhuh? Cursor position outside screen" },
	{ "screen_set s -backlight blink duration", OK "\nhuh? -duration requires a parameter" },

	{ "widget_add s w",
	  "huh? Usage: widget_add <screenid> <widgetid> <widgettype> [-in <id>]" },
	{ "widget_add s w string a b c",
	  "huh? Usage: widget_add <screenid> <widgetid> <widgettype> [-in <id>]" },
	{ "widget_add x w string", "huh? Invalid screen id" },
	{ "widget_add s w blob", "huh? Invalid widget type" },
	{ "widget_add s w string -in", "huh? Specify a frame to place widget in" },
	{ "widget_add s w string -in f", "huh? Error finding frame" },
	{ "widget_add s f frame", OK },
	{ "widget_add s w string in f", OK },
	{ "widget_add s w title other words", OK },
	{ "widget_set s w", "huh? Usage: widget_set <screenid> <widgetid> <widget-SPECIFIC-data>" },
	{ "widget_set x w 1", "huh? Unknown screen id" },
	{ "widget_set s x 1", "huh? Unknown widget id" },
	{ "widget_set s w title", "huh? Wrong number of arguments" },
	{ "widget_set s w 1 1 two words", "huh? Wrong number of arguments" },
	{ "widget_set s w -1 1 x", "huh? Invalid coordinates" },
	{ "widget_set \"s\" {w} \"0\" {4294967295} \"x\"  ", OK },
	{ "widget_set s f 1 1 5 2 5 4 m 1", "huh? Invalid direction" },
	{ "widget_set s f 1 1 5 2 5 -4 v 1", "huh? Invalid coordinates" },
	{ "widget_set s f 1 1 5 2 5 4 vertical 0", OK },
	{ "widget_add s i icon", OK },
	{ "widget_set s i 1 1 heart_open", OK },
	{ "widget_set s i 1 1 SMILE", "huh? Invalid icon name" },
	{ "widget_add s c scroller", OK },
	{ "widget_set s c 1 1 5 1 x 1 text", "huh? Invalid direction" },
	{ "widget_set s c 1 1 5 1 marquee 0 text", OK },
	{ "widget_add s h hbar", OK },
	{ "widget_set s h 1 1 -5", OK },
	{ "widget_add s n num", OK },
	{ "widget_set s n 1 99", OK },
	{ "widget_del s", "huh? Usage: widget_del <screenid> <widgetid>" },
	{ "widget_del x i", "huh? Invalid screen id" },
	{ "widget_del s x", "huh? Invalid widget id" },
	{ "widget_del s i", OK },
};

/* These follow on from the others. LCDd crashes on some, and adds "success" to the error of others.
 */
static const struct exchange unlike_lcdd[] = {
	{ "widget_set s h -1 1 5", "huh? Invalid coordinates" },
	{ "widget_set s n 1 x", "huh? Invalid number" },
	{ "screen_set s -backlight purple", "huh? unknown backlight mode" },
	{ "client_add_key -odd F3", "huh? Invalid option: -odd" },
	{ "widget_add s b string -in h", "huh? Error finding frame" },
	{ "widget_set s c 1 1 10 1 h -2 0123456789", OK },
	{ "widget_add s p pbar", OK },
	{ "widget_set s p 1 1 10 500 a b", OK },
	{ "widget_del s w", OK },
	{ "widget_set s w {now the title}", OK },
	{ "info", "lcdmux " LCDMUX_VERSION " display front module hd44780" },
	{ "client_add_key -exclusively F3 F4", "huh? Could not reserve key \"F3\"" },
	{ "client_add_key -exclusively", OK },
	{ "key_add s A B", OK },
	{ "key_add x A", "huh? Unknown screen id" },
	{ "key_del s A Z", OK "\nhuh? Key not requested" },
	{ "key_del s", "huh? Usage: key_del screen_id {<key>}+" },
	{ "key_press Up", "huh? Keys can be pressed only through the control socket" },
	{ "menu_add_item {} q action Q -value 1 -text R",
	  "huh? Option not valid for menuitem type: \"-value\"" },
	{ "menu_goto _quit_", OK },
	{ "client_set -display FRONT", OK },
	{ "display_get",
	  "display name front module hd44780 kind character cells 20x4 cell 5x8 dots dark "
	  "backlight auto brightness 100 contrast 0 cards yes settled no light dimmed lit yes "
	  "attention yes values yes tables yes colour yes dashboards none" },
	{ "display_set {} -contrast 5", "huh? This module's contrast is set by a pot" },
	{ "display_set front -brightness 0", "huh? Invalid brightness: use 1 to 100" },
	{ "display_set front -backlight dim", "huh? Invalid backlight: use on, off or auto" },
	{ "widget_add s g graph", OK },
	{ "widget_set s g 1 1 5 2 auto 100", OK },
	{ "widget_set s g 1 1 5 2 9 9", "huh? Invalid range: the first number must be the lower" },
	{ "widget_push s g -1.5e3", OK },
	{ "widget_push s g nan", "huh? Invalid number" },
	{ "widget_push s g 1e99", "huh? Invalid number" },
	{ "widget_push s p 1", "huh? Widget is not a graph" },
	{ "widget_add s y glyph", OK },
	{ "widget_set s y 1 1 0 0 0 0 0 0 0 32", "huh? Invalid glyph row: use 0 to 31" },
	{ "widget_add s m image", OK },
	{ "widget_set s m 1 1 201 1 00", "huh? Invalid image size: the limit is 200x65" },
	{ "widget_set s m 1 1 9 1 00",
	  "huh? Invalid image data: use hexadecimal, with each row in whole bytes" },
	{ "widget_add s t text", OK },
	{ "widget_set s t 1 1 9 1 middle x", "huh? Invalid alignment: use left, centre or right" },
	{ "widget_set s t 1 1 9 1 center x wobble",
	  "huh? Invalid overflow: use auto, scroll or page" },
	{ "display_watch nowhere", "huh? Unknown display; there are: front" },
	{ "x\\nsuccess\033", "huh? Invalid command \"x?success?\"" },
};

static void converse(struct stream *client, const struct exchange *exchanges, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		char reply[1024] = "";

		/* test_func works before hello too, and marks the end of the reply. */
		stream_send(client, "%s\ntest_func END", exchanges[i].command);
		for (const char *line; (line = stream_line(client)) && !strstr(line, "-> END");) {
			if (strcmp(line, "listen s") != 0 && strcmp(line, "ignore s") != 0)
				snprintf(reply + strlen(reply), sizeof(reply) - strlen(reply),
					 "%s\n", line);
		}

		char *marker = memrchr(reply, '\n', strlen(reply) - 1);
		*(marker ? marker : reply) = '\0';
		if (strcmp(reply, exchanges[i].reply) != 0)
			stop_test("%s\nexpected: %s\ngot: %s", exchanges[i].command,
				  exchanges[i].reply, reply);
	}
}

TEST(lcdmuxd_gives_these_replies)
{
	struct daemon_fixture *fixture = *state;
	struct stream client;

	fixture_start(fixture, SIM_20X4);
	assert_true(stream_connect(&client, "127.0.0.1", fixture->port));
	converse(&client, as_lcdd, ARRAY_SIZE(as_lcdd));
	converse(&client, unlike_lcdd, ARRAY_SIZE(unlike_lcdd));
	fixture_step(fixture, 5000);
	client_leave(&client);
}

TEST(so_does_lcdd)
{
	struct daemon_fixture *fixture = *state;

	lcdd_add_module(fixture, NULL);
	lcdd_start(fixture, false, "");
	converse(&fixture->client, as_lcdd, ARRAY_SIZE(as_lcdd));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(lcdmuxd_gives_these_replies),
		DAEMON_TEST(so_does_lcdd),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
