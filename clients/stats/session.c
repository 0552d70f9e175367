#include "clients/stats/session.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define NEVER_MS INT64_MAX
#define GRAPH_MS 2000
#define JOB_POLL_MS 100
/* How often to look for what the machine did not have. */
#define LOOK_AGAIN_MS 300000

static const struct probe {
	void (*run)(struct facts *facts, const struct machine *machine, int64_t now_ms);
	int64_t shown_ms, alert_ms;
} probes[TOPIC_CUSTOM] = {
	[TOPIC_OVERVIEW] = { probe_identity, 1000, 0 },
	[TOPIC_CPU] = { probe_cpu, 1000, 10000 },
	[TOPIC_MEMORY] = { probe_memory, 1000, 10000 },
	[TOPIC_DISKS] = { probe_disks, 5000, 60000 },
	[TOPIC_NETWORK] = { probe_links, 1000, 0 },
	[TOPIC_TEMPERATURES] = { probe_sensors, 2000, 10000 },
	[TOPIC_HEALTH] = { probe_health, 10000, 60000 },
};

static bool has_alert(const struct alert_settings *alerts, int topic)
{
	const bool on[TOPIC_CUSTOM] = { [TOPIC_CPU] = alerts->cpu,
					[TOPIC_MEMORY] = alerts->memory,
					[TOPIC_DISKS] = alerts->disk,
					[TOPIC_TEMPERATURES] = alerts->temperature,
					[TOPIC_HEALTH] = alerts->health };

	return topic < TOPIC_CUSTOM && on[topic];
}

/* True while a job that should soon end is out. One that hangs is not waited for. */
static bool awaits_job(const struct session *session, int topic)
{
	const struct facts *facts = &session->facts;
	const struct job *job = topic == TOPIC_HEALTH ? &facts->units : &session->topics[topic].job;

	for (int i = 0; i < facts->disk_count && topic == TOPIC_DISKS; i++) {
		if (facts->disks[i].job.pid && !facts->disks[i].silent)
			return true;
	}
	return job->pid && !(job->killed && topic == TOPIC_HEALTH);
}

static int64_t due_ms(const struct session *session, int topic)
{
	const struct topic_state *state = &session->topics[topic];
	bool alerting = has_alert(&session->settings->alerts, topic);
	int64_t gap_ms = NEVER_MS;

	if (!state->wanted && !alerting)
		return NEVER_MS;
	if (!state->sampled_ms || (state->stale && topic < TOPIC_CUSTOM))
		return 0;
	if (state->group.shown)
		gap_ms = topic < TOPIC_CUSTOM
				 ? probes[topic].shown_ms
				 : session->settings->customs[topic - TOPIC_CUSTOM].interval_ms;
	if (alerting)
		gap_ms = min64(gap_ms, probes[topic].alert_ms);
	if (screen_group_has_graphs(&state->group))
		gap_ms = min64(gap_ms, state->pushed_ms + GRAPH_MS - state->sampled_ms);
	if (state->group.page_count == 0)
		gap_ms = min64(
			gap_ms,
			topic < TOPIC_CUSTOM
				? LOOK_AGAIN_MS
				: session->settings->customs[topic - TOPIC_CUSTOM].interval_ms);
	if (awaits_job(session, topic) && topic < TOPIC_CUSTOM)
		gap_ms = min64(gap_ms, 5 * (int64_t)JOB_POLL_MS);
	return gap_ms == NEVER_MS ? NEVER_MS : state->sampled_ms + gap_ms;
}

static int step_built_in(struct session *session, int topic, int64_t now_ms)
{
	struct topic_state *state = &session->topics[topic];
	struct row_list row_list;

	probes[topic].run(&session->facts, &session->machine, now_ms);
	state->sampled_ms = now_ms;
	state->stale = false;
	state->samples++;
	if (!state->wanted)
		return 0;
	rows_fill(&row_list, (enum topic)topic, &session->facts, &session->shape, time(NULL));

	int err = screen_group_show(&state->group, &row_list);
	if (err < 0 || now_ms < state->pushed_ms + GRAPH_MS)
		return err;
	state->pushed_ms = now_ms;
	return screen_group_push(&state->group, &session->facts);
}

/* A command that prints nothing has no screen. */
static int step_custom(struct session *session, int topic, int64_t now_ms)
{
	const struct custom *custom = &session->settings->customs[topic - TOPIC_CUSTOM];
	struct topic_state *state = &session->topics[topic];
	struct job *job = &state->job;
	enum job_state progress = job_poll(job, now_ms);
	struct row_list row_list;

	if (progress == JOB_IDLE && due_ms(session, topic) <= now_ms) {
		job_start(job, job_run_shell, custom->command, now_ms + custom->timeout_ms);
		state->sampled_ms = now_ms;
		state->samples++;
	}
	if (job->killed && progress != JOB_IDLE)
		snprintf(state->lines, sizeof(state->lines), "%s: timed out", custom->name);
	else if (progress == JOB_DONE && job->status != 0 && !job->output[0])
		snprintf(state->lines, sizeof(state->lines), "%s: failed (%d)", custom->name,
			 job->status);
	else if (progress == JOB_DONE)
		memcpy(state->lines, job->output, sizeof(state->lines));
	else if (!state->stale)
		return 0;
	state->stale = false;
	rows_fill_lines(&row_list, custom->title[0] ? custom->title : custom->name, state->lines);
	return screen_group_show(&state->group, &row_list);
}

