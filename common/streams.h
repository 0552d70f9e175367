/* streams.h: make sure that trouble with a program's standard streams is noticed. */
#ifndef COMMON_STREAMS_H
#define COMMON_STREAMS_H

/* Fills descriptors 0 to 2 if they are closed, so that no socket takes their numbers. Using such a
 * stream still fails. */
void streams_reserve(void);

/* Flushes standard output, and returns the exit status: a success becomes a failure, with a
 * message, if anything could not be written. */
int streams_finish(int status);

#endif
