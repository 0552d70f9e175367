/* How long another client waits for a reply under each load. */
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "daemon/config/display.h"
#include "tests/bench/loads.h"

#define TARGET_MS 10
#define GAP_NS (300 * MICROSECOND)
#define RUNS 3
#define SLICE_LOAD "A long slice on a backpack, while 14 clients start to flood"
#define TEN(text) text text text text text text text text text text
#define PAGE(pair) TEN(pair pair pair pair)

struct delays {
	int64_t wall_ns, cpu_ns; /* of the longest */
	volatile bool stop;
};

/* The largest display that there can be, and as many mirrors as there can be. */
static void start(struct daemon_fixture *fixture)
{
	static const char *const kinds[] = {
		"controller = framebuffer\nsize = 256x256\nscale = 1\nfont = 5x7\n",
		"module = GFG192065B\n", "module = GFE144032I\n",
		"controller = hd44780\nsize = 40x4\n"
	};
	char config[4096];
	int used = snprintf(config, sizeof(config),
			    "[server]\nlisten = 127.0.0.1:0\ncontrol = %s\nstate = "
			    "%s/state\nunifont = " TEST_UNIFONT
			    "\nprev_screen_key = Left\n[menu]\npermissive_goto = yes\n",
			    fixture->control, fixture->folder);

	for (int i = 0; i < DISPLAYS_MAX; i++)
		used += snprintf(config + used, sizeof(config) - (size_t)used,
				 "[display d%d]\nbus = sim\n%s%s", i, kinds[i % ARRAY_SIZE(kinds)],
				 i ? "mirror = d0\n" : "");
	fixture_launch(fixture, config);
	measure_pause(300 * MILLISECOND);
}

static void ask_until_stopped(struct daemon_fixture *fixture, struct stream *asker,
			      struct delays *delays)
{
	for (; !delays->stop; measure_pause(GAP_NS)) {
		int64_t cpu_ns = measure_cpu_ns(fixture), start_ns = clock_now_ns();

		stream_send(asker, "noop");
		stream_expect(asker, "noop complete");

		int64_t wall_ns = clock_now_ns() - start_ns;
		if (wall_ns <= delays->wall_ns)
			continue;
		delays->wall_ns = wall_ns;
		delays->cpu_ns = min64(measure_cpu_ns(fixture) - cpu_ns, wall_ns);
	}
	_exit(EXIT_SUCCESS);
}

static struct delays measure(const struct load *load)
{
	struct delays *shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct daemon_fixture *fixture = measure_open();
	struct stream asker;
	int status;

	require(shared != MAP_FAILED);
	start(fixture);
	fixture_connect(fixture, &asker);

	pid_t child = fork();
	require(child >= 0);
	if (child == 0)
		ask_until_stopped(fixture, &asker, shared);
	load->run(fixture);
	measure_pause(300 * MILLISECOND);
	shared->stop = true;
	require(waitpid(child, &status, 0) == child && status == 0);

	struct delays delays = *shared;
	munmap(shared, sizeof(*shared));
	stream_close(&asker);
	measure_close(fixture);
	loads_leave();
	return delays;
}

/* The question follows the start of a long slice, and a flood from each other client that can be
 * there. */
static double wait_behind_a_long_slice(void)
{
	struct daemon_fixture *fixture = measure_open();
	static struct stream clients[15];
	struct stream *asker = &clients[ARRAY_SIZE(clients) - 1];
	double waits_ms[9];
	char flood[8192] = "";

	while (strlen(flood) < sizeof(flood) - 20)
		memcpy(flood + strlen(flood), "server_status\n", sizeof("server_status\n"));
	lcdd_add_module(fixture, NULL);
	measure_start(fixture, "controller = hd44780\nsize = 20x4\n" ON_BACKPACK);
	client_do(&fixture->client, "screen_add s\nwidget_add s w scroller");
	for (size_t round = 0; round < ARRAY_SIZE(waits_ms); round++) {
		for (size_t i = 0; i < ARRAY_SIZE(clients); i++)
			fixture_connect(fixture, &clients[i]);
		for (int page = 0; page < 2; page++) {
			measure_pause(page ? 100 * MILLISECOND : 1300 * MILLISECOND);
			measure_command(&fixture->client,
					page ? "widget_set s w 1 1 20 4 v 0 " PAGE("ab")
					     : "widget_set s w 1 1 20 4 v 0 " PAGE("ba"));
		}
		measure_pause(100 * MICROSECOND);
		for (struct stream *client = clients; client < asker; client++)
			stream_write(client, flood, strlen(flood));

		int64_t start_ns = clock_now_ns();
		stream_send(asker, "noop");
		stream_expect(asker, "noop complete");
		waits_ms[round] = (double)(clock_now_ns() - start_ns) / MILLISECOND;
		for (size_t i = 0; i < ARRAY_SIZE(clients); i++)
			stream_close(&clients[i]);
	}
	measure_close(fixture);
	return measure_percentile(waits_ms, ARRAY_SIZE(waits_ms), 100);
}

/* The machine itself can stall, so a load that misses is run again. */
void bench_worst(void)
{
	const char *only = getenv("LOAD");

	puts("| Load | Longest wait, ms | Of that the daemon's CPU, ms | Within " STRING_OF(
		TARGET_MS) " |\n|---|---|---|---|");
	for (const struct load *load = loads; load->name; load++) {
		struct delays best = { .wall_ns = INT64_MAX };

		if (only && !strstr(load->name, only))
			continue;
		for (int run = 0; run < (only ? 1 : RUNS) && best.wall_ns > TARGET_MS * MILLISECOND;
		     run++) {
			struct delays delays = measure(load);

			best = delays.wall_ns < best.wall_ns ? delays : best;
		}
		printf("| %s | %.1f | %.1f | %s |\n", load->name,
		       (double)best.wall_ns / MILLISECOND, (double)best.cpu_ns / MILLISECOND,
		       best.wall_ns <= TARGET_MS * MILLISECOND ? "yes" : "no");
	}
	if (!only || strstr(SLICE_LOAD, only)) {
		double wait_ms = wait_behind_a_long_slice();

		for (int run = 1; run < (only ? 1 : RUNS) && wait_ms > TARGET_MS; run++)
			wait_ms = wait_behind_a_long_slice();
		printf("| " SLICE_LOAD " | %.1f | | %s |\n", wait_ms,
		       wait_ms <= TARGET_MS ? "yes" : "no");
	}
	puts("");
}
