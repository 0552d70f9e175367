#include "clients/engine/engine.h"

#include <stdlib.h>

#include "clients/engine/engine_state.h"
#include "clients/engine/sharing/shared_names.h"
#include "common/alloc.h"
#include "common/log.h"

static const struct server_info *server_of(const struct engine *engine)
{
	return engine->connection ? daemon_server_info(engine->connection) : NULL;
}

static bool takes_cards(const struct engine *engine)
{
	return engine->connection && server_of(engine)->display.cards;
}

static bool takes_alerts(const struct engine *engine)
{
	return engine->connection && server_of(engine)->display.attention;
}

/* Returns the value that labels the page, or NULL. A page is labelled on another host's display,
 * and the alerts of a host that shares are labelled on any display. */
static const char *label_value(const struct engine *engine, const struct page_state *page)
{
	bool among_hosts = (engine->connection && server_of(engine)->is_remote) ||
			   (page == engine->alert_page && engine->settings->sharing.offers);

	return among_hosts && !engine->settings->label[0] ? engine->settings->program->host_value
							  : NULL;
}

static void mark_colour_needs(const struct engine *engine, struct page_state *page)
{
	const char *time = engine->settings->program->time_value,
		   *host = engine->settings->program->host_value;

	if (time)
		lookup_mark_sets(&engine->lookup, time, page->shown_needs);
	if (host && page == engine->alert_page)
		lookup_mark_sets(&engine->lookup, host, page->shown_needs);
	/* An alert may begin or end, and so change a state, while its value stays the same. */
	if (engine->alert_page)
		page->shown_needs[engine->alert_set] = true;
}

void engine_work_out_needs(struct engine *engine)
{
	const struct value_lookup *lookup = &engine->lookup;

	/* Without pages, as for --values, the alerts' values are read by the program itself. */
	engine->review.lists_troubles =
		(engine->settings->page_count == 0 && !engine->connection) ||
		(engine->alert_page && sharing_needs(engine->sharing, engine->alert_set));
	memset(engine->alert_needs, 0, sizeof(engine->alert_needs));
	for (struct page_state *page = engine->pages; page < engine->pages + engine->page_count;
	     page++) {
		page_state_mark_needs(page, lookup);
		if (label_value(engine, page))
			lookup_mark_sets(lookup, label_value(engine, page), page->needs);
		if (engine->alert_page && page != engine->alert_page &&
		    page->needs[engine->alert_set])
			engine->review.lists_troubles = true;
		if (server_shows_colour(page_state_server(page)))
			mark_colour_needs(engine, page);
	}
	if (engine->alert_page)
		alerts_mark_needs(&engine->review, engine->alert_needs);
}

static void set_demands(struct engine *engine)
{
	for (size_t set = 0; set < engine->sampler.count; set++) {
		enum demand demand = engine->alert_needs[set] ? DEMAND_WATCHED : DEMAND_NONE;

		for (int i = 0; i < engine->page_count && demand < DEMAND_SHOWN; i++) {
			if (engine->pages[i].needs[set] || engine->pages[i].shown_needs[set])
				demand = (enum demand)max64(
					demand, page_state_demand(&engine->pages[i], set,
								  takes_cards(engine)));
		}
		engine->sampler.probes[set].demand = demand;
	}
	sharing_raise_demands(engine->sharing);
}

static bool any_changed(const struct engine *engine, const bool sets[VALUE_SETS_MAX])
{
	for (size_t i = 0; i < engine->sampler.count; i++) {
		if (sets[i] && engine->sampler.probes[i].changed)
			return true;
	}
	return false;
}

static void review_alerts(struct engine *engine)
{
	struct alerts *alerts = &engine->alerts;

	if (alerts->due_ns > engine->now_ns && !any_changed(engine, engine->alert_needs))
		return;
	engine->review.now_ns = engine->now_ns;
	alerts_update(alerts, &engine->review);
	if (engine->review.values_pending && !sampler_is_starting(&engine->sampler)) {
		engine->review.values_pending = false;
		alerts->due_ns = engine->now_ns;
	}
	engine->sampler.probes[engine->alert_set].changed =
		alerts_publish(alerts, &engine->sampler.sets[engine->alert_set]) || alerts->unseen;
}

static void on_page_sent(void *context, int err, const char *error)
{
	const struct page_state *page = context;

	if (err < 0 && err != -ENOTCONN)
		page->engine->settings->program->page_refused(page->chosen.name, error);
}

