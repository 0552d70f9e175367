/* engine.h: keep the screens up to date, and sample what they and the alerts read. */
#ifndef CLIENTS_ENGINE_ENGINE_H
#define CLIENTS_ENGINE_ENGINE_H

#include "clients/engine/actions.h"
#include "clients/engine/alerts/alerts.h"
#include "clients/engine/pages/screen.h"
#include "clients/engine/sampler.h"

struct slot {
	struct chosen_screen what;
	struct screen screen;
	bool reads[VALUE_SETS_MAX];   /* the sets that its page was made from */
	bool graphed[VALUE_SETS_MAX]; /* and those that its graphs follow */
	bool empty;
	bool stale; /* its turn has just begun or ended */
	int64_t redraw_ns;
};

/* It points into itself. */
struct session {
	const struct stats_settings *settings;
	struct sampler sampler;
	struct value_lookup lookup; /* reading through it samples what never has been */
	struct lookup_cache lookup_cache;
	bool *reads; /* where that is noted, or NULL */
	int64_t now_ns;
	struct alerts alerts;
	bool alert_reads[VALUE_SETS_MAX];
	size_t problems; /* the set that they are published in; before it come all that have names
			  */
	struct server server; /* without a remote, pages are made but not sent */
	bool is_remote, told_of_trouble;
	bool turned;			    /* a page has begun its turn since the last step */
	struct slot slots[SCREENS_MAX + 1]; /* the last is for the alerts */
	int slot_count;
	struct actions actions;
	bool has_placeholder; /* that a reload has left on the server */
	bool inherited;	      /* its alerts, which stand until their values have come */
};

/* The settings must outlive it. loop may be NULL, as a sampler's. NULL without memory. */
struct session *session_create(const struct stats_settings *settings, struct event_base *loop,
			       FILE *messages);
void session_destroy(struct session *session);

/* These two are as remote.h's functions. The first is for each new connection; is_remote says that
 * the server is on another host. */
int session_attach(struct session *session, struct remote *remote, bool is_remote);
/* Does what is due, and sets *next_ns to when more will be. */
int session_step(struct session *session, int64_t now_ns, int64_t *next_ns);

/* Makes one page and sends it. */
int session_draw(struct session *session, struct slot *slot);

/* For a connection that is lost. */
void session_detach(struct session *session);

/* Takes all that it has put there off the server, which stays connected. It leaves a placeholder,
 * for whose sake the glass keeps its picture until the next session has drawn its pages. */
int session_leave(struct session *session);

/* Takes the alerts, graphs and placeholder of the session that it replaces. */
void session_inherit(struct session *session, struct session *old);

/* Takes a line that the server sent unasked. */
void session_hear(void *session, const char *line);

#endif
