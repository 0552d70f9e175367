#include "clients/engine/sampling/job.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clients/engine/sampling/descendants.h"
#include "common/alloc.h"
#include "common/text.h"

/* This limits the reads in one go, so that a chatty command cannot hold up the loop. */
#define READS_MAX 64
#define ERROR_BYTES 1024
#define ORPHANS_MAX 256

/* These children have been killed, or drain a pipe, and are not yet reaped. We never block on them,
 * since a child that is stuck in the kernel may take any time to end. */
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

static void become_child(int output_fd, int error_fd)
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
	dup2(error_fd < 0 ? null_fd : error_fd, STDERR_FILENO);
	dup2(output_fd, JOB_OUTPUT_FD);
	/* A child that hangs must not hold our connection open, or our screens would outlive us. */
	closefrom(STDERR_FILENO + 1);
}

/* At the start of a line, if the buffer is half full, this drops the older half of the text. A line
 * that has filled the buffer is dropped whole. */
static void make_room(struct job_stream *stream)
{
	struct ansi_filter *filter = &stream->filter;

	if (filter->closed)
		*filter = (struct ansi_filter){ 0 };
	if (filter->length != filter->line_start || filter->length < stream->bytes_max / 2)
		return;

	size_t dropped = filter->length / 2;
	memmove(stream->text, stream->text + dropped, filter->length - dropped + 1);
	filter->length = filter->line_start -= dropped;
}

static void add_bytes(struct job_stream *stream, const char *bytes, size_t count)
{
	size_t needed = stream->filter.length + count + 1;

	if (needed > stream->capacity && stream->capacity < stream->bytes_max) {
		stream->capacity = (size_t)min64(2 * (int64_t)needed, (int64_t)stream->bytes_max);
		stream->text = or_exit(realloc(stream->text, stream->capacity));
	}
	for (size_t i = 0; i < count && (stream->keeps_end || !stream->filter.closed); i++) {
		if (stream->keeps_end)
			make_room(stream);
		ansi_filter_add(&stream->filter, stream->text, stream->capacity, bytes[i]);
	}
}

static void read_stream(struct job_stream *stream)
{
	char bytes[4096];
	ssize_t count = -1;

	for (int reads = 0; stream->fd >= 0 && reads < READS_MAX &&
			    (count = read(stream->fd, bytes, sizeof(bytes))) > 0;
	     reads++)
		add_bytes(stream, bytes, (size_t)count);
	if (stream->readable && count == 0)
		event_del(stream->readable);
}

static void on_readable(evutil_socket_t fd, short what, void *stream)
{
	(void)fd;
	(void)what;
	read_stream(stream);
}

static struct job_stream stream_make(size_t bytes_max, bool keeps_end)
{
	return (struct job_stream){ -1, .text = or_exit(strdup("")), .capacity = 1,
				    .bytes_max = bytes_max, .keeps_end = keeps_end };
}

/* Returns the end of the pipe that the child writes to, or -1. */
static int open_stream(struct job_stream *stream, struct event_base *base)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0)
		return -1;
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	stream->fd = ends[0];
	if (base) {
		stream->readable = or_exit(
			event_new(base, stream->fd, EV_READ | EV_PERSIST, on_readable, stream));
		event_add(stream->readable, NULL);
	}
	return ends[1];
}

static void close_stream(struct job_stream *stream)
{
	if (stream->readable)
		event_free(stream->readable);
	if (stream->fd >= 0)
		close(stream->fd);
	stream->readable = NULL;
	stream->fd = -1;
}

static void close_pipes(struct job *job)
{
	close_stream(&job->output);
	close_stream(&job->errors);
	job->pid = 0;
}

int job_start(struct job *job, struct event_base *base, const struct task *task, int64_t now_ns)
{
	job_free(job);
	*job = (struct job){ .deadline_ns = now_ns + task->timeout_ns,
			     .runs_command = task->runs_command,
			     .output = stream_make(task->output_bytes, task->keeps_end),
			     .errors = stream_make(ERROR_BYTES, true) };

	int output_fd = open_stream(&job->output, base),
	    error_fd = task->runs_command ? open_stream(&job->errors, base) : -1;
	pid_t pid = output_fd < 0 || (task->runs_command && error_fd < 0) ? -1 : fork();
	int err = -errno;
	if (pid == 0) {
		become_child(output_fd, error_fd);
		prctl(PR_SET_CHILD_SUBREAPER, (unsigned long)task->runs_command);
		_exit(task->work(task->argument));
	}
	if (output_fd >= 0)
		close(output_fd);
	if (error_fd >= 0)
		close(error_fd);
	if (pid < 0) {
		close_pipes(job);
		return err;
	}
	setpgid(pid, pid);
	job->pid = pid;
	return 0;
}

static void kill_job(const struct job *job)
{
	if (job->runs_command && !job->killed) {
		kill(job->pid, SIGSTOP);
		descendants_kill(job->pid);
	}
	kill(-job->pid, SIGKILL);
	kill(job->pid, SIGKILL);
}

static void reap_orphans(void)
{
	for (size_t i = orphan_count; i-- > 0;) {
		if (waitpid(orphans[i], NULL, WNOHANG) != 0)
			orphans[i] = orphans[--orphan_count];
	}
}

/* A process that a command has left running would die of SIGPIPE at its next complaint. So if the
 * pipe still has a writer, a child of ours reads it to its end. */
static void drain_if_held(int fd)
{
	struct pollfd end = { fd, .events = POLLIN };

	if (fd < 0 || orphan_count == ORPHANS_MAX ||
	    (poll(&end, 1, 0) > 0 && end.revents & POLLHUP))
		return;

	pid_t pid = fork();
	if (pid == 0) {
		setpgid(0, 0);
		fcntl(fd, F_SETFL, 0);
		dup2(fd, STDIN_FILENO);
		dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
		dup2(STDOUT_FILENO, STDERR_FILENO);
		closefrom(STDERR_FILENO + 1);
		_exit(job_run_shell("exec cat"));
	}
	if (pid > 0)
		orphans[orphan_count++] = pid;
}

enum job_state job_poll(struct job *job, int64_t now_ns)
{
	int status = 0;

	reap_orphans();
	if (!job->pid)
		return JOB_IDLE;

	bool ended = waitpid(job->pid, &status, WNOHANG) != 0;
	read_stream(&job->output);
	read_stream(&job->errors);
	if (ended) {
		drain_if_held(job->errors.fd);
		close_pipes(job);
		job->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
		return JOB_DONE;
	}
	if (now_ns >= job->deadline_ns && !job->killed) {
		kill_job(job);
		job->killed = true;
	}
	return job->killed ? JOB_OVERDUE : JOB_RUNNING;
}

const char *job_last_line(struct job_stream *stream)
{
	char *text = stream->text;

	text_trim(text, " \t\n");
	return strrchr(text, '\n') ? strrchr(text, '\n') + 1 : text;
}

void job_free(struct job *job)
{
	if (job->pid) {
		kill_job(job);
		reap_orphans();
		if (orphan_count < ORPHANS_MAX)
			orphans[orphan_count++] = job->pid;
		close_pipes(job);
	}
	free(job->output.text);
	free(job->errors.text);
	job->output.text = job->errors.text = NULL;
}
