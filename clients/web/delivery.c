#include "clients/web/delivery.h"

#define HTTP_GATEWAY_TIMEOUT 504

/* Batches finish in order, so any reply that is owed already serves as well as the ping's. That
 * spares a burst of writes most of the pings, which count against the daemon's rate_limit. */
void delivery_begin(struct daemon_connection *connection, daemon_callback *callback, void *context)
{
	if (daemon_is_connected(connection) && !daemon_owes_reply(connection))
		daemon_ping(connection);
	daemon_when_connected(connection, callback, context);
}

bool delivery_reply_if_unknown(struct request *request, int err, const char *error)
{
	if (err == -ENOTCONN)
		request_reply_text(request, HTTP_GATEWAY_TIMEOUT,
				   "The request is unconfirmed, and may still take effect: %s",
				   error);
	return err == -ENOTCONN;
}
