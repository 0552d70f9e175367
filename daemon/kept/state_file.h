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
	char path[256];	 /* empty for none */
	struct stat own; /* of what was last read or written */
	bool failing;
	bool drafted; /* a save is on its way to the disk, and has to be finished */
	int draft_fd;
};

struct state_record {
	const char *display, *name, *author, *options;
	int64_t expiry_ns; /* NEVER without a time to live */
	bool implicit;	   /* the display is the one that stands in when none is configured */
};

/* Gets a record that has not expired, with its options as words. Returns false if they are wrong.
 */
typedef bool state_take_fn(void *context, const struct state_record *record, int argc,
			   char *const *argv);

/* With an empty path, nothing is loaded or saved. */
void state_file_init(struct state_file *file, const char *path);

/* Returns 0 if nothing is at the path, or a state file that we can read. -EEXIST is for what
 * belongs to something else. */
int state_file_check(const char *path, struct fault *fault);

/* Returns 0 if this process could save to the path, as far as that shows without trying. */
int state_file_check_saving(const char *path, struct fault *fault);

/* Both log what goes wrong, and touch nothing that fails the check. A damaged file is set aside,
 * and whatever could be read of it is kept. */
void state_file_load(struct state_file *file, state_take_fn *take, void *context);
void state_file_save(struct state_file *file, const struct state_record *records, size_t count);

/* A large save only sets the disk going, so that nobody waits for it. This ends it, if there is
 * one. */
void state_file_finish(struct state_file *file);

#endif
