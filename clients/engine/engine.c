#include "clients/engine/engine.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/common/facts.h"
#include "clients/engine/command_output.h"
#include "clients/stats/probes/probes.h"
#include "common/host.h"
#include "common/number.h"
#include "common/text.h"

#define PLACEHOLDER "reloading"

static void on_touch(void *context, size_t set)
{
	struct session *session = context;

	if (session->reads)
		session->reads[set] = true;
	sampler_start(&session->sampler, set, session->now_ns);
}

static void note_reads_in(struct session *session, bool reads[VALUE_SETS_MAX])
{
	memset(reads, 0, VALUE_SETS_MAX * sizeof(*reads));
	session->reads = reads;
}

static const char *label_of(struct session *session)
{
	if (session->settings->label[0])
		return session->settings->label;
	return session->is_remote ? text_of(lookup_value(&session->lookup, "host")) : NULL;
}

static bool is_for_alerts(const struct session *session, const struct slot *slot)
{
	return slot == &session->slots[session->slot_count - 1];
}

int session_draw(struct session *session, struct slot *slot)
{
	int64_t now_ns = session->now_ns,
		urgent_ns = is_for_alerts(session, slot)
				    ? alerts_urgent_until_ns(&session->alerts,
							     &session->settings->alerts)
				    : 0;
	struct page page = { 0 };
	int err = 0;

	note_reads_in(session, slot->reads);
	slot->what.fill(&page, &(struct page_input){ &session->lookup, label_of(session),
						     session->settings->fahrenheit,
						     slot->what.listed, slot->what.own });
	if (!page.name[0])
		text_copy(page.name, sizeof(page.name), slot->what.name);
	memset(slot->graphed, 0, sizeof(slot->graphed));
	for (int i = 0; i < page.count; i++) {
		const struct value_set *set =
			page.rows[i].graph ? lookup_set(&session->lookup, page.rows[i].graph)
					   : NULL;

		if (set)
			slot->graphed[set - session->lookup.sets] = true;
	}
	session->reads = NULL;
	if (slot->stale && slot->screen.shown)
		slot->screen.shown_ns = now_ns;
	slot->stale = false;
	slot->empty = page.count == 0;
	if (session->server.remote &&
	    (!slot->empty || slot->screen.exists || !is_for_alerts(session, slot)))
		err = screen_show(&slot->screen, &page, &session->lookup,
				  urgent_ns > now_ns ? URGENCY_ALERT : URGENCY_TURNS, now_ns);
	page_free(&page);
	/* After its time in front, an alert takes turns with the other screens. */
	slot->redraw_ns = min64(screen_next_page_ns(&slot->screen, now_ns),
				urgent_ns > now_ns ? urgent_ns : NEVER);
	return err;
}

/* A page that is not shown is sent when it gains content or a value of the user's changes, and
 * otherwise not until its turn. */
static bool is_outdated(const struct session *session, const struct slot *slot)
{
	bool eager = slot->screen.shown || slot->empty || is_for_alerts(session, slot);

	for (size_t i = 0; i < session->sampler.count; i++) {
		const struct sampling *sampling = &session->sampler.probes[i];

		if (slot->reads[i] && sampling->changed &&
		    (eager || sampling->probe.steady || sampling->fresh))
			return true;
	}
	return slot->stale || slot->redraw_ns <= session->now_ns;
}

static enum demand demand_of(const struct session *session, const struct slot *slot, size_t set)
{
	if (slot->screen.shown)
		return DEMAND_SHOWN;
	if (slot->graphed[set] && session->server.cards)
		return DEMAND_GRAPHED;
	/* What the machine lacks may come. */
	return slot->empty ? DEMAND_WATCHED : DEMAND_HIDDEN;
}

static void state_demands(struct session *session)
{
	for (size_t set = 0; set < session->sampler.count; set++) {
		enum demand demand = session->alert_reads[set] ? DEMAND_WATCHED : DEMAND_NONE;

		for (int i = 0; i < session->slot_count && demand < DEMAND_SHOWN; i++) {
			if (session->slots[i].reads[set])
				demand = (enum demand)max64(
					demand, demand_of(session, &session->slots[i], set));
		}
		session->sampler.probes[set].demand = demand;
	}
}