/* Alerts ask for replies, although figures do not. A daemon that has frozen or fallen behind then
 * runs into the timeout, and a new connection brings it the alerts without the backlog. */
static void on_alerts_sent(void *context, int err, const char *error)
{
	(void)context;
	if (err < 0 && err != -ENOTCONN)
		log_info("%s", error);
}

static const char *text_if_named(const struct engine *engine, const char *name)
{
	return name ? text_of(lookup_value(&engine->lookup, name)) : NULL;
}

static struct page_input input_of(struct engine *engine, const struct page_state *state)
{
	const struct engine_settings *settings = engine->settings;
	struct page_input input = {
		&engine->lookup,      settings->label[0] ? settings->label : NULL,
		settings->fahrenheit, state->chosen.listed,
		state->chosen.own,    .server = page_state_server(state)
	};

	if (server_shows_colour(input.server)) {
		input.judge = value_states_judge(&engine->states);
		input.host = text_if_named(engine, settings->program->host_value);
		input.time = text_if_named(engine, settings->program->time_value);
	}
	if (label_value(engine, state))
		input.label = text_if_named(engine, label_value(engine, state));
	return input;
}

/* True if the page is in the rotation only by default, and a dashboard shows all that it would. */
static bool is_covered(const struct engine *engine, const struct page_state *state,
		       const struct page_input *input)
{
	if (state->chosen.listed || !state->chosen.type->is_covered ||
	    server_dashboards(input->server) != DASHBOARDS_ALL)
		return false;
	for (int i = 0; i < engine->page_count; i++) {
		const struct chosen_page *other = &engine->pages[i].chosen;

		if (other->display == state->chosen.display && other->type->dashboard_needs)
			return state->chosen.type->is_covered(input);
	}
	return false;
}

static void draw(struct engine *engine, struct page_state *state)
{
	const struct engine_settings *settings = engine->settings;
	const struct page_input input = input_of(engine, state);
	struct daemon_connection *connection = state->screen.connection;
	bool for_alerts = state == engine->alert_page;
	struct page page = { .in_colour = server_shows_colour(input.server) };

	if ((!page_lists_hosts(state->chosen.type) || sharing_minds_hosts(engine->sharing)) &&
	    !is_covered(engine, state, &input))
		state->chosen.type->fill(&page, &input);
	if (!page.name[0])
		text_copy(page.name, sizeof(page.name), state->chosen.name);
	state->empty = page.count == 0;
	state->outdated = false;
	state->redraw_ns = NEVER;

	/* After their time in front, the alerts take turns with the other screens. */
	bool in_front = for_alerts && engine->connection &&
			alerts_in_front(&engine->alerts, &settings->alerts, engine->now_ns,
					&state->redraw_ns);
	if (for_alerts && state->empty)
		screen_remove(&state->screen);
	else
		screen_show(&state->screen, &page, &engine->lookup,
			    in_front ? PRIORITY_ALERT : PRIORITY_INFO, engine->now_ns);
	page_free(&page);
	state->redraw_ns =
		min64(state->redraw_ns, screen_next_page_ns(&state->screen, engine->now_ns));
	if (connection && for_alerts)
		daemon_commit(connection, on_alerts_sent, NULL);
	else if (connection)
		daemon_commit(connection, settings->program->page_refused ? on_page_sent : NULL,
			      state);
}

/* Stands in for drawing the alerts' page, where the daemon takes each alert by itself. */
static void hand_over_alerts(struct engine *engine)
{
	const struct engine_settings *settings = engine->settings;
	struct page_state *state = engine->alert_page;
	const struct page_input input = input_of(engine, state);

	if (settings->fill_alert)
		alert_screens_update(&engine->alert_screens, &engine->alerts,
				     &(struct alert_target){ engine->connection, FIRST_ALERT_ID,
							     &settings->alerts,
							     settings->fill_alert, &input });
	daemon_commit(engine->connection, on_alerts_sent, NULL);
	state->empty = !engine->alerts.standing;
	state->has_colour_alerts = !state->empty && server_shows_colour(input.server);
	state->outdated = engine->alerts.unseen = false;
	state->redraw_ns = NEVER;
}

/* The daemon keeps the acknowledgements of our last connection until it hears that the list is
 * complete. An alert that ended meanwhile is then a new one if it comes back. */
