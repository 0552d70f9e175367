#include "clients/web/held_alerts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "clients/web/alert_page.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

struct held_alerts {
	struct daemon_connection *connection;
	struct alertmanager *all;
	void (*done)(void *context);
	void *context;

	bool busy;		      /* A command awaits its reply. */
	bool removing;		      /* That command is a removal, or the listing before one. */
	bool clearing;		      /* The listing is for removing all alerts. */
	struct webhook_alert current; /* the alert that the command is about */
	struct status listed; /* the daemon's alerts, while some of ours are to be removed */
	int64_t front_end_ns; /* when the latest time in front ends, or 0 */
	char unsaved[DAEMON_ERROR_BYTES]; /* why the daemon has just refused -persist, or empty */
	bool warned_unsaved;
	int refusals; /* since the last time that nothing was left to send */
};

static void go_on(struct held_alerts *held)
{
	held->busy = held->removing = false;
	held_alerts_send(held);
}

/* In a storm, only the first refusal gets a line of its own, and the others are counted. */
static void log_refusal(struct held_alerts *held, const char *verb, const char *error)
{
	if (held->refusals++ == 0)
		log_warning("cannot %s the alert %s: %s", verb, held->current.screen, error);
}

static void on_set(void *context, int err, const char *error);

static void send_current(struct held_alerts *held, bool persist)
{
	const struct webhook_alert *alert = &held->current;
	const struct alert_message message =
		alert_message_of(alert->name, alert->place, alert->summary);
	char state[64];

	snprintf(state, sizeof(state), "%d-%" PRIx64 "-%" PRIx64, alert->worst_severity,
		 (uint64_t)alert->started_s, alert->words);
	daemon_set_kept(
		held->connection, alert->screen, "",
		&(struct kept_options){
			.text = message.text,
			.title = message.title,
			.icon = "warning",
			.persist = persist,
			.alert = &(struct alert_options){ alert->front_ns, WEBHOOK_REMIND_NS, state,
							  .owner = WEBHOOK_OWNER } },
		max64(alert->expiry_ns - clock_now_ns(), 1));
	daemon_commit(held->connection, on_set, held);
}

/* A refused alert is tried again without -persist, which a daemon may lack or not allow us. */
static void on_set(void *context, int err, const char *error)
{
	struct held_alerts *held = context;
	bool refused = err < 0 && daemon_is_connected(held->connection);

	if (refused && !held->unsaved[0]) {
		text_copy(held->unsaved, sizeof(held->unsaved), error);
		send_current(held, false);
		return;
	}
	if (refused) {
		struct webhook_alert *alert = alertmanager_find(held->all, held->current.identity);

		log_refusal(held, "show", error);
		if (alert)
			alert->refused = true;
	} else if (err == 0 && held->unsaved[0] && !held->warned_unsaved) {
		log_warning("the alerts will not outlast a reboot: %s", held->unsaved);
		held->warned_unsaved = true;
	}
	go_on(held);
}

int64_t held_alerts_take_front_ns(struct held_alerts *held)
{
	int64_t now_ns = clock_now_ns();

	if (!held->front_end_ns || now_ns >= held->front_end_ns + WEBHOOK_FRONT_NS)
		held->front_end_ns = now_ns + WEBHOOK_FRONT_NS;
	return max64(held->front_end_ns - now_ns, 0);
}

static void set_alert(struct held_alerts *held, struct webhook_alert *alert)
{
	if (alert->front_ns == NEVER)
		alert->front_ns = held_alerts_take_front_ns(held);
	alert->unsent = alert->refused = false;
	held->current = *alert;
	held->unsaved[0] = '\0';
	send_current(held, true);
}

