#include "daemon/net/listeners.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/net/acceptor.h"
#include "daemon/process/log.h"
#include "daemon/process/systemd.h"

#define PLANS_MAX ((DISPLAYS_MAX + 1) * ENDPOINTS_MAX + 1)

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
	struct listeners *all;
	struct listener_plan plan;
	struct acceptors acceptors;
	bool inherited, wanted;
};

static void on_accept(void *context, int fd)
{
	const struct listener *listener = context;

	listener->all->accept(listener->all->context, fd, listener->plan.display,
			      listener->plan.control);
}

static struct listener *add_listener(struct listeners *all, const struct listener_plan *plan)
{
	struct listener *listener = malloc(sizeof(*listener));

	if (!listener) {
		log_error("out of memory");
		return NULL;
	}
	*listener = (struct listener){
		all->first, all, *plan, { all->base, on_accept, listener, NULL }, .wanted = true
	};
	all->first = listener;
	return listener;
}

static void close_unwanted(struct listeners *all)
{
	for (struct listener **link = &all->first, *listener; (listener = *link);) {
		if (listener->wanted) {
			link = &listener->next;
			continue;
		}
		*link = listener->next;
		acceptor_close_all(listener->acceptors.first);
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

/* A listener is claimed by one plan only, since several may ask for port 0. */
static bool claim_listener(struct listeners *all, const struct listener_plan *plan)
{
	struct listener *listener = all->first;

	while (listener && !stands_for(listener, plan))
		listener = listener->next;
	if (listener)
		listener->wanted = true;
	return listener;
}

static bool open_listener(struct listeners *all, const struct config *config,
			  const struct listener_plan *plan)
{
	struct fault fault;
	struct listener *listener = add_listener(all, plan);

	if (!listener)
		return false;
	if ((plan->control
		     ? acceptor_open_control(&listener->acceptors, plan->path, plan->group, &fault)
		     : acceptor_open(&listener->acceptors, &plan->endpoint, &fault)) == 0)
		return true;
	if (plan->control)
		log_error("%s: %s: %s", config->file.path, fault.key, fault.text);
	else if (plan->line)
		log_error("%s:%d: listen: %s", config->file.path, plan->line, fault.text);
	else
		log_error("%s", fault.text);
	listener->wanted = false;
	close_unwanted(all);
	return false;
}

/* Returns how many there are. */
static size_t list_plans(const struct config *config, struct listener_plan plans[PLANS_MAX])
{
	struct listener_plan *plan = plans;

	for (size_t i = 0; i <= config->display_count; i++) {
		const struct listen_config *listen =
			i ? &config->displays[i - 1].listen : &config->server.listen;

		for (size_t j = 0; j < listen->count; j++, plan++) {
			*plan = (struct listener_plan){ .endpoint = listen->endpoints[j],
							.line = listen->line };
			snprintf(plan->display, sizeof(plan->display), "%s",
				 i ? config->displays[i - 1].name : "");
		}
	}
	*plan = (struct listener_plan){ .control = true };
	memcpy(plan->path, config->server.control, sizeof(plan->path));
	memcpy(plan->group, config->server.control_group, sizeof(plan->group));
	return (size_t)(plan - plans) + (plan->path[0] != '\0');
}

bool listeners_follow(struct listeners *all, const struct config *config)
{
	struct listener_plan plans[PLANS_MAX];
	size_t count = list_plans(config, plans), missing = 0;

	for (struct listener *listener = all->first; listener; listener = listener->next)
		listener->wanted = listener->inherited;
	for (size_t i = 0; i < count; i++) {
		if (!claim_listener(all, &plans[i]))
			plans[missing++] = plans[i];
	}
	/* Closing comes first, since a new address may overlap an old one. */
	close_unwanted(all);
	for (size_t i = 0; i < missing; i++) {
		if (!open_listener(all, config, &plans[i]))
			return false;
	}
	for (struct listener *listener = all->first; listener && config->server.allow.count == 0;
	     listener = listener->next) {
		const char *name = acceptor_find_exposed(listener->acceptors.first);

		if (name)
			log_warning("whoever can reach %s can write to the display; set \"allow\" "
				    "in [server]",
				    name);
	}
	return true;
}

bool listeners_inherit(struct listeners *all)
{
	for (int count = systemd_count_sockets(), i = 0; i < count; i++) {
		struct listener *listener = add_listener(all, &(struct listener_plan){ 0 });

		if (!listener)
			return false;
		listener->inherited = true;

		int family = acceptor_adopt(&listener->acceptors, SYSTEMD_FIRST_SOCKET + i);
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

void listeners_close(struct listeners *all)
{
	for (struct listener *listener = all->first; listener; listener = listener->next)
		listener->wanted = false;
	close_unwanted(all);
}