static void sweep_alerts(struct engine *engine)
{
	if (engine->now_ns < engine->settings->alerts_complete_ns)
		return;
	if (engine->alert_screens.swept || !takes_alerts(engine) || !engine->settings->fill_alert ||
	    engine->alert_page->outdated || sampler_is_starting(&engine->sampler) ||
	    sampler_awaits_rate(&engine->sampler) || alerts_are_waiting(&engine->alerts) ||
	    sharing_is_starting(engine->sharing))
		return;
	daemon_sweep_alerts(engine->connection);
	engine->alert_screens.swept = true;
}

/* Pages are drawn in order, since screens take turns in the order in which they were added. */
static int64_t draw_outdated(struct engine *engine)
{
	int64_t next_ns = NEVER;

	for (struct page_state *page = engine->pages; page < engine->pages + engine->page_count;
	     page++) {
		bool backlogged =
			page->screen.connection && daemon_is_backlogged(page->screen.connection);

		if (page->replaced)
			continue;
		page->outdated = page->outdated || page->redraw_ns <= engine->now_ns ||
				 page_state_has_new_values(page, &engine->sampler,
							   page == engine->alert_page);
		if (page->outdated && !backlogged && page == engine->alert_page &&
		    takes_alerts(engine))
			hand_over_alerts(engine);
		else if (page->outdated && !backlogged)
			draw(engine, page);
		else if (any_changed(engine, page->graphed))
			graphs_feed(&page->screen.graphs, &engine->lookup);
		if (!page->outdated)
			next_ns = min64(next_ns, page->redraw_ns);
	}
	return next_ns;
}

/* A panel's alert LED follows this, since the alerts' page is not always the one on show. A daemon
 * that takes each alert lights the LED by itself. */
void engine_set_alerting(struct engine *engine, bool alerting)
{
	if (takes_cards(engine) && !takes_alerts(engine) && alerting != engine->alerting)
		daemon_set_alerting(engine->connection, alerting);
	engine->alerting = alerting && engine->connection;
}

static void remove_placeholders(struct engine *engine)
{
	for (struct output *output = engine->outputs;
	     output < engine->outputs + ARRAY_SIZE(engine->outputs); output++) {
		if (!output->has_placeholder)
			continue;
		daemon_remove_screen(output->connection, engine->first_id + PLACEHOLDER_ID);
		daemon_commit(output->connection, NULL, NULL);
		output->has_placeholder = false;
	}
}

int64_t engine_step(struct engine *engine, int64_t now_ns)
{
	engine->now_ns = now_ns;
	for (struct page_state *page = engine->pages; page < engine->pages + engine->page_count;
	     page++) {
		if (page->turn_began)
			engine->sampler.turn_ns = page->screen.shown_ns = now_ns;
		page->turn_began = false;
	}
	if (sharing_begin_step(engine->sharing, now_ns))
		engine_work_out_needs(engine);
	set_demands(engine);
	sampler_step(&engine->sampler, now_ns);
	sharing_publish(engine->sharing, now_ns);
	if (engine->alert_page)
		review_alerts(engine);

	int64_t next_ns = sharing_end_step(engine->sharing, now_ns);
	next_ns = min64(next_ns, draw_outdated(engine));
	if (engine->alert_page)
		sweep_alerts(engine);
	for (size_t i = 0; i < engine->sampler.count; i++)
		engine->sampler.probes[i].changed = false;
	remove_placeholders(engine);
	engine_set_alerting(engine, engine->alerts.standing);
	next_ns = min64(next_ns, actions_step(engine->actions, now_ns));
	if (engine->connection)
		daemon_commit(engine->connection, NULL, NULL);
	set_demands(engine);
	return min64(min64(next_ns, sampler_due_ns(&engine->sampler)),
		     engine->alert_page ? engine->alerts.due_ns : NEVER);
}

void engine_push(struct engine *engine, size_t probe, int64_t now_ns)
{
	sampler_take(&engine->sampler, probe, now_ns);
	/* A graph gets a point for each push, even if several come between two steps. */
	for (int i = 0; i < engine->page_count; i++) {
		if (engine->pages[i].graphed[probe])
			graphs_feed(&engine->pages[i].screen.graphs, &engine->lookup);
	}
}

