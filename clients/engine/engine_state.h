/* engine_state.h: what engine.c and attachment.c share. No other file includes it. */
#ifndef CLIENTS_ENGINE_ENGINE_STATE_H
#define CLIENTS_ENGINE_ENGINE_STATE_H

#include "clients/engine/actions.h"
#include "clients/engine/alerts/value_states.h"
#include "clients/engine/page_state.h"

/* An engine's ids on the server, as offsets from its first id. The pages come first. Each reload
 * moves on to new ids, so that a late event for an old screen cannot be taken for a new one. */
#define PLACEHOLDER_ID (CHOSEN_PAGES_MAX + 1)
#define ACTIONS_ID (CHOSEN_PAGES_MAX + 2)
#define IDS_AN_ENGINE (ACTIONS_ID + ACTION_IDS)
#define IDS_MAX 1000000
/* The alerts' own screens outlast a reload, so their ids lie beyond those of every engine. */
#define FIRST_ALERT_ID (IDS_MAX + IDS_AN_ENGINE)

/* One display that has pages of this engine. */
struct output {
	struct daemon_connection *connection; /* or NULL */
	bool has_placeholder;		      /* A reload has left an empty screen on the server. */
};

struct engine {
	const struct engine_settings *settings;
	struct sampler sampler;
	struct value_lookup lookup;
	struct lookup_cache lookup_cache;
	int64_t now_ns;

	struct page_state *pages;
	int page_count;
	struct actions *actions;
	struct sharing *sharing;

	struct page_state *alert_page; /* NULL for an engine without alerts */
	struct alerts alerts;
	struct alert_screens alert_screens;
	struct alert_review review;
	struct value_states states;
	bool alert_needs[VALUE_SETS_MAX];
	size_t alert_set; /* the set in which the alerts are published */

	struct daemon_connection *connection; /* NULL while the engine is detached */
	int first_id;
	bool alerting;				     /* what the daemon has been told */
	struct output outputs[1 + OWN_DISPLAYS_MAX]; /* The main display comes first. */
};

/* Works out which sets each page and the alerts read. */
void engine_work_out_needs(struct engine *engine);

/* Suits the pages to the displays as they are now. If the main display has a [display NAME]
 * section, the pages of the main list are taken off it. */
void engine_follow_displays(struct engine *engine);

/* Tells a daemon that does not take alerts whether there is one, so that it can light an LED. */
void engine_set_alerting(struct engine *engine, bool alerting);

#endif
