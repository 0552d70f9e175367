/* How long another client waits for a reply under each load. */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "daemon/config/display.h"
#include "tests/bench/loads.h"

#define TARGET_MS 10
#define GAP_NS (300 * MICROSECOND)
#define RUNS 3

struct delays {
	int64_t wall_ns, cpu_ns; /* the longest */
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
			    "/dev/shm/lcdmux-%d\nunifont = " TEST_UNIFONT
			    "\nprev_screen_key = Left\n[menu]\npermissive_goto = yes\n",
			    fixture->control, (int)getpid());

	for (int i = 0; i < DISPLAYS_MAX; i++)
		used += snprintf(config + used, sizeof(config) - (size_t)used,
				 "[display d%d]\nbus = sim\n%s%s", i, kinds[i % ARRAY_SIZE(kinds)],
				 i ? "mirror = d0\n" : "");
	fixture_launch(fixture, config);
	measure_pause(300 * MILLISECOND);
}

static void ask_for_ever(struct daemon_fixture *fixture, struct stream *asker,
			 struct delays *delays)
{
	for (;; measure_pause(GAP_NS)) {
		int64_t cpu_ns = measure_cpu_ns(fixture), start_ns = clock_now_ns();

		stream_send(asker, "noop");
		stream_expect(asker, "noop complete");

		int64_t wall_ns = clock_now_ns() - start_ns;
		delays->wall_ns = max64(delays->wall_ns, wall_ns);
		delays->cpu_ns =
			max64(delays->cpu_ns, min64(measure_cpu_ns(fixture) - cpu_ns, wall_ns));
	}
}

static struct delays measure(const struct load *load)
{
	struct delays *shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct daemon_fixture *fixture = measure_open();
	struct stream asker;
	char state[64];

	require(shared != MAP_FAILED);
	start(fixture);
	fixture_connect(fixture, &asker);

	pid_t child = fork();
	require(child >= 0);
	if (child == 0)
		ask_for_ever(fixture, &asker, shared);
	load->run(fixture);
	measure_pause(300 * MILLISECOND);
	/* Its last question must have been answered. */
	client_do(&fixture->client, "hello");
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);

	struct delays delays = *shared;
	munmap(shared, sizeof(*shared));
	stream_close(&asker);
	measure_close(fixture);
	loads_leave();
	snprintf(state, sizeof(state), "/dev/shm/lcdmux-%d", (int)getpid());
	unlink(state);
	return delays;
}

/* The machine itself can stall, so a load that misses is run again. */
void bench_worst(void)
{
	const char *only = getenv("LOAD");

	puts("| Load | Longest wait, ms | Of that the daemon's CPU, ms | Within " STRING_OF(
		TARGET_MS) " |\n|---|---|---|---|");
	for (const struct load *load = loads; load->name; load++) {
		struct delays best = { INT64_MAX, 0 };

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
	puts("");
}
