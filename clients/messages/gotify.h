/* gotify.h: reads a message in the format of Gotify's API, and makes a screen and news of it. */
#ifndef CLIENTS_MESSAGES_GOTIFY_H
#define CLIENTS_MESSAGES_GOTIFY_H

#include "clients/messages/news.h"

struct gotify {
	/* The screen's name. A later message on the same subject gets the same name. */
	char name[KEPT_NAME_MAX + 1];
	struct message message;
	bool urgent;
	struct news news; /* The caller frees its list. */
};

/* Reads a body of JSON or a form, and returns its fields as an object that the caller owns. type is
 * the Content-Type, or NULL. On failure it returns NULL with the cause in error. */
json_t *gotify_read_fields(const char *type, const char *bytes, size_t size,
			   char error[MESSAGE_ERROR_BYTES]);

/* Returns the priority from 0 to 10. It is 4 if the field is missing or is no number. */
int gotify_priority(const json_t *fields);

/* Makes the screen from fields that gotify_read_fields() has returned. */
void gotify_compose(struct gotify *gotify, const json_t *fields);

#endif
