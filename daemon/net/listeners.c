#include "daemon/net/listeners.h"

#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/log.h"
#include "daemon/net/acceptor.h"
#include "daemon/process/systemd.h"

#define SPECS_MAX ((DISPLAYS_MAX + 1) * ENDPOINTS_MAX + 1)

/* One socket that the configuration asks for. */
struct listener_spec {
	bool control;
	char display[SECTION_NAME_MAX + 1]; /* empty for the first display */
	struct endpoint endpoint;
	char path[sizeof(((struct server_config *)NULL)->control)];
	int line;
};

struct listener {
	struct listener *next;
	struct listeners *all;
	struct listener_spec spec;
	struct acceptors acceptors;
	bool inherited, wanted;
	bool chowned; /* Until this is true, the socket has the group that its folder gave it. */
};

struct listeners listeners_make(struct event_base *base, listener_accept_fn *accept, void *context,
				const struct account *account)
{
	return (struct listeners){ base, accept, context, *account, NULL };
}

static void on_accept(void *context, int fd)
{
	const struct listener *listener = context;

	listener->all->accept(listener->all->context, fd, listener->spec.display,
			      listener->spec.control);
}

static struct listener *add_listener(struct listeners *all, const struct listener_spec *spec)
{
	struct listener *listener = malloc(sizeof(*listener));

	if (!listener)
		return NULL;
	*listener = (struct listener){ all->first, all, *spec, .wanted = true };
	listener->acceptors = acceptors_make(all->base, on_accept, listener);
	all->first = listener;
	return listener;
}

/* Closes the listeners that are no longer wanted. If port is not NULL, only those on that port. */
static void close_unwanted(struct listeners *all, const char *port)
{
	for (struct listener **link = &all->first, *listener; (listener = *link);) {
		if (listener->wanted || (port && strcmp(port, listener->spec.endpoint.port) != 0)) {
			link = &listener->next;
			continue;
		}
		*link = listener->next;
		acceptor_close_all(listener->acceptors.first);
		free(listener);
	}
}

static bool matches(const struct listener *listener, const struct listener_spec *spec)
{
	const struct listener_spec *own = &listener->spec;
	bool same_display = strcasecmp(own->display, spec->display) == 0;

	if (listener->inherited)
		return own->control == spec->control && same_display;
	/* An address may pass to another display, unless the kernel chose its port. */
	return !listener->wanted && (same_display || strcmp(spec->endpoint.port, "0") != 0) &&
	       strcmp(own->endpoint.host, spec->endpoint.host) == 0 &&
	       strcmp(own->endpoint.port, spec->endpoint.port) == 0 &&
	       strcmp(own->path, spec->path) == 0;
}

/* Keeps an open listener that matches spec. Each serves one spec, as several may ask for port 0. */
static bool claim_listener(struct listeners *all, const struct listener_spec *spec)
{
	struct listener *listener = all->first;

	while (listener && !matches(listener, spec))
		listener = listener->next;
	if (listener) {
		listener->wanted = true;
		listener->spec = *spec;
	}
	return listener;
}

static int open_listener(struct listeners *all, const struct listener_spec *spec,
			 struct fault *fault)
{
	struct listener *listener = add_listener(all, spec);

	if (!listener)
		return fault_set(fault, -ENOMEM, "listen", "out of memory");

	int err = spec->control ? acceptor_open_control(&listener->acceptors, spec->path, fault)
				: acceptor_open(&listener->acceptors, &spec->endpoint, fault);
	if (err < 0) {
		all->first = listener->next;
		acceptor_close_all(listener->acceptors.first);
		free(listener);
	}
	return err;
}

/* Closes an old listener only if it is in the way, because without root it may not open again. */
static int open_in_place_of_unwanted(struct listeners *all, const struct listener_spec *spec,
				     struct fault *fault)
{
	int err = open_listener(all, spec, fault);

	if (err != -EADDRINUSE || spec->control)
		return err;
	close_unwanted(all, spec->endpoint.port);
	return open_listener(all, spec, fault);
}

static int chown_control(const struct listeners *all, const struct server_config *server,
			 struct fault *fault)
{
	struct listener *listener = all->first;
	const struct account *account = &all->account;
	const struct group *group =
		server->control_group[0] ? getgrnam(server->control_group) : NULL;
	gid_t own = account->name[0] ? account->gid : getegid();

	while (listener && !(listener->spec.control && listener->wanted))
		listener = listener->next;
	if (!listener || listener->inherited ||
	    (!server->control_group[0] && !account->name[0] && !listener->chowned))
		return 0;
	if (server->control_group[0] && !group)
		return fault_set(fault, -ENOENT, "control_group", "there is no group \"%s\"",
				 server->control_group);
	if (lchown(server->control, account->name[0] ? account->uid : (uid_t)-1,
		   group ? group->gr_gid : own) < 0 &&
	    errno != ENOENT)
		return fault_set(fault, -errno, "control_group",
				 "cannot give %s to the group \"%s\": %s", server->control,
				 server->control_group, strerror(errno));
	listener->chowned = true;
	return 0;
}

static bool log_failure(const struct config *config, int line, const struct fault *fault)
{
	if (line)
		log_error("%s:%d: %s: %s", config->file.path, line, fault->key, fault->text);
	else
		log_error("%s", fault->text);
	return false;
}

static size_t list_specs(const struct config *config, struct listener_spec specs[SPECS_MAX])
{
	struct listener_spec *spec = specs;

	for (size_t i = 0; i <= config->display_count; i++) {
		const struct listen_config *listen =
			i ? &config->displays[i - 1].listen : &config->server.listen;

		for (size_t j = 0; j < listen->count; j++, spec++) {
			*spec = (struct listener_spec){ .endpoint = listen->endpoints[j],
							.line = listen->line };
			snprintf(spec->display, sizeof(spec->display), "%s",
				 i ? config->displays[i - 1].name : "");
		}
	}
	*spec = (struct listener_spec){ .control = true, .line = config->server.control_line };
	memcpy(spec->path, config->server.control, sizeof(spec->path));
	return (size_t)(spec - specs) + (spec->path[0] != '\0');
}

bool listeners_configure(struct listeners *all, const struct config *config)
{
	struct listener_spec specs[SPECS_MAX];
	size_t count = list_specs(config, specs), missing = 0;
	struct fault fault;

	for (struct listener *listener = all->first; listener; listener = listener->next)
		listener->wanted = listener->inherited;
	for (size_t i = 0; i < count; i++) {
		if (!claim_listener(all, &specs[i]))
			specs[missing++] = specs[i];
	}
	for (size_t i = 0; i < missing; i++) {
		if (open_in_place_of_unwanted(all, &specs[i], &fault) < 0)
			return log_failure(config, specs[i].line, &fault);
	}
	if (chown_control(all, &config->server, &fault) < 0)
		return log_failure(config, config->server.control_group_line, &fault);
	close_unwanted(all, NULL);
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
		struct listener *listener = add_listener(all, &(struct listener_spec){ 0 });

		if (!listener) {
			log_error("out of memory");
			return false;
		}
		listener->inherited = true;

		int family = acceptor_adopt(&listener->acceptors, SYSTEMD_FIRST_SOCKET + i);
		if (family < 0) {
			log_error("cannot use the socket from systemd: %s; its unit needs "
				  "ListenStream= and Accept=no",
				  strerror(-family));
			return false;
		}
		listener->spec.control = family == AF_UNIX;
	}
	return true;
}

void listeners_close(struct listeners *all)
{
	for (struct listener *listener = all->first; listener; listener = listener->next)
		listener->wanted = false;
	close_unwanted(all, NULL);
}
