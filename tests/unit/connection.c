/* A connection's share of the loop and of memory, on the test's own clock, and its keep-alive. */
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/timer.h"
#include "daemon/net/acceptor.h"
#include "daemon/net/connection.h"
#include "tests/support/stream.h"
#include "tests/support/test.h"

#define FLOOD_LINES 200
#define LINE_NS (30 * MICROSECOND)

struct peer {
	struct connection *connection;
	int fd;
	int lines, batches;
	int64_t served_ns;
};

static struct event_base *base;
static struct peer flooder, quiet;
static int interrupt_at; /* the flooder's line during which the quiet one speaks */
static int64_t now_ns = HOUR, spoke_ns;

/* These two take the place of common/clock.c. */
int64_t clock_now_ns(void)
{
	return now_ns;
}

void clock_wait_until(int64_t deadline_ns)
{
	now_ns = max64(now_ns, deadline_ns);
}

static void on_line(void *context, char *line)
{
	struct peer *peer = context;

	assert_int_equal(strtol(line, NULL, 10), ++peer->lines);
	peer->served_ns = now_ns;
	if (peer == &flooder && peer->lines == interrupt_at) {
		dprintf(quiet.fd, "1\n");
		spoke_ns = now_ns;
	}
	now_ns += LINE_NS;
}

static void on_batch(void *context, bool more)
{
	(void)more;
	((struct peer *)context)->batches++;
}

static void ignore(void *context)
{
	(void)context;
}

static void on_skipped(void *context, const char *reason)
{
	(void)context;
	fail_msg("%s", reason);
}

/* Returns the connection's own end. */
static int open_peer(struct peer *peer)
{
	static const struct connection_handler handler = { .line = on_line,
							   .skipped = on_skipped,
							   .batch = on_batch,
							   .drained = ignore,
							   .ended = ignore,
							   .closed = ignore };
	int ends[2];

	require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) == 0);
	*peer = (struct peer){ .connection = connection_create(base, ends[0], (struct quota){ 0 },
							       &handler, peer),
			       .fd = ends[1] };
	require(peer->connection);
	return ends[0];
}

static void close_peer(struct peer *peer)
{
	connection_destroy(peer->connection);
	close(peer->fd);
}

TEST(a_flood_delays_another_client_by_one_turn_of_a_millisecond_and_loses_no_line)
{
	for (interrupt_at = 1; interrupt_at <= FLOOD_LINES; interrupt_at += 11) {
		char flood[FLOOD_LINES * 4 + 1];
		int used = 0;

		now_ns += SECOND;
		open_peer(&flooder);
		open_peer(&quiet);
		for (int line = 1; line <= FLOOD_LINES; line++)
			used += sprintf(flood + used, "%d\n", line);
		require(write(flooder.fd, flood, (size_t)used) == used);
		for (int turns = 0; flooder.lines < FLOOD_LINES || quiet.lines == 0; turns++) {
			require(turns < 2 * FLOOD_LINES);
			event_base_loop(base, EVLOOP_ONCE | EVLOOP_NONBLOCK);
		}
		/* The line that is under way when the turn ends is finished. */
		assert_in_range(quiet.served_ns - spoke_ns, 0, MILLISECOND + LINE_NS);
		assert_int_equal(flooder.batches, FLOOD_LINES * LINE_NS / MILLISECOND);
		close_peer(&flooder);
		close_peer(&quiet);
	}
}

static int fired_count;

static void on_slow_timer(void *context)
{
	(void)context;
	if (fired_count++ == 0)
		dprintf(quiet.fd, "1\n");

	now_ns += MILLISECOND;
}

