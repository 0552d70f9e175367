/* message.h: a message that a sender wants shown, and the checks on its options. A message comes
 * over MQTT or HTTP as plain text or JSON, or from the options of lcdmuxctl. */
#ifndef CLIENTS_MESSAGES_MESSAGE_H
#define CLIENTS_MESSAGES_MESSAGE_H

#include "clients/connection/commands.h"
#include "clients/engine/values/json_document.h"

#define MESSAGE_BYTES_MAX 4000
#define MESSAGE_TITLE_BYTES 512
#define MESSAGE_ERROR_BYTES JSON_ERROR_BYTES
#define MESSAGE_LEFT_OUT_BYTES 800
/* A report of a message's left_out starts with this. */
#define MESSAGE_LEFT_OUT "a part was left out: "
/* This is what is wrong with a message for which message_is_blank() is true. */
#define MESSAGE_BLANK "the message has only characters that no display has, such as emoji"

/* A message's texts are UTF-8 without control characters, except for line feeds in text. */
struct message {
	char text[2 * MESSAGE_BYTES_MAX + 1], title[MESSAGE_TITLE_BYTES], big[MESSAGE_TITLE_BYTES];
	const char *icon, *priority; /* NULL if not given */
	char bar[8];		     /* in promille */
	int64_t ttl_ns;		     /* 0 if the message never expires */
	enum tone state, colour;     /* or NO_TONE */
	bool persist;
	char display[DISPLAY_NAME_BYTES];
	char left_out[MESSAGE_LEFT_OUT_BYTES]; /* why parts could not be used, or empty */
	/* On the command line a time needs its unit, a priority may be one of LCDd's numbers, a
	 * long title is cut, and an empty value is checked like any other. */
	bool from_command_line;
};

/* Makes an empty message that never expires. */
void message_init(struct message *message, bool from_command_line);

/* Adds the cause to left_out. Causes that do not fit there end in "and more". */
void message_leave_out(struct message *message, const char *cause);

/* The next four return false with the cause in error. */

/* Sets one option. key is the option's name in the JSON, such as "title". */
bool message_set(struct message *message, const char *key, const char *value,
		 char error[MESSAGE_ERROR_BYTES]);
/* Sets the option, or else leaves it out. Only a bad display is an error, because the message must
 * not appear on a display that its sender did not mean. */
bool message_offer(struct message *message, const char *key, const char *value,
		   char error[MESSAGE_ERROR_BYTES]);
/* Offers each part of a sender's bytes to the message, which must then have something to show. */
bool message_read(struct message *message, const char *bytes, size_t size,
		  char error[MESSAGE_ERROR_BYTES]);
bool message_check_name(const char *name, char error[MESSAGE_ERROR_BYTES]);

/* True if a display would show nothing of the message. */
bool message_is_blank(const struct message *message);

/* True if the text starts as a JSON object does. "{laughs}" does not. */
bool message_is_meant_as_json(const char *text);

/* The options point into the message. */
struct kept_options message_options(const struct message *message);
bool message_equals(const struct message *a, const struct message *b);

#endif
