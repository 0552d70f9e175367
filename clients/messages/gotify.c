#include "clients/messages/gotify.h"

#include "clients/common/ansi_filter.h"
#include "clients/messages/form.h"
#include "common/ini/reader.h"
#include "common/number.h"
#include "common/text.h"

#define NAME_PREFIX "message: "
#define TEXT_BYTES 300
#define FENCE "```"
#define USUAL_PRIORITY 4
#define URGENT_PRIORITY 8

/* Returns -1 for a priority that is no number. */
static int read_priority(const json_t *fields)
{
	const json_t *priority = json_object_get(fields, "priority");
	double number = json_number_value(priority);

	if (!json_is_number(priority) &&
	    !number_real(json_member_text(fields, "priority"), &number))
		return !priority || json_is_null(priority) ||
				       (json_is_string(priority) && !json_string_length(priority))
			       ? USUAL_PRIORITY
			       : -1;
	return number > 10 ? 10 : (int)(number > 0 ? number : 0);
}

int gotify_priority(const json_t *fields)
{
	return read_priority(fields) < 0 ? USUAL_PRIORITY : read_priority(fields);
}

json_t *gotify_read_fields(const char *type, const char *bytes, size_t size,
			   char error[MESSAGE_ERROR_BYTES])
{
	size_t lead = text_lead_bytes(bytes, size);
	json_t *fields = (lead < size && bytes[lead] == '{') ||
					 (type && after_prefix(type, "application/json"))
				 ? json_document_read(bytes, size, error)
				 : form_read(type, bytes, size);
	const char *text = json_member_text(fields, "message");

	if (text[strspn(text, " \t\r\n")])
		return fields;
	if (fields)
		snprintf(error, MESSAGE_ERROR_BYTES, "the field \"message\" is missing or empty");
	json_decref(fields);
	return NULL;
}

static void set_text(struct message *message, const char *start, const char *text)
{
	char cut[2 * TEXT_BYTES], error[MESSAGE_ERROR_BYTES];
	int length = text_fit(text, TEXT_BYTES);

	snprintf(cut, sizeof(cut), "%s%s%.*s%s", start, start[0] && text[0] ? ": " : "", length,
		 text, text[length] ? "…" : "");
	message_set(message, "text", cut, error);
}

/* Uptime Kuma writes "[Monitor] [✅ Up] reason", with one priority for good news and bad. */
static bool compose_monitor(struct message *message, const char *text, int *priority)
{
	static const char good[] = "] [✅ Up]", bad[] = "] [🔴 Down]";
	const char *up = strstr(text, good), *state = up ? up : strstr(text, bad);
	char monitor[128];

	if (text[0] != '[' || !state)
		return false;
	snprintf(monitor, sizeof(monitor), "%.*s", (int)(state - text - 1), text + 1);
	ansi_filter_line(message->title, sizeof(message->title), monitor);
	text = up ? "" : state + strlen(bad);
	set_text(message, up ? "Up" : "Down", text + strspn(text, " "));
	message->icon = up ? "tick" : "cross";
	*priority = up ? 0 : *priority;
	return true;
}

/* Proxmox sends a whole log in a code fence. What matters is in the title, after a colon. */
static void compose_log(struct message *message, const char *title, const char *log)
{
	const char *colon = strstr(title, ": ");
	char subject[MESSAGE_TITLE_BYTES], start[TEXT_BYTES + 8];

	snprintf(subject, sizeof(subject), "%.*s",
		 (int)(colon ? (size_t)(colon - title) : strlen(title)), title);
	ansi_filter_line(message->title, sizeof(message->title), subject);
	text_copy(start, sizeof(start), log + strspn(log, "`\r\n"));

	char *end = strstr(start, FENCE);
	if (end)
		*end = '\0';
	set_text(message, "", colon ? colon + strlen(": ") : start);
}

void gotify_compose(struct gotify *gotify, const json_t *fields)
{
	struct message *message = &gotify->message;
	const char *title = json_member_text(fields, "title"),
		   *text = json_member_text(fields, "message");
	int priority = gotify_priority(fields);
	char name[sizeof(NAME_PREFIX) + sizeof(message->text)];

	message_init(message, false);
	if (read_priority(fields) < 0)
		message_leave_out(message, "the field \"priority\" takes a number from 0 to 10");
	text += strspn(text, " \t\r\n");
	if (starts_with(text, FENCE)) {
		compose_log(message, title, text);
	} else if (!compose_monitor(message, text, &priority)) {
		ansi_filter_line(message->title, sizeof(message->title), title);
		set_text(message, "", text);
	}
	gotify->urgent = priority >= URGENT_PRIORITY;
	if (gotify->urgent && !message->icon)
		message->icon = "warning";
	message->ttl_ns = priority < USUAL_PRIORITY ? 10 * MINUTE : HOUR;
	if (gotify->urgent)
		message->ttl_ns = 12 * HOUR;
	snprintf(name, sizeof(name), NAME_PREFIX "%s",
		 message->title[0] ? message->title : message->text);
	if (strlen(name) < sizeof(gotify->name)) {
		text_to_utf8(gotify->name, sizeof(gotify->name), name);
		return;
	}

	/* The name has to be cut. A hash keeps apart two subjects that start alike. */
	char start[sizeof(gotify->name) - sizeof("123456")];
	snprintf(gotify->name, sizeof(gotify->name), "%s %06x",
		 text_to_utf8(start, sizeof(start), name), (unsigned)(text_hash(name) & 0xffffff));
}