static void on_removed(void *context, int err, const char *error)
{
	struct held_alerts *held = context;
	struct alertmanager *all = held->all;

	if (err < 0 && !daemon_is_connected(held->connection))
		alertmanager_note_ended(all, held->current.screen, "");
	else if (err < 0 && err != -ENOENT)
		log_refusal(held, "remove", error);
	/* The daemon may have refused an alert for lack of the room that it now has. */
	for (size_t i = 0; i < all->count && err == 0; i++)
		all->list[i].unsent = all->list[i].unsent || all->list[i].refused;
	go_on(held);
}

static void remove_ended(struct held_alerts *held)
{
	const struct ended_alert *ended = &held->all->ended.list[--held->all->ended.count];

	text_copy(held->current.screen, sizeof(held->current.screen), ended->screen);
	daemon_remove_kept(held->connection, ended->screen, ended->display);
	daemon_commit(held->connection, on_removed, held);
}

/* Only the daemon knows the alerts of an earlier run of the web server, which may have had another
 * display. */
static void on_listed(void *context, int err, const char *error)
{
	struct held_alerts *held = context;
	struct alertmanager *all = held->all;
	bool lost = !daemon_is_connected(held->connection);

	if (lost)
		all->cleared = all->cleared || held->clearing;
	else if (err < 0)
		log_warning("cannot remove the alerts: %s", error);
	for (const struct status_record *record = NULL;
	     !lost && (record = status_next(&held->listed, "alert", record));) {
		bool here = strcasecmp(FIELD("display"),
				       daemon_server_info(held->connection)->display.name) == 0;

		if (strcmp(FIELD("owner"), WEBHOOK_OWNER) == 0 &&
		    (held->clearing || (!here && alertmanager_has_ended(all, FIELD("name"), ""))))
			alertmanager_note_ended(all, FIELD("name"), here ? "" : FIELD("display"));
	}
	for (size_t i = 0; i < all->ended.count; i++)
		all->ended.list[i].searched = !lost;
	status_free(&held->listed);
	go_on(held);
}

/* Removals go first, which makes room, and makes an alert that has ended and come back a new one.
 * Returns false if there is nothing to send. */
static bool send_next(struct held_alerts *held)
{
	struct alertmanager *all = held->all;

	held->removing = all->cleared || all->ended.count > 0;
	if (all->cleared || (held->removing && !all->ended.list[all->ended.count - 1].searched)) {
		held->clearing = all->cleared;
		all->cleared = false;
		daemon_list_alerts(held->connection, &held->listed);
		daemon_commit(held->connection, on_listed, held);
		return true;
	}
	if (all->ended.count > 0) {
		remove_ended(held);
		return true;
	}
	for (struct webhook_alert *alert = all->list; alert < ARRAY_END(all); alert++) {
		if (alert->unsent) {
			set_alert(held, alert);
			return true;
		}
	}
	return false;
}

void held_alerts_send(struct held_alerts *held)
{
	if (held->busy || !daemon_is_connected(held->connection))
		return;
	if (daemon_server_info(held->connection)->display.attention) {
		held->busy = send_next(held);
	} else {
		held->all->cleared = false;
		held->all->ended.count = 0;
	}
	if (held->busy)
		return;
	if (held->refusals > 1)
		log_warning("the daemon refused %d more changes to the alerts", held->refusals - 1);
	held->refusals = 0;
	held->done(held->context);
}

void held_alerts_resume(struct held_alerts *held)
{
	for (size_t i = 0; i < held->all->count; i++)
		held->all->list[i].unsent = true;
	held_alerts_send(held);
}

bool held_alerts_are_ending(const struct held_alerts *held)
{
	return held->removing || held->all->ended.count > 0 || held->all->cleared;
}

bool held_alerts_need_daemon(const struct held_alerts *held)
{
	return held->busy || held->all->count > 0 || held_alerts_are_ending(held);
}

struct held_alerts *held_alerts_create(struct daemon_connection *connection,
				       struct alertmanager *all, void (*done)(void *context),
				       void *context)
{
	return NEW(struct held_alerts, connection, all, done, .context = context);
}

void held_alerts_destroy(struct held_alerts *held)
{
	free(held);
}
