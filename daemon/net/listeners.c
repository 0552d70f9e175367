#include "daemon/net/listeners.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "daemon/client/client.h"
#include "daemon/net/acceptor.h"
#include "daemon/process/log.h"
#include "daemon/process/systemd.h"

/* What one item of the configuration asks for. */
struct listener_plan {
	bool control;
	char display[SECTION_NAME_MAX + 1]; /* empty for the first */
	struct endpoint endpoint;
	char path[sizeof(((struct server_config *)NULL)->control)];
	char group[sizeof(((struct server_config *)NULL)->control_group)];
	int line;
};

struct listener {
	struct listener *next;
	struct server *server;
	struct listener_plan plan;
	struct acceptor *listeners;
	bool inherited, wanted;
};

static bool turn_away(const struct server *server, int fd)
{
	struct sockaddr_storage peer = { 0 };
	socklen_t length = sizeof(peer);

	getpeername(fd, (struct sockaddr *)&peer, &length);
	if (!allow_admits(&server->config->server.allow, &peer))
		dprintf(fd, "huh? Your address is not in the allow list\n");
	else if (server->client_count >= CLIENTS_MAX)
		dprintf(fd, "huh? More clients than the limit of %d\n", CLIENTS_MAX);
	else
		return false;
	close(fd);
	return true;
}

static void on_accept(void *context, int fd)
{
	const struct listener *listener = context;
	struct server *server = listener->server;
	struct display *display = server_display_or_first(server, listener->plan.display);

	if (listener->plan.control || !turn_away(server, fd))
		server_add_client(server, display, fd, listener->plan.control);
}

static struct listener *add_listener(struct server *server, const struct listener_plan *plan)
{
	struct listener *listener = malloc(sizeof(*listener));

	if (!listener) {
		log_error("out of memory");
		return NULL;
	}
	*listener = (struct listener){ server->listeners, server, *plan, .wanted = true };
	server->listeners = listener;
	return listener;
}

static void close_unwanted(struct server *server)
{
	for (struct listener **link = &server->listeners, *listener; (listener = *link);) {
		if (listener->wanted) {
			link = &listener->next;
			continue;
		}
		*link = listener->next;
		acceptor_close_all(listener->listeners);
		free(listener);
	}
}

static bool stands_for(const struct listener *listener, const struct listener_plan *plan)
{
	const struct listener_plan *own = &listener->plan;

	if (own->control != plan->control || strcasecmp(own->display, plan->display) != 0)
		return false;
	return listener->inherited ||
	       (!listener->wanted && strcmp(own->endpoint.host, plan->endpoint.host) == 0 &&
		strcmp(own->endpoint.port, plan->endpoint.port) == 0 &&
		strcmp(own->path, plan->path) == 0 && strcmp(own->group, plan->group) == 0);
}

static bool claim_listener(struct server *server, const struct listener_plan *plan)
{
	struct listener *listener = server->listeners;

	while (listener && !stands_for(listener, plan))
		listener = listener->next;
	if (listener)
		listener->wanted = true;
	return listener;
}

static bool open_listener(struct server *server, const struct config *config,
			  const struct listener_plan *plan)
{
	struct fault fault;
	struct listener *listener = add_listener(server, plan);
	if (!listener)
		return false;
	listener->wanted =
		(plan->control
			 ? acceptor_open_control(&listener->listeners, server->base, plan->path,
						 plan->group, on_accept, listener, &fault)
			 : acceptor_open(&listener->listeners, server->base, &plan->endpoint,
					 on_accept, listener, &fault)) == 0;
	if (listener->wanted)
		return true;
	if (plan->control)
		log_error("%s: %s: %s", config->file.path, fault.key, fault.text);
	else if (plan->line)
		log_error("%s:%d: listen: %s", config->file.path, plan->line, fault.text);
	else
		log_error("%s", fault.text);
	server->listeners = listener->next;
	acceptor_close_all(listener->listeners);
	free(listener);
	return false;
}

/* A listener is claimed by one plan only, since several may ask for port 0. */
static bool claim_listeners(struct server *server, const struct config *config, bool opening)
{
	struct listener_plan control = { .control = true };

	for (struct listener *listener = server->listeners; listener; listener = listener->next)
		listener->wanted = listener->inherited;
	for (size_t i = 0; i <= config->display_count; i++) {
		const struct listen_config *listen =
			i ? &config->displays[i - 1].listen : &config->server.listen;

		for (size_t j = 0; j < listen->count; j++) {
			struct listener_plan plan = { .endpoint = listen->endpoints[j],
						      .line = listen->line };

			snprintf(plan.display, sizeof(plan.display), "%s",
				 i ? config->displays[i - 1].name : "");
			if (!claim_listener(server, &plan) && opening &&
			    !open_listener(server, config, &plan))
				return false;
		}
	}
	memcpy(control.path, config->server.control, sizeof(control.path));
	memcpy(control.group, config->server.control_group, sizeof(control.group));
	return !control.path[0] || claim_listener(server, &control) || !opening ||
	       open_listener(server, config, &control);
}

bool listeners_follow(struct server *server, const struct config *config)
{
	/* Closing comes first, since a new address may overlap an old one. */
	claim_listeners(server, config, false);
	close_unwanted(server);
	if (!claim_listeners(server, config, true))
		return false;
	for (struct listener *listener = server->listeners;
	     listener && config->server.allow.count == 0; listener = listener->next) {
		const char *name = acceptor_find_exposed(listener->listeners);

		if (name)
			log_warning("whoever can reach %s can write to the display; set \"allow\" "
				    "in [server]",
				    name);
	}
	return true;
}

bool listeners_inherit(struct server *server)
{
	for (int count = systemd_count_sockets(), i = 0; i < count; i++) {
		struct listener *listener = add_listener(server, &(struct listener_plan){ 0 });

		if (!listener)
			return false;
		listener->inherited = true;

		int family = acceptor_adopt(&listener->listeners, server->base,
					    SYSTEMD_FIRST_SOCKET + i, on_accept, listener);
		if (family < 0) {
			log_error("cannot use the socket from systemd: %s; its unit needs "
				  "ListenStream= and Accept=no",
				  strerror(-family));
			return false;
		}
		listener->plan.control = family == AF_UNIX;
	}
	return true;
}

void listeners_close(struct server *server)
{
	for (struct listener *listener = server->listeners; listener; listener = listener->next)
		listener->wanted = false;
	close_unwanted(server);
}
