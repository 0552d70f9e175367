#include "clients/messages/gotify.h"

#include "clients/common/ansi_filter.h"
#include "clients/messages/form.h"
#include "common/ini/reader.h"
#include "common/number.h"
#include "common/text.h"

#define NAME_PREFIX "message: "
#define TEXT_BYTES NEWS_TEXT_BYTES
#define FENCE "```"
#define MAIL_PRIORITY 3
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

/* A message about one monitor, or with one piece of bad news, shows what that item says. */
static void compose_item(struct message *message, const struct news_item *item)
{
	text_copy(message->title, sizeof(message->title), item->title);
	text_copy(message->text, sizeof(message->text), item->text);
	message->icon = item->kind == NEWS_GOOD ? "tick" : "warning";
}

void gotify_compose(struct gotify *gotify, const json_t *fields)
{
	struct message *message = &gotify->message;
	struct news *news = &gotify->news;
	const char *title = json_member_text(fields, "title"),
		   *text = json_member_text(fields, "message");
	int priority = gotify_priority(fields);
	char name[sizeof(NAME_PREFIX) + sizeof(message->text) + sizeof(news->guests)];
	const char *subject = message->title;

	message_init(message, false);
	if (read_priority(fields) < 0)
		message_leave_out(message, "the field \"priority\" takes a number from 0 to 10");
	text += strspn(text, " \t\r\n");
	news_read(news, title, text);
	if (news->is_cut)
		message_leave_out(message,
				  "more guests than the limit of " STRING_OF(NEWS_ITEMS_MAX));
	if (news->monitor[0] || (news->count == 1 && news->list[0].kind == NEWS_BAD_FINAL)) {
		compose_item(message, news->list);
		subject = news->monitor[0] ? news->monitor : subject;
		priority = 0;
	} else if (starts_with(text, FENCE)) {
		compose_log(message, title, text);
		if (news->guests[0] && !news->is_bad)
			set_text(message, "backup successful", news->guests + 1);
		/* In a mail's subject, the host or the disk may come after the colon. */
		subject = priority == MAIL_PRIORITY ? title : subject;
	} else {
		ansi_filter_line(message->title, sizeof(message->title), title);
		set_text(message, "", text);
	}
	gotify->urgent = !news->is_test && (news->is_bad || priority >= URGENT_PRIORITY);
	if (gotify->urgent && !message->icon)
		message->icon = "warning";
	message->ttl_ns = priority < USUAL_PRIORITY ? 10 * MINUTE : HOUR;
	if (gotify->urgent)
		message->ttl_ns = 12 * HOUR;
	snprintf(name, sizeof(name), NAME_PREFIX "%s%s", subject[0] ? subject : message->text,
		 news->guests);
	news_name(gotify->name, name);
}
