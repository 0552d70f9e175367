#include "daemon/kept/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/log.h"
#include "daemon/kept/image_files.h"

#define RETRY_MIN_NS SECOND
#define RETRY_MAX_NS (10 * SECOND)
#define STUCK_SECONDS 30

/* Logs and reports the fault, or the end of one, if that is news. */
static void set_fault(struct writer *writer, const struct fault *fault)
{
	if (strcmp(fault->text, writer->fault.text) == 0)
		return;
	writer->fault = *fault;
	if (fault->err)
		log_warning("%s; until a save works, %s", fault->text, writer->setup.loss);
	else
		log_info("%s is saved again", writer->file.path);
	writer->setup.health.notify(writer->setup.health.context);
}

static void conclude(struct writer *writer)
{
	const struct fault *fault = &writer->outcome.fault;

	writer->file.own = writer->outcome.own;
	writer->retry_wait_ns =
		fault->err ? clamp64(2 * writer->retry_wait_ns, RETRY_MIN_NS, RETRY_MAX_NS) : 0;
	if (fault->err) {
		writer->stale = true;
		writer->next_ns = max64(writer->next_ns, clock_now_ns() + writer->retry_wait_ns);
	}
	set_fault(writer, fault);
	timer_set(&writer->timer, writer->stale ? writer->next_ns : NEVER);
}

/* New images go before the file that names them, and old ones are removed after it. While saves
 * fail, new images wait for one that works, so that they cannot pile up. */
static void save(struct writer *writer, const struct state_content *content)
{
	writer->outcome.fault = (struct fault){ 0 };
	if (!writer->fault.err)
		image_files_save(&writer->file, content, &(struct fault){ 0 });
	if (state_file_save(&writer->file, content, &writer->outcome.fault) == 0) {
		image_files_remove_strays(&writer->file, content);
		image_files_save(&writer->file, content, &writer->outcome.fault);
	}
	writer->outcome.own = writer->file.own;
}

/* The child must not keep a client's socket, a listener or a GPIO line open behind our back. */
static void close_from(int first)
{
#ifdef SYS_close_range
	if (syscall(SYS_close_range, first, ~0U, 0) == 0)
		return;
#endif
	for (long fd = first, end = sysconf(_SC_OPEN_MAX); fd < end; fd++)
		close((int)fd);
}

static _Noreturn void run_child(struct writer *writer, const struct state_content *content,
				pid_t parent, int fd)
{
	/* A child that outlived the daemon could replace the file of the next daemon. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (getppid() != parent || dup2(fd, STDOUT_FILENO) < 0)
		_exit(1);
	close_from(STDERR_FILENO + 1);
	save(writer, content);

	const struct writer_outcome outcome = writer->outcome;
	_exit(write(STDOUT_FILENO, &outcome, sizeof(outcome)) < 0);
}

/* The outcome is shorter than PIPE_BUF, so it arrives whole. The pipe ends as the child does. */
static void on_child(evutil_socket_t fd, short what, void *context)
{
	struct writer *writer = context;
	ssize_t size = read(fd, &writer->outcome, sizeof(writer->outcome));

	(void)what;
	if (size > 0 || (size < 0 && errno == EINTR))
		return;
	event_del(&writer->child_watch);
	close(fd);
	while (waitpid(writer->child, NULL, 0) < 0 && errno == EINTR)
		continue;
	writer->child = 0;
	conclude(writer);
}

static bool start_child(struct writer *writer, const struct state_content *content)
{
	pid_t parent = getpid();
	sigset_t all, before;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0)
		return false;
	/* Signals stay blocked in the child, since systemd sends SIGTERM to the whole service. */
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &before);

	pid_t child = fork();
	if (child == 0)
		run_child(writer, content, parent, ends[1]);
	sigprocmask(SIG_SETMASK, &before, NULL);
	close(ends[1]);
	if (child < 0) {
		close(ends[0]);
		return false;
	}
	writer->child = child;
	writer->outcome.own = writer->file.own;
	fault_set(&writer->outcome.fault, -ECHILD, NULL,
		  "cannot write %s: the process that was saving it was killed", writer->file.path);
	event_assign(&writer->child_watch, event_get_base(&writer->timer.event), ends[0],
		     EV_READ | EV_PERSIST, on_child, writer);
	event_add(&writer->child_watch, NULL);
	return true;
}

static void start_save(struct writer *writer, bool may_fork)
{
	struct state_content content;

	writer->setup.fill(writer->setup.context, &content);
	timer_set(&writer->timer, clock_now_ns() + STUCK_SECONDS * SECOND);
	writer->stale = false;
	writer->next_ns = clock_now_ns() + writer->setup.gap_ns;
	/* If no process can be had, it is better to make the clients wait than to lose screens. */
	if (!may_fork || !start_child(writer, &content)) {
		save(writer, &content);
		conclude(writer);
	}
}

static void on_due(void *context)
{
	struct writer *writer = context;
	struct fault fault;

	if (!writer->child) {
		start_save(writer, true);
		return;
	}
	fault_set(&fault, -ETIMEDOUT, NULL, "cannot write %s: the disk has not answered for %d s",
		  writer->file.path, STUCK_SECONDS);
	set_fault(writer, &fault);
}

void writer_init(struct writer *writer, struct event_base *base, const char *path,
		 const struct writer_setup *setup)
{
	*writer = (struct writer){ .setup = *setup };
	snprintf(writer->file.path, sizeof(writer->file.path), "%s", path);
	timer_init(&writer->timer, base, on_due, writer);
}

void writer_close(struct writer *writer)
{
	while (writer->child)
		on_child(event_get_fd(&writer->child_watch), EV_READ, writer);
	if (writer->stale) {
		start_save(writer, false);
		if (writer->fault.err)
			log_error("%s; the latest changes are lost", writer->fault.text);
	}
	timer_close(&writer->timer);
}

void writer_request(struct writer *writer)
{
	writer->stale = writer->file.path[0];
	if (writer->stale && !writer->child)
		timer_hasten(&writer->timer, writer->next_ns);
}

void writer_give_up(struct writer *writer, const struct fault *fault)
{
	log_error("%s; the file is left alone, and %s", fault->text, writer->setup.loss);
	writer->fault = *fault;
	writer->file = (struct state_file){ 0 };
	writer->stale = false;
	timer_set(&writer->timer, NEVER);
}
