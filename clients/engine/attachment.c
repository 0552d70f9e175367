/* Attaches an engine to its connections, and hands them to the next engine at a reload. */
#include "clients/engine/engine.h"
#include "clients/engine/engine_state.h"

void engine_attach_display(struct engine *engine, size_t display,
			   struct daemon_connection *connection)
{
	for (int i = 0; i < engine->page_count; i++) {
		struct page_state *page = &engine->pages[i];

		if (page->chosen.display != display)
			continue;
		if (page->screen.connection)
			daemon_cancel(page->screen.connection, page);
		screen_attach(&page->screen, connection, engine->first_id + i,
			      engine->settings->duration_ns);
		page->outdated = true;
	}
	engine->outputs[display] = (struct output){ .connection = connection };
	if (connection && display > 0)
		engine_work_out_needs(engine);
}

static void set_connection(struct engine *engine, struct daemon_connection *connection)
{
	engine_attach_display(engine, 0, connection);
	if (engine->connection)
		alert_screens_disconnect(&engine->alert_screens);
	sharing_attach(engine->sharing, connection);
	engine->connection = connection;
	engine->alerting = false;
}

void engine_follow_displays(struct engine *engine)
{
	bool replaced =
		engine->connection &&
		engine_settings_find_display(engine->settings,
					     daemon_server_info(engine->connection)->display.name);

	for (int i = 0; i < engine->page_count; i++) {
		struct page_state *page = &engine->pages[i];

		page->outdated = true;
		page->replaced =
			replaced && page->chosen.display == 0 && page != engine->alert_page;
		if (page->replaced)
			screen_remove(&page->screen);
	}
	engine_work_out_needs(engine);
}

void engine_attach(struct engine *engine, struct daemon_connection *connection)
{
	set_connection(engine, connection);
	engine_follow_displays(engine);
	daemon_set_name(connection, engine->settings->client_name);
	actions_attach(engine->actions, connection, engine->first_id + ACTIONS_ID);
	daemon_commit(connection, NULL, NULL);
}

void engine_detach(struct engine *engine)
{
	set_connection(engine, NULL);
	actions_detach(engine->actions);
}

static void take_graphs(struct page_state *page, struct engine *old, size_t old_display)
{
	for (struct page_state *before = old->pages; before < old->pages + old->page_count;
	     before++) {
		if (before->chosen.display == old_display &&
		    strcmp(page->chosen.name, before->chosen.name) == 0) {
			graphs_free(&page->screen.graphs);
			page->screen.graphs = before->screen.graphs;
			before->screen.graphs = (struct graphs){ 0 };
		}
	}
}

static void take_display(struct engine *engine, size_t display, struct engine *old,
			 size_t old_display)
{
	struct daemon_connection *connection = old->outputs[old_display].connection;

	for (int i = 0; i < engine->page_count; i++) {
		if (engine->pages[i].chosen.display == display)
			take_graphs(&engine->pages[i], old, old_display);
	}
	if (!connection)
		return;

	/* While a new screen is being built, the daemon leaves the glass as it is. */
	daemon_add_screen(connection, engine->first_id + PLACEHOLDER_ID);
	for (int i = 0; i < old->page_count; i++) {
		if (old->pages[i].chosen.display == old_display)
			screen_remove(&old->pages[i].screen);
	}
	if (display == 0) {
		actions_withdraw(old->actions);
		engine_set_alerting(old, false);
		engine_attach(engine, connection);
		engine_detach(old);
	} else {
		engine_attach_display(engine, display, connection);
		engine_attach_display(old, old_display, NULL);
	}
	engine->outputs[display].has_placeholder = true;
}

void engine_take_over(struct engine *engine, struct engine *old)
{
	struct sharing *unused = engine->sharing;

	/* The old engine takes no more steps, so it only has to free what it gets in exchange. */
	engine->sharing = old->sharing;
	old->sharing = unused;
	sharing_set_up(engine->sharing, engine_settings_for_sharing(engine->settings),
		       &engine->sampler, &engine->lookup);
	sampler_take_over(&engine->sampler, &old->sampler);
	/* The alerts' screens stay, and with them their acknowledgements. */
	engine->alert_screens = old->alert_screens;
	old->alert_screens = (struct alert_screens){ 0 };
	alerts_free(&engine->alerts);
	engine->alerts = old->alerts;
	engine->alerts.due_ns = 0;
	engine->states = old->states;
	engine->states.alerts = &engine->alerts;
	engine->states.review = &engine->review;
	engine->review.values_pending = true;
	old->alerts = (struct alerts){ 0 };
	engine->first_id = (old->first_id + IDS_AN_ENGINE) % IDS_MAX;
	take_display(engine, 0, old, 0);
	for (size_t i = 0; i < engine->settings->display_count; i++) {
		size_t before =
			engine_settings_find_display(old->settings, engine->settings->displays[i]);

		if (before)
			take_display(engine, i + 1, old, before);
	}
}
