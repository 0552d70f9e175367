/* saver.h: decides what goes into the two state files, and which of them to believe at the start.
 *
 * The file "state" has everything, and follows a change within 250 ms. The file "persistent_state"
 * has only what is to outlast a reboot, and follows within 10 s. Each change to that part raises a
 * revision number, which both files carry. The file with the higher number is right about the
 * persistent part, so a deleted screen does not come back from the file that lagged.
 *
 * A persistent value that is set to what it was has only a new age. That is no change, and the
 * persistent file gets the age with its next change, or when the daemon stops. */
#ifndef DAEMON_KEPT_SAVER_H
#define DAEMON_KEPT_SAVER_H

#include <event2/event.h>

#include "daemon/kept/state_file.h"
#include "daemon/process/retry.h"

struct saver;

/* "take" gets only records that have not expired. "next" is also called in a child process. */
struct saver_notes {
	state_take_fn *take;
	state_next_fn *next;
	void *context;
};

/* Both functions may be NULL. */
struct saver_acks {
	/* Gets each stored acknowledgement, before any note is loaded. If both files are read, the
	 * same acknowledgement can come twice. */
	state_take_ack_fn *take;
	/* Fills in up to STATE_ACKS_MAX acknowledgements, and returns their number. */
	size_t (*list)(void *context, struct state_ack *acks);
	void *context;
};

struct saver_setup {
	const char *state, *persistent_state; /* the paths; empty for none */
	struct observer health;		      /* is notified when saver_fault() changes */
	struct saver_acks acks;
	struct value_store *values; /* gets the loaded values, and has those to save; may be NULL */
};

/* Returns NULL without memory. */
struct saver *saver_create(struct event_base *base, const struct saver_setup *setup,
			   struct saver_notes notes);

/* Saves what is unsaved, and blocks until that is done. So the hooks must still work. */
void saver_destroy(struct saver *saver);

/* Reads the files, and logs their faults. Call it once, before the loop runs. */
void saver_load(struct saver *saver);

/* Says that a note, a kept value or an acknowledgement has changed. With NULL it does nothing. */
void saver_changed(struct saver *saver);

/* False if there is no persistent file, or if it could not be read at the start. */
bool saver_can_persist(const struct saver *saver);

/* Returns why a file is not being saved. The fault is zeroed while saving works. */
const struct fault *saver_fault(const struct saver *saver);

#endif