void engine_take_event(struct engine *engine, const struct daemon_event *event)
{
	int index = event->id - engine->first_id;

	actions_take_event(engine->actions, event);
	sharing_take_event(engine->sharing, event);
	if (event->kind == DAEMON_DISPLAY_CHANGED)
		engine_follow_displays(engine);
	if ((event->kind != DAEMON_SCREEN_SHOWN && event->kind != DAEMON_SCREEN_HIDDEN) ||
	    index < 0 || index >= engine->page_count)
		return;

	struct page_state *page = &engine->pages[index];
	page->screen.shown = event->kind == DAEMON_SCREEN_SHOWN && page->screen.exists;
	page->turn_began = page->turn_began || page->screen.shown;
	/* A card whose pages the client turns goes back to its first page when its turn ends. */
	page->outdated = page->outdated || page->screen.shown || page->screen.pages > 1;
}

bool engine_is_in_action(const struct engine *engine)
{
	return actions_in_progress(engine->actions);
}

struct sampler *engine_sampler(struct engine *engine)
{
	return &engine->sampler;
}

const struct value_lookup *engine_lookup(const struct engine *engine)
{
	return &engine->lookup;
}

struct screen *engine_screen(struct engine *engine, int page)
{
	return page < engine->page_count ? &engine->pages[page].screen : NULL;
}

void engine_show_page(struct engine *engine, int page)
{
	draw(engine, &engine->pages[page]);
}

static struct page_state *add_page(struct engine *engine, struct chosen_page chosen)
{
	struct page_state *page = &engine->pages[engine->page_count++];
	bool is_first = true; /* Two displays that show one command's output share its probe. */

	for (const struct page_state *other = engine->pages; other < page; other++)
		is_first = is_first && other->chosen.own != chosen.own;
	page->engine = engine;
	page->chosen = chosen;
	page->outdated = true;
	if (is_first && chosen.own && chosen.own->command[0]) {
		struct probe probe = own_page_probe(chosen.own);

		sampler_add(&engine->sampler, &probe);
	}
	return page;
}

struct engine *engine_create(const struct engine_settings *settings, struct event_base *base,
			     FILE *messages)
{
	struct engine *engine = or_exit(calloc(1, sizeof(*engine)));

	engine->actions = actions_create(settings, base, messages);
	engine->settings = settings;
	engine->pages = or_exit(calloc((size_t)settings->page_count + 1, sizeof(*engine->pages)));
	sampler_init(&engine->sampler, settings->probe_context, base, messages);
	/* The user's values come first, so that their names win over those of a later release. */
	for (size_t i = 0; i < settings->value_count; i++) {
		struct probe probe = own_value_probe(settings->values[i]);

		sampler_add(&engine->sampler, &probe);
	}
	for (const struct probe *const *probe = settings->program->probes; probe && *probe; probe++)
		sampler_add(&engine->sampler, *probe);
	if (settings->sharing.shared.count > 0)
		sampler_add(&engine->sampler, &shared_probe);
	for (int i = 0; i < settings->page_count; i++)
		add_page(engine, settings->pages[i]);
	if (settings->alert_page) {
		engine->alert_set = sampler_add(&engine->sampler,
						&(struct probe){ .names = alert_value_names });
		engine->alert_page = add_page(
			engine, (struct chosen_page){ "[alerts]", .type = settings->alert_page });
	}
	engine->lookup = (struct value_lookup){ engine->sampler.sets, engine->sampler.count,
						&engine->lookup_cache };
	engine->review =
		(struct alert_review){ &settings->alerts, &engine->lookup,
				       .fahrenheit = settings->fahrenheit, .messages = messages };
	engine->states = (struct value_states){ &engine->alerts, .review = &engine->review };
	engine->sharing = sharing_create();
	sharing_set_up(engine->sharing, engine_settings_for_sharing(settings), &engine->sampler,
		       &engine->lookup);
	engine_work_out_needs(engine);
	return engine;
}

void engine_destroy(struct engine *engine)
{
	if (!engine)
		return;
	for (int i = 0; i < engine->page_count; i++)
		screen_free(&engine->pages[i].screen);
	actions_destroy(engine->actions);
	sharing_destroy(engine->sharing);
	alert_screens_forget(&engine->alert_screens);
	alerts_free(&engine->alerts);
	lookup_cache_free(&engine->lookup_cache);
	sampler_free(&engine->sampler);
	free(engine->pages);
	free(engine);
}
