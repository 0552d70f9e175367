#include "clients/engine/values/json_document.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/text.h"

size_t text_lead_bytes(const char *bytes, size_t size)
{
	size_t lead = size >= 3 && memcmp(bytes, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;

	while (lead < size && bytes[lead] && strchr(" \t\r\n", bytes[lead]))
		lead++;
	return lead;
}

/* Returns the place after the byte or the whole string that starts at this place. */
static size_t skip_token(const char *bytes, size_t at, size_t end)
{
	if (bytes[at++] != '"')
		return at;
	while (at < end && bytes[at] != '"')
		at += bytes[at] == '\\' ? 2 : 1;
	return at < end ? at + 1 : end;
}

static int depth_change(char byte)
{
	return (byte == '[' || byte == '{') - (byte == ']' || byte == '}');
}

/* This is about what Jansson allocates for each token on a 64-bit machine, apart from its text. */
static size_t cost_of(char byte)
{
	switch (byte) {
	case '{':
		return 224;
	case '[':
		return 128;
	case ':':
		return 112;
	case ',':
	case '"':
		return 48;
	default:
		return 0;
	}
}

/* Parses the part from start to end, which lies at this depth in its document. */
static json_t *read_part(const char *bytes, size_t start, size_t end, int depth,
			 char error[JSON_ERROR_BYTES])
{
	size_t cost = 0;
	json_error_t details;

	for (size_t at = start; at < end && depth <= JSON_DEPTH_MAX;
	     at = skip_token(bytes, at, end)) {
		depth += depth_change(bytes[at]);
		cost += cost_of(bytes[at]);
	}
	if (depth > JSON_DEPTH_MAX) {
		snprintf(error, JSON_ERROR_BYTES, "the JSON is nested deeper than the limit of %d",
			 JSON_DEPTH_MAX);
		return NULL;
	}
	if (cost > (size_t)JSON_TREE_MAX_MIB << 20) {
		snprintf(error, JSON_ERROR_BYTES,
			 "the JSON has more parts than fit into the limit of %d MiB of memory",
			 JSON_TREE_MAX_MIB);
		return NULL;
	}

	json_t *root = json_loadb(bytes + start, end - start, JSON_DOCUMENT_FLAGS, &details);
	if (root)
		return root;

	const char *near = strstr(details.text, " near ");
	snprintf(error, JSON_ERROR_BYTES, "that is not valid JSON at byte %zu: %.*s",
		 start + (size_t)details.position,
		 (int)(near ? near - details.text : JSON_ERROR_TEXT_LENGTH), details.text);
	return NULL;
}

json_t *json_document_read(const char *bytes, size_t size, char error[JSON_ERROR_BYTES])
{
	return read_part(bytes, text_lead_bytes(bytes, size), size, 0, error);
}

/* Returns the place of the comma or bracket that ends the value at this place, or else end. */
static size_t find_value_end(const char *bytes, size_t at, size_t end)
{
	for (int depth = 0; at < end; at = skip_token(bytes, at, end)) {
		depth += depth_change(bytes[at]);
		if (depth < 0 || (depth == 0 && bytes[at] == ','))
			break;
	}
	return at;
}

static bool is_key(const char *bytes, size_t start, size_t size, const char *key)
{
	json_t *name = json_loadb(bytes + start, skip_token(bytes, start, size) - start,
				  JSON_DECODE_ANY, NULL);
	bool same = json_is_string(name) && strcmp(json_string_value(name), key) == 0;

	json_decref(name);
	return same;
}

/* Of two members with one key the last counts, as it does for Jansson. */
static void find_array(struct json_elements *elements, size_t size, const char *key)
{
	const char *bytes = elements->bytes;
	size_t name = 0;
	int depth = 0;
	bool wanted = false;

	for (size_t at = 0; at < size; at = skip_token(bytes, at, size)) {
		depth += depth_change(bytes[at]);
		if (depth == 1 && bytes[at] == '"') {
			name = at;
		} else if (depth == 1 && bytes[at] == ':') {
			wanted = name > 0 && is_key(bytes, name, size, key);
			name = 0;
			elements->end = wanted ? 0 : elements->end;
		} else if (wanted && depth == 2 && bytes[at] == '[') {
			elements->at = at + 1;
		} else if (wanted && depth == 1 && bytes[at] == ']' && elements->at > 0) {
			elements->end = at;
		}
	}
}

bool json_elements_open(struct json_elements *elements, const char *bytes, size_t size,
			const char *key, char error[JSON_ERROR_BYTES])
{
	char *rest = memcpy(or_exit(malloc(size + 1)), bytes, size);

	*elements = (struct json_elements){ .bytes = bytes };
	find_array(elements, size, key);
	/* Blanks in place of the elements keep the places that an error names. */
	if (elements->at < elements->end)
		memset(rest + elements->at, ' ', elements->end - elements->at);

	json_t *root = json_document_read(rest, size, error);
	bool valid = root;

	json_decref(root);
	free(rest);
	while (elements->at < elements->end && bytes[elements->at] &&
	       strchr(" \t\r\n", bytes[elements->at]))
		elements->at++;
	elements->at += elements->at == elements->end;
	return valid;
}

/* After a comma at the very end, an empty element remains, which is an error. */
bool json_elements_remain(const struct json_elements *elements)
{
	return elements->end > 0 && elements->at <= elements->end;
}

json_t *json_elements_next(struct json_elements *elements, char error[JSON_ERROR_BYTES])
{
	size_t start = elements->at, end = find_value_end(elements->bytes, start, elements->end);

	elements->at = end + 1;
	return read_part(elements->bytes, start, end, 2, error);
}

const char *json_member_text(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}
