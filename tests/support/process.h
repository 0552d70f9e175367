/* process.h: run another program, which dies with the test. */
#ifndef TESTS_SUPPORT_PROCESS_H
#define TESTS_SUPPORT_PROCESS_H

#include <sys/types.h>

#include "tests/support/scratch.h"
#include "tests/support/stream.h"

#define PROGRAM(name) TEST_BIN_DIR "/" name
#define ARGS(...) ((const char *const[]){ __VA_ARGS__, NULL })

struct process {
	pid_t pid;	      /* 0 once it has ended */
	struct stream output; /* standard output and standard error */
};

/* environment holds NAME=VALUE words to add, and may be NULL. */
void process_start(struct process *process, const char *const *argv,
		   const char *const *environment);

/* Sends the signal unless it is 0, and waits. Returns the exit status, or 128
 * plus the fatal signal. *output, if not NULL, is as from stream_rest(). */
int process_end(struct process *process, int signal, const char **output);

int process_run(const char *const *argv, const char **output);

/* Gives a program that runs by the real clock a moment, in a loop that waits
 * for a condition. Start *moments at 0; too many fail the test with the text. */
void await_moment(int *moments, const char *text);

#endif
