#include "daemon/service.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "backends/buses/linux/node.h"
#include "daemon/display/display.h"
#include "daemon/display/test_pattern.h"
#include "daemon/process/log.h"
#include "daemon/process/systemd.h"
#include "daemon/server.h"

#define SPARE_DESCRIPTORS 256
/* A device keeps the configuration that it was opened from. */
#define CONFIGS_MAX (DISPLAYS_MAX + INPUTS_MAX + 2)

struct service {
	const struct service_plan *plan;
	struct server *server;
	struct config *configs[CONFIGS_MAX];
	struct timer watchdog, report;
	bool reload_failed;
};

static void tune_process(void)
{
	struct rlimit files;

	signal(SIGPIPE, SIG_IGN);
	/* The default slack would nearly double each wait between two bytes. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	if (getrlimit(RLIMIT_NOFILE, &files) == 0 &&
	    files.rlim_cur < CLIENTS_MAX + SPARE_DESCRIPTORS) {
		files.rlim_cur = CLIENTS_MAX + SPARE_DESCRIPTORS;
		if (files.rlim_cur > files.rlim_max)
			files.rlim_cur = files.rlim_max;
		setrlimit(RLIMIT_NOFILE, &files);
	}
}

static struct event_base *create_loop(void)
{
	struct event_config *options = event_config_new();

	if (!options)
		return NULL;
	/* The default clock is several milliseconds coarse, and stands still during a slice. */
	event_config_set_flag(options, EVENT_BASE_FLAG_PRECISE_TIMER |
					       EVENT_BASE_FLAG_NO_CACHE_TIME |
					       EVENT_BASE_FLAG_IGNORE_ENV);

	struct event_base *base = event_base_new_with_config(options);
	event_config_free(options);
	return base;
}

struct config *service_load(const char *path, const struct flags *flags)
{
	char *text = NULL;
	size_t size = 0;
	FILE *messages = open_memstream(&text, &size);
	struct config *config = config_load(path, flags, messages ? messages : stderr);

	if (messages)
		fclose(messages);
	for (char *rest = text; rest && rest[0];)
		log_relay(config ? LOG_LEVEL_WARNING : LOG_LEVEL_ERROR, strsep(&rest, "\n"));
	free(text);
	return config;
}

static void on_report(void *context)
{
	const struct service *service = context;
	const struct server *server = service->server;
	char status[768];

	snprintf(status, sizeof(status), "Driving %zu display%s", server->display_count,
		 server->display_count == 1 ? "" : "s");
	for (size_t i = server->display_count; i-- > 0;) {
		const struct fault *fault = output_fault(&server->displays[i]->output);

		if (fault->err)
			snprintf(status, sizeof(status), "Display %s: %s",
				 server->displays[i]->config->name, fault->text);
	}
	text_defuse(status);
	systemd_notify("STATUS=%s%s", status,
		       service->reload_failed ? "; the last reload was refused" : "");
}

/* Every change of health is logged, so nothing has to poll for one. */
static void on_news(void *context)
{
	timer_hasten(&((struct service *)context)->report, 0);
}

static void on_watchdog(void *context)
{
	struct service *service = context;

	systemd_notify("WATCHDOG=1");
	timer_set(&service->watchdog, clock_now_ns() + systemd_watchdog_ns() / 2);
}

/* Takes the configuration, which may be NULL, and destroys each that is not in use. */
static void keep_configs(struct service *service, struct config *config)
{
	for (size_t i = 0; i < CONFIGS_MAX; i++) {
		if (!service->configs[i]) {
			service->configs[i] = config;
			config = NULL;
		}
		if (!service->server || !server_uses(service->server, service->configs[i])) {
			config_destroy(service->configs[i]);
			service->configs[i] = NULL;
		}
	}
}

static void reload(struct service *service)
{
	const struct service_plan *plan = service->plan;
	const struct config *before = service->server->config;
	const char *path = plan->path || access(plan->default_path, F_OK) < 0 ? plan->path
									      : plan->default_path;

	systemd_notify("RELOADING=1\nMONOTONIC_USEC=%" PRId64, clock_now_ns() / MICROSECOND);

	struct config *config = service_load(path, plan->flags);
	if (config) {
		if (strcmp(config->server.user, before->server.user) != 0)
			log_warning("user: this takes effect at the next start");
		memcpy(config->server.state, before->server.state, sizeof(config->server.state));
	}
	service->reload_failed = !config || !server_reload(service->server, config);
	if (service->reload_failed) {
		log_error("the configuration is unchanged");
	} else {
		log_configure(config->server.log_level, config->server.syslog);
		log_info("reloaded");
		if (plan->test_pattern)
			test_pattern_show(service->server);
	}
	keep_configs(service, config);
	systemd_notify("READY=1");
}

static void on_signal(evutil_socket_t signal, short what, void *context)
{
	struct service *service = context;

	(void)what;
	if (signal == SIGHUP)
		reload(service);
	else
		event_base_loopbreak(service->server->base);
}

static bool serve(struct service *service, struct event_base *base, const struct config *config)
{
	if (timer_open(&service->watchdog, base, on_watchdog, service) < 0 ||
	    timer_open(&service->report, base, on_report, service) < 0)
		return false;
	service->server = server_create(base, config);
	if (!service->server || !privileges_drop(&service->plan->account))
		return false;
	nodes_hold(false);
	if (service->plan->test_pattern)
		test_pattern_show(service->server);
	log_observe(on_news, service);
	on_report(service);
	systemd_notify("READY=1");
	if (systemd_watchdog_ns())
		on_watchdog(service);

	bool served = event_base_dispatch(base) == 0;
	log_observe(NULL, NULL);
	systemd_notify("STOPPING=1");
	return served;
}

int service_run(const struct service_plan *plan, struct config *config)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
	struct event *handlers[ARRAY_SIZE(signals)];
	struct service service = { .plan = plan, .configs = { config } };
	struct event_base *base = create_loop();

	if (!base) {
		log_error("cannot create the event loop");
		config_destroy(config);
		return EXIT_FAILURE;
	}
	log_configure(config->server.log_level, config->server.syslog);
	/* A device that fails has to be opened again, which the new user may not do. */
	nodes_hold(plan->account.name);
	tune_process();
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		handlers[i] = evsignal_new(base, signals[i], on_signal, &service);
		if (handlers[i])
			evsignal_add(handlers[i], NULL);
	}

	bool served = serve(&service, base, config);

	server_destroy(service.server);
	service.server = NULL;
	keep_configs(&service, NULL);
	timer_close(&service.watchdog);
	timer_close(&service.report);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		if (handlers[i])
			event_free(handlers[i]);
	}
	event_base_free(base);
	return served ? EXIT_SUCCESS : EXIT_FAILURE;
}
