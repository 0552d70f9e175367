/* lcdmuxctl alerts, ack and notify. */
#include "tests/support/daemon_fixture.h"
#include "tests/support/manual.h"

static void raise_two(struct daemon_fixture *fixture)
{
	CTL(0, "show", "--priority", "alert", "water leak", "Cellar");
	client_do(&fixture->client, "note_set door -priority alert -owner house -text Open");
}

TEST(the_list_has_each_alert_as_text_and_as_json)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_string_equal(CTL(0, "alerts"), "");
	assert_string_equal(CTL(0, "alerts", "--json"), "{\"alerts\": []}\n");
	raise_two(fixture);
	fixture_step(fixture, 200000);
	CTL(0, "ack", "water leak");
	assert_contains(
		CTL(0, "alerts"),
		"\ndoor                 house          front        3m    no           Open\n");
	assert_string_equal(
		fixture_shell(fixture, 0,
			      "lcdmuxctl alerts --json | python3 -c 'import json, sys\n"
			      "print(sorted((a[\"name\"], a[\"text\"], a[\"age_seconds\"] // 100, "
			      "a[\"acknowledged\"]) for a in json.load(sys.stdin)[\"alerts\"]))'"),
		"[('door', 'Open', 2, False), ('water leak', 'Cellar', 2, True)]\n");
	assert_contains(CTL(0, "status", "--check"), "\n  alerts: 2, unacknowledged: 1\n");
}

TEST(a_list_that_passes_the_limit_of_a_reply_is_printed_as_far_as_it_goes)
{
	struct daemon_fixture *fixture = *state;
	static struct stream clients[8];

	fixture_start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(clients); i++) {
		fixture_connect(fixture, &clients[i]);
		for (int n = 0; n < 250; n++)
			client_do(&clients[i],
				  "screen_add %d\nscreen_set %d -name %060d\n"
				  "card_row %d 1 -text %0230d\nalert_set %d -owner %060d",
				  n, n, n, n, n, n, n);
	}
	assert_contains(fixture_shell(fixture, 0,
				      "{ lcdmuxctl alerts; echo exit $? >&2; } | wc -l | "
				      "sed 's/^1...$/over a thousand/'"),
			"the rest are left out\nexit 1\nover a thousand\n");
	assert_contains(CTL(1, "ack", "door"), "there is no alert \"door\"");
	for (size_t i = 0; i < ARRAY_SIZE(clients); i++)
		stream_close(&clients[i]);
}

TEST(ack_takes_a_name_or_all_and_helps_with_a_mistake)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "ack", "--all");
	assert_contains(CTL(1, "ack", "door"), "there are no alerts");
	raise_two(fixture);
	assert_contains(CTL(1, "ack", "leak"), "no alert \"leak\"; the nearest is \"water leak\"");
	assert_contains(CTL(1, "ack", "--owner", "shed", "door"), "has another owner");
	assert_contains(CTL(2, "ack", "water", "leak"), "in quotes if it has blanks");
	CTL(2, "ack");
	CTL(2, "ack", "--all", "door");
	CTL(2, "ack", "--all", "--owner", "house");
	CTL(2, "ack", "--all", "--display", "front");
	assert_contains(CTL(0, "status"), "unacknowledged: 2\n");
	CTL(0, "ack", "--owner", "house", "door");
	assert_contains(CTL(0, "status"), "unacknowledged: 1\n");
	CTL(0, "ack", "--all");
	assert_contains(CTL(0, "status"), "alerts: 2, unacknowledged: 0\n");
}

TEST(an_untrusted_client_cannot_acknowledge)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "trusted = none\n", SIM_16X2);
	CTL(0, "show", "--priority", "alert", "door", "Open");
	assert_contains(CTL(1, "ack", "door"), "trusted list");
	assert_contains(CTL(1, "ack", "--all"), "trusted list");
	assert_contains(CTL(0, "status"), "unacknowledged: 1\n");
}

TEST(the_shell_completes_the_names_of_unacknowledged_alerts)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "show", "--priority", "alert", "door", "Open");
	CTL(0, "show", "--priority", "alert", "disk", "Full");
	CTL(0, "ack", "disk");
	assert_string_equal(fixture_shell(fixture, 0,
					  "bash -c '. " TEST_SOURCE_DIR "/clients/completion.bash; "
					  "COMP_WORDS=(lcdmuxctl ack d); COMP_CWORD=2; _lcdmuxctl; "
					  "echo ${COMPREPLY[*]}'"),
			    "door\n");
}

TEST(notifications_show_one_after_another_and_a_full_queue_refuses)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "server_screen = blank\n", SIM_20X4);
	CTL(2, "notify");
	CTL(2, "notify", "");
	CTL(0, "notify", "--ttl", "3s", "--title", "Disk", "df", "-h");
	fixture_shell(fixture, 0, manual_block("reference/lcdmuxctl.md", "lcdmuxctl notify"));
	assert_message(fixture_text(fixture), "Disk ---------------\ndf\n-h");
	fixture_step(fixture, 3000);
	assert_contains(fixture_text(fixture), "washing");
	fixture_step(fixture, 60000);
	assert_message(fixture_text(fixture), "");

	assert_contains(fixture_shell(fixture, 1,
				      "for i in $(seq 32); do lcdmuxctl notify $i || exit 9; done; "
				      "lcdmuxctl notify 33"),
			"More notifications than the limit of 32");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_list_has_each_alert_as_text_and_as_json),
		DAEMON_TEST(a_list_that_passes_the_limit_of_a_reply_is_printed_as_far_as_it_goes),
		DAEMON_TEST(ack_takes_a_name_or_all_and_helps_with_a_mistake),
		DAEMON_TEST(an_untrusted_client_cannot_acknowledge),
		DAEMON_TEST(the_shell_completes_the_names_of_unacknowledged_alerts),
		DAEMON_TEST(notifications_show_one_after_another_and_a_full_queue_refuses),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
