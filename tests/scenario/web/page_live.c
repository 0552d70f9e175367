/* The main page and /display/NAME in real Chromium, through changes and outages. */
#include "tests/support/page_fixture.h"
#include "tests/support/reloading.h"

#define TWO_DISPLAYS "[display front]\n" SIM_16X2 "[display side]\n" SIM_16X2
#define RED_SCREEN                                                                                 \
	"controller = framebuffer\nsize = 480x320\nbus = sim\ntheme = red\n"                       \
	"[theme red]\npaper = 800000\n"
#define IS_LIVE "!$('#stale').checkVisibility()"

TEST(the_chosen_display_stays_chosen_over_a_reload)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER TWO_DISPLAYS);
	bridge->world->peer = fixture->daemon.pid;
	web_start(fixture, PAGE_TOKEN);
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "choose('display', 'side')\nclick field('text')\ntype Hello");
	reloading_load(fixture, SERVER TWO_DISPLAYS "[display rear]\n" SIM_16X2);
	page_do(fixture, "card('rear') && fits()\nclick $('#send')\nshows('side', 'Hello')");
	reloading_load(fixture, SERVER "[display front]\n" SIM_16X2);
	page_do(fixture, "!card('side')\nclick $('#send')\nsays('#outcome', 'Unknown display')");
}

/* The first banner counts, since a later heartbeat would put a wrong one right. */
TEST(a_misspelt_display_is_named_as_the_cause)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	fixture_spawn(bridge, ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "--display",
				   "sdie", "web", "--listen", "0", "--token-file",
				   scratch_file(PAGE_TOKEN, strlen(PAGE_TOKEN))));
	snprintf(bridge->server, sizeof(bridge->server), "127.0.0.1:%d",
		 web_read_port(&bridge->daemon));
	page_open(fixture, "/");

	const char *banner = page_do(fixture, "isInView($('#gone')) && $('#gone').textContent");
	assert_contains(banner, "Unknown display; there are: front");
	assert_null(strstr(banner, "gone"));
}

TEST(a_stopped_daemon_is_reported_in_view_until_it_is_back)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2 "[display side]\n" SIM_20X4);
	web_start(fixture, PAGE_TOKEN);
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "click field('text')\ntype Hello\n"
			 "(scrollTo(0, document.body.scrollHeight), scrollY > 0)");
	fixture_stop(fixture);
	page_do(fixture, "says('#gone', 'The daemon is gone: ')\nclick $('#send')\n"
			 "says('#outcome', 'Nothing was done: cannot connect')\n"
			 "says('#gone', 'The daemon is gone: ')");
	bridge_start_daemon(fixture, "", SIM_16X2);
	page_do(fixture, "!$('#gone').checkVisibility() && !$('#outcome').checkVisibility()");
}

TEST(what_is_sent_to_a_frozen_daemon_does_not_appear_later)
{
	struct daemon_fixture *fixture = *state, none = { 0 };

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, PAGE_TOKEN);
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "click field('text')\ntype Hello");
	fixture_pause(fixture);
	page_do(&none, "click $('#send')\nsays('#outcome', 'Nothing was done: ')\n"
		       "says('#gone', 'does not answer')");
	fixture_resume(fixture);
	page_do(fixture, "!$('#gone').checkVisibility()");
	assert_contains(CTL(0, "status"), "screens: 0\n");
}

TEST(six_windows_all_follow_the_display_and_can_send)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, PAGE_TOKEN);
	for (int i = 0; i < 5; i++) {
		page_open(fixture, "/");
		page_do(fixture, "!!card('front')");
	}
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "click field('text')\ntype Hello\nclick $('#send')\n"
			 "says('#outcome', 'Sent')");
	for (int i = 0; i < 6; i++) {
		char steps[128];

		snprintf(steps, sizeof(steps),
			 "window %d\n!document.hidden && shows('front', 'Hello') && "
			 "!$('#gone').textContent",
			 i);
		page_do(fixture, steps);
	}
}

TEST(a_colour_screen_is_live_and_only_what_is_new_is_fetched)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", RED_SCREEN);
	CTL(0, "show", "a", "Hello");
	web_start(fixture, NULL);
	page_open(fixture, "/");
	page_do(fixture, "corner() === '128,0,0,255' && fits()\n"
			 "innerWidth < 500 || $('canvas').style.width === '480px'");
	client_do(&fixture->client, "display_set front -backlight off");
	page_do(fixture, "corner() === '0,0,0,255'");
	assert_string_equal(page_do(fixture,
				    "'fetches ' + performance.getEntries().filter(entry => "
				    "entry.name.includes('front.png')).length"),
			    "fetches 2");
}

TEST(a_display_alone_fills_the_window_and_says_when_it_is_stale)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", RED_SCREEN);
	CTL(0, "show", "a", "Hello");
	web_start(fixture, NULL);
	page_open(fixture, "/");
	page_do(fixture,
		"click $('.alone')\n"
		"location.pathname === '/display/front' && corner() === '128,0,0,255'\n"
		"isInView($('canvas')) && $('canvas').offsetWidth === innerWidth && " IS_LIVE);
	CTL(0, "show", "a", "Changed");
	page_do(fixture, "$('canvas').ariaLabel.includes('Changed')");

	/* A paused server is as silent as a network that has dropped, and closes nothing. */
	fixture_pause(bridge);
	page_do(NULL, "skip(10000) && says('#stale', 'Not live for') && says('#stale', 'silent')");
	CTL(0, "show", "a", "Meanwhile");
	fixture_resume(bridge);
	page_do(fixture, "$('canvas').ariaLabel.includes('Meanwhile') && " IS_LIVE);

	fixture_stop(fixture);
	page_do(fixture, "says('#stale', 'The daemon is gone')");
	bridge_start_daemon(fixture, "", SIM_20X4);
	CTL(0, "show", "a", "Dots");
	page_do(fixture, "$('canvas').ariaLabel.includes('Dots') && " IS_LIVE "\n"
			 "isInView($('canvas')) && $('canvas').offsetWidth > 0.65 * innerWidth");
}

TEST(a_display_alone_outlasts_a_restart_of_the_server_and_names_an_unknown_display)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, NULL);
	page_open(fixture, "/display/rear");
	page_do(fixture, "says('#stale', 'no display called “rear”')");
	page_open(fixture, "/display/FRONT");
	page_do(fixture, "$('canvas').ariaLabel && " IS_LIVE);
	fixture_stop(bridge);
	page_do(fixture, "says('#stale', 'The web server cannot be reached.')");
	fixture_spawn(bridge, ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "web", "--listen",
				   bridge->server));
	web_read_port(&bridge->daemon);
	page_do(fixture, "skip(1000)\n" IS_LIVE);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PAGE_TEST(the_chosen_display_stays_chosen_over_a_reload),
		PAGE_TEST(a_misspelt_display_is_named_as_the_cause),
		PAGE_TEST(a_stopped_daemon_is_reported_in_view_until_it_is_back),
		PAGE_TEST(what_is_sent_to_a_frozen_daemon_does_not_appear_later),
		PAGE_TEST(six_windows_all_follow_the_display_and_can_send),
		PAGE_TEST(a_colour_screen_is_live_and_only_what_is_new_is_fetched),
		PAGE_TEST(a_display_alone_fills_the_window_and_says_when_it_is_stale),
		PAGE_TEST_AT(
			a_display_alone_outlasts_a_restart_of_the_server_and_names_an_unknown_display,
			desk),
	};

	return cmocka_run_group_tests(tests, browser_setup, browser_teardown);
}
