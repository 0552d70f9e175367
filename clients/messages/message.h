/* message.h: a message that a sender wants shown, and the checks on its options. A message comes
 * over MQTT or HTTP as plain text or JSON, or from the options of lcdmuxctl. */
#ifndef CLIENTS_MESSAGES_MESSAGE_H
#define CLIENTS_MESSAGES_MESSAGE_H

#include "clients/connection/commands.h"
#include "clients/engine/values/json_document.h"

#define MESSAGE_BYTES_MAX 4000
#define MESSAGE_TITLE_BYTES 512
#define MESSAGE_ERROR_BYTES JSON_ERROR_BYTES

/* A message's texts are UTF-8 without control characters, except for line feeds in text. */
struct message {
	char text[2 * MESSAGE_BYTES_MAX + 1], title[MESSAGE_TITLE_BYTES], big[MESSAGE_TITLE_BYTES];
	const char *icon, *priority; /* NULL if not given */
	char bar[8];		     /* in promille */
	int64_t ttl_ns;		     /* 0 if the message never expires */
	bool persist;
	char display[DISPLAY_NAME_BYTES];
	/* On the command line a time needs its unit, a priority may be one of LCDd's numbers, a
	 * long title is cut, and an empty value is checked like any other. */
	bool from_command_line;
};

/* Makes an empty message that never expires. */
void message_init(struct message *message, bool from_command_line);

/* The next three return false with the cause in error. */

/* Sets one option. key is the option's name in the JSON, such as "title". */
bool message_set(struct message *message, const char *key, const char *value,
		 char error[MESSAGE_ERROR_BYTES]);
/* Adds a sender's bytes to what the message has. The message must then have something to show. */
bool message_read(struct message *message, const char *bytes, size_t size,
		  char error[MESSAGE_ERROR_BYTES]);
bool message_check_name(const char *name, char error[MESSAGE_ERROR_BYTES]);

/* The options point into the message. */
struct kept_options message_options(const struct message *message);
bool message_equals(const struct message *a, const struct message *b);

#endif
