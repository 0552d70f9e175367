/* sent_value.h: a shared value as a script or an HTTP request sends it, and its checks. */
#ifndef CLIENTS_MESSAGES_SENT_VALUE_H
#define CLIENTS_MESSAGES_SENT_VALUE_H

#include "clients/connection/shared_values.h"
#include "clients/messages/message.h"

#define SENT_VALUE_MAX 256

/* A zeroed value has no reading. */
struct sent_value {
	char text[SENT_VALUE_MAX + 1]; /* empty if there is no reading */
	int64_t ttl_ns;
	bool persist;
};

/* The next three return 0, or else -EMSGSIZE or -EINVAL with the cause in error. */

/* Takes one line, less its terminal sequences and the white space around it. */
int sent_value_set_text(struct sent_value *value, const char *bytes, size_t size,
			char error[MESSAGE_ERROR_BYTES]);
/* Sets ttl or persist, as message_set() does. */
int sent_value_set_option(struct sent_value *value, const char *key, const char *text,
			  char error[MESSAGE_ERROR_BYTES]);
/* Reads plain text, a JSON scalar, or a JSON object with value, ttl and persist. With is_json,
 * broken JSON is an error even where it could be text. */
int sent_value_read(struct sent_value *value, const char *bytes, size_t size, bool is_json,
		    char error[MESSAGE_ERROR_BYTES]);

/* Adds the command to the open batch. The daemon keeps the value after this client has left. */
void sent_value_send(struct daemon_connection *connection, const char *name, const char *owner,
		     const struct sent_value *value);

#endif
