/* A value that a command prints. */
#include <errno.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clients/engine/sampling/descendants.h"
#include "clients/stats/sources/document.h"
#include "common/number.h"

static void read_keys(struct reader *reader, struct own_value *value)
{
	const char *list = reader_value(reader, "accept_status");
	char word[16];
	int status;

	read_json_or_list(reader, value);
	value->accepts_status[0] = true;
	while (list && list_next(&list, word, sizeof(word))) {
		if (strcasecmp(word, "any") == 0) {
			memset(value->accepts_status, true, sizeof(value->accepts_status));
		} else if (number_within(word, 0, UINT8_MAX, &status)) {
			value->accepts_status[status] = true;
		} else {
			reader_error(reader, "accept_status",
				     "write exit statuses up to 255, such as 1, or write any");
			return;
		}
	}
}

/* Starts the command in the job's process group, so that it is killed along with the job. */
static pid_t start(const char *command, int *output_fd)
{
	int ends[2];
	pid_t pid = pipe(ends) == 0 ? fork() : -1;

	if (pid == 0) {
		dup2(ends[1], STDOUT_FILENO);
		closefrom(STDERR_FILENO + 1);
		_exit(job_run_shell(command));
	}
	if (pid > 0) {
		close(ends[1]);
		*output_fd = ends[0];
	}
	return pid;
}

static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	int fd = -1, status = 0;
	pid_t pid = start(value->target, &fd);
	FILE *output = pid > 0 ? fdopen(fd, "r") : NULL;
	char *bytes;
	size_t size;

	if (!output)
		return job_fail("cannot start the command: %s", strerror(errno));

	char error[JSON_ERROR_BYTES];
	int result = document_read(output, value, &bytes, &size, error) ? 0 : job_fail("%s", error);
	if (result == 0 && size > DOCUMENT_BYTES_MAX)
		result = job_fail("the command's output passes the limit of %d KiB",
				  DOCUMENT_BYTES_MAX / 1024);
	/* A command that ignores SIGPIPE, as all do under systemd, could print on until its
	 * timeout. */
	if (result != 0)
		descendants_kill(getpid());
	fclose(output);
	waitpid(pid, &status, 0);
	if (result == 0 && !WIFEXITED(status))
		result = job_fail("the command was killed");
	if (result == 0 && !value->accepts_status[WEXITSTATUS(status)])
		result = job_fail("the command ended with status %d", WEXITSTATUS(status));
	if (result == 0)
		result = document_print_value(value, bytes, size);
	free(bytes);
	return result;
}

const struct source command_source = { "command", read_keys, fetch, document_publish,
				       .runs_command = true };
