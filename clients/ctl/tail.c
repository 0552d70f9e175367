#include "clients/ctl/tail.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/ansi_filter.h"
#include "common/text.h"
#include "common/util.h"

struct tail {
	int read_fd, write_fd; /* a pipe, by which the thread wakes the loop */
	pthread_mutex_t lock;
	/* The lines form a ring, whose spare entry holds an unfinished line that may yet turn
	 * blank. A line has twice the room that is shown, because composing its characters may
	 * shorten it. */
	char lines[TAIL_LINES + 1][2 * TAIL_LINE_BYTES];
	uint64_t count;
	bool unfinished; /* The last line has no end yet. */
	struct tail_state state;
};

/* Stores a line, in place of the last line if that was unfinished. A blank line is dropped. */
static void put_line(struct tail *tail, const char *line, size_t length, bool ended)
{
	bool blank = strspn(line, " \t") >= length;

	pthread_mutex_lock(&tail->lock);

	char *last = tail->lines[(tail->count - tail->unfinished) % ARRAY_SIZE(tail->lines)];
	bool same = tail->unfinished ? strlen(last) == length && memcmp(last, line, length) == 0
				     : blank;

	tail->count -= tail->unfinished;
	if (!blank) {
		memcpy(last, line, length);
		last[length] = '\0';
		tail->count++;
	}
	tail->unfinished = !blank && !ended;
	/* A pipe that is full will wake the loop anyway. */
	if (!same && !tail->state.changed)
		tail->state.changed = write(tail->write_fd, "", 1) == 1 || errno == EAGAIN;
	pthread_mutex_unlock(&tail->lock);
}

/* Another process that shares the input may have made it non-blocking. */
static ssize_t read_input(char *bytes, size_t size)
{
	for (;;) {
		ssize_t count = read(STDIN_FILENO, bytes, size);

		if (count >= 0)
			return count;
		if (errno != EAGAIN && errno != EINTR)
			return -errno;
		poll(&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, 1, -1);
	}
}

static void *read_lines(void *context)
{
	struct tail *tail = context;
	char bytes[65536], line[sizeof(tail->lines[0])] = "";
	struct ansi_filter filter = { 0 };
	ssize_t count;

	while ((count = read_input(bytes, sizeof(bytes))) > 0) {
		for (ssize_t i = 0; i < count; i++) {
			if (bytes[i] == '\n') {
				put_line(tail, line, filter.length, true);
				filter = (struct ansi_filter){ 0 };
			} else {
				ansi_filter_add(&filter, line, sizeof(line), bytes[i]);
			}
		}
		put_line(tail, line, ansi_filter_length(&filter), false);
	}
	put_line(tail, line, filter.length, true);
	pthread_mutex_lock(&tail->lock);
	tail->state.ended = true;
	tail->state.err = (int)count;
	pthread_mutex_unlock(&tail->lock);
	close(tail->write_fd);
	return NULL;
}

struct tail *tail_start(void)
{
	static struct tail tail = { .lock = PTHREAD_MUTEX_INITIALIZER };
	pthread_t thread;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0)
		return NULL;
	tail.read_fd = ends[0];
	tail.write_fd = ends[1];
	errno = pthread_create(&thread, NULL, read_lines, &tail);
	return errno == 0 && pthread_detach(thread) == 0 ? &tail : NULL;
}

int tail_fd(const struct tail *tail)
{
	return tail->read_fd;
}

struct tail_state tail_state(struct tail *tail)
{
	char byte;

	while (read(tail->read_fd, &byte, 1) > 0)
		continue;
	pthread_mutex_lock(&tail->lock);

	struct tail_state state = tail->state;
	pthread_mutex_unlock(&tail->lock);
	return state;
}

void tail_take(struct tail *tail, int lines, char text[TAIL_TEXT_BYTES])
{
	size_t used = 0;

	pthread_mutex_lock(&tail->lock);
	for (int64_t back = min64(min64(lines, TAIL_LINES), (int64_t)tail->count); back > 0;
	     back--) {
		const char *line =
			tail->lines[(tail->count - (uint64_t)back) % ARRAY_SIZE(tail->lines)];

		used += strlen(text_to_utf8(text + used, TAIL_LINE_BYTES, line));
		text[used++] = '\n';
	}
	tail->state.changed = false;
	pthread_mutex_unlock(&tail->lock);
	text[used - (used > 0)] = '\0';
}
