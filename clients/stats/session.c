#include "clients/stats/session.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "clients/stats/pages.h"
#include "common/number.h"

#define GRAPH_MS 2000
#define CLOCK_MS 1000
#define JOB_POLL_MS 100
/* How often to look for what the machine did not have. */
#define LOOK_AGAIN_MS 300000

/* The gaps between samples: for its own page, for the glance, which may stay up for good, and for
 * an alert. */
static const struct probe {
	void (*run)(struct facts *facts, const struct machine *machine, int64_t now_ms);
	int64_t shown_ms, glance_ms, alert_ms;
} probes[PROBES] = {
	[TOPIC_OVERVIEW] = { probe_identity, 1000, 10000, 0 },
	[TOPIC_CPU] = { probe_cpu, 1000, 2000, 10000 },
	[TOPIC_MEMORY] = { probe_memory, 1000, 2000, 10000 },
	[TOPIC_DISKS] = { probe_disks, 5000, 30000, 60000 },
	[TOPIC_NETWORK] = { probe_links, 1000, 2000, 0 },
	[TOPIC_TEMPERATURES] = { probe_sensors, 2000, 4000, 10000 },
	[TOPIC_HEALTH] = { probe_health, 10000, 60000, 60000 },
};

static bool has_alert(const struct alert_settings *alerts, int topic)
{
	const bool on[PROBES] = { [TOPIC_CPU] = alerts->cpu,
				  [TOPIC_MEMORY] = alerts->memory,
				  [TOPIC_DISKS] = alerts->disk,
				  [TOPIC_TEMPERATURES] = alerts->temperature,
				  [TOPIC_HEALTH] = alerts->health };

	return on[topic];
}

/* True while a job that should soon end is out. One that hangs is not waited for. */
static bool awaits_job(const struct session *session, int topic)
{
	const struct facts *facts = &session->facts;

	for (int i = 0; i < facts->disk_count && topic == TOPIC_DISKS; i++) {
		if (facts->disks[i].job.pid && !facts->disks[i].silent)
			return true;
	}
	return topic == TOPIC_HEALTH && facts->units.pid && !facts->units.killed;
}

static int64_t probe_due_ms(const struct session *session, int topic)
{
	const struct topic_state *state = &session->topics[topic],
				 *glance = &session->topics[TOPIC_GLANCE];
	bool alerting = has_alert(&session->settings->alerts, topic);
	/* The processor's page has its temperature too. */
	const struct topic_state *guest =
		topic == TOPIC_TEMPERATURES ? &session->topics[TOPIC_CPU] : glance;
	int64_t gap_ms = NEVER_MS;

	if (!state->wanted && !alerting && !glance->wanted && !guest->wanted)
		return NEVER_MS;
	if (!state->sampled_ms || (state->stale && state->screen.shown))
		return 0;
	if (glance->screen.shown || guest->screen.shown)
		gap_ms = probes[topic].glance_ms;
	if (state->screen.shown)
		gap_ms = probes[topic].shown_ms;
	if (alerting)
		gap_ms = min64(gap_ms, probes[topic].alert_ms);
	if (screen_has_graphs(&state->screen))
		gap_ms = min64(gap_ms, state->pushed_ms + GRAPH_MS - state->sampled_ms);
	if (state->wanted && state->screen.sent.count == 0)
		gap_ms = min64(gap_ms, LOOK_AGAIN_MS);
	if (awaits_job(session, topic))
		gap_ms = min64(gap_ms, 5 * (int64_t)JOB_POLL_MS);
	return gap_ms == NEVER_MS ? NEVER_MS : state->sampled_ms + gap_ms;
}

static int64_t command_due_ms(const struct session *session, int topic)
{
	const struct topic_state *state = &session->topics[topic];

	if (!state->wanted || (state->sampled_ms && !state->screen.shown && state->lines[0]))
		return NEVER_MS;
	return state->sampled_ms
		       ? state->sampled_ms +
				 session->settings->customs[topic - TOPIC_CUSTOM].interval_ms
		       : 0;
}

