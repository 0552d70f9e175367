/* picture.h: the calls that fetch a display's picture in colour. They add to a batch, as those of
 * commands.h do. A connection reads one picture at a time. */
#ifndef CLIENTS_CONNECTION_PICTURE_H
#define CLIENTS_CONNECTION_PICTURE_H

#include "clients/connection/connection.h"

/* Makes the daemon hold the picture of this moment, and sets the size and version of an empty
 * picture. If the picture's version is known_version, the daemon holds nothing. The batch fails
 * with -ENOTSUP if the display does not show colour. */
void daemon_take_picture(struct daemon_connection *connection, const char *display,
			 int64_t known_version, struct picture *picture);
/* Adds the next part. Call this in one batch after another, until the picture is complete. */
void daemon_read_picture(struct daemon_connection *connection, struct picture *picture);
bool picture_is_complete(const struct picture *picture);

/* Fetches the whole picture of the connection's own display, with daemon_wait(). */
int daemon_wait_for_picture(struct daemon_connection *connection, struct picture *picture);

#endif
