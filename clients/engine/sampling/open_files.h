/* open_files.h: the files that a probe reads at every sample. Those of /proc and /sys stay open,
 * which halves their cost. */
#ifndef CLIENTS_ENGINE_SAMPLING_OPEN_FILES_H
#define CLIENTS_ENGINE_SAMPLING_OPEN_FILES_H

#include "common/array.h"

/* Start from a zeroed one. */
struct open_files {
	ARRAY_OF(struct kept_file);
};

/* All of "folder/name", or "" if it cannot be read. The caller may change it, until the next call.
 */
char *open_files_read(struct open_files *files, const char *folder, const char *name);

/* For when a name may have come to mean another file. It may be used again. */
void open_files_close(struct open_files *files);

#endif
