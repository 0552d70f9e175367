/* job.h: work in a child process, for whatever might take long or never end. */
#ifndef CLIENTS_STATS_JOB_H
#define CLIENTS_STATS_JOB_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "clients/common/printout.h"

#define JOB_OUTPUT_FD 1
#define JOB_OUTPUT_BYTES 1024 /* the rest is read and dropped */

enum job_state {
	JOB_IDLE,
	JOB_RUNNING,
	JOB_OVERDUE, /* it has been killed, but has not ended yet */
	JOB_DONE,    /* said once; after that it is idle */
};

/* Start from a zeroed one. */
struct job {
	pid_t pid;
	int fd;
	int64_t deadline_ms;
	bool killed;
	int status;		       /* the exit status, or -1 after a signal */
	char output[JOB_OUTPUT_BYTES]; /* without terminal sequences */
	struct printout printout;
};

/* Runs work in a process group of its own. If that cannot be done, the job stays idle. */
void job_start(struct job *job, void (*work)(const void *), const void *argument,
	       int64_t deadline_ms);
void job_run_shell(const void *command);

/* Never blocks. */
enum job_state job_poll(struct job *job, int64_t now_ms);
void job_abandon(struct job *job);

#endif
