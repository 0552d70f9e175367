/* files.h: read /proc and /sys under a machine's root. */
#ifndef CLIENTS_STATS_PROBES_FILES_H
#define CLIENTS_STATS_PROBES_FILES_H

#include <glob.h>
#include <stdio.h>

#include "clients/stats/probes/facts.h"
#include "common/util.h"

/* Reads the start of the file "folder/name", less a final newline. text is empty if that fails. */
bool read_text(char *text, size_t size, const char *folder, const char *name);
int64_t read_number(const char *folder, const char *name, int64_t fallback);
bool path_exists(const char *folder, const char *name);
FILE *open_file(const char *folder, const char *name);

/* The caller calls globfree(). */
void find_paths(glob_t *found, const char *folder, const char *pattern);

bool starts_with_any(const char *text, const char *const *prefixes, size_t count);
bool list_has(const char *list, const char *word);

#endif
