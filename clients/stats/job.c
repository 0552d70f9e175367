#include "clients/stats/job.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* A chatty command gets no more of our time than this in one go. */
#define READS_MAX 64

void job_run_shell(const void *command)
{
	execl("/bin/sh", "sh", "-c", (const char *)command, (char *)NULL);
	_exit(127);
}

static void become_child(int output_fd)
{
	int null_fd = open("/dev/null", O_RDWR);
	sigset_t none;

	setpgid(0, 0);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dup2(null_fd, STDIN_FILENO);
	dup2(null_fd, STDERR_FILENO);
	dup2(output_fd, JOB_OUTPUT_FD);
	/* One that hangs must not keep our connection, and so our screens, alive. */
	closefrom(STDERR_FILENO + 1);
}

void job_start(struct job *job, void (*work)(const void *), const void *argument,
	       int64_t deadline_ms)
{
	int ends[2];

	*job = (struct job){ .deadline_ms = deadline_ms };
	if (pipe2(ends, O_CLOEXEC) < 0)
		return;

	pid_t pid = fork();
	if (pid == 0) {
		become_child(ends[1]);
		work(argument);
		_exit(0);
	}
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return;
	}
	setpgid(pid, pid);
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	job->pid = pid;
	job->fd = ends[0];
}

static void read_output(struct job *job)
{
	char bytes[4096];
	ssize_t count;

	for (int reads = 0; reads < READS_MAX && (count = read(job->fd, bytes, sizeof(bytes))) > 0;
	     reads++) {
		for (ssize_t i = 0; i < count && !job->printout.closed; i++)
			printout_add(&job->printout, job->output, sizeof(job->output), bytes[i]);
	}
}

enum job_state job_poll(struct job *job, int64_t now_ms)
{
	int status = 0;

	if (!job->pid)
		return JOB_IDLE;

	bool ended = waitpid(job->pid, &status, WNOHANG) != 0;
	read_output(job);
	if (ended) {
		close(job->fd);
		job->pid = 0;
		job->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
		return JOB_DONE;
	}
	if (now_ms >= job->deadline_ms && !job->killed) {
		kill(-job->pid, SIGKILL);
		job->killed = true;
	}
	return job->killed ? JOB_OVERDUE : JOB_RUNNING;
}

void job_abandon(struct job *job)
{
	if (!job->pid)
		return;
	kill(-job->pid, SIGKILL);
	waitpid(job->pid, NULL, WNOHANG);
	close(job->fd);
	job->pid = 0;
}
