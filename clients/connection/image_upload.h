/* image_upload.h: sends a colour image to a daemon that has display_info.colour. */
#ifndef CLIENTS_CONNECTION_IMAGE_UPLOAD_H
#define CLIENTS_CONNECTION_IMAGE_UPLOAD_H

#include "clients/connection/connection.h"
#include "common/colour_image.h"

/* Sends the image for the next daemon_set_kept(), whose options must have its bitmap too. It waits
 * as daemon_wait() does, and returns the same results. */
int daemon_upload_image(struct daemon_connection *connection, struct rgba rgba);

#endif
