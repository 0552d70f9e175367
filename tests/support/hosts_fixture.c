#include "tests/support/hosts_fixture.h"

#include <unistd.h>

#define HOSTS_MAX 4
#define STEP_MS 500

static struct stats hosts[HOSTS_MAX];
static bool is_frozen[HOSTS_MAX];

void hosts_start_daemon(struct daemon_fixture *fixture, const char *more)
{
	char lines[512];

	snprintf(lines, sizeof(lines), "state = %s/state\npersistent_state = %s/persistent\n%s",
		 fixture->folder, fixture->folder, more);
	fixture_start_with_control(fixture, lines, SIM_20X4);
}

void hosts_restart_daemon(struct daemon_fixture *fixture, int ms, bool reboot)
{
	char state[SCRATCH_FOLDER_BYTES + 8];

	fixture_stop(fixture);
	snprintf(state, sizeof(state), "%s/state", fixture->folder);
	if (reboot)
		require(unlink(state) == 0);
	for (struct stats *host = hosts; host < hosts + HOSTS_MAX; host++) {
		if (!host->engine)
			continue;
		engine_detach(host->engine);
		daemon_connection_destroy(host->connection);
		host->connection = NULL;
		for (int passed = 0; passed < ms; passed += STEP_MS) {
			host->now_ms += STEP_MS;
			stats_step(host);
		}
	}
	hosts_start_daemon(fixture, "");
}

struct stats *hosts_add(struct daemon_fixture *fixture, const char *config)
{
	struct stats *host = hosts;

	while (host->engine)
		require(++host < hosts + HOSTS_MAX);
	is_frozen[host - hosts] = false;
	stats_start(host, fixture, config);
	return host;
}

void hosts_remove(struct stats *stats)
{
	if (stats->connection)
		say_bye(stats->connection);
	stats_stop(stats);
	*stats = (struct stats){ 0 };
}

void hosts_reload(struct stats *stats, const char *config)
{
	struct stats_settings *settings = machine_settings(config);
	struct engine *engine = engine_create(&settings->engine, NULL, stats->messages);

	engine_step(engine, stats->now_ms * MILLISECOND);
	engine_take_over(engine, stats->engine);
	engine_destroy(stats->engine);
	stats_settings_destroy(stats->settings);
	stats->engine = engine;
	stats->settings = settings;
}

void hosts_freeze(struct stats *stats, bool frozen)
{
	is_frozen[stats - hosts] = frozen;
}

static void step_all(void)
{
	/* An offer, a name, a watch and a value each take one round. */
	for (int round = 0; round < 5; round++) {
		for (int i = 0; i < HOSTS_MAX; i++) {
			if (hosts[i].engine && !is_frozen[i])
				stats_await_jobs(&hosts[i]);
		}
	}
}

void hosts_run(struct daemon_fixture *fixture, int ms)
{
	for (step_all(); ms > 0; ms -= STEP_MS, step_all()) {
		for (int i = 0; i < HOSTS_MAX; i++)
			hosts[i].now_ms += STEP_MS;
		fixture_step(fixture, STEP_MS);
	}
}

const char *value_text(const struct stats *stats, const char *name)
{
	static char number[32];
	const struct value *value = lookup_value(engine_lookup(stats->engine), name);

	snprintf(number, sizeof(number), "%g", number_of(value));
	return !value ? "n/a" : value->stale ? "stale" : value->text ? value->text : number;
}

const char *daemon_values(struct daemon_fixture *fixture)
{
	static char all[16384];
	struct stream control;

	connect_control(fixture, &control);
	all[0] = '\0';
	for (const char *line = client_ask(&control, "value_list"); strcmp(line, "success") != 0;
	     line = stream_line(&control))
		snprintf(all + strlen(all), sizeof(all) - strlen(all), "%s\n", line);
	client_leave(&control);
	return all;
}

int hosts_teardown(void **state)
{
	for (int i = 0; i < HOSTS_MAX; i++) {
		if (hosts[i].engine)
			stats_stop(&hosts[i]);
		hosts[i] = (struct stats){ 0 };
	}
	return fixture_teardown(state);
}
