/* files.h: read the small files of /proc and /sys. Each function joins folder and name by "/". */
#ifndef COMMON_FILES_H
#define COMMON_FILES_H

#include <glob.h>
#include <stdio.h>

#include "common/util.h"

/* Reads what fits of the file, less a final newline. On failure text is empty. */
bool read_text(char *text, size_t size, const char *folder, const char *name);
/* Returns the decimal number that the file starts with, or else fallback. */
int64_t read_number(const char *folder, const char *name, int64_t fallback);
bool path_exists(const char *folder, const char *name);
FILE *open_file(const char *folder, const char *name);

/* Gives the last component of a symbolic link's target, or "" if there is no such link. */
bool read_link_name(char *text, size_t size, const char *folder, const char *name);

/* Globs in the folder, and sorts disk2 before disk10. The caller calls globfree(). */
void find_paths(glob_t *found, const char *folder, const char *pattern);

/* Returns what follows the path's last slash, or the whole path if it has none. */
const char *last_part(const char *path);

#endif
