#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/facts.h"
#include "clients/common/signals.h"
#include "clients/ctl/kept.h"
#include "clients/ctl/tail.h"
#include "clients/ctl/verbs.h"
#include "common/log.h"

/* No faster than anyone can read. */
#define PAUSE_MS 200
/* Before a screen that was refused is offered again. */
#define REFUSED_PAUSE_MS 2000

static int send_tail(struct remote *remote, const struct kept_words *words, struct tail *tail,
		     const struct display_info *info, bool titled)
{
	char text[TAIL_TEXT_BYTES];

	tail_take(tail, info->cards ? TAIL_LINES : (int)max64(remote->rows - titled, 1), text);
	return text[0] ? kept_send(remote, words, info->cards ? "-lines" : "-text", text) : 0;
}

/* Returns 0 once the last line is on the screen. */
static int follow(struct remote *remote, const struct kept_words *words, struct tail *tail,
		  bool titled)
{
	bool fresh = true; /* a daemon that has restarted may have lost what it was sent */
	int64_t next_ms = 0;
	struct display_info info;
	char *line;
	int err = remote_ask_display(remote, "", &info);

	remote->also_watch = tail->news_fd;
	while (err == 0 && !signals_stopping()) {
		int64_t wait_ms = max64(next_ms - signals_now_ms(), 0);
		struct tail_news news = tail_news(tail);

		if (fresh || (news.changed && (wait_ms == 0 || news.ended))) {
			fresh = false;
			err = send_tail(remote, words, tail, &info, titled);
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
		remote_delete_kept(remote, cli->argv[1], "");
	return cli_finish(remote, 0);
}

/* Goes on until the input ends, whatever the daemon does, since the writer would die with us.
 * Each spell of trouble is told once. Returns the exit status. */
static int keep_showing(const struct cli *cli, struct remote *remote,
			const struct kept_words *words, struct tail *tail)
{
	char told[sizeof(remote->error)] = "";
	int err = remote_open(remote, &cli->server, cli->display);

	for (bool last_try = false;; last_try = tail_news(tail).ended) {
		bool connected = err == 0;

		if (connected)
			err = follow(remote, words, tail, cli_option(cli, "title"));

		bool lost = connected && !remote_is_refusal(err), quietly = told[0] && !lost;
		if (err == 0 || last_try || (!lost && !told[0] && tail_news(tail).ended))
			break;
		if (!quietly && !signals_stopping()) {
			snprintf(told, sizeof(told), "%s", remote->error);
			log_info("%s; %s", told,
				 lost ? "reconnecting" : "trying until the input ends");
		}
		if (remote_is_refusal(err))
			signals_wait(tail->news_fd, 0, REFUSED_PAUSE_MS);
		if (!cli_reconnect(cli, remote, true, tail->news_fd))
			break;
		err = 0;
	}
	if (signals_stopping())
		return take_down(cli, remote);
	if (err == 0 || strcmp(told, remote->error) != 0)
		return cli_finish(remote, err);
	remote_close(remote);
	return remote_is_refusal(err) ? EXIT_FAILURE : EXIT_UNREACHABLE;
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
	status = keep_showing(cli, &remote, &words, &tail);
	err = tail_news(&tail).err;
	return err < 0 ? cli_fail(EXIT_FAILURE, "cannot read standard input: %s", strerror(-err))
		       : status;
}
