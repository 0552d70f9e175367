/* sharing.h: an engine's part in the daemon's table of values. It fills the sets shared.** and
 * hosts.**, and offers this machine's values. A reload hands the whole of it to the next engine. */
#ifndef CLIENTS_ENGINE_SHARING_SHARING_H
#define CLIENTS_ENGINE_SHARING_SHARING_H

#include "clients/connection/connection.h"
#include "clients/engine/sampling/sampler.h"
#include "clients/engine/sharing/sharing_settings.h"
#include "clients/engine/values/value_lookup.h"

struct sharing;

struct sharing_setup {
	const struct sharing_settings *settings;
	bool hosts_taken; /* Some of the file's own values are called hosts.NAME. */
	bool has_pages;
	const char *const *host_page_needs; /* NULL unless the page of hosts is among the pages */
	bool host_page_listed;
};

struct sharing *sharing_create(void);
/* Sharing that is still attached must be destroyed after its connection. */
void sharing_destroy(struct sharing *sharing);
/* It fills the sampler's sets of shared_probe and hosts_probe, where it has them. All pointers must
 * last until the next setup. */
void sharing_set_up(struct sharing *sharing, struct sharing_setup setup, struct sampler *sampler,
		    const struct value_lookup *lookup);

/* A NULL connection detaches it. The connection that it has already changes nothing. */
void sharing_attach(struct sharing *sharing, struct daemon_connection *connection);
void sharing_take_event(struct sharing *sharing, const struct daemon_event *event);

/* An engine's step calls these three in order: before it samples, before it reviews the alerts, and
 * before it draws. The first returns true if sharing_needs() may have changed. The last returns
 * when the next step is due. */
bool sharing_begin_step(struct sharing *sharing, int64_t now_ns);
void sharing_publish(struct sharing *sharing, int64_t now_ns);
int64_t sharing_end_step(struct sharing *sharing, int64_t now_ns);

/* True if a set of this machine is read by another host, or under this machine's name in hosts.*.
 */
bool sharing_needs(const struct sharing *sharing, size_t set);
/* Raises the demands for those sets. The demand for hosts.** has to be set before. */
void sharing_raise_demands(const struct sharing *sharing);

/* False if another stats process is to show the page of hosts, and to miss the silent ones. */
bool sharing_minds_hosts(const struct sharing *sharing);
/* True while an alert that stood before this connection may be waiting for its value. */
bool sharing_is_starting(const struct sharing *sharing);

#endif
