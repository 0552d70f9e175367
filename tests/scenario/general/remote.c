/* The clients' connection to the daemon. */
#include "clients/common/remote.h"

#include "tests/support/daemon_fixture.h"

TEST(gathered_commands_name_the_first_refusal_and_keep_their_replies_in_step)
{
	struct daemon_fixture *fixture = *state;
	struct endpoint server;
	struct remote remote;
	int err = 0;

	fixture_start(fixture, SIM_16X2);
	require(!endpoint_parse(&server, fixture->server) &&
		remote_open(&remote, &server, NULL) == 0);
	remote_gather(&remote);
	assert_int_equal(remote_command(&remote, "screen_add s"), 0);
	for (int i = 0; i < REMOTE_GATHER_BYTES / 8 && err == 0; i++)
		err = remote_command(&remote, "card_row s 0 -label %d", i);
	assert_int_equal(err, 0);
	assert_int_equal(remote_command(&remote, "screen_del first"), 0);
	assert_int_equal(remote_command(&remote, "second"), 0);
	assert_int_equal(remote_command(&remote, "screen_set s -priority info"), 0);
	assert_int_equal(remote_flush(&remote, 0), -EPROTO);
	assert_non_null(strstr(remote.error, "Unknown screen id"));
	assert_int_equal(remote_command(&remote, "noop"), 0);
	assert_string_equal(remote.reply, "noop complete");
	remote_close(&remote);
}

TEST(a_command_that_the_server_lacks_is_not_blamed_on_lcdd_alone)
{
	struct daemon_fixture *fixture = *state;
	static struct remote remote;
	struct endpoint server = { .host = "127.0.0.1" };

	fixture_start(fixture, SIM_16X2);
	snprintf(server.port, sizeof(server.port), "%hu", (unsigned short)fixture->port);
	require(remote_open(&remote, &server, NULL) == 0);
	assert_int_equal(remote_command(&remote, "note_of_the_future"), -EPROTO);
	remote_close(&remote);
	assert_contains(remote.error, "lacks this command, so it needs a newer lcdmuxd");
}

TEST(a_quiet_client_gets_all_but_success)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	stream_send(&fixture->client,
		    "client_set -quiet on\nscreen_add s\nscreen_del t\nclient_set -quiet "
		    "maybe\nnoop\nclient_set -quiet off\nscreen_del s\nnoop");
	stream_expect(&fixture->client, "huh? Unknown screen id\nhuh? Invalid quiet: use on or "
					"off\nnoop complete\nsuccess\nsuccess\nnoop complete");
}

static void post(struct remote *remote, const char *line)
{
	remote_gather(remote);
	assert_int_equal(remote_post(remote, remote_command(remote, "%s", line)), 0);
}

TEST(posted_commands_are_not_waited_for_and_no_refusal_is_lost)
{
	struct daemon_fixture *fixture = *state;
	static struct remote remote;
	struct endpoint server;
	char *line;

	fixture_start(fixture, SIM_16X2);
	require(!endpoint_parse(&server, fixture->server) &&
		remote_open(&remote, &server, NULL) == 0);
	fixture_pause(fixture);
	post(&remote, "note_set n -text posted");
	post(&remote, "screen_del s");
	fixture_resume(fixture);
	assert_int_equal(remote_read(&remote, PATIENCE_MS, &line), 0);
	assert_int_equal(remote_check(&remote, line), -EPROTO);

	post(&remote, "note_del other");
	assert_int_equal(remote_command(&remote, "note_del n"), -EPROTO);
	assert_contains(remote.error, "Unknown note");
	assert_int_equal(remote_command(&remote, "noop"), 0);
	assert_string_equal(remote.reply, "noop complete");
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "posted");
	remote_close(&remote);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			gathered_commands_name_the_first_refusal_and_keep_their_replies_in_step),
		DAEMON_TEST(a_command_that_the_server_lacks_is_not_blamed_on_lcdd_alone),
		DAEMON_TEST(a_quiet_client_gets_all_but_success),
		DAEMON_TEST(posted_commands_are_not_waited_for_and_no_refusal_is_lost),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
