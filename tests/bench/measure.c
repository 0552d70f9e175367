#include "tests/bench/measure.h"

#include <time.h>
#include <unistd.h>

#include "common/files.h"

struct daemon_fixture *measure_open(void)
{
	void *state;

	fixture_setup(&state);

	struct daemon_fixture *fixture = state;
	fixture->world->real_time = true;
	fixture->world->now_ns = clock_now_ns();
	return fixture;
}

void measure_close(struct daemon_fixture *fixture)
{
	void *state = fixture;

	fixture_teardown(&state);
}

void measure_start(struct daemon_fixture *fixture, const char *display_keys)
{
	char config[1024];

	snprintf(config, sizeof(config), "[server]\nlisten = 127.0.0.1:0\n[display front]\n%s",
		 display_keys);
	fixture_launch(fixture, config);
	measure_pause(500 * MILLISECOND);
}

void measure_pause(int64_t span_ns)
{
	clock_wait_until(clock_now_ns() + span_ns);
}

long measure_status(pid_t pid, const char *label)
{
	char path[64], text[4096];

	snprintf(path, sizeof(path), "/proc/%d/status", (int)pid);

	FILE *file = fopen(path, "r");
	require(file);
	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	fclose(file);

	const char *found = strstr(text, label);
	require(found);
	return strtol(found + strlen(label), NULL, 10);
}

static int64_t own_cpu_ns(pid_t pid)
{
	struct timespec time;
	clockid_t clock;

	require(clock_getcpuclockid(pid, &clock) == 0 && clock_gettime(clock, &time) == 0);
	return time.tv_sec * SECOND + time.tv_nsec;
}

int64_t measure_cpu_ns(const struct daemon_fixture *fixture)
{
	return own_cpu_ns(fixture->daemon.pid);
}

/* The children's times are the 16th and 17th fields, and the name that ends in a bracket is the
 * 2nd. */
int64_t measure_family_ns(pid_t pid)
{
	char folder[32], text[1024];

	snprintf(folder, sizeof(folder), "/proc/%d", (int)pid);
	require(read_text(text, sizeof(text), folder, "stat"));

	char *at = strrchr(text, ')');
	for (int field = 2; field < 16; field++)
		at = strchr(at + 1, ' ');

	int64_t ticks = strtol(at, &at, 10);
	ticks += strtol(at, NULL, 10);
	return own_cpu_ns(pid) + ticks * SECOND / sysconf(_SC_CLK_TCK);
}

void measure_command(struct stream *client, const char *line)
{
	stream_send(client, "%s", line);
	stream_skip_to(client, "success");
}

static int compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

double measure_percentile(double *samples, size_t count, int percent)
{
	qsort(samples, count, sizeof(*samples), compare);
	return samples[(count - 1) * (size_t)percent / 100];
}

void measure_print_goal(const char *work, double figure, double goal, const char *unit)
{
	printf("| %s | %.2f %s | under %g %s | %s |\n", work, figure, unit, goal, unit,
	       figure < goal ? "yes" : "no");
}

int64_t measure_longest_wait_ns(struct stream *asker, int64_t duration_ns)
{
	int64_t worst_ns = 0;

	for (int64_t end_ns = clock_now_ns() + duration_ns; clock_now_ns() < end_ns;) {
		int64_t start_ns = clock_now_ns();

		stream_send(asker, "noop");
		stream_expect(asker, "noop complete");
		worst_ns = max64(worst_ns, clock_now_ns() - start_ns);
		measure_pause(MILLISECOND / 4);
	}
	return worst_ns;
}
