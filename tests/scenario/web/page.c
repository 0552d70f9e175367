/* The main page in real Chromium: what it shows, and its controls. */
#include <signal.h>

#include "common/clock.h"
#include "tests/support/page_fixture.h"

#define STILL "duration = 1h\n"
#define TWO_DISPLAYS SIM_16X2 "[display side]\n" SIM_20X4

static void start(struct daemon_fixture *fixture, const char *displays, const char *commands)
{
	bridge_start_daemon(fixture, STILL, displays);
	/* A step after each command leaves the last new screen on show. */
	for (const char *line = commands; *line; line += strspn(line, "\n")) {
		int length = (int)strcspn(line, "\n");

		client_do(&fixture->client, "%.*s", length, line);
		fixture_step(fixture, SETTLE_MS);
		line += length;
	}
	web_start(fixture, PAGE_TOKEN);
}

TEST(an_alert_comes_first_and_its_button_acknowledges_it_alone)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, TWO_DISPLAYS,
	      "note_set leak -text {Water leak} -priority alert -owner cellar\n"
	      "note_set leak -display side -text {Roof leak} -priority alert -owner cellar");
	fixture_step(fixture, 3 * HOUR / MILLISECOND);
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture,
		"isInView(row('#alerts', 'Water leak', 'from cellar', 'on front', 'for 3 hours'))\n"
		"$('#alerts').offsetTop < $('#displays').offsetTop && document.title === '(2) "
		"lcdmux'\n"
		"click $('button', row('#alerts', 'Roof leak'))\n"
		"!$('button', row('#alerts', 'Roof leak', 'acknowledged')).checkVisibility()\n"
		"$('button', row('#alerts', 'Water leak')).checkVisibility() && fits()");
	bridge_await_status(fixture, "alert_count 2 unacknowledged_count 1", true);
}

TEST(a_display_has_previous_next_hold_and_light_and_a_mirror_is_marked)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2 "[display hall]\nmirror = front\n" SIM_20X4,
	      "note_set a -text One\nnote_set b -text Two\nnote_set c -text Three");
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture,
		"shows('front', 'Three') && card('front').innerText.includes('16×2, simulated')\n"
		"card('hall').innerText.includes('Mirror of front')\n"
		"!card('front').innerText.includes('Mirror') && fits()\n"
		"click $('.previous', card('front'))\n"
		"shows('front', 'Two') && shows('hall', 'Two')\n"
		"click $('.next', card('hall'))\n"
		"shows('front', 'Three')\n"
		"click $('.hold', card('front'))\n"
		"$('.hold', card('hall')).ariaPressed === 'true'\n"
		"card('front').innerText.includes('the rotation is on hold')\n"
		"click $('.hold', card('front'))\n"
		"card('front').innerText.includes('it is its turn')\n"
		"click $('.next', card('front'))\nshows('front', 'One')\n"
		"again\nshows('front', 'Two')\n"
		"click $('[value=off]', card('hall'))\n"
		"card('hall').innerText.includes('Dark, because the light was switched off by "
		"hand')\n"
		"!card('front').innerText.includes('Dark')\n"
		"click $('[value=on]', card('hall'))\n"
		"$('[value=on]', card('hall')).ariaPressed === 'true'\n"
		"!card('hall').innerText.includes('Dark')\n"
		"click $('[value=auto]', card('hall'))\n"
		"$('[value=auto]', card('hall')).ariaPressed === 'true'");
}

TEST(the_list_has_titles_folds_hidden_screens_and_shows_and_removes_one)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, TWO_DISPLAYS,
	      "note_set backup -title Photos -text Copying -ttl 30d\n"
	      "note_set backup -display side -title Mail -text Copying\n"
	      "note_set secret -text Unseen -priority hidden\n"
	      "note_set low -text Behind -priority background\nnote_set tea -text Tea");
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture,
		"row('#screens', 'Photos', 'backup', 'on front', '30 days left')\n"
		"row('#screens', 'Tea', 'On show') && !row('#screens', 'Photos', 'On show')\n"
		"!row('#screens', 'Unseen') && fits()\n"
		"click $('#folded summary')\n"
		"says('#folded summary', '1 hidden screen') && row('#screens', 'Unseen')\n"
		"click $('.show', row('#screens', 'Photos'))\n"
		"row('#screens', 'Photos', 'On show') && shows('front', 'Photos')\n"
		"click $('.show', row('#screens', 'Behind'))\n"
		"says('#outcome', 'Not now: a screen of a higher priority has the display')\n"
		"click $('#dismiss')\n"
		"!$('#outcome').checkVisibility()\n"
		"click $('.remove', row('#screens', 'Mail'))\n"
		"!row('#screens', 'Mail') && row('#screens', 'Photos')");
}