static void review_alerts(struct session *session)
{
	struct review review = { session->settings, &session->lookup, session->now_ns,
				 session->slot_count == 1, session->inherited };
	struct sampling *problems = &session->sampler.probes[session->problems];
	int64_t raised_ns = session->alerts.raised_ns;
	bool due = session->alerts.due_ns <= session->now_ns;

	for (size_t i = 0; i < session->sampler.count; i++)
		due = due || (session->alert_reads[i] && session->sampler.probes[i].changed);
	if (!due)
		return;
	for (int i = 0; i < session->slot_count - 1; i++)
		review.with_troubles =
			review.with_troubles || session->slots[i].reads[session->problems];
	note_reads_in(session, session->alert_reads);
	alerts_update(&session->alerts, &review);
	if (session->inherited && !sampler_is_starting(&session->sampler)) {
		session->inherited = false;
		session->alerts.due_ns = session->now_ns;
	}
	session->reads = NULL;
	problems->changed =
		alerts_publish(&session->alerts, &session->sampler.sets[session->problems]) ||
		session->alerts.raised_ns != raised_ns;
	session->sampler.sets[session->problems].version++;
}

static bool has_new_points(const struct session *session, const struct slot *slot)
{
	for (size_t i = 0; i < session->sampler.count; i++) {
		if (slot->graphed[i] && session->sampler.probes[i].changed)
			return true;
	}
	return false;
}

/* In their order, since screens take turns in the order that they were made. */
static int draw_outdated(struct session *session)
{
	int err = 0;

	for (struct slot *slot = session->slots;
	     slot < session->slots + session->slot_count && err == 0; slot++) {
		if (is_outdated(session, slot))
			err = session_draw(session, slot);
		if (has_new_points(session, slot))
			graphs_feed(&slot->screen.graphs, &session->lookup);
	}
	return err;
}

/* For a panel with LEDs, since an alert's screen is not always the one on show. */
static int tell_of_trouble(struct session *session, bool trouble)
{
	if (!session->server.remote || !session->server.cards ||
	    trouble == session->told_of_trouble)
		return 0;
	session->told_of_trouble = trouble;
	return remote_command(session->server.remote, "client_set -trouble %s",
			      trouble ? "on" : "off");
}

int session_step(struct session *session, int64_t now_ns, int64_t *next_ns)
{
	bool first = session->now_ns == 0;

	session->now_ns = now_ns;
	if (session->turned)
		session->sampler.turn_ns = now_ns;
	session->turned = false;
	/* Whether troubles are watched depends on what the pages read. */
	for (int i = 0; i < session->slot_count && first; i++) {
		struct remote *remote = session->server.remote;

		session->server.remote = NULL;
		session_draw(session, &session->slots[i]);
		session->server.remote = remote;
		session->slots[i].stale = true;
	}
	state_demands(session);
	sampler_step(&session->sampler, now_ns);
	review_alerts(session);
	/* An alert's time in front begins once there is a display. */
	if (session->server.remote && session->alerts.raised_ns != session->alerts.told_ns)
		session->alerts.raised_ns = now_ns;

	int err = draw_outdated(session);
	if (err == 0 && session->server.remote)
		session->alerts.told_ns = session->alerts.raised_ns;
	if (err == 0 && session->has_placeholder)
		err = remote_command(session->server.remote, "screen_del " PLACEHOLDER);
	session->has_placeholder = false;
	if (err == 0)
		err = tell_of_trouble(
			session,
			alerts_urgent_until_ns(&session->alerts, &session->settings->alerts) > 0);
	for (size_t i = 0; i < session->sampler.count; i++)
		session->sampler.probes[i].changed = false;
	state_demands(session);
	*next_ns = min64(sampler_due_ns(&session->sampler), session->alerts.due_ns);
	for (const struct slot *slot = session->slots; slot < session->slots + session->slot_count;
	     slot++)
		*next_ns = min64(*next_ns, slot->stale ? now_ns : slot->redraw_ns);
	return err < 0 ? err : actions_step(&session->actions, now_ns, next_ns);
}

void session_hear(void *context, const char *line)
{
	struct session *session = context;
	bool listen = starts_with(line, "listen ");
	int id;

	actions_hear(&session->actions, line);
	if ((!listen && !starts_with(line, "ignore ")) ||
	    !number_within(line + strlen("listen "), 0, session->slot_count - 1, &id))
		return;

	struct slot *slot = &session->slots[id];
	slot->screen.shown = listen && slot->screen.exists;
	session->turned = session->turned || slot->screen.shown;
	/* Pages that are turned from here go back to the first. */
	slot->stale = slot->stale || slot->screen.shown || slot->screen.pages > 1;
}

