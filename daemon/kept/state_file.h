/* state_file.h: the kept screens in a file, so that they outlast a restart.
 *
 *     lcdmux-state 2
 *     note DISPLAY NAME EXPIRY AUTHOR OPTION...
 *     end
 *
 * Words are quoted as on the wire, with \xHH for controls and for bytes that are not UTF-8.
 * A star before DISPLAY marks the implicit one.
 * EXPIRY is milliseconds since 1970, or 0. Version 1 has no AUTHOR and no \xHH. */
#ifndef DAEMON_KEPT_STATE_FILE_H
#define DAEMON_KEPT_STATE_FILE_H

#include <sys/stat.h>

#include "backends/fault.h"

struct state_file {
	char path[256];	 /* empty if there is no state file */
	struct stat own; /* the file as we last read or wrote it */
	bool failing;
	bool drafted; /* A save is under way, and needs state_file_finish(). */
	int draft_fd;
};

struct state_record {
	const char *display, *name, *author, *options;
	int64_t expiry_ns; /* NEVER without a time to live */
	bool implicit;	   /* The display is IMPLICIT_DISPLAY, added by the daemon. */
};

/* Receives each unexpired record, with its options as argv. Returns false if they are invalid. */
typedef bool state_take_fn(void *context, const struct state_record *record, int argc,
			   char *const *argv);

/* Returns the version of a readable state file, 0 for an absent or empty file, or a negative errno.
 * -EEXIST means that something other than a state file is there. */
int state_file_check(const char *path, struct fault *fault);

/* Returns 0 if this process could save to the path, as far as that shows without trying. */
int state_file_check_saving(const char *path, struct fault *fault);

/* Both functions log their errors, and never change a file that fails state_file_check(). Loading
 * renames a damaged file, and still passes on the records that could be read. It also sets up
 * the struct; with an empty path, nothing is loaded or saved. */
void state_file_load(struct state_file *file, const char *path, state_take_fn *take, void *context);
void state_file_save(struct state_file *file, const struct state_record *records, size_t count);

/* A large save only starts the write to the disk, so that clients do not wait. This function syncs
 * and renames the draft of such a save. Otherwise it does nothing. */
void state_file_finish(struct state_file *file);

#endif
