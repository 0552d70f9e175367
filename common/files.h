/* files.h: read the small files of /proc and /sys. Each is named as "folder/name". */
#ifndef COMMON_FILES_H
#define COMMON_FILES_H

#include <glob.h>
#include <stdio.h>

#include "common/util.h"

/* Reads the file's start, less a final newline. text is empty if that fails. */
bool read_text(char *text, size_t size, const char *folder, const char *name);
int64_t read_number(const char *folder, const char *name, int64_t fallback);
bool path_exists(const char *folder, const char *name);
FILE *open_file(const char *folder, const char *name);

/* The last part of where a symbolic link points. text is empty if there is no such link. */
bool read_link_name(char *text, size_t size, const char *folder, const char *name);

/* Sorted so that disk2 comes before disk10. The caller calls globfree(). */
void find_paths(glob_t *found, const char *folder, const char *pattern);

/* What follows the last slash. */
const char *last_part(const char *path);

#endif