static void forget_server(struct session *session)
{
	session->server.remote = NULL;
	session->told_of_trouble = false;
	for (int i = 0; i < session->slot_count; i++) {
		screen_forget(&session->slots[i].screen);
		session->slots[i].stale = true;
	}
}

int session_attach(struct session *session, struct remote *remote, bool is_remote)
{
	char name[128], host[HOST_NAME_BYTES];
	struct display_info info;

	forget_server(session);
	remote->on_event = session_hear;
	remote->context = session;
	host_read_name(host, session->settings->machine.root);
	snprintf(name, sizeof(name), "lcdmux-stats %s",
		 session->settings->label[0] ? session->settings->label : host);

	char *quoted = token_quote(name);
	int err = quoted ? remote_command(remote, "client_set -name %s", quoted) : -ENOMEM;
	free(quoted);
	if (err < 0)
		return err;
	err = remote_ask_display(remote, "", &info);
	session->server = (struct server){ remote, info.cards, err == 0,
					   session->settings->duration_ns, .posts = true };
	session->is_remote = is_remote;

	return err < 0 && err != -EPROTO ? err : actions_attach(&session->actions);
}

void session_detach(struct session *session)
{
	forget_server(session);
	session->has_placeholder = false;
}

int session_leave(struct session *session)
{
	remote_gather(session->server.remote);

	int err = remote_command(session->server.remote, "screen_add " PLACEHOLDER);
	if (err == 0)
		err = actions_leave(&session->actions);
	for (int i = 0; i < session->slot_count && err == 0; i++)
		err = screen_remove(&session->slots[i].screen);
	if (err == 0)
		err = tell_of_trouble(session, false);
	err = remote_flush(session->server.remote, err);
	session->server.remote->on_event = NULL;
	forget_server(session);
	session->has_placeholder = true;
	return err;
}

void session_inherit(struct session *session, struct session *old)
{
	session->alerts = old->alerts;
	session->alerts.due_ns = 0;
	session->inherited = true;
	session->has_placeholder = old->has_placeholder;
	old->alerts = (struct alerts){ 0 };
	for (struct slot *slot = session->slots; slot < session->slots + session->slot_count;
	     slot++) {
		for (struct slot *before = old->slots; before < old->slots + old->slot_count;
		     before++) {
			if (strcmp(slot->what.name, before->what.name) == 0) {
				graphs_free(&slot->screen.graphs);
				slot->screen.graphs = before->screen.graphs;
				before->screen.graphs = (struct graphs){ 0 };
			}
		}
	}
}

static void add_slot(struct session *session, struct chosen_screen what)
{
	int id = session->slot_count++;

	session->slots[id].what = what;
	session->slots[id].screen.server = &session->server;
	session->slots[id].screen.id = id;
	if (what.own && what.own->command[0]) {
		struct probe probe = output_probe(what.own);

		sampler_add(&session->sampler, &probe);
	}
}

struct session *session_create(const struct stats_settings *settings, struct event_base *loop,
			       FILE *messages)
{
	struct session *session = calloc(1, sizeof(*session));

	if (!session)
		return NULL;
	session->settings = settings;
	session->sampler.machine = &settings->machine;
	session->sampler.loop = loop;
	session->sampler.messages = messages;
	session->actions =
		(struct actions){ settings, loop, messages,
				  .screen = { &session->server, .id = SCREENS_MAX + 1 } };
	/* First, so that the user's own names win over those that a later release brings. */
	for (size_t i = 0; i < settings->own_value_count; i++) {
		struct probe probe = own_value_probe(settings->own_values[i]);

		sampler_add(&session->sampler, &probe);
	}
	for (const struct probe *const *probe = probes; *probe; probe++)
		sampler_add(&session->sampler, *probe);
	session->problems =
		sampler_add(&session->sampler, &(struct probe){ .names = alert_value_names });
	for (int i = 0; i < settings->screen_count; i++)
		add_slot(session, settings->screens[i]);
	add_slot(session, (struct chosen_screen){ "[alerts]", fill_alerts, NULL, false });
	session->lookup = (struct value_lookup){ session->sampler.sets, session->sampler.count,
						 on_touch, session, &session->lookup_cache };
	return session;
}

void session_destroy(struct session *session)
{
	if (!session)
		return;
	for (int i = 0; i < session->slot_count; i++)
		screen_free(&session->slots[i].screen);
	actions_free(&session->actions);
	alerts_free(&session->alerts);
	lookup_cache_free(&session->lookup_cache);
	sampler_free(&session->sampler);
	free(session);
}
