/* display_routes.h: the writes below /display/NAME/, each of which acts on that display alone. */
#ifndef CLIENTS_WEB_DISPLAY_ROUTES_H
#define CLIENTS_WEB_DISPLAY_ROUTES_H

#include "clients/messages/alertmanager.h"
#include "clients/messages/notifications.h"
#include "clients/web/request.h"

#define DISPLAY_PREFIX "/display/"

bool display_routes_have(const char *path);

/* Answers a request for such a path, now or later. Any request but a read must have the token. */
void display_routes_serve(struct daemon_connection *connection, struct notifications *notifications,
			  struct alertmanager *alerts, struct request *request);

#endif
