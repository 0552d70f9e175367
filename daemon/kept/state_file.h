/* state_file.h: the kept screens in the state file, so that they outlast a restart.
 *
 *     lcdmux-state 1
 *     note DISPLAY NAME EXPIRY OPTION...
 *     end
 *
 * Words are quoted as on the wire. EXPIRY is milliseconds since 1970, or 0. */
#ifndef DAEMON_KEPT_STATE_FILE_H
#define DAEMON_KEPT_STATE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct state_record {
	const char *display, *name, *options;
	int64_t expiry_ns; /* NEVER without a time to live */
};

/* Gets a record that has not expired, with its options as words. Returns false if they are wrong.
 */
typedef bool state_take_fn(void *context, const struct state_record *record, int argc,
			   char *const *argv);

/* Logs what goes wrong. A file that cannot be read whole is set aside, and whatever could be
 * read is kept. */
void state_file_load(const char *path, state_take_fn *take, void *context);

/* Returns false and sets errno if it cannot. */
bool state_file_save(const char *path, const struct state_record *records, size_t count);

#endif
