#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/signals.h"
#include "clients/ctl/kept.h"
#include "clients/ctl/tail.h"
#include "clients/ctl/verbs.h"

/* No faster than anyone can read. */
#define PAUSE_MS 200

static int send_tail(struct remote *remote, const struct kept_words *words, struct tail *tail,
		     bool titled)
{
	char text[TAIL_TEXT_BYTES];

	tail_take(tail, (int)max64(remote->rows - titled, 1), text);
	return text[0] ? kept_send(remote, words, text) : 0;
}

/* Returns 0 once the last line is on the screen. */
static int follow(struct remote *remote, const struct kept_words *words, struct tail *tail,
		  bool titled)
{
	bool fresh = true; /* a daemon that has restarted may have lost what it was sent */
	int64_t next_ms = 0;
	char *line;
	int err = 0;

	remote->also_watch = tail->news_fd;
	while (err == 0 && !signals_stopping()) {
		int64_t wait_ms = max64(next_ms - signals_now_ms(), 0);
		struct tail_news news = tail_news(tail);

		if (fresh || (news.changed && (wait_ms == 0 || news.ended))) {
			fresh = false;
			err = send_tail(remote, words, tail, titled);
			next_ms = signals_now_ms() + PAUSE_MS;
		} else if (news.ended) {
			break;
		} else {
			err = remote_read(remote, news.changed ? (int)wait_ms : WAIT_FOREVER,
					  &line);
			if (err == -EAGAIN || err == -ETIMEDOUT || err == -EINTR)
				err = 0;
		}
	}
	return err;
}

static int take_down(const struct cli *cli, struct remote *remote)
{
	signals_forget();
	remote_close(remote);
	if (remote_open(remote, &cli->server, cli->display) == 0)
		kept_clear(remote, cli->argv[1]);
	return cli_finish(remote, 0);
}

/* At the end of the input the screen stays, like one from show; a signal takes it down. */
int verb_pipe(const struct cli *cli)
{
	static struct tail tail;
	struct kept_words words;
	struct remote remote;
	int status = kept_words_start(&words, cli);

	if (status != 0)
		return status;
	signals_catch();

	int err = tail_start(&tail);
	if (err < 0)
		return cli_fail(EXIT_FAILURE, "cannot start reading: %s", strerror(-err));
	err = remote_open(&remote, &cli->server, cli->display);
	if (err < 0)
		return cli_finish(&remote, err);
	for (bool last_try = false;; last_try = tail_news(&tail).ended) {
		err = follow(&remote, &words, &tail, cli_option(cli, "title"));
		if (err == 0 || err == -EPROTO || last_try ||
		    !cli_reconnect(cli, &remote, false, tail.news_fd))
			break;
	}
	if (signals_stopping())
		return take_down(cli, &remote);
	status = cli_finish(&remote, err);
	err = tail_news(&tail).err;
	return err < 0 ? cli_fail(EXIT_FAILURE, "cannot read standard input: %s", strerror(-err))
		       : status;
}
