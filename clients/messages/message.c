#include "clients/messages/message.h"

#include <stdarg.h>
#include <stdlib.h>

#include "clients/common/ansi_filter.h"
#include "common/duration.h"
#include "common/icon_names.h"
#include "common/ini/reader.h"
#include "common/ini/suggest.h"
#include "common/number.h"
#include "protocol/card_spec.h"
#include "protocol/kept_spec.h"
#include "protocol/screen_spec.h"

/* A note_set line also needs room for a name, a display and a time. */
#define OPTIONS_BYTES_MAX (LINE_BYTES_MAX - 256)

enum key {
	TEXT,
	TITLE,
	ICON,
	BAR,
	BIG,
	PRIORITY,
	TTL,
	DISPLAY,
	PERSIST,
	STATE,
	COLOUR,
	COLOR,
	KEYS,
};

static const char *const keys[KEYS] = { "text", "title",   "icon",    "bar",   "big",	 "priority",
					"ttl",	"display", "persist", "state", "colour", "color" };

static bool refuse(char error[MESSAGE_ERROR_BYTES], const char *format, ...) PRINTF_LIKE(2, 3);

static bool refuse(char error[MESSAGE_ERROR_BYTES], const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(error, MESSAGE_ERROR_BYTES, format, args);
	va_end(args);
	text_to_utf8(error, MESSAGE_ERROR_BYTES, error);
	return false;
}

static bool refuse_unknown(char error[MESSAGE_ERROR_BYTES], const char *kind, const char *word,
			   const char *const *names, size_t count)
{
	char help[SUGGESTION_MAX];

	return refuse(error, "unknown %s \"%.*s\"; %s", kind, text_fit(word, 40), word,
		      suggest(help, word, names, count));
}

static bool set_text(struct message *message, const char *value, char error[MESSAGE_ERROR_BYTES])
{
	char lines[MESSAGE_BYTES_MAX + 1];
	size_t length = strlen(value);

	if (length > MESSAGE_BYTES_MAX)
		return refuse(error, "text is longer than the limit of %d bytes",
			      MESSAGE_BYTES_MAX);
	length = text_trimmed_length(value, length, " \t\r\n");
	snprintf(lines, sizeof(lines), "%.*s", (int)length, value);
	ansi_filter_lines(message->text, sizeof(message->text), lines);
	return true;
}

static bool set_line(struct message *message, char line[MESSAGE_TITLE_BYTES], const char *key,
		     const char *value, char error[MESSAGE_ERROR_BYTES])
{
	ansi_filter_line(line, MESSAGE_TITLE_BYTES, value);
	return strlen(value) < MESSAGE_TITLE_BYTES || message->from_command_line ||
	       refuse(error, "the end of %s is past the limit of %d bytes", key,
		      MESSAGE_TITLE_BYTES - 1);
}

static bool set_icon(struct message *message, const char *value, char error[MESSAGE_ERROR_BYTES])
{
	const struct named_icon *named = icon_by_name(value);

	if (named)
		message->icon = named->name;
	return named || refuse(error, "icon \"%.*s\": %s", text_fit(value, 40), value,
			       card_icon_parse(value, &(uint32_t){ 0 }));
}

static bool set_bar(struct message *message, const char *value, char error[MESSAGE_ERROR_BYTES])
{
	int promille;

	if (!number_promille(value, &promille))
		return refuse(error, "bar takes a percentage from 0 to 100");
	snprintf(message->bar, sizeof(message->bar), "%d", promille);
	return true;
}

static bool set_priority(struct message *message, const char *value,
			 char error[MESSAGE_ERROR_BYTES])
{
	int found = name_find(value, priority_names, ARRAY_SIZE(priority_names));
	struct screen_spec spec = { 0 };

	if (message->from_command_line)
		found = screen_spec_apply(&spec, SCREEN_PRIORITY, value) ? -1 : (int)spec.priority;
	if (found >= 0)
		message->priority = priority_names[found];
	return found >= 0 ||
	       refuse_unknown(error, "priority", value, priority_names, ARRAY_SIZE(priority_names));
}