TEST(timers_that_are_due_together_let_a_client_in_between_them)
{
	struct timer timers[16];

	spoke_ns = now_ns += SECOND;
	open_peer(&quiet);
	for (size_t i = 0; i < ARRAY_SIZE(timers); i++) {
		timer_init(&timers[i], base, on_slow_timer, &timers[i]);
		timer_set(&timers[i], 0);
	}
	event_base_loop(base, EVLOOP_ONCE);
	assert_int_equal(fired_count, 1);
	/* Whichever is first in the queue has to pass that on. */
	for (size_t i = 0; i < ARRAY_SIZE(timers); i++) {
		if (timers[i].queued && i % 2)
			timer_set(&timers[i], NEVER);
	}
	for (int turns = 0; turns < 100; turns++)
		event_base_loop(base, EVLOOP_ONCE | EVLOOP_NONBLOCK);
	assert_in_range(fired_count, 8, 9);
	assert_in_range(quiet.served_ns - spoke_ns, MILLISECOND, 2 * MILLISECOND);
	for (size_t i = 0; i < ARRAY_SIZE(timers); i++) {
		assert_int_equal(timers[i].at_ns, NEVER);
		timer_close(&timers[i]);
	}
	close_peer(&quiet);
}

TEST(a_mebibyte_of_replies_waits_for_a_client_that_does_not_read)
{
	char line[1000], bytes[4096] = { 0 };
	int fd = open_peer(&quiet);
	int64_t waiting = 0;

	/* With the kernel's buffer full, all that comes after it was the connection's to hold. */
	for (ssize_t count; (count = write(fd, bytes, sizeof(bytes))) > 0;)
		waiting -= count;
	snprintf(line, sizeof(line), "%0999d", 0);
	for (int i = 0; i < 2000; i++)
		connection_send(quiet.connection, line);
	for (ssize_t count; (count = read(quiet.fd, bytes, sizeof(bytes))) > 0;) {
		waiting += count;
		event_base_loop(base, EVLOOP_ONCE | EVLOOP_NONBLOCK);
	}
	assert_int_equal(waiting, (1 << 20) / sizeof(line) * sizeof(line));
	close_peer(&quiet);
}

static void on_accept(void *context, int fd)
{
	*(int *)context = fd;
}

static int socket_option(int fd, int level, int name)
{
	socklen_t size = sizeof(int);
	int value = 0;

	require(getsockopt(fd, level, name, &value, &size) == 0);
	return value;
}

TEST(the_kernel_is_told_to_drop_a_vanished_peer_after_two_minutes)
{
	struct endpoint endpoint = { .host = "127.0.0.1" };

	struct stream client;
	struct fault fault;
	int port, reserved = stream_reserve_port(&port), fd = -1;
	struct acceptors all = acceptors_make(base, on_accept, &fd);

	snprintf(endpoint.port, sizeof(endpoint.port), "%hu", (unsigned short)port);
	require(acceptor_open(&all, &endpoint, &fault) == 0);
	require(stream_connect(&client, "127.0.0.1", port));
	while (fd < 0)
		event_base_loop(base, EVLOOP_ONCE);
	assert_true(socket_option(fd, SOL_SOCKET, SO_KEEPALIVE));
	assert_int_equal(socket_option(fd, IPPROTO_TCP, TCP_KEEPIDLE) +
				 socket_option(fd, IPPROTO_TCP, TCP_KEEPINTVL) *
					 socket_option(fd, IPPROTO_TCP, TCP_KEEPCNT),
			 120);
	stream_close(&client);
	close(fd);
	close(reserved);
	acceptor_close_all(all.first);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(
			a_flood_delays_another_client_by_one_turn_of_a_millisecond_and_loses_no_line),
		cmocka_unit_test(timers_that_are_due_together_let_a_client_in_between_them),
		cmocka_unit_test(a_mebibyte_of_replies_waits_for_a_client_that_does_not_read),
		cmocka_unit_test(the_kernel_is_told_to_drop_a_vanished_peer_after_two_minutes),
	};

	base = event_base_new();

	int failed = cmocka_run_group_tests(tests, NULL, NULL);
	event_base_free(base);
	return failed;
}
