/* gotify.h: a message as Gotify takes it, and the screen that it becomes. */
#ifndef CLIENTS_MESSAGES_GOTIFY_H
#define CLIENTS_MESSAGES_GOTIFY_H

#include "clients/messages/message.h"
#include "protocol/kept_spec.h"

struct gotify {
	char name[KEPT_NAME_MAX + 1]; /* a later message on the same subject has the same */
	struct message message;
	bool urgent;
};

/* Gives its fields as an object that the caller owns, from JSON or a form by the Content-Type,
 * which may be NULL. NULL with the cause in error. */
json_t *gotify_read_fields(const char *type, const char *bytes, size_t size,
			   char error[MESSAGE_ERROR_BYTES]);

/* A field that is left out is empty, and a priority that is no number -1. */
int gotify_priority(const json_t *fields);

/* Fills a zeroed one. */
void gotify_compose(struct gotify *gotify, const json_t *fields);

#endif
