#include "clients/engine/values/json_path.h"

#include <stdlib.h>
#include <string.h>

#include "common/number.h"

#define KEY_BYTES 256

/* Copies the next key or index, and moves *path on. Returns false if there is a mistake. */
static bool next_step(const char **path, char key[KEY_BYTES])
{
	const char *at = *path + (**path == '.'), *end;
	bool bracket = *at == '[';

	at += bracket;
	if (bracket && (*at == '"' || *at == '\'')) {
		end = strchr(at + 1, *at);
		at++;
		*path = end ? end + 1 : at;
	} else {
		*path = end = at + strcspn(at, ".[]");
	}
	if (!end || end == at || end - at >= KEY_BYTES || (bracket && *(*path)++ != ']'))
		return false;
	memcpy(key, at, (size_t)(end - at));
	key[end - at] = '\0';
	return strchr(".[", **path);
}

/* Skips the "$" or "." with which JSONPath and jq write the document's root. */
static const char *skip_top(const char *path)
{
	path += path[0] == '$' && strchr(".[", path[1]);
	return strcmp(path, ".") == 0 ? path + 1 : path;
}

bool json_path_is_valid(const char *path)
{
	char key[KEY_BYTES];

	for (path = skip_top(path); *path;) {
		if (!next_step(&path, key))
			return false;
	}
	return true;
}

int json_path_stars(const char *path, size_t *head, const char **tail)
{
	char key[KEY_BYTES];
	int count = 0;

	for (const char *at = skip_top(path), *step = at; *at && next_step(&at, key); step = at) {
		if (strcmp(key, "*") == 0 && strcspn(step, "\"'") >= (size_t)(at - step)) {
			*head = (size_t)(step - path);
			*tail = at;
			count++;
		}
	}
	return count;
}

bool json_path_is_list(const char *path)
{
	const char *tail;
	size_t head;

	return json_path_stars(path, &head, &tail) > 0;
}

/* A negative index counts from the end, so -1 is the last element. */
static json_t *element_of(json_t *array, const char *key)
{
	size_t index = strtoul(key + (key[0] == '-'), NULL, 10);

	if (!number_is_digits(key + (key[0] == '-')) || index > json_array_size(array))
		return NULL;
	return json_array_get(array, key[0] == '-' ? json_array_size(array) - index : index);
}

json_t *json_path_find(json_t *root, const char *path, size_t *reached)
{
	char key[KEY_BYTES];

	for (const char *at = skip_top(path); root && *at;) {
		*reached = (size_t)(at - path);
		if (!next_step(&at, key))
			return NULL;
		root = json_is_array(root) ? element_of(root, key) : json_object_get(root, key);
	}
	return root;
}
