/* open_files.h: the files that a probe reads at every sample. Those of /proc and /sys stay open,
 * which halves their cost. */
#ifndef CLIENTS_ENGINE_SAMPLING_OPEN_FILES_H
#define CLIENTS_ENGINE_SAMPLING_OPEN_FILES_H

#include "common/array.h"

/* A zeroed struct has no files open. */
struct open_files {
	ARRAY_OF(struct kept_file);
};

/* Returns the contents of "folder/name", or "" if the file cannot be read. The text is in a shared
 * buffer, which the caller may modify and which is valid until the next call. */
char *open_files_read(struct open_files *files, const char *folder, const char *name);

/* Closes all files; later reads open them again. Call this when a path may lead to a new file. */
void open_files_close(struct open_files *files);

#endif
