/* Many clients, many screens and a long life. */
#include "tests/bench/measure.h"

#define COMMANDS 20000
#define VISITS 1000
#define COMMANDS_A_VISIT 1000

enum change {
	WIDGET,
	PRIORITY,
	SCREEN,
};

static void build_screens(struct stream *client, int screens, int widgets)
{
	char lines[15000];

	for (int screen = 0; screen < screens; screen++) {
		int used = snprintf(lines, sizeof(lines), "screen_add s%d", screen);

		for (int widget = 0; widget < widgets; widget++)
			used += snprintf(
				lines + used, sizeof(lines) - (size_t)used,
				"\nwidget_add s%d w%d string\nwidget_set s%d w%d 1 1 {some text}",
				screen, widget, screen, widget);
		client_do(client, "%s", lines);
	}
}

static long count_frames(struct stream *client)
{
	stream_send(client, "server_status");

	long frames =
		strtol(strstr(stream_skip_to(client, " frames "), " frames ") + strlen(" frames "),
		       NULL, 10);
	stream_skip_to(client, "success");
	return frames;
}

/* The daemon's processor time for a command to a random screen of a random client, in µs. */
static double cost(const struct daemon_fixture *fixture, struct stream *clients, int count,
		   int screens, int widgets, enum change change)
{
	struct stream *client = NULL;
	int64_t cpu_ns = measure_cpu_ns(fixture);
	uint64_t seed = 17;
	char line[64];

	for (int i = 0; i < COMMANDS; i++) {
		uint32_t screen = random_below(&seed, (uint32_t)screens);

		if (i % 2 == 0)
			client = &clients[random_below(&seed, (uint32_t)count)];
		if (change == SCREEN)
			snprintf(line, sizeof(line), "screen_%s extra", i % 2 ? "del" : "add");
		else if (change == WIDGET)
			snprintf(line, sizeof(line), "widget_set s%u w%u 1 1 {count %d}", screen,
				 random_below(&seed, (uint32_t)widgets), i);
		else
			snprintf(line, sizeof(line), "screen_set s%u -priority %s", screen,
				 i % 2 ? "info" : "background");
		measure_command(client, line);
	}
	return (double)(measure_cpu_ns(fixture) - cpu_ns) / COMMANDS / MICROSECOND;
}

static void print_load(int count, int screens, int widgets)
{
	struct stream *clients = calloc((size_t)count, sizeof(*clients));
	struct daemon_fixture *fixture = measure_open();

	require(clients);
	measure_start(fixture, SIM_20X4);
	client_do(&fixture->client, "note_set cover -priority alert -text cover");
	measure_pause(100 * MILLISECOND);

	long idle_kib = measure_status(fixture->daemon.pid, "RssAnon:"),
	     frames = count_frames(&fixture->client);
	for (int i = 0; i < count; i++) {
		fixture_connect(fixture, &clients[i]);
		build_screens(&clients[i], screens, widgets);
	}
	measure_pause(200 * MILLISECOND);

	long kib = measure_status(fixture->daemon.pid, "RssAnon:") - idle_kib;
	double widget_us = cost(fixture, clients, count, screens, widgets, WIDGET);
	double priority_us = cost(fixture, clients, count, screens, widgets, PRIORITY);
	double screen_us = cost(fixture, clients, count, screens, widgets, SCREEN);

	printf("| %d x %d x %d | %.1f | %.1f | %.1f | %ld | %.0f | %ld |\n", count, screens,
	       widgets, widget_us, priority_us, screen_us, kib,
	       1024.0 * (double)kib / count / screens / widgets,
	       count_frames(&fixture->client) - frames);
	for (int i = 0; i < count; i++)
		stream_close(&clients[i]);
	free(clients);
	measure_close(fixture);
}

static void print_life(void)
{
	struct daemon_fixture *fixture = measure_open();
	struct stream visitor;
	long early_kib = 0;

	measure_start(fixture, SIM_20X4);
	for (int visit = 1; visit <= VISITS; visit++) {
		fixture_connect(fixture, &visitor);
		build_screens(&visitor, COMMANDS_A_VISIT / 100, 50);
		client_leave(&visitor);
		if (visit == VISITS / 10)
			early_kib = measure_status(fixture->daemon.pid, "RssAnon:");
	}
	printf("\nOver a million commands from %d clients that come and go, private memory is %ld "
	       "KiB after the\nfirst tenth and %ld KiB at the end.\n",
	       VISITS, early_kib, measure_status(fixture->daemon.pid, "RssAnon:"));
	measure_close(fixture);
}

void bench_scale(void)
{
	puts("| Clients x screens x widgets | `widget_set`, CPU µs | `-priority`, CPU µs | "
	     "`screen_add` or `_del`, CPU µs | Memory, "
	     "KiB | Bytes a widget | Frames rendered |\n|---|---|---|---|---|---|---|");
	print_load(10, 5, 10);
	print_load(100, 5, 10);
	print_load(1000, 5, 10);
	print_load(10, 50, 100);
	print_life();
}
