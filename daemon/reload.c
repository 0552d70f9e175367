#include "daemon/reload.h"

#include <string.h>
#include <strings.h>

#include "daemon/client/client.h"
#include "daemon/display/input.h"
#include "daemon/menu/seat.h"

#include "daemon/kept/kept.h"

#define FAREWELL_MAX_NS (700 * MILLISECOND)

/* Figures left on the glass would look current when they no longer are. */
static void release_displays(struct display *const displays[DISPLAYS_MAX])
{
	int64_t deadline_ns = clock_now_ns() + FAREWELL_MAX_NS, next_ns = 0;

	for (size_t i = 0; i < DISPLAYS_MAX; i++) {
		if (displays[i])
			display_say_goodbye(displays[i]);
	}
	while (max64(next_ns, clock_now_ns()) < deadline_ns) {
		clock_wait_until(next_ns);
		next_ns = NEVER;
		for (size_t i = 0; i < DISPLAYS_MAX; i++) {
			if (displays[i])
				next_ns = min64(next_ns, output_flush_now(&displays[i]->output));
		}
	}
	for (size_t i = 0; i < DISPLAYS_MAX; i++) {
		if (displays[i])
			output_close(&displays[i]->output);
	}
}

static void on_key(void *context, const struct input_config *config, const char *key)
{
	struct server *server = context;

	for (size_t i = 0; i < server->config->input_count; i++) {
		if (server->inputs[i]->config == config)
			keys_press(server,
				   server->displays[server->config->inputs[i]->display]->scheduler,
				   key);
	}
}

/* Moves what can stay from old into its new place in the server. */
static void keep_unchanged(struct server *server, struct server *old)
{
	const struct config *config = server->config;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *wanted = &config->displays[i];

		for (size_t j = 0; j < old->display_count; j++) {
			const struct display_config *had = &old->config->displays[j];

			if (strcasecmp(wanted->name, had->name) != 0)
				continue;
			if (wanted->source == wanted) {
				server->schedulers[i] = old->schedulers[j];
				old->schedulers[j] = NULL;
			}
			if (section_equals(wanted->section, had->section)) {
				server->displays[i] = old->displays[j];
				server->display_origins[i] = old->display_origins[j];
				old->displays[j] = NULL;
			}
		}
	}
	for (size_t i = 0; i < config->input_count; i++) {
		for (size_t j = 0; j < INPUTS_MAX; j++) {
			if (!old->inputs[j] || !section_equals(config->inputs[i]->section,
							       old->config->inputs[j]->section))
				continue;
			server->inputs[i] = old->inputs[j];
			server->inputs[i]->retry.section = config->inputs[i]->section;
			server->input_origins[i] = old->input_origins[j];
			old->inputs[j] = NULL;
		}
	}
}

static bool open_displays(struct server *server)
{
	const struct config *config = server->config;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = &config->displays[i];

		if (display->module.controller->graphic && config->server.unifont[0] &&
		    !server->unifont)
			server->unifont = unifont_create(config->server.unifont);
		if (server->displays[i]) {
			display_reconfigure(server->displays[i], config, display, server->unifont);
			continue;
		}
		server->displays[i] =
			display_create(server->base, config, display, server->unifont);
		server->display_origins[i] = config;
		if (!server->displays[i])
			return false;
	}
	return true;
}

static bool open_schedulers(struct server *server)
{
	const struct config *config = server->config;

	for (size_t i = 0; i < config->display_count; i++) {
		if (server->schedulers[i] &&
		    !scheduler_reconfigure(server->schedulers[i], config, server->displays[i]))
			return false;
		if (!server->schedulers[i] && config->displays[i].source == &config->displays[i]) {
			server->schedulers[i] =
				scheduler_create(server->base, config, server->displays[i]);
			if (!server->schedulers[i])
				return false;
		}
	}
	for (size_t i = 0; i < config->display_count; i++) {
		if (!server->schedulers[i])
			scheduler_add_mirror(
				server->schedulers[config->displays[i].source - config->displays],
				server->displays[i]);
	}
	return true;
}

static bool open_inputs(struct server *server)
{
	const struct config *config = server->config;

	for (size_t i = 0; i < config->input_count; i++) {
		if (server->inputs[i])
			continue;
		server->inputs[i] = input_create(server->base, config->file.path, config->inputs[i],
						 on_key, server);
		server->input_origins[i] = config;
		if (!server->inputs[i])
			return false;
	}
	return true;
}

static void move_users(struct server *server)
{
	struct client *client;
	struct kept_screen *kept;

	TAILQ_FOREACH (client, &server->clients, entry) {
		const struct watchers *watched = client->watcher.group;
		struct display *display =
			watched ? server_display_or_first(server, watched->output->config->name)
				: NULL;

		client_relocate(client,
				server_display_or_first(server, client->display->config->name));
		if (display && &display->watchers != watched)
			watcher_start(&client->watcher, &display->watchers, client->connection);
	}
	if (!server->kept_screens)
		return;
	for (kept = TAILQ_FIRST(&server->kept_screens->list); kept; kept = TAILQ_NEXT(kept, entry))
		kept_place(kept, server_display_or_first(server,
							 kept->scheduler->displays[0]->config->name)
					 ->scheduler);
}

static void destroy_released(struct server *server)
{
	for (size_t i = 0; i < DISPLAYS_MAX; i++) {
		scheduler_destroy(server->schedulers[i]);
		display_destroy(server->displays[i]);
	}
	unifont_destroy(server->unifont);
}

static void release_devices(struct server *server)
{
	for (size_t i = 0; i < INPUTS_MAX; i++)
		input_destroy(server->inputs[i]);
	release_displays(server->displays);
}

bool lineup_follow(struct server *server, const struct config *config)
{
	struct server old = *server;

	server->config = config;
	server->display_count = config->display_count;
	server->unifont = NULL;
	memset(server->displays, 0, sizeof(server->displays));
	memset(server->schedulers, 0, sizeof(server->schedulers));
	memset(server->inputs, 0, sizeof(server->inputs));
	keep_unchanged(server, &old);
	/* What takes their place may want the same lines. */
	release_devices(&old);

	if (!open_displays(server) || !open_schedulers(server) || !open_inputs(server))
		return false;
	move_users(server);
	destroy_released(&old);
	return true;
}

void lineup_close(struct server *server)
{
	release_devices(server);
	destroy_released(server);
}
