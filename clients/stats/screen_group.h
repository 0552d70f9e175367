/* screen_group.h: one topic's screens on the server, kept up to date by sending only
 * what changed. The functions are as remote.h's. */
#ifndef CLIENTS_STATS_SCREEN_GROUP_H
#define CLIENTS_STATS_SCREEN_GROUP_H

#include "clients/common/remote.h"
#include "clients/stats/page.h"

/* Set the first members and zero the rest. Its screens are called NUMBER.PAGE. */
struct screen_group {
	struct remote *remote;
	const struct shape *shape;
	int number;
	int64_t duration_ms; /* 0 for the server's */
	struct page *sent[PAGES_MAX];
	int page_count;
	int shown; /* the page that the server shows, counted from 1; or 0 */
};

int screen_group_show(struct screen_group *group, const struct row_list *row_list);

/* Gives each graph the present value of its series. */
int screen_group_push(struct screen_group *group, const struct facts *facts);
bool screen_group_has_graphs(const struct screen_group *group);

/* Of its first screen. */
int screen_group_set_priority(struct screen_group *group, const char *priority);

/* Forgets what was sent, as when the connection is lost. */
void screen_group_forget(struct screen_group *group);

#endif
