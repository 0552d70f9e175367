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
struct door_plan {
	bool control;
	char display[SECTION_NAME_MAX + 1]; /* empty for the first */
	struct endpoint endpoint;
	char path[sizeof(((struct server_config *)NULL)->control)];
	char group[sizeof(((struct server_config *)NULL)->control_group)];
	int line;
};

struct door {
	struct door *next;
	struct server *server;
	struct door_plan plan;
	struct listener *listeners;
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
	const struct door *door = context;
	struct server *server = door->server;
	struct display *display = server_display_or_first(server, door->plan.display);

	if (door->plan.control || !turn_away(server, fd))
		server_add_client(server, display, fd, door->plan.control);
}

static struct door *add_door(struct server *server, const struct door_plan *plan)
{
	struct door *door = malloc(sizeof(*door));

	if (!door) {
		log_error("out of memory");
		return NULL;
	}
	*door = (struct door){ server->doors, server, *plan, .wanted = true };
	server->doors = door;
	return door;
}

static void close_unwanted(struct server *server)
{
	for (struct door **link = &server->doors, *door; (door = *link);) {
		if (door->wanted) {
			link = &door->next;
			continue;
		}
		*link = door->next;
		listener_close_all(door->listeners);
		free(door);
	}
}

static bool stands_for(const struct door *door, const struct door_plan *plan)
{
	const struct door_plan *own = &door->plan;

	if (own->control != plan->control || strcasecmp(own->display, plan->display) != 0)
		return false;
	return door->inherited ||
	       (!door->wanted && strcmp(own->endpoint.host, plan->endpoint.host) == 0 &&
		strcmp(own->endpoint.port, plan->endpoint.port) == 0 &&
		strcmp(own->path, plan->path) == 0 && strcmp(own->group, plan->group) == 0);
}

static bool claim_door(struct server *server, const struct door_plan *plan)
{
	struct door *door = server->doors;

	while (door && !stands_for(door, plan))
		door = door->next;
	if (door)
		door->wanted = true;
	return door;
}

static bool open_door(struct server *server, const struct config *config,
		      const struct door_plan *plan)
{
	struct fault fault;
	struct door *door = add_door(server, plan);
	if (!door)
		return false;
	door->wanted =
		(plan->control ? listener_open_control(&door->listeners, server->base, plan->path,
						       plan->group, on_accept, door, &fault)
			       : listener_open(&door->listeners, server->base, &plan->endpoint,
					       on_accept, door, &fault)) == 0;
	if (door->wanted)
		return true;
	if (plan->control)
		log_error("%s: %s: %s", config->file.path, fault.key, fault.text);
	else if (plan->line)
		log_error("%s:%d: listen: %s", config->file.path, plan->line, fault.text);
	else
		log_error("%s", fault.text);
	server->doors = door->next;
	listener_close_all(door->listeners);
	free(door);
	return false;
}

/* A door is claimed by one plan only, since several may ask for port 0. */
static bool claim_doors(struct server *server, const struct config *config, bool opening)
{
	struct door_plan control = { .control = true };

	for (struct door *door = server->doors; door; door = door->next)
		door->wanted = door->inherited;
	for (size_t i = 0; i <= config->display_count; i++) {
		const struct listen_config *listen =
			i ? &config->displays[i - 1].listen : &config->server.listen;

		for (size_t j = 0; j < listen->count; j++) {
			struct door_plan plan = { .endpoint = listen->endpoints[j],
						  .line = listen->line };

			snprintf(plan.display, sizeof(plan.display), "%s",
				 i ? config->displays[i - 1].name : "");
			if (!claim_door(server, &plan) && opening &&
			    !open_door(server, config, &plan))
				return false;
		}
	}
	memcpy(control.path, config->server.control, sizeof(control.path));
	memcpy(control.group, config->server.control_group, sizeof(control.group));
	return !control.path[0] || claim_door(server, &control) || !opening ||
	       open_door(server, config, &control);
}

bool doors_follow(struct server *server, const struct config *config)
{
	/* Closing comes first, since a new address may overlap an old one. */
	claim_doors(server, config, false);
	close_unwanted(server);
	if (!claim_doors(server, config, true))
		return false;
	for (struct door *door = server->doors; door && config->server.allow.count == 0;
	     door = door->next) {
		const char *name = listener_find_exposed(door->listeners);

		if (name)
			log_warning("whoever can reach %s can write to the display; set \"allow\" "
				    "in [server]",
				    name);
	}
	return true;
}

bool doors_inherit(struct server *server)
{
	for (int count = systemd_count_sockets(), i = 0; i < count; i++) {
		struct door *door = add_door(server, &(struct door_plan){ 0 });

		if (!door)
			return false;
		door->inherited = true;

		int family = listener_adopt(&door->listeners, server->base,
					    SYSTEMD_FIRST_SOCKET + i, on_accept, door);
		if (family < 0) {
			log_error("cannot use the socket from systemd: %s; its unit needs "
				  "ListenStream= and Accept=no",
				  strerror(-family));
			return false;
		}
		door->plan.control = family == AF_UNIX;
	}
	return true;
}

void doors_close(struct server *server)
{
	for (struct door *door = server->doors; door; door = door->next)
		door->wanted = false;
	close_unwanted(server);
}
