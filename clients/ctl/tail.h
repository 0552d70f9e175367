/* tail.h: the latest lines of standard input. A thread reads them, so that nothing which
 * the program waits for, not even a name server, can hold up the writer. */
#ifndef CLIENTS_CTL_TAIL_H
#define CLIENTS_CTL_TAIL_H

#include <pthread.h>

#include "protocol/snapshot.h"

#define TAIL_LINES SNAPSHOT_ROWS_MAX
#define TAIL_LINE_BYTES 300
#define TAIL_TEXT_BYTES (TAIL_LINES * TAIL_LINE_BYTES)

struct tail_news {
	bool changed; /* since tail_take() */
	bool ended;
	int err; /* why it ended: a negative errno, or 0 */
};

struct tail {
	int news_fd; /* readable when there is news; it hangs up at the end of the input */

	/* The rest is private. */
	int tell_fd;
	pthread_mutex_t lock;
	/* A ring, with room for a last line that is taken back. Composing may shorten a line. */
	char lines[TAIL_LINES + 1][2 * TAIL_LINE_BYTES];
	uint64_t count;
	bool unfinished; /* the last line has no end yet */
	struct tail_news news;
};

/* The thread runs until the input or the program ends, and the tail must last as long. It
 * inherits the blocked signals. Returns 0 or a negative errno. */
int tail_start(struct tail *tail);

struct tail_news tail_news(struct tail *tail);

/* Writes up to so many lines as UTF-8, with '\n' between them. The last may be unfinished. */
void tail_take(struct tail *tail, int lines, char text[TAIL_TEXT_BYTES]);

#endif
