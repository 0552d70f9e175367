/* The habits of real clients. */
#include <sys/resource.h>
#include <sys/socket.h>

#include "tests/support/daemon_fixture.h"

#define ONE_STRING "screen_add s\nwidget_add s w string\n"

static void write_text(struct stream *client, const char *text)
{
	stream_write(client, text, strlen(text));
}

/* Returns once the daemon has read whatever was sent to it before. */
static void catch_up(struct daemon_fixture *fixture)
{
	client_expect_events(&fixture->client, "");
	fixture_step(fixture, 0);
}

static bool has_ipv6_loopback(void)
{
	FILE *file = fopen("/proc/net/if_inet6", "r");
	char addresses[4096] = "";

	if (file) {
		addresses[fread(addresses, 1, sizeof(addresses) - 1, file)] = '\0';
		fclose(file);
	}
	return strstr(addresses, "00000000000000000000000000000001");
}

TEST(it_listens_on_ipv4_ipv6_and_names)
{
	struct daemon_fixture *fixture = *state;
	struct stream client;

	if (!has_ipv6_loopback())
		skip();
	fixture_launch(fixture, "[server]\nlisten = 127.0.0.1:0, [::1]:0, localhost:0\n");
	assert_true(stream_connect(&client, "::1", fixture_read_port(fixture)));
	client_do(&client, "hello");
	client_leave(&client);

	const char *line = stream_line(&fixture->daemon.output);
	assert_true(strstr(line, "listening on 127.0.0.1:") || strstr(line, "listening on [::1]:"));
}

TEST(lf_cr_and_nul_end_lines_and_empty_lines_get_no_reply)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	stream_write(&fixture->client, "\n\r\nnoop\rnoop\0noop\r\nsleep x\n", 27);
	stream_expect(&fixture->client,
		      "noop complete\nnoop complete\nnoop complete\nhuh? invalid parameter...");
}

TEST(a_line_may_arrive_in_pieces)
{
	struct daemon_fixture *fixture = *state;
	struct stream client;

	fixture_start(fixture, SIM_16X2);
	fixture_connect(fixture, &client);
	for (const char *at = "noop\n"; *at; at++) {
		stream_write(&client, at, 1);
		catch_up(fixture);
	}
	stream_expect(&client, "noop complete");
	client_leave(&client);
}

TEST(commands_that_come_with_end_of_file_are_answered)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	write_text(&fixture->client, "screen_add s\nnoop");
	shutdown(fixture->client.fd, SHUT_WR);
	assert_string_equal(stream_rest(&fixture->client), "success\nnoop complete\n");
}

TEST(bye_drops_later_lines_and_the_screens_and_closes)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, ONE_STRING "widget_set s w 1 1 mine");
	fixture_step(fixture, SETTLE_MS);
	write_text(&fixture->client, "bye\nnoop\n");
	assert_string_equal(stream_rest(&fixture->client), "listen s\nignore s\n");
	fixture_step(fixture, SETTLE_MS);
	assert_null(strstr(fixture_text(fixture), "mine"));
}

TEST(repeating_hello_resets_nothing)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, ONE_STRING "hello\nwidget_set s w 1 1 still\nhello");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "still");
}

TEST(a_batch_of_1500_lines_is_applied_whole_and_drawn_once)
{
	static char batch[1500 * 64];
	struct daemon_fixture *fixture = *state;
	size_t used = 0;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, ONE_STRING "widget_set s w 1 1 old");
	fixture_step(fixture, SETTLE_MS);
	client_expect_events(&fixture->client, "listen s");
	fixture_text(fixture);
	fixture->pictures = 0;

	for (int i = 1; i <= 1500; i++)
		used += (size_t)sprintf(batch + used, "widget_set s w 1 1 {line %-16d}\n", i);
	stream_write(&fixture->client, batch, used);
	for (int i = 0; i < 1500; i++)
		stream_expect(&fixture->client, "success");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "line 1500");
	assert_int_equal(fixture->pictures, 1);
}

