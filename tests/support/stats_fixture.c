#include "tests/support/stats_fixture.h"

#include "clients/connection/batch.h"
#include "clients/stats/list_values.h"

void stats_create(struct stats *stats, const char *config)
{
	*stats = (struct stats){ machine_settings(config), .now_ms = 2000 };
	stats->messages = open_memstream(&stats->log, &stats->log_size);
	stats->engine = engine_create(&stats->settings->engine, NULL, stats->messages);
	require(stats->messages && stats->engine);
}

static void on_event(void *stats, const struct daemon_event *event)
{
	engine_take_event(((struct stats *)stats)->engine, event);
}

static void on_refused(void *stats, const char *error)
{
	(void)stats;
	stop_test("%s", error);
}

void stats_connect(struct stats *stats, const struct daemon_fixture *fixture)
{
	char address[32];

	engine_detach(stats->engine);
	daemon_connection_destroy(stats->connection);
	snprintf(address, sizeof(address), "127.0.0.1:%d", fixture->port);
	require(!endpoint_parse(&stats->server, address));
	stats->connection = daemon_connection_create(
		NULL,
		&(struct daemon_options){ &stats->server, .follows_display = true, .context = stats,
					  .event = on_event, .refused = on_refused });
	require(stats->connection);
	daemon_connect(stats->connection);
	assert_int_equal(daemon_wait(stats->connection), 0);
	engine_attach(stats->engine, stats->connection);
}

void stats_start(struct stats *stats, const struct daemon_fixture *fixture, const char *config)
{
	stats_create(stats, config);
	stats_step(stats);
	stats_connect(stats, fixture);
}

void stats_stop(struct stats *stats)
{
	daemon_connection_destroy(stats->connection);
	engine_destroy(stats->engine);
	stats_settings_destroy(stats->settings);
	fclose(stats->messages);
	free(stats->log);
}

/* The reply comes after any event, and after the daemon has done all that it was sent. */
static void synchronise(struct stats *stats)
{
	if (!stats->connection)
		return;
	daemon_ping(stats->connection);
	if (daemon_wait(stats->connection) < 0)
		stop_test("%s", daemon_error(stats->connection));
}

void stats_step(struct stats *stats)
{
	synchronise(stats);
	stats->next_ns = engine_step(stats->engine, stats->now_ms * MILLISECOND);
	synchronise(stats);
	fflush(stats->messages);
}

void say_bye(struct daemon_connection *connection)
{
	batch_add(daemon_batches(connection), REPLY_SUCCESS, NULL, "bye");
	assert_int_equal(daemon_wait(connection), -ENOTCONN);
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

	for (stats_step(stats); has_job(engine_sampler(stats->engine)); stats_step(stats))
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
	const struct sampler *sampler = engine_sampler(stats->engine);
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
	list_values(engine_lookup(stats->engine), stats->settings->engine.value_count, out);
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
	check_start_probes(stats->engine, stats->settings, true, stats->now_ms * MILLISECOND);
	stats_await_jobs(stats);
}

const char *stats_survey_after(struct stats *stats, int seconds)
{
	stats->now_ms += 1000LL * seconds;
	for (size_t i = 0; i < engine_sampler(stats->engine)->count; i++)
		engine_sampler(stats->engine)->probes[i].samples = 0;
	check_start_probes(stats->engine, stats->settings, true, stats->now_ms * MILLISECOND);
	stats_await_jobs(stats);
	return stats_values(stats);
}

void stats_survey_until(struct stats *stats, const char *part)
{
	for (int moments = 0; !strstr(stats_values(stats), part);
	     await_moment(&moments, stats_values(stats)))
		stats_survey_after(stats, 60);
}
