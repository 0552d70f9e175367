/* shared_values.h: typed calls for the daemon's table of shared values. They add to the open batch,
 * as those of commands.h do. On a server without display_info.values, each call fails its whole
 * batch with -ENOSYS. */
#ifndef CLIENTS_CONNECTION_SHARED_VALUES_H
#define CLIENTS_CONNECTION_SHARED_VALUES_H

#include "clients/connection/connection.h"
#include "clients/connection/value_list.h"

/* Ignores the value's from. Set its number to NAN unless it has one. */
void daemon_set_value(struct daemon_connection *connection, const struct shared_value *value);
/* Fails with -ENOENT if the daemon has no such value. */
void daemon_remove_value(struct daemon_connection *connection, const char *name);

/* Asks for a DAEMON_VALUE_CHANGED for each match now and at each change, and for a
 * DAEMON_VALUE_REMOVED when a match is removed. */
void daemon_watch_values(struct daemon_connection *connection, const char *pattern);
void daemon_unwatch_values(struct daemon_connection *connection, const char *pattern);
/* Asks for DAEMON_VALUE_WANTED and DAEMON_VALUE_UNWANTED for the patterns that other clients watch
 * below the prefix. An empty prefix withdraws the offer. */
void daemon_offer_values(struct daemon_connection *connection, const char *prefix);

/* Adds the next part of the daemon's table to the list, which the caller frees whatever the result
 * is. Repeat the call in new batches until the list is complete. */
void daemon_list_values(struct daemon_connection *connection, struct value_list *values);
/* Completes the list by calls of daemon_wait(), and returns the first error or 0. */
int daemon_wait_for_values(struct daemon_connection *connection, struct value_list *values);

#endif
