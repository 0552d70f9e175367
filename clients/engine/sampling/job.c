#include "clients/engine/sampling/job.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* These limit the reads in one go and the bytes in all, so that a chatty command cannot hog us. */
#define READS_MAX 64
#define BYTES_READ_MAX (16 << 20)
#define ORPHANS_MAX 256

/* These children have been killed but not reaped. We never block on them, since a child that is
 * stuck in the kernel may take any time to end. */
static pid_t orphans[ORPHANS_MAX];
static size_t orphan_count;

int job_fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vdprintf(JOB_OUTPUT_FD, format, args);
	va_end(args);
	return EXIT_FAILURE;
}

int job_run_shell(const void *command)
{
	execl("/bin/sh", "sh", "-c", (const char *)command, (char *)NULL);
	return 127;
}

static void become_child(int output_fd)
{
	static const int caught[] = { SIGINT, SIGTERM, SIGHUP, SIGCHLD };
	int null_fd = open("/dev/null", O_RDWR);
	sigset_t none;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (size_t i = 0; i < ARRAY_SIZE(caught); i++)
		signal(caught[i], SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dup2(null_fd, STDIN_FILENO);
	dup2(null_fd, STDERR_FILENO);
	dup2(output_fd, JOB_OUTPUT_FD);
	/* A child that hangs must not hold our connection open, or our screens would outlive us. */
	closefrom(STDERR_FILENO + 1);
}

/* At the start of a line, if the buffer is half full, this drops the older half of the output. */
static void make_room(struct job *job)
{
	struct ansi_filter *filter = &job->filter;

	if (filter->length != filter->line_start || filter->length < job->output_bytes / 2)
		return;

	size_t dropped = filter->length / 2;
	memmove(job->output, job->output + dropped, filter->length - dropped + 1);
	filter->length = filter->line_start -= dropped;
}

static void read_output(struct job *job)
{
	char bytes[4096];
	ssize_t count = -1;

	for (int reads = 0; reads < READS_MAX && (count = read(job->fd, bytes, sizeof(bytes))) > 0;
	     reads++) {
		for (ssize_t i = 0; i < count && !job->filter.closed; i++) {
			if (job->keeps_end)
				make_room(job);
			ansi_filter_add(&job->filter, job->output, job->output_bytes, bytes[i]);
		}
		job->bytes_read += (size_t)count;
	}
	if (job->readable && (count == 0 || job->bytes_read > BYTES_READ_MAX))
		event_del(job->readable);
}

static void on_readable(evutil_socket_t fd, short what, void *job)
{
	(void)fd;
	(void)what;
	read_output(job);
}

int job_start(struct job *job, struct event_base *base, const struct task *task, int64_t now_ns)
{
	int ends[2];

	job_free(job);
	*job = (struct job){ .deadline_ns = now_ns + task->timeout_ns,
			     .output_bytes = task->output_bytes,
			     .keeps_end = task->keeps_end };
	job->output = calloc(1, task->output_bytes);
	if (!job->output || pipe2(ends, O_CLOEXEC) < 0)
		return -errno;

	pid_t pid = fork();
	int err = -errno;
	if (pid == 0) {
		become_child(ends[1]);
		_exit(task->work(task->argument));
	}
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return err;
	}
	setpgid(pid, pid);
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	job->pid = pid;
	job->fd = ends[0];
	job->readable =
		base ? event_new(base, job->fd, EV_READ | EV_PERSIST, on_readable, job) : NULL;
	if (job->readable)
		event_add(job->readable, NULL);
	return 0;
}

static void close_pipe(struct job *job)
{
	if (job->readable)
		event_free(job->readable);
	close(job->fd);
	job->readable = NULL;
	job->pid = 0;
}

static void reap_orphans(void)
{
	for (size_t i = orphan_count; i-- > 0;) {
		if (waitpid(orphans[i], NULL, WNOHANG) != 0)
			orphans[i] = orphans[--orphan_count];
	}
}

enum job_state job_poll(struct job *job, int64_t now_ns)
{
	int status = 0;

	reap_orphans();
	if (!job->pid)
		return JOB_IDLE;

	bool ended = waitpid(job->pid, &status, WNOHANG) != 0;
	read_output(job);
	if (ended) {
		close_pipe(job);
		job->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
		return JOB_DONE;
	}
	if (now_ns >= job->deadline_ns && !job->killed) {
		kill(-job->pid, SIGKILL);
		job->killed = true;
	}
	return job->killed ? JOB_OVERDUE : JOB_RUNNING;
}

void job_free(struct job *job)
{
	if (job->pid) {
		kill(-job->pid, SIGKILL);
		reap_orphans();
		if (orphan_count < ORPHANS_MAX)
			orphans[orphan_count++] = job->pid;
		close_pipe(job);
	}
	free(job->output);
	job->output = NULL;
}
