#include "clients/ctl/tail.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/ansi_filter.h"
#include "common/text.h"
#include "common/util.h"

/* Replaces the line that has no end yet. A blank one takes no row. */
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
	/* If the pipe is full, there is news in it already. */
	if (!same && !tail->news.changed)
		tail->news.changed = write(tail->tell_fd, "", 1) == 1 || errno == EAGAIN;
	pthread_mutex_unlock(&tail->lock);
}

/* Whoever shares the input may have made it non-blocking. */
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
	tail->news.ended = true;
	tail->news.err = (int)count;
	pthread_mutex_unlock(&tail->lock);
	close(tail->tell_fd);
	return NULL;
}

int tail_start(struct tail *tail)
{
	pthread_t thread;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0)
		return -errno;
	*tail = (struct tail){ .news_fd = ends[0],
			       .tell_fd = ends[1],
			       .lock = PTHREAD_MUTEX_INITIALIZER };

	int err = pthread_create(&thread, NULL, read_lines, tail);
	if (err == 0)
		return -pthread_detach(thread);
	close(ends[0]);
	close(ends[1]);
	return -err;
}

struct tail_news tail_news(struct tail *tail)
{
	char byte;

	while (read(tail->news_fd, &byte, 1) > 0)
		continue;
	pthread_mutex_lock(&tail->lock);

	struct tail_news news = tail->news;
	pthread_mutex_unlock(&tail->lock);
	return news;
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
	tail->news.changed = false;
	pthread_mutex_unlock(&tail->lock);
	text[used - (used > 0)] = '\0';
}
