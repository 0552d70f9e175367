#include "tests/support/stats_fixture.h"

void stats_create(struct stats *stats, const char *config)
{
	*stats = (struct stats){ machine_settings(config), .remote.fd = -1, .now_ms = 2000 };
	stats->messages = open_memstream(&stats->log, &stats->log_size);
	stats->session = session_create(stats->settings, NULL, stats->messages);
	require(stats->messages && stats->session);
}

void stats_start(struct stats *stats, const struct daemon_fixture *fixture, const char *config)
{
	struct endpoint server;
	char address[32];

	stats_create(stats, config);
	stats_step(stats);
	snprintf(address, sizeof(address), "127.0.0.1:%d", fixture->port);
	require(!endpoint_parse(&server, address) &&
		remote_open(&stats->remote, &server, NULL) == 0);
	assert_int_equal(session_attach(stats->session, &stats->remote, false), 0);
}

void stats_stop(struct stats *stats)
{
	session_destroy(stats->session);
	settings_destroy(stats->settings);
	remote_close(&stats->remote);
	fclose(stats->messages);
	free(stats->log);
}

void stats_step(struct stats *stats)
{
	/* The reply comes after any event. */
	if ((stats->remote.fd >= 0 &&
	     remote_command(&stats->remote, "client_set -name stats") < 0) ||
	    session_step(stats->session, stats->now_ms, &stats->next_ms) < 0)
		stop_test("%s", stats->remote.error);
	fflush(stats->messages);
}

void stats_run(struct stats *stats, struct daemon_fixture *fixture, int ms)
{
	for (; ms > 0; ms -= 250) {
		stats->now_ms += 250;
		stats_step(stats);
		fixture_step(fixture, 250);
	}
}

static bool has_job(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (questions_deadline_ms(&sampler->probes[i].questions) != INT64_MAX)
			return true;
	}
	return false;
}

void stats_await_jobs(struct stats *stats)
{
	int moments = 0;

	for (stats_step(stats); has_job(&stats->session->sampler); stats_step(stats))
		await_moment(&moments, "a job does not end");
}

void stats_run_until(struct stats *stats, struct daemon_fixture *fixture, const char *part,
		     int step_ms)
{
	for (int moments = 0; !strstr(fixture_text(fixture), part); stats->now_ms += step_ms) {
		stats_step(stats);
		fixture_step(fixture, 50);
		await_moment(&moments, fixture_text(fixture));
	}
}

uint64_t stats_samples(const struct stats *stats, const char *name)
{
	const struct sampler *sampler = &stats->session->sampler;
	size_t set = 0;

	while (set < sampler->count && !value_set_declares(&sampler->sets[set], name))
		set++;
	require(set < sampler->count);
	return sampler->probes[set].samples;
}
