/* job.h: work in a child process, for whatever might take long or never end. */
#ifndef CLIENTS_ENGINE_SAMPLING_JOB_H
#define CLIENTS_ENGINE_SAMPLING_JOB_H

#include <event2/event.h>
#include <sys/types.h>

#include "clients/common/ansi_filter.h"
#include "common/clock.h"
#include "common/util.h"

#define JOB_OUTPUT_FD 1

struct task {
	/* Runs in the child, and returns its exit status. */
	int (*work)(const void *argument);
	const void *argument;
	int64_t timeout_ns;
	size_t output_bytes; /* the rest is read and dropped */
	bool keeps_end;	     /* in place of the start */
};

enum job_state {
	JOB_IDLE,
	JOB_RUNNING,
	JOB_OVERDUE, /* it has been killed, but has not ended yet */
	JOB_DONE,    /* said once; after that it is idle */
};

/* Start from a zeroed one, and do not move it while it runs. */
struct job {
	pid_t pid;
	int fd;
	struct event *readable;
	int64_t deadline_ns;
	bool killed;
	int status;   /* the exit status, or -1 after a signal */
	char *output; /* without terminal sequences */
	size_t output_bytes, bytes_read;
	bool keeps_end;
	struct ansi_filter filter;
};

/* Runs it in a process group of its own. Returns 0 or a negative errno. The loop, if there is one,
 * reads its output; its end comes as SIGCHLD. */
int job_start(struct job *job, struct event_base *base, const struct task *task, int64_t now_ns);

/* For work: prints why it failed, and gives its exit status. */
int job_fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* Work that runs a command line. */
int job_run_shell(const void *command);

/* Never blocks. */
enum job_state job_poll(struct job *job, int64_t now_ns);

/* Kills it if it runs. */
void job_free(struct job *job);

#endif