static bool set_ttl(struct message *message, const char *value, char error[MESSAGE_ERROR_BYTES])
{
	bool in_seconds = !message->from_command_line && !value[strspn(value, "0123456789.")];
	char seconds[64];
	int64_t ttl_ns;

	snprintf(seconds, sizeof(seconds), "%.60ss", value);
	if (!duration_parse(in_seconds ? seconds : value, &ttl_ns))
		return refuse(
			error,
			"ttl takes seconds, or a time such as \"10m\" or \"1h30m\", up to %dd",
			DURATION_MAX_DAYS);
	message->ttl_ns = ttl_ns;
	return true;
}

static bool set_display(struct message *message, const char *value, char error[MESSAGE_ERROR_BYTES])
{
	if (strlen(value) >= sizeof(message->display) || value[strspn(value, NAME_CHARACTERS)])
		return refuse(error, "no display can be called \"%.*s\"", text_fit(value, 60),
			      value);
	snprintf(message->display, sizeof(message->display), "%s", value);
	return true;
}

static bool set_persist(struct message *message, const char *value, char error[MESSAGE_ERROR_BYTES])
{
	static const char *const words[] = { "false", "true", "no", "yes", "off", "on", "0", "1" };
	int found = name_find(value, words, ARRAY_SIZE(words));

	if (found >= 0)
		message->persist = found % 2 == 1;
	return found >= 0 || refuse(error, "persist takes true or false");
}

static bool set_tone(struct message *message, const char *key, const char *value,
		     char error[MESSAGE_ERROR_BYTES])
{
	bool is_state = strcmp(key, keys[STATE]) == 0;
	int found = is_state ? name_find(value, tone_names + TONE_OK, TONE_BLUE - TONE_OK)
			     : name_find(value, colour_names, COLOURS);

	if (found >= 0)
		*(is_state ? &message->state : &message->colour) = (enum tone)(TONE_OK + found);
	return found >= 0 ||
	       refuse(error, "%s takes %s, not \"%.*s\"", key,
		      is_state ? STATE_WORDS : COLOUR_WORDS, text_fit(value, 40), value);
}

void message_init(struct message *message, bool from_command_line)
{
	*message = (struct message){ .from_command_line = from_command_line };
}

bool message_set(struct message *message, const char *key, const char *value,
		 char error[MESSAGE_ERROR_BYTES])
{
	int found = token_find(key, keys, KEYS);

	/* A sender's template yields an empty value for an option that its user has left out. */
	if (found >= 0 && !value[0] && !message->from_command_line)
		return true;
	switch (found) {
	case TEXT:
		return set_text(message, value, error);
	case TITLE:
	case BIG:
		return set_line(message, found == TITLE ? message->title : message->big, key, value,
				error);
	case ICON:
		return set_icon(message, value, error);
	case BAR:
		return set_bar(message, value, error);
	case PRIORITY:
		return set_priority(message, value, error);
	case TTL:
		return set_ttl(message, value, error);
	case DISPLAY:
		return set_display(message, value, error);
	case PERSIST:
		return set_persist(message, value, error);
	case STATE:
	case COLOUR:
	case COLOR:
		return set_tone(message, key, value, error);
	default:
		return refuse_unknown(error, "key", key, keys, KEYS);
	}
}

void message_leave_out(struct message *message, const char *cause)
{
	static const char more[] = "; and more";
	char *causes = message->left_out;
	size_t used = strlen(causes), room = sizeof(message->left_out) - used;

	if (used >= strlen(more) && strcmp(causes + used - strlen(more), more) == 0)
		return;
	if (strlen("; and ") + strlen(cause) + sizeof(more) <= room)
		snprintf(causes + used, room, "%s%s", used ? "; and " : "", cause);
	else
		snprintf(causes + used, room, "%s", more);
}

/* Returns false if the message cannot do without the key's value. */
static bool go_without(struct message *message, const char *key, const char *cause)
{
	if (strcmp(key, keys[DISPLAY]) == 0)
		return false;
	message_leave_out(message, cause);
	return true;
}

bool message_offer(struct message *message, const char *key, const char *value,
		   char error[MESSAGE_ERROR_BYTES])
{
	return message_set(message, key, value, error) || go_without(message, key, error);
}

/* A zero byte becomes a blank, as the other controls will. */
static const char *as_string(char out[MESSAGE_BYTES_MAX + 1], const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		out[i] = (char)(bytes[i] ? bytes[i] : ' ');
	out[size] = '\0';
	return out;
}

