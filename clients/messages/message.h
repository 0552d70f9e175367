/* message.h: what a sender wants shown, as plain text or as JSON. */
#ifndef CLIENTS_MESSAGES_MESSAGE_H
#define CLIENTS_MESSAGES_MESSAGE_H

#include "clients/common/facts.h"
#include "clients/common/remote.h"
#include "clients/engine/values/json_document.h"

#define MESSAGE_BYTES_MAX 4000
#define MESSAGE_TITLE_BYTES 512

/* A zeroed one is empty. Its texts are UTF-8 without controls, but for the line feeds of text. */
struct message {
	char text[2 * MESSAGE_BYTES_MAX + 1], title[MESSAGE_TITLE_BYTES], big[MESSAGE_TITLE_BYTES];
	const char *icon, *priority; /* NULL if not given */
	char bar[8];		     /* in promille */
	int64_t ttl_ns;		     /* 0 for ever */
	char display[DISPLAY_NAME_BYTES];
};

/* Both return false with the cause in error. */

/* Takes a sender's bytes, on top of what the message has. It must then have something to show. */
bool message_read(struct message *message, const char *bytes, size_t size,
		  char error[MESSAGE_ERROR_BYTES]);

/* Takes one of the JSON's keys. */
bool message_set(struct message *message, const char *key, const char *value,
		 char error[MESSAGE_ERROR_BYTES]);

/* The options of note_set, less its display and its time to live. The caller frees them. NULL
 * without memory. */
char *message_options(const struct message *message);

/* Sends a note_set, as remote.h's functions. display may be empty, and ttl_ns 0. */
int message_send(struct remote *remote, const char *name, const char *display, const char *options,
		 int64_t ttl_ns);

#endif
