#include "tests/support/process.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/test.h"

#define MOMENT_MS 5

void process_start(struct process *process, const char *const *argv, const char *const *environment)
{
	int ends[2];

	require(pipe2(ends, O_CLOEXEC) == 0);
	process->pid = fork();
	require(process->pid >= 0);
	if (process->pid == 0) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(ends[1], STDOUT_FILENO);
		dup2(ends[1], STDERR_FILENO);
		for (; environment && *environment; environment++)
			putenv((char *)*environment);
		execv(argv[0], (char *const *)argv);
		perror(argv[0]);
		_exit(127);
	}
	close(ends[1]);
	stream_open(&process->output, ends[0]);
}

int process_end(struct process *process, int signal, const char **output)
{
	int status;

	require(process->pid > 0);
	kill(process->pid, signal);

	const char *rest = stream_rest(&process->output);
	if (output)
		*output = rest;
	require(waitpid(process->pid, &status, 0) == process->pid);
	stream_close(&process->output);
	process->pid = 0;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int process_run(const char *const *argv, const char **output)
{
	struct process process;

	process_start(&process, argv, NULL);
	return process_end(&process, 0, output);
}

void await_moment(int *moments, const char *text)
{
	if (++*moments > PATIENCE_MS / MOMENT_MS)
		stop_test("gave up waiting:\n%s", text);
	poll(NULL, 0, MOMENT_MS);
}
