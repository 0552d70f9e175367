/* json_path.h: a place in a JSON document, such as queries.blocked, disks[0].free or ["a.b"].c */
#ifndef CLIENTS_ENGINE_VALUES_JSON_PATH_H
#define CLIENTS_ENGINE_VALUES_JSON_PATH_H

#include <jansson.h>
#include <stdbool.h>

bool json_path_is_valid(const char *path);

/* Borrows from root. If the path leads nowhere, returns NULL and sets *reached to how many of its
 * bytes led somewhere. */
json_t *json_path_find(json_t *root, const char *path, size_t *reached);

#endif