TEST(a_client_that_never_reads_keeps_working_and_loses_only_whole_lines)
{
	/* 28 MB of replies, which is more than the kernel will hold. */
	enum {
		ROUNDS = 4000
	};
	struct daemon_fixture *fixture = *state;
	struct stream deaf;
	int lines = 0;

	fixture_start(fixture, SIM_16X2);
	fixture_connect(fixture, &deaf);
	for (int i = 0; i < ROUNDS; i++)
		stream_send(&deaf, "test_func %07000d", 0);
	write_text(&deaf, ONE_STRING "widget_set s w 1 1 heard\n");
	for (int turns = 0; !strstr(fixture_text(fixture), "heard"); turns++) {
		assert_true(turns < 100000);
		fixture_step(fixture, 1);
	}

	shutdown(deaf.fd, SHUT_WR);
	for (const char *line; (line = stream_line(&deaf));) {
		if (strncmp(line, "test_func_func:  1", 18) == 0) {
			assert_int_equal(strlen(line), strlen("test_func_func:  1 -> ") + 7000);
			lines++;
		}
	}
	assert_in_range(lines, 100, ROUNDS - 1);
	stream_close(&deaf);
}

TEST(a_thousand_clients_share_the_display)
{
	struct daemon_fixture *fixture = *state;
	struct stream *clients = calloc(1000, sizeof(*clients));

	struct rlimit files;

	require(clients && getrlimit(RLIMIT_NOFILE, &files) == 0);
	files.rlim_cur = files.rlim_max;
	require(setrlimit(RLIMIT_NOFILE, &files) == 0);
	fixture_start(fixture, SIM_16X2);
	for (int i = 0; i < 1000; i++) {
		fixture_connect(fixture, &clients[i]);
		client_do(&clients[i], ONE_STRING "widget_set s w 1 1 {client %d}", i);
	}
	client_do(&clients[321], "screen_set s -priority alert");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "client 321");
	for (int i = 0; i < 1000; i++)
		stream_close(&clients[i]);
	free(clients);
}

TEST(running_out_of_descriptors_causes_no_spin)
{
	struct daemon_fixture *fixture = *state;
	struct rlimit plenty, none;
	struct stream client;

	fixture_start(fixture, SIM_16X2);
	require(prlimit(fixture->daemon.pid, RLIMIT_NOFILE, NULL, &plenty) == 0);
	none = (struct rlimit){ 3, plenty.rlim_max };
	require(prlimit(fixture->daemon.pid, RLIMIT_NOFILE, &none, NULL) == 0);
	assert_true(stream_connect(&client, "127.0.0.1", fixture->port));
	stream_skip_to(&fixture->daemon.output, "cannot accept clients");
	fixture->world->wakeups = 0;
	fixture_step(fixture, 1000);
	assert_in_range(fixture->world->wakeups, 1, 12);

	require(prlimit(fixture->daemon.pid, RLIMIT_NOFILE, &plenty, NULL) == 0);
	fixture_step(fixture, 1000);
	client_do(&client, "hello");
	client_leave(&client);
}

TEST(a_watcher_that_reads_slowly_skips_pictures_and_ends_on_the_last)
{
	enum {
		PICTURES = 300
	};
	struct daemon_fixture *fixture = *state;
	struct stream *watcher = &fixture->keyboard;
	int seen = 0;

	fixture_start_with_control(fixture, "", "module = GFG192065B\nbus = sim\n");
	/* The control socket's buffer, unlike TCP's, does not grow. */
	fixture_open_keyboard(fixture);
	client_do(watcher, "display_watch");
	client_do(&fixture->client, "screen_add s\nwidget_add s w string");
	for (int i = 1; i <= PICTURES; i++) {
		client_do(&fixture->client, "widget_set s w 1 1 %s%d", i < PICTURES ? "" : "last",
			  i);
		fixture_step(fixture, 50);
	}
	while (!strstr(stream_skip_to(watcher, "glass "), "last"))
		seen++;
	assert_in_range(seen, 1, PICTURES - 20);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(it_listens_on_ipv4_ipv6_and_names),
		DAEMON_TEST(lf_cr_and_nul_end_lines_and_empty_lines_get_no_reply),
		DAEMON_TEST(a_line_may_arrive_in_pieces),
		DAEMON_TEST(commands_that_come_with_end_of_file_are_answered),
		DAEMON_TEST(bye_drops_later_lines_and_the_screens_and_closes),
		DAEMON_TEST(repeating_hello_resets_nothing),
		DAEMON_TEST(a_batch_of_1500_lines_is_applied_whole_and_drawn_once),
		DAEMON_TEST(a_client_that_never_reads_keeps_working_and_loses_only_whole_lines),
		DAEMON_TEST(a_thousand_clients_share_the_display),
		DAEMON_TEST(running_out_of_descriptors_causes_no_spin),
		DAEMON_TEST(a_watcher_that_reads_slowly_skips_pictures_and_ends_on_the_last),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