/* Returns true if there is new output. */
static bool step_command(struct session *session, int topic, int64_t now_ms)
{
	const struct custom *custom = &session->settings->customs[topic - TOPIC_CUSTOM];
	struct topic_state *state = &session->topics[topic];
	struct job *job = &state->job;
	enum job_state progress = job_poll(job, now_ms);

	if (progress == JOB_IDLE && command_due_ms(session, topic) <= now_ms) {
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
	else
		return false;
	return true;
}

static int draw(struct session *session, int topic, int64_t now_ms)
{
	struct sources from = { &session->facts, &session->alerts, session->settings,
				session->label, time(NULL) };
	struct topic_state *state = &session->topics[topic];
	struct page page = { 0 };
	bool urgent = false;

	if (topic == ALERT_SCREEN) {
		fill_alerts(&page, &from);
		urgent = alerts_are_urgent(&session->alerts, &session->settings->alerts, now_ms);
	} else if (topic >= TOPIC_CUSTOM) {
		const struct custom *custom = &session->settings->customs[topic - TOPIC_CUSTOM];

		fill_lines(&page, custom->title[0] ? custom->title : custom->name, state->lines,
			   &from);
	} else {
		fill_topic(&page, (enum topic)topic, &from);
	}
	if (state->stale && state->screen.shown)
		state->screen.shown_ms = now_ms;
	state->stale = false;

	int err = screen_show(&state->screen, &page, urgent, now_ms);
	state->redraw_ms = screen_next_page_ms(&state->screen, now_ms);
	if (topic == TOPIC_CLOCK && state->screen.shown)
		state->redraw_ms = min64(state->redraw_ms, now_ms + CLOCK_MS);
	/* After its time in front, an alert takes turns with the other screens. */
	if (urgent)
		state->redraw_ms =
			min64(state->redraw_ms,
			      session->alerts.raised_ms + session->settings->alerts.show_ms);
	return err;
}

/* A page that is not shown is sent when it comes or goes, and then not until its turn. */
static int step_screen(struct session *session, int topic, bool sampled, int64_t now_ms)
{
	struct topic_state *state = &session->topics[topic];
	const struct screen *screen = &state->screen;
	bool own = topic >= TOPIC_CUSTOM ? step_command(session, topic, now_ms)
					 : topic < PROBES && state->sampled_ms == now_ms;
	int err = 0;

	if (state->stale || state->redraw_ms <= now_ms || (sampled && screen->shown) ||
	    (own && (screen->shown || screen->sent.count == 0 || !screen_has_graphs(screen))))
		err = draw(session, topic, now_ms);
	if (err < 0 || !own || now_ms < state->pushed_ms + GRAPH_MS)
		return err;
	state->pushed_ms = now_ms;
	return screen_push(screen, &session->facts);
}

static int64_t next_step_ms(const struct session *session, int topic, int64_t now_ms)
{
	const struct topic_state *state = &session->topics[topic];

	if (state->stale)
		return now_ms;
	if (topic < PROBES)
		return min64(state->redraw_ms, probe_due_ms(session, topic));
	if (topic < TOPIC_CUSTOM || topic == ALERT_SCREEN)
		return state->redraw_ms;
	return min64(state->redraw_ms,
		     state->job.pid ? now_ms + JOB_POLL_MS : command_due_ms(session, topic));
}

int session_step(struct session *session, int64_t now_ms, int64_t *next_ms)
{
	const struct settings *settings = session->settings;
	struct topic_state *alert = &session->topics[ALERT_SCREEN];
	bool sampled = false;
	int err = 0;

	for (int topic = 0; topic < PROBES; topic++) {
		if (probe_due_ms(session, topic) > now_ms)
			continue;
		probes[topic].run(&session->facts, &session->machine, now_ms);
		session->topics[topic].sampled_ms = now_ms;
		session->topics[topic].samples++;
		sampled = true;
	}
	alerts_update(&session->alerts, &settings->alerts, &session->facts, now_ms);

	/* In their order, since screens take turns in the order that they were made. */
	for (int i = 0; i < settings->topic_count && err == 0; i++)
		err = step_screen(session, settings->topics[i], sampled, now_ms);
	if (err == 0 && (session->alerts.count > 0 || alert->screen.exists))
		err = draw(session, ALERT_SCREEN, now_ms);

	*next_ms = NEVER_MS;
	for (int topic = 0; topic <= ALERT_SCREEN; topic++)
		*next_ms = min64(*next_ms, next_step_ms(session, topic, now_ms));
	return err;
}

void session_hear(void *context, const char *line)
{
	struct session *session = context;
	bool listen = starts_with(line, "listen ");
	int topic;

	if ((!listen && !starts_with(line, "ignore ")) ||
	    !number_within(line + strlen("listen "), 0, ALERT_SCREEN, &topic))
		return;

	struct topic_state *state = &session->topics[topic];
	state->screen.shown = listen && state->screen.exists;
	/* Pages that are turned from here go back to the first. */
	state->stale = state->screen.shown || state->screen.pages > 1;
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
	session->server =
		(struct server){ remote, facts.cards, err == 0, session->settings->duration_ms };
	session->label = from_afar || session->settings->label[0] ? label : NULL;
	for (int topic = 0; topic <= ALERT_SCREEN; topic++) {
		struct topic_state *state = &session->topics[topic];

		state->screen.server = &session->server;
		state->screen.id = topic;
		screen_forget(&state->screen);
		state->stale = state->wanted;
		state->redraw_ms = NEVER_MS;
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
	for (int topic = 0; topic <= ALERT_SCREEN; topic++) {
		screen_forget(&session->topics[topic].screen);
		job_abandon(&session->topics[topic].job);
	}
	for (int i = 0; i < session->facts.disk_count; i++)
		job_abandon(&session->facts.disks[i].job);
	job_abandon(&session->facts.units);
}
