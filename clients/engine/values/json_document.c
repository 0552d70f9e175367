#include "clients/engine/values/json_document.h"

#include <stdbool.h>
#include <string.h>

#include "common/text.h"

size_t text_lead_bytes(const char *bytes, size_t size)
{
	size_t lead = size >= 3 && memcmp(bytes, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;

	while (lead < size && bytes[lead] && strchr(" \t\r\n", bytes[lead]))
		lead++;
	return lead;
}

static bool is_too_deep(const char *bytes, size_t size)
{
	bool quoted = false;
	int depth = 0;

	for (size_t i = 0; i < size && depth <= JSON_DEPTH_MAX; i++) {
		if (quoted && bytes[i] == '\\')
			i++;
		else if (bytes[i] == '"')
			quoted = !quoted;
		else if (!quoted)
			depth += (bytes[i] == '[' || bytes[i] == '{') -
				 (bytes[i] == ']' || bytes[i] == '}');
	}
	return depth > JSON_DEPTH_MAX;
}

json_t *json_document_read(const char *bytes, size_t size, char error[JSON_ERROR_BYTES])
{
	size_t lead = text_lead_bytes(bytes, size);
	json_error_t details;

	if (is_too_deep(bytes, size)) {
		snprintf(error, JSON_ERROR_BYTES, "the JSON is nested deeper than the limit of %d",
			 JSON_DEPTH_MAX);
		return NULL;
	}

	json_t *root = json_loadb(bytes + lead, size - lead, JSON_DOCUMENT_FLAGS, &details);
	if (root)
		return root;

	const char *near = strstr(details.text, " near ");
	snprintf(error, JSON_ERROR_BYTES, "that is not valid JSON at byte %zu: %.*s",
		 lead + (size_t)details.position,
		 (int)(near ? near - details.text : JSON_ERROR_TEXT_LENGTH), details.text);
	return NULL;
}

const char *json_member_text(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}
