/* png_source.h: fetches displays' pictures as PNG files, for a program that must not block.
 *
 * A colour picture is compressed part by part as it comes, and is kept until the display changes.
 * Requests that wait for the same display share one picture. */
#ifndef CLIENTS_COMMON_PNG_SOURCE_H
#define CLIENTS_COMMON_PNG_SOURCE_H

#include <event2/buffer.h>

#include "clients/connection/connection.h"

struct png_source;

/* Borrows the file, which it must not drain. After an error of connection.h, png is NULL. */
typedef void png_callback(void *context, struct evbuffer *png, int err, const char *error);

/* A connection can have only one source. Destroy the connection first, which ends all requests. */
struct png_source *png_source_create(struct daemon_connection *connection);
void png_source_destroy(struct png_source *source);

/* The callback always comes, from the loop, with a picture that was taken after this call. */
void png_source_fetch(struct png_source *source, const char *display, png_callback *callback,
		      void *context);
bool png_source_is_busy(const struct png_source *source);

#endif
