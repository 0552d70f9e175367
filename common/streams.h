/* streams.h: make sure that trouble with a program's standard streams is noticed. */
#ifndef COMMON_STREAMS_H
#define COMMON_STREAMS_H

/* Keeps a socket from taking the place of a stream that is closed. Using that stream still fails.
 */
void streams_reserve(void);

/* Flushes standard output, and returns the exit status: a success becomes a failure, with a
 * message, if anything could not be written. */
int streams_finish(int status);

#endif
