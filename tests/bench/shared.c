/* Many hosts that share their values, and one client that watches them all. */
#include "tests/bench/measure.h"

#define HOSTS 100
#define VALUES_A_HOST 20
#define INTERVAL_NS (2 * SECOND)
#define ROUNDS 10
#define TARGET_PERCENT 3

/* A host sends its values in one write, and the watcher has to hear of each. */
static void share(struct stream *host, int number, int round, struct stream *watcher)
{
	char lines[VALUES_A_HOST * 100];
	size_t used = 0;

	for (int i = 0; i < VALUES_A_HOST; i++)
		used += (size_t)snprintf(
			lines + used, sizeof(lines) - used,
			"value_set hosts.host%d.item%d.percent {} -number %d.5 -unit %% -ttl 6s\n",
			number, i, round);
	stream_write(host, lines, used);
	for (int i = 0; i < VALUES_A_HOST; i++)
		assert_contains(stream_line(watcher), " stale no ");
}

void bench_shared(void)
{
	struct stream *hosts = calloc(HOSTS, sizeof(*hosts));
	struct daemon_fixture *fixture = measure_open();
	struct stream *watcher = &fixture->client;

	require(hosts);
	measure_start(fixture, SIM_20X4);

	long idle_kib = measure_status(fixture->daemon.pid, "RssAnon:");
	for (int i = 0; i < VALUES_A_HOST; i++)
		client_do(watcher, "value_watch hosts.*.item%d.percent", i);
	for (int i = 0; i < HOSTS; i++) {
		fixture_connect(fixture, &hosts[i]);
		client_do(&hosts[i],
			  "client_set -name stats\nclient_set -quiet on\nvalue_offer hosts.host%d",
			  i);
	}

	int64_t start_ns = clock_now_ns(), cpu_ns = measure_cpu_ns(fixture);
	/* The hosts are spread over the interval, so each one wakes the daemon by itself. */
	for (int i = 0; i < ROUNDS * HOSTS; i++) {
		share(&hosts[i % HOSTS], i % HOSTS, i / HOSTS, watcher);
		clock_wait_until(start_ns + (i + 1) * (INTERVAL_NS / HOSTS));
	}

	double percent = 100.0 * (double)(measure_cpu_ns(fixture) - cpu_ns) /
			 (double)(clock_now_ns() - start_ns);
	printf("\n| Shared values | Daemon's CPU, %% of a core | Memory, KiB | Under %d |\n"
	       "|---|---|---|---|\n| %d hosts x %d values, every 2 s | %.2f | %ld | %s |\n",
	       TARGET_PERCENT, HOSTS, VALUES_A_HOST, percent,
	       measure_status(fixture->daemon.pid, "RssAnon:") - idle_kib,
	       percent < TARGET_PERCENT ? "yes" : "no");
	for (int i = 0; i < HOSTS; i++)
		stream_close(&hosts[i]);
	free(hosts);
	measure_close(fixture);
}
