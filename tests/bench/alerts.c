/* lcdmux-stats with many series and many alerts, and over many reloads. */
#include <signal.h>

#include "clients/engine/alerts/alert_screens.h"
#include "clients/engine/values/format.h"
#include "clients/engine/values/value_lookup.h"
#include "common/alloc.h"
#include "tests/bench/measure.h"
#include "tests/support/listed_alerts.h"

#define WARM_UP_NS (3 * SECOND)
#define SPAN_NS (6 * SECOND)
#define RELOADS 200
#define LOOK_UPS 1000000

/* A Prometheus whose 256 series have new values, from 100 to 200, at each query. */
static const char prometheus_script[] =
	"import http.server, json, random, time\n"
	"class Handler(http.server.BaseHTTPRequestHandler):\n"
	"    def log_message(self, *args): pass\n"
	"    def do_GET(self):\n"
	"        result = [{'metric': {'instance': f'host{i}.example.org'},\n"
	"                   'value': [time.time(), str(random.uniform(100, 200))]}\n"
	"                  for i in range(0 if 'query_range' in self.path else 256)]\n"
	"        self.send_response(200)\n"
	"        self.end_headers()\n"
	"        self.wfile.write(json.dumps({'status': 'success', 'data': {\n"
	"            'resultType': 'vector', 'result': result}}).encode())\n"
	"server = http.server.HTTPServer(('127.0.0.1', 0), Handler)\n"
	"print(server.server_port, flush=True)\n"
	"server.serve_forever()\n";

static void start_stats(struct process *stats, const struct daemon_fixture *fixture,
			const char *port, int alerts, int threshold)
{
	char config[8192];
	int used =
		snprintf(config, sizeof(config),
			 "[stats]\nscreens = health, s\n" NO_ALERTS
			 "[value v]\nprometheus = http://127.0.0.1:%s\nquery = q\ninterval = 1s\n"
			 "[screen s]\nrow1 = {v.*.name} {>} {v.*}\n",
			 port);

	for (int i = 0; i < alerts; i++)
		used += snprintf(config + used, sizeof(config) - (size_t)used,
				 "[alert a%d]\nwhen = v.* > %d\n", i, threshold);
	process_start(stats,
		      ARGS((PROGRAM("lcdmux-stats")), "-s", fixture->server, "-c",
			   scratch_file(config, (size_t)used)),
		      NULL);
	measure_pause(WARM_UP_NS);
}

/* A warning would mean that the source has failed, and that nothing was measured. */
static void stop_stats(struct process *stats)
{
	const char *output;

	require(process_end(stats, SIGTERM, &output) == 0 && !output[0]);
}

/* Returns the percentage of a core that the stats and their jobs take. */
static double cost(struct daemon_fixture *fixture, const char *port, int alerts, int threshold)
{
	struct process stats;

	start_stats(&stats, fixture, port, alerts, threshold);

	int64_t used_ns = -measure_family_ns(stats.pid);
	measure_pause(SPAN_NS);
	used_ns += measure_family_ns(stats.pid);
	require(count_alerts(fixture) == (threshold ? 0 : ALERT_SCREENS_MAX + 1));
	stop_stats(&stats);
	return 100.0 * (double)used_ns / SPAN_NS;
}

static void print_reloads(const struct daemon_fixture *fixture, const char *port)
{
	struct process stats;
	long early_kib = 0;

	start_stats(&stats, fixture, port, 4, 0);
	for (int reload = 1; reload <= RELOADS; reload++) {
		kill(stats.pid, SIGHUP);
		stream_skip_to(&stats.output, "reloaded");
		if (reload == RELOADS / 5)
			early_kib = measure_status(stats.pid, "RssAnon:");
	}
	printf("\nOver %d reloads with 1,024 standing alerts, private memory is %ld KiB after the "
	       "first fifth and %ld KiB at the end.\n",
	       RELOADS, early_kib, measure_status(stats.pid, "RssAnon:"));
	stop_stats(&stats);
}

static double look_up_ns(size_t hosts)
{
	struct value_set set = value_set_make(WORDS("hosts.**"));
	const struct value_lookup lookup = { &set, 1, or_exit(calloc(1, sizeof(*lookup.cache))) };

	for (size_t i = 0; i < 20 * hosts; i++)
		value_set_add(&set, TEXT("hosts.h%zu.disk.d%zu.percent", i / 20, i % 20), NULL, 0);

	int64_t start_ns = clock_now_ns();
	for (size_t i = 0; i < LOOK_UPS; i++)
		require(lookup_value(&lookup, set.list[i % set.count].name));

	double each_ns = (double)(clock_now_ns() - start_ns) / LOOK_UPS;
	lookup_cache_free(lookup.cache);
	free(lookup.cache);
	value_set_free(&set);
	return each_ns;
}

void bench_alerts(void)
{
	struct daemon_fixture *fixture = measure_open();
	struct process prometheus;
	char port[16];

	measure_start(fixture, SIM_20X4);
	process_start(&prometheus, ARGS("/usr/bin/env", "python3", "-c", prometheus_script), NULL);
	snprintf(port, sizeof(port), "%s", stream_line(&prometheus.output));
	puts("| `[alert]` sections | None fires, % of a core | All fire, % of a core | Under 10 "
	     "|\n|---|---|---|---|");
	for (int alerts = 4; alerts <= 64; alerts *= 4) {
		double calm = cost(fixture, port, alerts, 1000),
		       firing = cost(fixture, port, alerts, 0);

		printf("| %d | %.1f | %.1f | %s |\n", alerts, calm, firing,
		       calm < 10 && firing < 10 ? "yes" : "no");
	}
	print_reloads(fixture, port);
	printf("\nFinding a value by its name takes %.0f ns among 40 values, and %.0f ns among "
	       "2,000.\n\n",
	       look_up_ns(2), look_up_ns(100));
	process_end(&prometheus, SIGTERM, NULL);
	measure_close(fixture);
}
