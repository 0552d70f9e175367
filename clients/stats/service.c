#include "clients/stats/service.h"

#include <stdlib.h>

#include "clients/common/loop.h"
#include "clients/engine/engine_loop.h"
#include "common/log.h"
#include "common/text.h"

#define REFUSALS_REMEMBERED 16

struct stats_service {
	struct event_base *base;
	const struct cli *cli;
	struct engine_loop *loop;
	/* No command may run before we have connected, so the first settings wait here. */
	struct stats_settings *first;
	int exit_status;
	uint64_t refusals[REFUSALS_REMEMBERED]; /* the hashes of those that were logged last */
	size_t refusal_count;
};

static void stop(struct stats_service *service, int exit_status, const char *error)
{
	if (service->exit_status == EXIT_SUCCESS)
		service->exit_status = cli_fail(exit_status, "%s", error);
	event_base_loopbreak(service->base);
}

static void on_connected(void *context)
{
	struct stats_service *service = context;
	struct stats_settings *first = service->first;

	service->first = NULL;
	if (first)
		engine_loop_load(service->loop, &first->engine);
}

static void on_disconnected(void *context, int err, bool was_connected)
{
	struct stats_service *service = context;
	const char *error = daemon_error(engine_loop_connection(service->loop));

	if (service->first)
		stop(service, cli_exit_status(err), error);
	else if (was_connected)
		log_info("%s; reconnecting", error);
}

/* The other pages and the alerts go on. A page may be refused at each sample, and is logged once.
 */
static void on_refused(void *context, const char *error)
{
	struct stats_service *service = context;
	uint64_t hash = text_hash(error);

	for (size_t i = 0; i < REFUSALS_REMEMBERED; i++) {
		if (service->refusals[i] == hash)
			return;
	}
	service->refusals[service->refusal_count++ % REFUSALS_REMEMBERED] = hash;
	log_info("%s; a page or a menu may be incomplete until the next reload", error);
}

static void reload(void *context, int number)
{
	struct stats_service *service = context;
	struct stats_settings *settings = stats_settings_load(
		stats_settings_path(cli_option(service->cli, "config")), stderr);

	(void)number;
	memset(service->refusals, 0, sizeof(service->refusals));
	if (!settings) {
		log_info("the reload was refused, so the configuration is unchanged");
	} else if (service->first) {
		stats_settings_destroy(service->first);
		service->first = settings;
	} else {
		engine_loop_load(service->loop, &settings->engine);
	}
}

static void destroy_settings(struct engine_settings *settings)
{
	stats_settings_destroy((struct stats_settings *)settings);
}

int stats_serve(struct event_base *base, const struct cli *cli, struct stats_settings *settings)
{
	struct stats_service service = { base, cli, .first = settings };
	const struct daemon_options options = { &cli->server,
						cli->display,
						.context = &service,
						.connected = on_connected,
						.disconnected = on_disconnected,
						.refused = on_refused };

	service.loop = engine_loop_create(base, &options, destroy_settings);
	daemon_set_reconnecting(engine_loop_connection(service.loop), true);
	loop_run(base, (const int[]){ SIGHUP, 0 }, reload, &service);
	engine_loop_destroy(service.loop);
	stats_settings_destroy(service.first);
	return service.exit_status;
}
