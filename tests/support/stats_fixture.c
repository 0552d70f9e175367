#include "tests/support/stats_fixture.h"

#include "clients/stats/survey.h"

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
	stats_settings_destroy(stats->settings);
	remote_close(&stats->remote);
	fclose(stats->messages);
	free(stats->log);
}

void stats_step(struct stats *stats)
{
	/* The reply comes after any event. */
	if ((stats->remote.fd >= 0 &&
	     remote_command(&stats->remote, "client_set -name stats") < 0) ||
	    session_step(stats->session, stats->now_ms * MILLISECOND, &stats->next_ns) < 0 ||
	    remote_settle(&stats->remote) < 0)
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
		if (async_queries_deadline_ns(&sampler->probes[i].queries) != INT64_MAX)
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

const char *stats_values(const struct stats *stats)
{
	static char *text;
	size_t size;

	free(text);

	FILE *out = open_memstream(&text, &size);
	require(out);
	fputc('\n', out);
	survey_print(stats->session, out);
	fclose(out);
	return text;
}

void stats_survey(struct stats *stats, const char *format, ...)
{
	char config[8192];
	va_list args;

	va_start(args, format);
	vsnprintf(config, sizeof(config), format, args);
	va_end(args);
	stats_create(stats, config);
	survey_start(stats->session, true, stats->now_ms * MILLISECOND);
	stats_await_jobs(stats);
}

void stats_survey_until(struct stats *stats, const char *part)
{
	for (int moments = 0; !strstr(stats_values(stats), part);
	     await_moment(&moments, stats_values(stats))) {
		stats->now_ms += 60000;
		for (size_t i = 0; i < stats->session->problems; i++)
			stats->session->sampler.probes[i].samples = 0;
		survey_start(stats->session, true, stats->now_ms * MILLISECOND);
		stats_await_jobs(stats);
	}
}
