/* session.h: decide what to sample when, and keep the screens up to date. */
#ifndef CLIENTS_STATS_SESSION_H
#define CLIENTS_STATS_SESSION_H

#include "clients/stats/alerts.h"
#include "clients/pages/screen.h"

#define ALERT_SCREEN TOPICS_MAX
/* Each of the first topics has a probe of its own. */
#define PROBES (TOPIC_HEALTH + 1)

struct topic_state {
	struct screen screen;
	int64_t sampled_ms; /* by its probe or its command; 0 for never */
	int64_t pushed_ms, redraw_ms;
	bool wanted; /* it is among the screens */
	bool stale;  /* its turn has just begun or ended */
	uint64_t samples;
	struct job job; /* of a screen of the user's own */
	char lines[JOB_OUTPUT_BYTES];
};

struct session {
	const struct settings *settings;
	struct machine machine;
	struct facts facts;
	struct alerts alerts;
	struct server server;
	const char *label;
	struct topic_state topics[TOPICS_MAX + 1];
};

/* The settings must outlive it. Takes the first samples, which rates need. */
void session_init(struct session *session, const struct settings *settings, int64_t now_ms);
void session_free(struct session *session);

/* These are as remote.h's functions. The first is for each new connection;
 * from_afar says that the server is on another host. */
int session_attach(struct session *session, struct remote *remote, bool from_afar);
/* Does what is due, and sets *next_ms to when more will be. */
int session_step(struct session *session, int64_t now_ms, int64_t *next_ms);

/* Takes a line that the server sent unasked. */
void session_hear(void *session, const char *line);

#endif
