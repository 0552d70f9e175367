/* writer.h: keeps one state file up to date. Each save runs in a child process, so a slow disk
 * never holds up the loop. A save that fails is tried again until it works. */
#ifndef DAEMON_KEPT_WRITER_H
#define DAEMON_KEPT_WRITER_H

#include "common/timer.h"
#include "daemon/kept/state_file.h"
#include "daemon/process/retry.h"

struct writer_setup {
	const char *loss; /* says in the log what a failure means */
	int64_t gap_ns;	  /* the least time between the starts of two saves */
	/* Says what to save. What the content points to must last until the loop's next turn. */
	void (*fill)(void *context, struct state_content *content);
	void *context;
	struct observer health; /* is notified when the fault changes */
};

struct writer {
	struct writer_setup setup;
	struct state_file file; /* With an empty path, nothing is saved. */
	struct fault fault;	/* zeroed while saving works */
	bool stale;		/* The file lacks a change that no running save has either. */
	int64_t next_ns, retry_wait_ns;
	struct timer timer; /* starts the next save, or reports that the running one is stuck */
	pid_t child;	    /* 0 between saves */
	struct event child_watch;
	struct writer_outcome {
		struct fault fault;
		struct stat own;
	} outcome;
};

/* A writer must not move until it is closed. */
void writer_init(struct writer *writer, struct event_base *base, const char *path,
		 const struct writer_setup *setup);

/* Waits for a running save, and then saves what the file still lacks. This blocks. */
void writer_close(struct writer *writer);

/* Asks for a save, which starts as soon as the gap allows. */
void writer_request(struct writer *writer);

/* Logs the fault, keeps it for good, and never saves again. */
void writer_give_up(struct writer *writer, const struct fault *fault);

#endif
