/* measure.h: what the parts of the benchmark have in common. */
#ifndef TESTS_BENCH_MEASURE_H
#define TESTS_BENCH_MEASURE_H

#include "tests/support/lcdproc.h"

/* A fixture whose devices take as long as the wire would. Closing it fails on any timing violation.
 */
struct daemon_fixture *measure_open(void);
void measure_close(struct daemon_fixture *fixture);

/* Starts lcdmuxd with one display and lets that start up. */
void measure_start(struct daemon_fixture *fixture, const char *display_keys);

void measure_pause(int64_t span_ns);

/* A number in /proc/PID/status, and the processor time that the daemon has had. */
long measure_status(pid_t pid, const char *label);
int64_t measure_cpu_ns(const struct daemon_fixture *fixture);

/* Of a process, with the children that it has waited for. */
int64_t measure_family_ns(pid_t pid);

/* Sends the line and waits for "success". */
void measure_command(struct stream *client, const char *line);

/* Keeps sending noop for this long, and returns the longest wait for a reply. */
int64_t measure_longest_wait_ns(struct stream *asker, int64_t duration_ns);

/* Prints a row of a table whose columns are the work, the figure, the goal and whether it is met.
 */
void measure_print_goal(const char *work, double figure, double goal, const char *unit);

/* Sorts the samples. */
double measure_percentile(double *samples, size_t count, int percent);

/* Each prints its tables as Markdown. */
void bench_alerts(void);
void bench_colour(void);
void bench_peer(void);
void bench_graphic(void);
void bench_scale(void);
void bench_serial(void);
void bench_shared(void);
void bench_stack(void);
void bench_stats(void);
void bench_tft(void);
void bench_web(void);
void bench_usb(void);
void bench_worst(void);

#endif
