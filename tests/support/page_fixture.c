#include "tests/support/page_fixture.h"

#include <fcntl.h>
#include <unistd.h>

static struct process browser;
static int orders, width;
static bool owes_answer; /* A test has stopped in the middle of a step. */

int browser_setup(void **state)
{
	char path[32];
	int ends[2];

	(void)state;
	require(pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFD, 0) == 0);
	snprintf(path, sizeof(path), "/dev/fd/%d", ends[0]);
	process_start(&browser,
		      ARGS("/usr/bin/env", "python3", (TEST_SOURCE_DIR "/tests/support/browser.py"),
			   path),
		      NULL);
	close(ends[0]);
	orders = ends[1];
	return 0;
}

int browser_teardown(void **state)
{
	(void)state;
	close(orders);
	return process_end(&browser, 0, NULL);
}

int page_setup_desk(void **state)
{
	width = 1200;
	return bridge_setup(state);
}

int page_setup_phone(void **state)
{
	width = 360;
	return bridge_setup(state);
}

int page_teardown(void **state)
{
	if (owes_answer)
		stream_line(&browser.output);
	page_do(NULL, "close");
	return bridge_teardown(state);
}

const char *page_do(struct daemon_fixture *fixture, const char *steps)
{
	const char *answer = "";

	while (*steps) {
		int length = (int)strcspn(steps, "\n");

		require(dprintf(orders, "%.*s\n", length, steps) == length + 1);
		owes_answer = true;
		answer = fixture ? bridge_await_line(fixture, &browser.output, "")
				 : stream_line(&browser.output);
		owes_answer = false;
		if (!answer || starts_with(answer, "FAILED"))
			stop_test("%s", answer ? answer : "the browser has ended");
		steps += length + (steps[length] == '\n');
	}
	return answer;
}

void page_open(struct daemon_fixture *fixture, const char *path)
{
	char step[128];

	snprintf(step, sizeof(step), "open %d http://%s%s", width, bridge->server, path);
	page_do(fixture, step);
}

void page_log_in(struct daemon_fixture *fixture, const char *token)
{
	char steps[128];

	page_open(fixture, "/");
	snprintf(steps, sizeof(steps), "click $('#token')\ntype %s", token);
	page_do(fixture, steps);
}
