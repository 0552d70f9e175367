/* The clients' connection to the daemon. */
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "clients/connection/batch.h"
#include "clients/connection/commands.h"
#include "tests/support/daemon_fixture.h"
#include "tests/support/rows.h"

static struct endpoint server;
static char refusals[1024];

static void on_refused(void *context, const char *error)
{
	(void)context;
	snprintf(refusals + strlen(refusals), sizeof(refusals) - strlen(refusals), "%s\n", error);
}

static struct daemon_connection *connect_to(const char *host, int port)
{
	snprintf(server.host, sizeof(server.host), "%s", host);
	snprintf(server.port, sizeof(server.port), "%hu", (unsigned short)port);
	refusals[0] = '\0';

	struct daemon_connection *connection = daemon_connection_create(
		NULL, &(struct daemon_options){ &server, .refused = on_refused });
	require(connection);
	daemon_connect(connection);
	assert_int_equal(daemon_wait(connection), 0);
	return connection;
}

TEST(a_batch_gives_its_first_refusal_and_keeps_the_replies_in_step)
{
	struct daemon_fixture *fixture = *state;
	struct display_info info;

	fixture_start(fixture, SIM_16X2);

	struct daemon_connection *connection = connect_to("localhost", fixture->port);
	daemon_add_screen(connection, 1);
	for (int i = 0; i < 5000; i++)
		daemon_set_row(connection, 1, 0, "-label text");
	daemon_remove_screen(connection, 2);
	daemon_remove_kept(connection, "absent", "");
	daemon_set_priority(connection, 1, PRIORITY_INFO);
	assert_int_equal(daemon_wait(connection), -EPROTO);
	assert_contains(daemon_error(connection), "Unknown screen id");
	daemon_get_display(connection, "", &info);
	assert_int_equal(daemon_wait(connection), 0);
	assert_string_equal(info.name, "front");
	daemon_connection_destroy(connection);
}

TEST(each_kind_of_failure_has_its_code)
{
	static char long_name[LINE_BYTES_MAX];
	struct daemon_fixture *fixture = *state;
	struct display_info info;
	struct snapshot snapshot;

	fixture_start_with_control(fixture, "trusted = none\n", SIM_16X2);

	struct daemon_connection *connection = connect_to("127.0.0.1", fixture->port);
	daemon_get_display(connection, "rear", &info);
	assert_int_equal(daemon_wait(connection), -ENODEV);
	daemon_remove_kept(connection, "absent", "");
	assert_int_equal(daemon_wait(connection), -ENOENT);
	daemon_get_snapshot(connection, "", &snapshot);
	assert_int_equal(daemon_wait(connection), -EPERM);
	for (int screen = 0; screen < 2000; screen++)
		daemon_add_screen(connection, screen);
	assert_int_equal(daemon_wait(connection), -ENOSPC);
	batch_add(daemon_batches(connection), REPLY_SUCCESS, NULL, "note_of_the_future");
	assert_int_equal(daemon_wait(connection), -ENOSYS);
	assert_contains(daemon_error(connection),
			"lacks this command, so it needs a newer lcdmuxd");
	memset(long_name, 'a', sizeof(long_name) - 1);
	daemon_set_name(connection, long_name);
	assert_int_equal(daemon_wait(connection), -EMSGSIZE);
	assert_true(daemon_is_connected(connection));
	fixture_stop(fixture);
	daemon_ping(connection);
	assert_int_equal(daemon_wait(connection), -ENOTCONN);
	daemon_connection_destroy(connection);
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

TEST(a_batch_without_a_callback_is_not_waited_for_and_no_refusal_is_lost)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);

	struct daemon_connection *connection = connect_to("127.0.0.1", fixture->port);
	fixture_pause(fixture);
	daemon_set_kept(connection, "n", "", &(struct kept_options){ .text = "posted" }, 0);
	daemon_remove_screen(connection, 1);
	daemon_commit(connection, NULL, NULL);
	assert_int_equal(daemon_wait(connection), 0);
	fixture_resume(fixture);

	daemon_remove_kept(connection, "other", "");
	daemon_commit(connection, NULL, NULL);
	daemon_ping(connection);
	assert_int_equal(daemon_wait(connection), 0);
	assert_contains(refusals, "Unknown screen id\n");
	assert_contains(refusals, "Unknown note\n");
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "posted");
	daemon_connection_destroy(connection);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_batch_gives_its_first_refusal_and_keeps_the_replies_in_step),
		DAEMON_TEST(each_kind_of_failure_has_its_code),
		DAEMON_TEST(a_quiet_client_gets_all_but_success),
		DAEMON_TEST(a_batch_without_a_callback_is_not_waited_for_and_no_refusal_is_lost),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
