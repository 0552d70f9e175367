#include "clients/engine/values/payload.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/values/json_path.h"
#include "clients/engine/values/json_repair.h"
#include "clients/engine/values/values.h"
#include "common/text.h"
#include "common/util.h"

#define BLANKS " \t\r\n"

bool payload_is_no_reading(const char *text)
{
	static const char *const words[] = { "null",	  "nan",       "-nan",	      "inf",
					     "+inf",	  "-inf",      "infinity",    "+infinity",
					     "-infinity", "undefined", "unavailable", "unknown",
					     "n/a" };
	const char *start = text + strspn(text, BLANKS);
	size_t length = text_trimmed_length(start, strlen(start), BLANKS);

	if (length >= 2 && start[0] == '"' && start[length - 1] == '"') {
		start++;
		length -= 2;
	}
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (strlen(words[i]) == length && strncasecmp(start, words[i], length) == 0)
			return true;
	}
	return false;
}

/* The whole line is filtered, however long it is, since a progress meter's last figure counts. */
static void read_text(struct reading *reading, const char *bytes, size_t size, bool first_line)
{
	struct ansi_filter filter = { 0 };
	char *text = reading->text;

	for (size_t i = first_line ? text_lead_bytes(bytes, size) : 0;
	     i < size && bytes[i] && !(first_line && bytes[i] == '\n'); i++)
		ansi_filter_add(&filter, text, sizeof(reading->text), bytes[i]);
	text_to_utf8(text, sizeof(reading->text), text);

	const char *start = text_trim(text, " ");
	if (first_line)
		memmove(text, start, strlen(start) + 1);
	reading->number = value_number_in(text);
}

static enum payload_result lack_reading(struct reading *reading)
{
	*reading = (struct reading){ .number = NAN, .stale = true };
	return PAYLOAD_EMPTY;
}

/* Scales a reading, unless it stands for none. what names the reading in the error. */
static enum payload_result finish(const struct payload_rules *rules, const char *what,
				  struct reading *reading, char error[JSON_ERROR_BYTES])
{
	if (payload_is_no_reading(reading->text)) {
		snprintf(error, JSON_ERROR_BYTES, "%s is %.32s, which is no reading", what,
			 reading->text);
		return lack_reading(reading);
	}
	if (rules->scale != 1 && !isnan(reading->number)) {
		reading->number *= rules->scale;
		reading->text[0] = '\0';
	}
	if (!isinf(reading->number))
		return PAYLOAD_READ;
	snprintf(error, JSON_ERROR_BYTES, "%s is too large to be scaled", what);
	return lack_reading(reading);
}

static json_t *parse(const struct payload_rules *rules, const char *bytes, size_t size,
		     char error[JSON_ERROR_BYTES])
{
	size_t mark = size >= strlen(BYTE_ORDER_MARK) ? text_mark_bytes(bytes) : 0;
	json_error_t details;

	if (rules->from_broker)
		return json_document_read(bytes, size, error);

	json_t *root = json_loadb(bytes + mark, size - mark, JSON_DOCUMENT_FLAGS, &details);
	/* Jansson's own message quotes the document, which may hold secrets. */
	if (!root)
		snprintf(error, JSON_ERROR_BYTES, "that is not JSON, from line %d on",
			 details.line);
	return root;
}

json_t *payload_parse(const struct payload_rules *rules, const char *bytes, size_t size,
		      char error[JSON_ERROR_BYTES])
{
	size_t lead = text_lead_bytes(bytes, size);
	json_t *root = parse(rules, bytes, size, error);

	if (root || lead == size || (bytes[lead] != '{' && bytes[lead] != '['))
		return root;

	/* An error is about the sender's own bytes, and not about the repaired ones. */
	char *repaired = json_repair(bytes + lead, size - lead), unused[JSON_ERROR_BYTES];
	root = parse(rules, repaired, strlen(repaired), unused);
	free(repaired);
	return root;
}

static bool is_no_reading(const json_t *json)
{
	return json_is_null(json) ||
	       (json_is_string(json) && payload_is_no_reading(json_string_value(json)));
}

/* True if the path ends early at a null, as ENERGY.Power does in {"ENERGY": null}. */
static bool ends_at_no_reading(json_t *root, const char *path, size_t reached)
{
	char start[sizeof(((struct payload_rules *)NULL)->json)];

	snprintf(start, sizeof(start), "%.*s", (int)reached, path);
	return is_no_reading(json_path_find(root, start, &reached));
}

static enum payload_result read_place(const struct payload_rules *rules, json_t *root,
				      struct reading *reading, char error[JSON_ERROR_BYTES])
{
	const char *path = rules->json;
	size_t reached = 0;
	json_t *found = json_path_find(root, path, &reached);
	const char *text = json_is_true(found)	  ? "true"
			   : json_is_false(found) ? "false"
						  : json_string_value(found);

	*reading = (struct reading){ .number = NAN };
	if (!found) {
		snprintf(error, JSON_ERROR_BYTES, "the JSON has no %s%s%.*s",
			 path + reached + (path[reached] == '.'), reached ? " in " : "",
			 (int)reached, path);
		return ends_at_no_reading(root, path, reached) ? lack_reading(reading)
							       : PAYLOAD_NO_PLACE;
	}
	if (text) {
		read_text(reading, text, strlen(text), rules->from_broker);
	} else if (json_is_number(found)) {
		reading->number = json_number_value(found);
	} else {
		snprintf(error, JSON_ERROR_BYTES, "%s is %s, and not a number or a text", path,
			 json_is_null(found)	? "null"
			 : json_is_array(found) ? "an array"
						: "an object");
		return json_is_null(found) ? lack_reading(reading) : PAYLOAD_NOT_SCALAR;
	}
	return finish(rules, path, reading, error);
}

enum payload_result payload_read(const struct payload_rules *rules, const char *bytes, size_t size,
				 struct reading *reading, char error[JSON_ERROR_BYTES])
{
	size_t lead = text_lead_bytes(bytes, size);
	json_t *root = rules->json[0] ? payload_parse(rules, bytes, size, error) : NULL;

	if (root) {
		enum payload_result result = read_place(rules, root, reading, error);

		json_decref(root);
		return result;
	}
	*reading = (struct reading){ .number = NAN };
	read_text(reading, bytes, size, true);
	/* A device that has no reading may send a bare word in place of its JSON. */
	if (rules->json[0] && !payload_is_no_reading(reading->text)) {
		*reading = (struct reading){ .number = NAN };
		return PAYLOAD_NOT_JSON;
	}
	if (lead < size && bytes[lead])
		return finish(rules, "it", reading, error);
	snprintf(error, JSON_ERROR_BYTES, "it is empty");
	return PAYLOAD_EMPTY;
}
