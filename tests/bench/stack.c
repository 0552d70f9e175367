/* Each daemon with its stats, and the system calls that a module on GPIO takes. */
#include <signal.h>

#include "tests/bench/measure.h"

#define WARM_UP_NS (10 * SECOND)
#define SPAN_S 60
#define PAGES 20

struct stack {
	struct daemon_fixture *fixture;
	struct process client;
	int64_t daemon_ns, client_ns;
	long cells;
};

static void start(struct stack *stack, bool ours)
{
	struct daemon_fixture *fixture = stack->fixture = measure_open();
	char port[16];

	lcdd_add_module(fixture, NULL);
	lcdd_start(fixture, ours, "");
	stream_close(&fixture->client);
	snprintf(port, sizeof(port), "%d", fixture->port);
	if (ours)
		process_start(&stack->client,
			      ARGS((PROGRAM("lcdmux-stats")), "-s", port, "-c", "/dev/null"), NULL);
	else
		process_start(&stack->client,
			      ARGS((LCDPROC_PROGRAM("bin/lcdproc")), "-c", "/dev/null", "-f", "-s",
				   "127.0.0.1", "-p", port, "C", "M", "D", "I", "U"),
			      NULL);
}

/* The second call leaves what they have used since the first. */
static void take_times(struct stack *stack)
{
	stack->daemon_ns = measure_cpu_ns(stack->fixture) - stack->daemon_ns;
	stack->cells = stack->fixture->world->modules[0].counts.cells - stack->cells;
	stack->client_ns = measure_family_ns(stack->client.pid) - stack->client_ns;
}

static void print_stack(const char *name, struct stack *stack)
{
	long kib = measure_status(stack->fixture->daemon.pid, "VmRSS:") +
		   measure_status(stack->client.pid, "VmRSS:");

	/* Or the client has shown no pages. */
	require(stack->cells > 5L * SPAN_S);
	printf("| %s | %.1f | %.1f | %.2f |\n", name, (double)stack->daemon_ns / MILLISECOND,
	       (double)stack->client_ns / MILLISECOND, (double)kib / 1024);
	/* LCDd can crash as it ends. */
	process_end(&stack->fixture->daemon, SIGKILL, NULL);
	process_end(&stack->client, SIGTERM, NULL);
	measure_close(stack->fixture);
}

static void compare_stacks(void)
{
	static struct stack theirs, ours;

	start(&theirs, false);
	start(&ours, true);
	for (int round = 0; round < 2; round++) {
		measure_pause(round ? SPAN_S * SECOND : WARM_UP_NS);
		take_times(&theirs);
		take_times(&ours);
	}

	double ratio = (double)(theirs.daemon_ns + theirs.client_ns) /
		       (double)(ours.daemon_ns + ours.client_ns);
	puts("| In " STRING_OF(SPAN_S) " s | Daemon's CPU, ms | Client's CPU, ms | Resident for "
				       "both, MiB |\n|---|---|---|---|");
	print_stack("LCDd with `lcdproc C M D I U`", &theirs);
	print_stack("lcdmuxd with the default stats", &ours);
	printf("\nThat is 1/%.1f of the processor time; the target of 1/40 is %s.\n\n", ratio,
	       ratio >= 40 ? "met" : "missed");
}

/* The least is two writes for each pulse of E, and one for each change of RS. Each address changes
 * RS twice. */
static void count_calls(const char *name, const struct fake_pins *pins, const char *keys,
			int pulses)
{
	struct daemon_fixture *fixture = measure_open();
	struct world *world = fixture->world;
	const struct fake_device *chip = devices_add_gpio(world, 0, "pinctrl-bcm2711");
	struct fake_module *module = devices_add_module(world, chip, pins, 20, 2);
	uint64_t seed = 11;

	measure_start(fixture, keys);
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 start");
	measure_pause(300 * MILLISECOND);
	module->counts = (struct fake_counts){ 0 };

	long writes = -chip->messages, sleeps = -world->sleeps;
	for (int i = 0; i < PAGES; i++) {
		client_do(&fixture->client, "widget_set s w 1 1 {CPU %2u%% %11u}",
			  random_below(&seed, 100), random_below(&seed, INT32_MAX));
		measure_pause(40 * MILLISECOND);
	}

	double bytes = (double)(module->counts.cells + module->counts.instructions);
	writes += chip->messages;
	sleeps += world->sleeps;
	printf("| %s | %.2f | %.2f | %.2f |\n", name, (double)writes / bytes,
	       2 * pulses + 2 * (double)module->counts.addresses / bytes, (double)sleeps / bytes);
	measure_close(fixture);
}

void bench_stack(void)
{
	compare_stacks();
	puts("| System calls for a byte on GPIO | Writes | Least writes | Sleeps "
	     "|\n|---|---|---|---|");
	count_calls("Four data lines", &pins_gpio_4bit, "module = GFC2002B\n" ON_GPIO_4BIT, 2);
	count_calls("Eight data lines", &pins_gpio_8bit, "module = GFC2002B\n" ON_GPIO_8BIT, 1);
	puts("");
}