/* After its time in front, an alert takes turns with the other screens. */
static int step_alerts(struct session *session, int64_t now_ms, int64_t *next_ms)
{
	const struct alert_settings *settings = &session->settings->alerts;
	struct screen_group *group = &session->topics[ALERT_GROUP].group;
	struct row_list row_list;

	alerts_update(&session->alerts, settings, &session->facts, now_ms);
	alerts_fill_rows(&session->alerts, &row_list, &session->shape);

	bool urgent = alerts_are_urgent(&session->alerts, settings, now_ms);
	int err = screen_group_show(group, &row_list);
	if (err == 0 && urgent != session->urgent)
		err = screen_group_set_priority(group, urgent ? "alert" : "info");
	session->urgent = urgent;
	if (urgent)
		*next_ms = min64(*next_ms, session->alerts.raised_ms + settings->show_ms);
	return err;
}

static int step_topic(struct session *session, int topic, int64_t now_ms)
{
	if (topic >= TOPIC_CUSTOM)
		return step_custom(session, topic, now_ms);
	return due_ms(session, topic) <= now_ms ? step_built_in(session, topic, now_ms) : 0;
}

int session_step(struct session *session, int64_t now_ms, int64_t *next_ms)
{
	const struct settings *settings = session->settings;
	int err = 0;

	/* The chosen ones first, since screens take turns in the order that they were made. */
	for (int i = 0; i < settings->topic_count && err == 0; i++)
		err = step_topic(session, settings->topics[i], now_ms);
	for (int topic = 0; topic < TOPIC_CUSTOM && err == 0; topic++) {
		if (!session->topics[topic].wanted)
			err = step_topic(session, topic, now_ms);
	}

	*next_ms = NEVER_MS;
	session->topics[ALERT_GROUP].stale = false;
	if (err == 0)
		err = step_alerts(session, now_ms, next_ms);
	for (int topic = 0; topic <= ALERT_GROUP; topic++) {
		if (session->topics[topic].stale)
			*next_ms = now_ms;
		else if (topic >= TOPIC_CUSTOM && session->topics[topic].job.pid)
			*next_ms = min64(*next_ms, now_ms + JOB_POLL_MS);
		else if (topic != ALERT_GROUP)
			*next_ms = min64(*next_ms, due_ms(session, topic));
	}
	return err;
}

void session_hear(void *context, const char *line)
{
	struct session *session = context;
	bool listen = starts_with(line, "listen ");
	char *end;

	if (!listen && !starts_with(line, "ignore "))
		return;

	unsigned long topic = strtoul(line + strlen("listen "), &end, 10),
		      page = *end == '.' ? strtoul(end + 1, NULL, 10) : PAGES_MAX;
	if (topic > ALERT_GROUP || page >= PAGES_MAX)
		return;
	session->topics[topic].group.shown = listen ? (int)page + 1 : 0;
	session->topics[topic].stale =
		listen && (session->topics[topic].wanted || topic == ALERT_GROUP);
}

int session_attach(struct session *session, struct remote *remote, bool from_afar)
{
	const char *label =
		session->settings->label[0] ? session->settings->label : session->facts.host;
	char name[128];
	struct display_facts facts;

	remote->on_event = session_hear;
	remote->context = session;
	snprintf(name, sizeof(name), "lcdmux-stats %s", label);

	char *quoted = token_quote(name);
	int err = quoted ? remote_command(remote, "client_set -name %s", quoted) : -ENOMEM;
	free(quoted);
	if (err < 0)
		return err;
	err = remote_ask_display(remote, &facts);
	session->shape = (struct shape){
		remote->cols, remote->rows,  remote->cell_width,
		err == 0,     facts.graphic, from_afar || session->settings->label[0] ? label : NULL
	};
	session->urgent = false;
	for (int topic = 0; topic <= ALERT_GROUP; topic++) {
		struct topic_state *state = &session->topics[topic];

		screen_group_forget(&state->group);
		state->group =
			(struct screen_group){ .remote = remote,
					       .shape = &session->shape,
					       .number = topic,
					       .duration_ms = session->settings->duration_ms };
		state->stale = state->wanted;
	}
	return err == -EPROTO ? 0 : err;
}

void session_init(struct session *session, const struct settings *settings, int64_t now_ms)
{
	memset(session, 0, sizeof(*session));
	session->settings = settings;
	session->machine =
		(struct machine){ settings->root, settings->disks, settings->interfaces, statvfs };
	for (int i = 0; i < settings->topic_count; i++)
		session->topics[settings->topics[i]].wanted = true;
	probe_identity(&session->facts, &session->machine, now_ms);
	probe_cpu(&session->facts, &session->machine, now_ms);
	probe_links(&session->facts, &session->machine, now_ms);
}

void session_free(struct session *session)
{
	for (int topic = 0; topic <= ALERT_GROUP; topic++) {
		screen_group_forget(&session->topics[topic].group);
		job_abandon(&session->topics[topic].job);
	}
	for (int i = 0; i < session->facts.disk_count; i++)
		job_abandon(&session->facts.disks[i].job);
	job_abandon(&session->facts.units);
}
