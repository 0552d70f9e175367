/* state_file.h: the kept screens, the kept values and the acknowledgements in a file.
 *
 *     lcdmux-state 3
 *     saved BOOT UPTIME TIME REVISION
 *     ack HEX HEX HEX
 *     image HASH
 *     note DISPLAY NAME EXPIRY AUTHOR MIRROR OPTION...
 *     value NAME AGE EXPIRY AUTHOR TEXT OPTION...
 *     end
 *
 * Words are quoted as on the wire, with \xHH for controls and for bytes that are not UTF-8.
 * A star before DISPLAY marks the implicit one. UPTIME is milliseconds of the monotonic clock. TIME
 * and EXPIRY are milliseconds since 1970, and EXPIRY is 0 for never. AGE is a value's age in
 * milliseconds at TIME.
 * An image line names the colour image of the next note, which image_files.h stores.
 * Version 2 has only notes, and no MIRROR. Version 1 also has no AUTHOR and no \xHH. */
#ifndef DAEMON_KEPT_STATE_FILE_H
#define DAEMON_KEPT_STATE_FILE_H

#include <limits.h>
#include <sys/stat.h>

#include "backends/fault.h"
#include "common/colour_image.h"
#include "daemon/kept/stamp.h"
#include "daemon/values/store.h"

#define STATE_ACKS_MAX 2048
#define KEPT_AUTHOR_BYTES 72

struct state_file {
	char path[256];
	struct stat own; /* the file as we last read or wrote it */
	/* These are as last read, and zeroed if the file has none. saver.h explains the revision.
	 */
	struct stamp stamp;
	int64_t revision;
};

struct state_record {
	const char *display, *name, *author, *options;
	int64_t expiry_ns;  /* NEVER without a time to live */
	bool implicit;	    /* The display is IMPLICIT_DISPLAY, added by the daemon. */
	const char *mirror; /* the mirror that the screen was sent to, or empty */
	bool persistent;    /* It also goes into the persistent file. Only saving uses this. */
	struct colour_image *image; /* borrowed, or NULL */
	uint64_t image_hash;	    /* Reading gives this in place of the image, or 0. */
};

struct state_ack {
	uint64_t words[3];
	bool persistent; /* It also goes into the persistent file. Only saving uses this. */
};

/* Receives a record, with its options as argv. Returns false if they are invalid. */
typedef bool state_take_fn(void *context, const struct state_record *record, int argc,
			   char *const *argv);
typedef void state_take_ack_fn(void *context, const struct state_ack *ack);
/* Receives a kept value, whose ttl may be over. Returns false if it cannot be taken. */
typedef bool state_take_value_fn(void *context, const struct value_change *change);

/* Fills in the record that follows the position "after", or the first one if that is NULL. Returns
 * the record's own position, or NULL at the end. */
typedef const void *state_next_fn(void *context, const void *after, struct state_record *record);

/* Each function may be NULL. Records that have expired are passed on too. */
struct state_reader {
	state_take_fn *take;
	state_take_ack_fn *take_ack;
	void *context;
	state_take_value_fn *take_value;
};

struct state_content {
	struct stamp stamp;
	int64_t revision;
	bool only_persistent;
	const struct state_ack *acks;
	size_t ack_count;
	state_next_fn *next;
	void *context;
	const struct value_store *values; /* may be NULL */
};

/* Returns the version of a readable state file, 0 for an absent or empty file, or a negative errno.
 * -EEXIST means that something other than a state file is there. */
int state_file_check(const char *path, struct fault *fault);

/* Follows symbolic links, even dangling ones, so that a save replaces the target, not the link. */
void state_file_resolve(const char *path, char out[PATH_MAX]);

/* Returns 0 if this process could save to the path, as far as that shows without trying. */
int state_file_check_saving(const char *path, struct fault *fault);

/* Passes on all that can be read. Returns 0, -EILSEQ for a damaged file, or another negative
 * errno. An absent file counts as empty. */
int state_file_read(struct state_file *file, const struct state_reader *reader,
		    struct fault *fault);

/* Renames a damaged file to PATH.damaged, with a number added if that name is taken, and logs that.
 * Returns 0, or a negative errno. */
int state_file_set_aside(const struct state_file *file, struct fault *fault);

/* Replaces the file, and blocks until the new one is on the disk. It never changes a file that
 * fails state_file_check(), and neither logs nor reads a clock. Returns 0, or a negative errno. */
int state_file_save(struct state_file *file, const struct state_content *content,
		    struct fault *fault);

#endif
