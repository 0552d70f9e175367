/* scratch.h: files and folders that vanish with the test. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include <stddef.h>

/* Writes a file, and returns a path to it that other programs can open. The path is valid until
 * the next call. */
const char *scratch_file(const void *content, size_t size);

#define SCRATCH_FOLDER_BYTES 40

/* Makes an empty folder that every user may write to. Its name is new, so nothing that an earlier
 * run left behind is in the way. */
void scratch_folder(char path[SCRATCH_FOLDER_BYTES]);

/* Removes a file, or a folder with all that is in it. */
void remove_tree(const char *path);

#endif