static bool take_member(struct message *message, const char *key, const json_t *value,
			char error[MESSAGE_ERROR_BYTES])
{
	char text[MESSAGE_BYTES_MAX + 1] = "";

	if (json_is_string(value))
		as_string(text, json_string_value(value), json_string_length(value));
	else if (json_is_number(value))
		snprintf(text, sizeof(text), "%.15g", json_number_value(value));
	else if (!json_is_null(value) && strcmp(key, keys[PERSIST]) == 0)
		json_dumpb(value, text, sizeof(text) - 1, JSON_ENCODE_ANY);
	else if (!json_is_null(value) && token_find(key, keys, KEYS) >= 0)
		return refuse(error, "%s takes a string or a number", key);
	return message_set(message, key, text, error);
}

static bool read_json(struct message *message, const char *bytes, size_t size,
		      char error[MESSAGE_ERROR_BYTES])
{
	json_t *root = json_document_read(bytes, size, error);
	bool valid = root;

	for (void *at = json_object_iter(root); at && valid; at = json_object_iter_next(root, at)) {
		const char *key = json_object_iter_key(at);

		valid = take_member(message, key, json_object_iter_value(at), error) ||
			go_without(message, key, error);
	}
	json_decref(root);
	return valid;
}

bool message_is_meant_as_json(const char *text)
{
	text += text_lead_bytes(text, strlen(text));
	if (*text++ != '{')
		return false;
	text += strspn(text, " \t\r\n");
	return *text && strchr("\"'}", *text);
}

static bool has_ink(const char *bytes)
{
	struct text text = { 0 };
	bool found = text_decode(&text, bytes, (struct decoding){ .icons = true }) < 0;

	for (size_t i = 0; i < text.length; i++)
		found = found || text.chars[i] != ' ';
	text_free(&text);
	return found;
}

bool message_is_blank(const struct message *message)
{
	return !message->bar[0] && !message->icon && !has_ink(message->title) &&
	       !has_ink(message->big) && !has_ink(message->text);
}

static bool check_whole(const struct message *message, char error[MESSAGE_ERROR_BYTES])
{
	const struct kept_options options = message_options(message);
	char *encoded = kept_options_encode(&options);
	size_t length = encoded ? strlen(encoded) : 0;

	free(encoded);
	if (length > OPTIONS_BYTES_MAX)
		return refuse(error,
			      "once it is quoted, the message is longer than the limit of %d bytes",
			      OPTIONS_BYTES_MAX);
	return message->text[0] || message->title[0] || message->big[0] || message->bar[0] ||
	       message->icon ||
	       refuse(error, "%s",
		      message->left_out[0]
			      ? message->left_out
			      : "there is nothing to show; give text, title, icon, bar or big");
}

bool message_read(struct message *message, const char *bytes, size_t size,
		  char error[MESSAGE_ERROR_BYTES])
{
	char text[MESSAGE_BYTES_MAX + 1];

	if (size > MESSAGE_BYTES_MAX)
		return refuse(error, "the message is longer than the limit of %d bytes",
			      MESSAGE_BYTES_MAX);
	as_string(text, bytes, size);
	if (!(message_is_meant_as_json(text) ? read_json(message, bytes, size, error)
					     : message_set(message, "text", text, error)) ||
	    !check_whole(message, error))
		return false;
	if (message_is_blank(message))
		message_leave_out(message, MESSAGE_BLANK);
	return true;
}

bool message_check_name(const char *name, char error[MESSAGE_ERROR_BYTES])
{
	return (name[0] && strlen(name) <= KEPT_NAME_MAX) ||
	       refuse(error, "a screen's name has 1 to %d bytes", KEPT_NAME_MAX);
}

struct kept_options message_options(const struct message *message)
{
	return (struct kept_options){ .text = message->text,
				      .title = message->title,
				      .icon = message->icon,
				      .bar = message->bar,
				      .big = message->big,
				      .priority = message->priority,
				      .state = message->state,
				      .colour = message->colour,
				      .persist = message->persist };
}

bool message_equals(const struct message *a, const struct message *b)
{
	return strcmp(a->text, b->text) == 0 && strcmp(a->title, b->title) == 0 &&
	       strcmp(a->big, b->big) == 0 && strcmp(a->bar, b->bar) == 0 &&
	       strcmp(a->display, b->display) == 0 && a->ttl_ns == b->ttl_ns &&
	       strcmp(a->icon ? a->icon : "", b->icon ? b->icon : "") == 0 &&
	       a->priority == b->priority && a->persist == b->persist && a->state == b->state &&
	       a->colour == b->colour;
}