TEST(a_double_click_spares_the_row_that_moves_up)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2,
	      "note_set a -text One -priority alert\nnote_set b -text Two -priority alert\n"
	      "note_set c -text Three\nnote_set d -text Four");
	page_log_in(fixture, PAGE_TOKEN);
	/* Room below the list keeps the window from scrolling when a row goes. */
	page_do(fixture, "document.body.style.paddingBottom = '100vh'\n"
			 "click $('[aria-label=\"Acknowledge One on front\"]')\n"
			 "row('#alerts', 'One', 'acknowledged')\nagain\n"
			 "click $('[aria-label=\"Remove Three from front\"]')\n"
			 "!row('#screens', 'Three')\nagain\n"
			 "click $('.remove', row('#screens', 'One'))\n"
			 "!row('#screens', 'One') && row('#screens', 'Four')\n"
			 "document.title === '(1) lcdmux'\n"
			 "click $('.remove', row('#screens', 'Two'))\n"
			 "!row('#screens', 'Two')");
}

TEST(a_long_value_has_the_whole_width_and_a_notification_is_described_in_words)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2, "note_set bell -text Doorbell -queue yes");
	client_do(&fixture->client, "value_set long %0200d", 7);
	page_open(fixture, "/");
	page_do(fixture,
		"row('#screens', 'Doorbell', 'in front of everything')\n"
		"$('.reading').offsetWidth > .9 * row('#values', 'long').offsetWidth && fits()");
}

TEST(a_selection_lasts_while_times_tick_and_screens_come_and_go)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2, "note_set old -text Old\nnote_set backup -title Photos -ttl 3h");
	page_open(fixture, "/");
	page_do(fixture, "(getSelection().selectAllChildren($('.facts span', row('#screens', "
			 "'Photos', '3 hours left'))), getSelection().toString() === 'backup')");
	client_do(&fixture->client, "note_del old\nnote_set new -text New");
	fixture_step(fixture, HOUR / MILLISECOND);
	page_do(fixture, "row('#screens', 'New') && row('#screens', 'Photos', '2 hours left')");
	assert_string_equal(page_do(fixture, "'[' + getSelection() + ']'"), "[backup]");
}

TEST(the_form_sends_every_part_of_a_message_as_a_screen_an_alert_or_a_notification)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_20X4, "noop");
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture,
		"click field('title')\ntype Backup\n"
		"click field('text')\ntype 50% + \"more\"\n"
		"click field('big')\ntype 7 TB\n"
		"click field('bar')\ntype 73\n"
		"choose('icon', 'tick') && choose('state', 'ok') && choose('ttl', '7d')\n"
		"click $('#send')\n"
		"says('#outcome', 'Sent to front.') && row('#screens', 'Backup', '7 days left')");
	for (const char *const *part = ARGS("Backup", "50% +", "\"more\"", "TB", "73%", "✓"); *part;
	     part++)
		bridge_await_glass(fixture, *part);
	page_do(fixture, "click $('[value=alert]')\nclick $('#send')\n"
			 "row('#alerts', 'Backup', 'from the message “message”')\n"
			 "click $('[value=notification]')\n"
			 "!field('screen').checkVisibility() && !$('#clear').checkVisibility()\n"
			 "click $('#send')\n"
			 "card('front').innerText.includes('it is a notification')");
}

TEST(the_form_keeps_two_displays_apart_and_says_what_cannot_be_shown)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, TWO_DISPLAYS,
	      "note_set backup -text Photos\nnote_set backup -display side -text Mail");
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "click field('text')\ntype Hello\nclick $('#send')\n"
			 "shows('front', 'Hello') && choose('display', 'side')\n"
			 "click $('#send')\n"
			 "shows('side', 'Hello') && row('#screens', 'Hello', 'on side')\n"
			 "row('#screens', 'Hello', 'on front')\n"
			 "click field('text')\ntype 🎉🎂\nclick $('#send')\n"
			 "says('#outcome', 'Nothing can be shown')\n"
			 "click field('screen')\ntype backup\nclick $('#clear')\n"
			 "says('#outcome', 'Cleared “backup” from side.')\n"
			 "!row('#screens', 'Mail') && row('#screens', 'Photos', 'on front')\n"
			 "click $('#clear')\n"
			 "says('#outcome', 'There was no such screen on side.')");
	assert_contains(look_at(&fixture->client, "side"), "Hello");
}

TEST(a_wrong_token_is_reported_in_view_and_an_umlaut_works)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", TWO_DISPLAYS);
	web_start(fixture, "schlüssel-zum-€-glück");
	page_open(fixture, "/");
	page_do(fixture, "click field('text')\ntype Hello\nclick $('#send')\n"
			 "says('#outcome', 'Enter the token first.')\n"
			 "type wrong\nclick $('#send')\n"
			 "says('#outcome', 'The token is wrong or missing.')\n"
			 "click $('#token')\ntype schlüssel-zum-€-glück\n"
			 "!$('#outcome').checkVisibility()\nclick $('#send')\n"
			 "shows('front', 'Hello') && localStorage.length === 0\n"
			 "click $('#remember')");
	page_open(fixture, "/");
	page_do(fixture, "click $('#clear')\nsays('#outcome', 'Cleared')\n"
			 "click $('#remember')\nlocalStorage.length === 0");
}

