/* json_path.h: follows a path in JSON, such as queries.blocked, disks[0].free or ["a.b"].c */
#ifndef CLIENTS_ENGINE_VALUES_JSON_PATH_H
#define CLIENTS_ENGINE_VALUES_JSON_PATH_H

#include <jansson.h>
#include <stdbool.h>

bool json_path_is_valid(const char *path);

/* Counts the steps that are a star, as in disks[*].temp or sensors.*; ["*"] is an ordinary key. If
 * there is a star, *head is the length of the path before it, and *tail is the path after it. */
int json_path_stars(const char *path, size_t *head, const char **tail);
bool json_path_is_list(const char *path);

/* Returns a reference that is borrowed from root. If the path leads nowhere, it returns NULL, and
 * *reached is the length of the part of the path that was found. */
json_t *json_path_find(json_t *root, const char *path, size_t *reached);

#endif
