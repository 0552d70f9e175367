/* tail.h: the latest lines of standard input. A thread reads them, so that the writer is never held
 * up, and so that the input may be a file as well as a pipe. */
#ifndef CLIENTS_CTL_TAIL_H
#define CLIENTS_CTL_TAIL_H

#include "protocol/snapshot.h"

#define TAIL_LINES SNAPSHOT_ROWS_MAX
#define TAIL_LINE_BYTES 300
#define TAIL_TEXT_BYTES (TAIL_LINES * TAIL_LINE_BYTES)

struct tail;

struct tail_state {
	bool changed; /* The lines have changed since tail_take(). */
	bool ended;
	int err; /* the negative errno that ended the input, or 0 */
};

/* Starts the thread, which runs until the program ends. Call this only once. On failure it returns
 * NULL and sets errno. */
struct tail *tail_start(void);

/* The descriptor is readable after a change of state, and for good once the input has ended. */
int tail_fd(const struct tail *tail);
struct tail_state tail_state(struct tail *tail);

/* Writes the last lines as UTF-8, with line feeds between them. The last one may be unfinished. */
void tail_take(struct tail *tail, int lines, char text[TAIL_TEXT_BYTES]);

#endif
