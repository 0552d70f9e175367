#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/signals.h"
#include "clients/ctl/kept.h"
#include "clients/ctl/verbs.h"
#include "common/text.h"
#include "protocol/snapshot.h"

#define KEPT_BYTES 300 /* of each line */
/* No faster than anyone can read. */
#define PAUSE_MS 200

struct tail {
	char lines[SNAPSHOT_ROWS_MAX][KEPT_BYTES]; /* the oldest first */
	int count;
	char partial[2 * KEPT_BYTES];
	size_t held;
	bool changed, ended;
};

static void end_line(struct tail *tail)
{
	size_t held = tail->held;

	tail->held = 0;
	/* Leave no part of a character where the line was cut. */
	for (int back = 0; held + 1 == sizeof(tail->partial) - (size_t)back && back < 3 &&
			   !text_is_utf8(tail->partial, held);
	     back++)
		held--;
	tail->partial[held] = '\0';
	if (!tail->partial[strspn(tail->partial, " \t")])
		return;
	if (tail->count == SNAPSHOT_ROWS_MAX)
		memmove(tail->lines[0], tail->lines[1],
			sizeof(tail->lines[0]) * (size_t)--tail->count);
	text_to_utf8(tail->lines[tail->count++], KEPT_BYTES, tail->partial);
	tail->changed = true;
}

static void read_input(struct tail *tail)
{
	char bytes[65536];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count; i++) {
		if (bytes[i] == '\n' || bytes[i] == '\r')
			end_line(tail);
		else if (tail->held + 1 < sizeof(tail->partial))
			tail->partial[tail->held++] = (char)(bytes[i] ? bytes[i] : ' ');
	}
	tail->ended = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
	if (tail->ended)
		end_line(tail);
}

static int send_tail(struct remote *remote, const struct kept_words *words, struct tail *tail,
		     bool titled)
{
	int rows = (int)max64(remote->rows - titled, 1);
	char text[sizeof(tail->lines)] = "";

	for (int i = (int)max64(tail->count - rows, 0); i < tail->count; i++)
		snprintf(text + strlen(text), sizeof(text) - strlen(text), "%s%s",
			 text[0] ? "\n" : "", tail->lines[i]);

	int err = kept_send(remote, words, text);
	tail->changed = err < 0;
	return err;
}

/* The writer is never held up: input is read on while the display waits. */
static int follow(struct remote *remote, const struct kept_words *words, struct tail *tail,
		  bool titled)
{
	int64_t next_ms = 0;
	char *line;

	remote->also_watch = STDIN_FILENO;
	while (!signals_stopping()) {
		int64_t wait_ms = max64(next_ms - signals_now_ms(), 0);
		int err = 0;

		if (tail->changed && (wait_ms == 0 || tail->ended)) {
			err = send_tail(remote, words, tail, titled);
			next_ms = signals_now_ms() + PAUSE_MS;
		} else if (tail->ended) {
			return 0;
		} else {
			err = remote_read(remote, tail->changed ? (int)wait_ms : WAIT_FOREVER,
					  &line);
			if (err == -EAGAIN)
				read_input(tail);
			if (err == -EAGAIN || err == -ETIMEDOUT || err == -EINTR)
				err = 0;
		}
		if (err < 0)
			return err;
	}
	return -EINTR;
}

/* At the end of the input the screen stays, like one from show; a signal takes it down. */
int verb_pipe(const struct cli *cli)
{
	struct tail tail = { 0 };
	struct kept_words words;
	struct remote remote;
	int status = kept_words_start(&words, cli);

	if (status != 0)
		return status;
	signals_catch();

	int err = remote_open(&remote, &cli->server, cli->display);
	while (err == 0) {
		err = follow(&remote, &words, &tail, cli_option(cli, "title"));
		if (signals_stopping()) {
			signals_forget();
			remote_close(&remote);
			if (remote_open(&remote, &cli->server, cli->display) == 0)
				kept_clear(&remote, cli->argv[1]);
			return cli_finish(&remote, 0);
		}
		if (err == 0 || err == -EPROTO || tail.ended)
			break;
		if (!cli_reconnect(cli, &remote, false))
			return EXIT_SUCCESS;
		tail.changed = tail.count > 0;
		err = 0;
	}
	return cli_finish(&remote, err);
}