TEST(values_have_their_age_texts_stay_text_and_a_reader_has_no_controls)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2 "[input remote]\ndevice = My Remote\n");
	client_do(&fixture->client,
		  "note_set {<img src=x>} -title {<i>a} -text b -priority alert -owner {<u>c}\n"
		  "value_set shed 17.5 -unit °C -age 5h\nvalue_set old {<b>d} -age 3d -ttl 1m");
	for (int i = 0; i < 60; i++)
		client_do(&fixture->client, "value_set zone.%d %d", i, i);
	web_start(fixture, NULL);
	page_open(fixture, "/");
	page_do(fixture,
		"row('#values', 'shed', '17.5 °C', '5 hours ago')\n"
		"row('#values', 'old', '<b>d', 'stale, set 3 days ago')\n"
		"$('#values').innerText.includes('12 more values')\n"
		"row('#screens', '<i>a', '<img src=x>') && row('#alerts', '<i>a: b', '<u>c')\n"
		"!$('main :is(img, i, u, b)') && row('#faults', 'remote: no input device') && "
		"fits()\n"
		"![...document.querySelectorAll('button, form')].some(e => e.checkVisibility())\n"
		"click $('#filter')\ntype zone.9\n"
		"row('#values', 'zone.9') && !row('#values', 'shed')");
}

TEST(an_untrusted_server_says_why_it_has_no_picture)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "trusted = none\n", SIM_16X2);
	web_start(fixture, PAGE_TOKEN);
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "says('#faults', 'not in the trusted list')\n"
			 "click field('text')\ntype Hello\nclick $('#send')\n"
			 "says('#outcome', 'Sent to front.')");
}

TEST(with_an_older_daemon_the_page_lacks_only_the_new_controls)
{
	struct daemon_fixture *fixture = *state, older = { 0 };
	struct process relay;

	bridge_start_daemon(fixture, STILL, SIM_16X2);
	client_do(&fixture->client, "note_set backup -text Photos");
	process_start(&relay,
		      ARGS("/usr/bin/env", "python3",
			   (TEST_SOURCE_DIR "/tests/support/older_daemon.py"),
			   strchr(fixture->server, ':') + 1),
		      NULL);
	snprintf(older.server, sizeof(older.server), "127.0.0.1:%s", stream_line(&relay.output));
	web_start(&older, PAGE_TOKEN);
	page_log_in(fixture, PAGE_TOKEN);
	page_do(fixture, "click field('text')\ntype Hello");
	page_do(NULL, "click $('#send')\nsays('#outcome', 'Sent')");
	page_do(fixture, "shows('front', 'Hello') && row('#screens', 'message', 'On show')\n"
			 "![...document.querySelectorAll('.next, .hold, .show, #alerts, #values')]"
			 ".some(e => e.checkVisibility())\n"
			 "$('[value=off]').checkVisibility() && !$('#gone').textContent");
	page_do(NULL, "click $('.remove', row('#screens', 'backup'))\nsays('#outcome', 'Removed')");
	assert_status(web_request("POST /display/front/next?token=" PAGE_TOKEN, "", ""), 501);
	process_end(&relay, SIGTERM, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PAGE_TEST(an_alert_comes_first_and_its_button_acknowledges_it_alone),
		PAGE_TEST(a_display_has_previous_next_hold_and_light_and_a_mirror_is_marked),
		PAGE_TEST(the_list_has_titles_folds_hidden_screens_and_shows_and_removes_one),
		PAGE_TEST(a_double_click_spares_the_row_that_moves_up),
		PAGE_TEST_AT(
			a_long_value_has_the_whole_width_and_a_notification_is_described_in_words,
			phone),
		PAGE_TEST(a_selection_lasts_while_times_tick_and_screens_come_and_go),
		PAGE_TEST(
			the_form_sends_every_part_of_a_message_as_a_screen_an_alert_or_a_notification),
		PAGE_TEST(the_form_keeps_two_displays_apart_and_says_what_cannot_be_shown),
		PAGE_TEST(a_wrong_token_is_reported_in_view_and_an_umlaut_works),
		PAGE_TEST(values_have_their_age_texts_stay_text_and_a_reader_has_no_controls),
		PAGE_TEST_AT(an_untrusted_server_says_why_it_has_no_picture, phone),
		PAGE_TEST_AT(with_an_older_daemon_the_page_lacks_only_the_new_controls, desk),
	};

	return cmocka_run_group_tests(tests, browser_setup, browser_teardown);
}
