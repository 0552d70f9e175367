#include "clients/engine/values/payload.h"

#include <math.h>
#include <stdio.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/values/json_path.h"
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
	size_t length = strlen(start);

	while (length > 0 && strchr(BLANKS, start[length - 1]))
		length--;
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

static void read_text(struct reading *reading, const char *bytes, size_t size, bool first_line)
{
	size_t lead = first_line ? text_lead_bytes(bytes, size) : 0;
	char line[2 * sizeof(reading->text)];

	snprintf(line, sizeof(line), "%.*s", (int)min64((int64_t)(size - lead), sizeof(line)),
		 bytes + lead);
	if (first_line)
		line[strcspn(line, "\n")] = '\0';
	ansi_filter_line(reading->text, sizeof(reading->text), line);
	for (size_t end = strlen(reading->text); end > 0 && reading->text[end - 1] == ' '; end--)
		reading->text[end - 1] = '\0';
	reading->number = value_number_in(reading->text);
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

static enum payload_result read_place(const struct payload_rules *rules, json_t *root,
				      struct reading *reading, char error[JSON_ERROR_BYTES])
{
	const char *path = rules->json;
	size_t reached = 0;
	json_t *found = json_path_find(root, path, &reached);
	const char *text = json_is_true(found)	  ? "true"
			   : json_is_false(found) ? "false"
						  : json_string_value(found);

	if (!found) {
		snprintf(error, JSON_ERROR_BYTES, "the JSON has no %s%s%.*s",
			 path + reached + (path[reached] == '.'), reached ? " in " : "",
			 (int)reached, path);
		return PAYLOAD_NO_PLACE;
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
		return json_is_null(found) ? PAYLOAD_EMPTY : PAYLOAD_NOT_SCALAR;
	}
	return PAYLOAD_READ;
}

enum payload_result payload_read(const struct payload_rules *rules, const char *bytes, size_t size,
				 struct reading *reading, char error[JSON_ERROR_BYTES])
{
	size_t lead = text_lead_bytes(bytes, size);
	enum payload_result result = PAYLOAD_READ;

	*reading = (struct reading){ .number = NAN };
	if (rules->json[0]) {
		json_t *root = parse(rules, bytes, size, error);

		result = root ? read_place(rules, root, reading, error) : PAYLOAD_NOT_JSON;
		json_decref(root);
	} else if (lead < size && bytes[lead]) {
		read_text(reading, bytes, size, true);
	} else {
		snprintf(error, JSON_ERROR_BYTES, "it is empty");
		result = PAYLOAD_EMPTY;
	}
	if (rules->scale != 1 && !isnan(reading->number)) {
		reading->number *= rules->scale;
		reading->text[0] = '\0';
	}
	return result;
}
