/* host_list.h: makes the values hosts.* from what other hosts share and from this machine's own.
 *
 * A host is known by its value hosts.HOST.name, and is up while hosts.HOST.heartbeat is fresh. */
#ifndef CLIENTS_ENGINE_SHARING_HOST_LIST_H
#define CLIENTS_ENGINE_SHARING_HOST_LIST_H

#include "clients/engine/sharing/local_values.h"
#include "clients/engine/sharing/mirror.h"
#include "clients/engine/sharing/sharing_settings.h"

struct known_host {
	char item[VALUE_NAME_BYTES]; /* such as hosts.nas */
	enum {
		HOST_UNKNOWN,
		HOST_UP,
		HOST_SILENT
	} state;
	int64_t silent_ns;  /* when the silence began, unless the host is up */
	int64_t noticed_ns; /* when this reader learnt of the silence */
	bool overdue;	    /* It has been silent for a minute. */
};

/* A zeroed list is empty. */
struct host_list {
	ARRAY_OF(struct known_host); /* the other hosts, in the mirror's order */
	bool any_silent;
	int64_t overdue_ns; /* when the next silent host becomes overdue, or NEVER */
	bool twin_logged;
};

struct host_input {
	const struct sharing_settings *settings;
	const void *probe_context;
	const struct mirror *mirror;
	const char *own_item;
	const struct local_values *own; /* those that are read as hosts.OWN.NAME */
	bool lists_own;
	bool raises_trouble;
};

/* Finds the other hosts, and works out how they are. Returns true if one of them is new. */
bool host_list_update(struct host_list *hosts, const struct host_input *from, int64_t now_ns);
void host_list_publish(const struct host_list *hosts, const struct host_input *from,
		       struct value_set *set, int64_t now_ns);
void host_list_free(struct host_list *hosts);

#endif
