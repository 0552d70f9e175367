/* delivery.h: hands a write to the daemon in such a way that the write's answer is true.
 *
 * A frozen daemon carries out the commands in its socket when it wakes. So a write is sent only
 * once the daemon has shown that it is awake. If the daemon falls silent after that, the answer
 * says that the outcome is unknown. */
#ifndef CLIENTS_WEB_DELIVERY_H
#define CLIENTS_WEB_DELIVERY_H

#include "clients/connection/commands.h"
#include "clients/web/request.h"

/* Calls back with 0 when the write may be sent. */
void delivery_begin(struct daemon_connection *connection, daemon_callback *callback, void *context);

/* Takes the result of a write that has been sent. If the outcome is unknown, answers the request
 * and returns true. */
bool delivery_reply_if_unknown(struct request *request, int err, const char *error);

#endif
