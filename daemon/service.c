#include "daemon/service.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "backends/buses/linux/node.h"
#include "common/log.h"
#include "daemon/client/client.h"
#include "daemon/process/systemd.h"
#include "daemon/server.h"

#define DESCRIPTORS (CLIENTS_MAX + 256)

struct service {
	const struct service_options *options;
	struct server *server;
	struct config *config;
	struct server_config at_start; /* to compare the settings that only a restart changes */
	struct event_base *base;
	struct timer watchdog, status_timer;
	bool reload_failed;
};

static void tune_process(void)
{
	struct rlimit files;

	signal(SIGPIPE, SIG_IGN);
	/* The kernel's default timer slack would nearly double each wait between two bytes. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	if (getrlimit(RLIMIT_NOFILE, &files) == 0 && files.rlim_cur < DESCRIPTORS) {
		files.rlim_cur = files.rlim_max < DESCRIPTORS ? files.rlim_max : DESCRIPTORS;
		setrlimit(RLIMIT_NOFILE, &files);
	}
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

static void send_status(void *context)
{
	struct service *service = context;
	char status[768];

	timer_set(&service->status_timer, NEVER);
	server_describe(service->server, status, sizeof(status));
	systemd_notify("STATUS=%s%s", status,
		       service->reload_failed ? "; the last reload was refused" : "");
}

static void on_status_change(void *context)
{
	timer_hasten(&((struct service *)context)->status_timer, 0);
}

static void on_watchdog(void *context)
{
	struct service *service = context;

	systemd_notify("WATCHDOG=1");
	timer_set(&service->watchdog, clock_now_ns() + systemd_watchdog_ns() / 2);
}

/* Appends to list each key that "other" lacks and, if values is true, each whose value differs. */
static void list_keys(char *list, size_t size, const struct section *section,
		      const struct section *other, bool values)
{
	for (size_t i = 0; i < section->count; i++) {
		const struct entry *entry = &section->entries[i],
				   *counterpart = section_find(other, entry->key);
		size_t used = strlen(list);

		if (!counterpart || (values && strcmp(counterpart->value, entry->value) != 0))
			snprintf(list + used, size - used, "%s%s", used ? ", " : "",
				 section_key_name(section, entry->key));
	}
}

/* Logs each section that was added, removed or changed. Returns false if nothing has changed. */
static bool log_changes(const struct config *from, const struct config *to)
{
	const struct config_file *before = &from->file, *after = &to->file;
	bool changed = false;

	for (const struct section *old = before->sections; old < before->sections + before->count;
	     old++) {
		if (!config_file_find(after, old->name)) {
			log_info("removed [%s]", old->name);
			changed = true;
		}
	}
	for (const struct section *new = after->sections; new < after->sections + after->count;
	     new ++) {
		const struct section *old = config_file_find(before, new->name);
		char keys[512] = "";

		if (old) {
			list_keys(keys, sizeof(keys), new, old, true);
			list_keys(keys, sizeof(keys), old, new, false);
		}
		if (!old)
			log_info("added [%s]", new->name);
		else if (keys[0])
			log_info("changed [%s]: %s", new->name, keys);
		changed = changed || !old || keys[0];
	}
	if (strcasecmp(from->displays[0].name, to->displays[0].name) == 0)
		return changed;
	log_info("the first display is now %s", to->displays[0].name);
	return true;
}

static void reload(struct service *service)
{
	const struct service_options *options = service->options;
	const char *path =
		options->path || access(LCDMUX_CONFIG, F_OK) < 0 ? options->path : LCDMUX_CONFIG;

	systemd_notify("RELOADING=1\nMONOTONIC_USEC=%" PRId64, clock_now_ns() / MICROSECOND);

	struct config *config = service_load(path, options->flags);
	service->reload_failed = !config || !server_reload(service->server, config);
	if (service->reload_failed) {
		log_error("the reload was refused, so the configuration is unchanged");
		config_destroy(config);
	} else {
		log_configure(config->server.log_level, config->server.syslog);
		if (strcmp(config->server.user, service->at_start.user) != 0)
			log_warning("user: this takes effect at the next start");
		if (strcmp(config->server.state, service->at_start.state) != 0)
			log_warning("state: this takes effect at the next start");
		if (strcmp(config->server.persistent_state, service->at_start.persistent_state) !=
		    0)
			log_warning("persistent_state: this takes effect at the next start");
		log_info(log_changes(service->config, config) ? "reloaded"
							      : "reloaded; nothing has changed");
		config_destroy(service->config);
		service->config = config;
		if (options->test_pattern)
			server_show_test_pattern(service->server);
	}
	on_status_change(service);
	systemd_notify("READY=1");
}

static void on_signal(evutil_socket_t signal, short what, void *context)
{
	struct service *service = context;

	(void)what;
	if (signal == SIGHUP)
		reload(service);
	else
		event_base_loopbreak(service->base);
}

static bool serve(struct service *service, struct event_base *base)
{
	timer_init(&service->watchdog, base, on_watchdog, service);
	timer_init(&service->status_timer, base, send_status, service);
	service->server = server_create(base, service->config, &service->options->account,
					(struct observer){ on_status_change, service });
	if (!service->server || !privileges_drop(&service->options->account))
		return false;
	nodes_hold(false);
	if (service->options->test_pattern)
		server_show_test_pattern(service->server);
	send_status(service);
	systemd_notify("READY=1");
	if (systemd_watchdog_ns())
		on_watchdog(service);

	bool served = event_base_dispatch(base) == 0;
	systemd_notify("STOPPING=1");
	return served;
}

int service_run(const struct service_options *options, struct config *config)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
	struct event handlers[ARRAY_SIZE(signals)];
	struct event_base *base = timer_create_loop();
	struct service service = {
		.options = options, .config = config, .at_start = config->server, .base = base
	};

	if (!base) {
		log_error("cannot create the event loop");
		config_destroy(config);
		return EXIT_FAILURE;
	}
	log_configure(config->server.log_level, config->server.syslog);
	/* Keep the nodes open as spares: the new user may not be allowed to open them again. */
	nodes_hold(options->account.name[0]);
	tune_process();
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		evsignal_assign(&handlers[i], base, signals[i], on_signal, &service);
		evsignal_add(&handlers[i], NULL);
	}

	bool served = serve(&service, base);

	server_destroy(service.server);
	config_destroy(service.config);
	timer_close(&service.watchdog);
	timer_close(&service.status_timer);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		evsignal_del(&handlers[i]);
	event_base_free(base);
	return served ? EXIT_SUCCESS : EXIT_FAILURE;
}
