/* job.h: runs work in a child process, for whatever might take long or never end. */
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
	size_t output_bytes; /* the size of the buffer; further output is read and dropped */
	bool keeps_end;	     /* If the output is too long, its end is kept and not its start. */
	/* The work runs a user's command. The end of its standard error is kept, and killing the
	 * job also kills the processes that have left its process group. */
	bool runs_command;
};

enum job_state {
	JOB_IDLE,
	JOB_RUNNING,
	JOB_OVERDUE, /* The job has been killed at its timeout, but has not ended yet. */
	JOB_DONE,    /* job_poll() returns this once, and JOB_IDLE from then on. */
};

/* What a job prints to one pipe. */
struct job_stream {
	int fd;
	struct event *readable;
	char *text; /* without terminal sequences; it grows as needed, up to bytes_max */
	size_t capacity, bytes_max;
	bool keeps_end;
	struct ansi_filter filter;
};

/* A zeroed job is idle. A job must not be moved while it runs. */
struct job {
	pid_t pid;
	int64_t deadline_ns;
	bool runs_command, killed;
	int status; /* the exit status, or -1 after a signal */
	struct job_stream output, errors;
};

/* Starts the task in a process group of its own. Returns 0 or a negative errno. If base is not
 * NULL, its loop reads the output as it comes. The caller calls job_poll() after SIGCHLD and at the
 * deadline. */
int job_start(struct job *job, struct event_base *base, const struct task *task, int64_t now_ns);

/* Prints why a task's work has failed, and returns the exit status for that work to return. */
int job_fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* This is a task's work function that runs its argument with /bin/sh. */
int job_run_shell(const void *command);

/* Reads the output, reaps a job that has ended, and kills an overdue job. It never blocks. */
enum job_state job_poll(struct job *job, int64_t now_ns);

/* Returns the stream's last line that is not blank, and cuts off what follows that line. */
const char *job_last_line(struct job_stream *stream);

/* Kills the job if it is running, and frees its output. The job may then be started again. */
void job_free(struct job *job);

#endif
