/* stats_fixture.h: the engine of lcdmux-stats on the latest made-up machine and the test's clock.
 */
#ifndef TESTS_SUPPORT_STATS_FIXTURE_H
#define TESTS_SUPPORT_STATS_FIXTURE_H

#include "clients/stats/check.h"
#include "tests/support/daemon_fixture.h"
#include "tests/support/machines.h"

struct stats {
	struct stats_settings *settings;
	struct engine *engine;
	struct endpoint server;
	struct daemon_connection *connection; /* or NULL */
	int64_t now_ms, next_ns;
	char *log; /* what it has logged, after a step */
	size_t log_size;
	FILE *messages;
};

/* With no server. */
void stats_create(struct stats *stats, const char *config);
void stats_start(struct stats *stats, const struct daemon_fixture *fixture, const char *config);
/* Replaces the connection with one to the fixture's daemon. */
void stats_connect(struct stats *stats, const struct daemon_fixture *fixture);
void stats_stop(struct stats *stats);

/* Hears what the server has said, and does what is due. */
void stats_step(struct stats *stats);

/* Lets time pass for both, in quarters of a second. */
void stats_run(struct stats *stats, struct daemon_fixture *fixture, int ms);

/* Steps, without time passing, until every job has ended. */
void stats_await_jobs(struct stats *stats);

/* Steps until the glass has the text, with so much time passing at each step. */
void stats_run_until(struct stats *stats, struct daemon_fixture *fixture, const char *part,
		     int step_ms);

/* What --values would print now, after a newline; valid until the next call. */
const char *stats_values(const struct stats *stats);

/* Creates it, and takes every value once. */
void stats_survey(struct stats *stats, const char *format, ...) PRINTF_LIKE(2, 3);

/* Takes every value again, so many seconds later, and returns stats_values(). */
const char *stats_survey_after(struct stats *stats, int seconds);

/* Takes every value again, a minute later each time, until they have the text. */
void stats_survey_until(struct stats *stats, const char *part);

/* How often the probe of this value has been sampled. */
uint64_t stats_samples(const struct stats *stats, const char *name);

/* Returns once the daemon has closed the connection, and so has removed its screens. */
void say_bye(struct daemon_connection *connection);

#endif
