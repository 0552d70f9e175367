/* The verb that shows the latest lines of standard input. It goes on until the input ends, whatever
 * the daemon does, since the writer would die with it. */
#include <stdlib.h>

#include "clients/common/loop.h"
#include "clients/ctl/message_options.h"
#include "clients/ctl/tail.h"
#include "clients/ctl/verbs.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

/* The screen changes no faster than anyone can read. */
#define PAUSE_NS (200 * MILLISECOND)
#define PAUSE_AFTER_REFUSAL_NS (2 * SECOND)
/* An input such as echo's ends within this time. Until then a failure is not logged, because the
 * next attempt may be the last. */
#define SHORT_INPUT_NS (200 * MILLISECOND)

struct pipe {
	const struct cli *cli;
	struct message message;
	struct tail *tail;
	struct event_base *base;
	struct event *input;
	struct timer timer;
	struct daemon_connection *connection;
	int64_t started_ns, next_send_ns;
	bool sending;
	bool failing; /* The daemon may lack the latest lines. */
	bool last_try;
	char logged[DAEMON_ERROR_BYTES];
	int exit_status;
};

/* Logs each spell of failures once, and ends the program if the input has ended too. */
static void fail(struct pipe *pipe, int err, const char *error, bool lost)
{
	bool first = !pipe->logged[0];

	pipe->failing = true;
	if (pipe->last_try || (first && !lost && tail_state(pipe->tail).ended)) {
		if (strcmp(pipe->logged, error) != 0)
			log_info("%s", error);
		pipe->exit_status = cli_exit_status(err);
		event_base_loopbreak(pipe->base);
		return;
	}
	if (lost || (first && clock_has_reached(pipe->started_ns + SHORT_INPUT_NS)))
		log_info("%s; %s", text_copy(pipe->logged, sizeof(pipe->logged), error),
			 lost ? "reconnecting" : "trying until the input ends");
	timer_defer(&pipe->timer);
}

static void on_sent(void *context, int err, const char *error)
{
	struct pipe *pipe = context;

	pipe->sending = false;
	pipe->failing = err < 0;
	timer_defer(&pipe->timer);
	if (err < 0 && daemon_is_connected(pipe->connection)) {
		pipe->next_send_ns = clock_now_ns() + PAUSE_AFTER_REFUSAL_NS;
		fail(pipe, err, error, false);
	}
}

static void send_lines(struct pipe *pipe)
{
	const struct server_info *server = daemon_server_info(pipe->connection);
	struct kept_options options = message_options(&pipe->message);
	int rows = (int)max64(server->rows - !!cli_option(pipe->cli, "title"), 1);
	char text[TAIL_TEXT_BYTES];

	tail_take(pipe->tail, server->display.cards ? TAIL_LINES : rows, text);
	*(server->display.cards ? &options.lines : &options.text) = text;
	if (text[0])
		daemon_set_kept(pipe->connection, pipe->cli->argv[1], "", &options,
				pipe->message.ttl_ns);
	daemon_commit(pipe->connection, on_sent, pipe);
	pipe->sending = true;
	pipe->next_send_ns = text[0] ? clock_now_ns() + PAUSE_NS : 0;
}

static void step(void *context)
{
	struct pipe *pipe = context;
	struct tail_state input = tail_state(pipe->tail);

	if (input.ended)
		event_del(pipe->input);
	if (pipe->sending)
		return;
	if (input.ended && pipe->failing) {
		pipe->last_try = true;
		daemon_connect(pipe->connection);
	}
	if (!daemon_is_connected(pipe->connection))
		return;
	if (!input.changed && !pipe->failing) {
		if (input.ended)
			event_base_loopbreak(pipe->base);
	} else if (input.ended || clock_has_reached(pipe->next_send_ns)) {
		send_lines(pipe);
	} else {
		timer_set(&pipe->timer, pipe->next_send_ns);
	}
}

static void on_input(evutil_socket_t fd, short what, void *pipe)
{
	(void)fd;
	(void)what;
	step(pipe);
}

static void on_disconnected(void *context, int err, bool was_connected)
{
	struct pipe *pipe = context;

	fail(pipe, err, daemon_error(pipe->connection), was_connected);
}

/* Returns what loop_run() does. */
static int run(struct pipe *pipe)
{
	const struct daemon_options options = {
		&pipe->cli->server, pipe->cli->display, .needs_lcdmuxd = true,
		.context = pipe,    .connected = step,	.disconnected = on_disconnected
	};

	pipe->base = loop_create();
	pipe->connection = daemon_connection_create(pipe->base, &options);
	pipe->input = or_exit(
		event_new(pipe->base, tail_fd(pipe->tail), EV_READ | EV_PERSIST, on_input, pipe));
	event_add(pipe->input, NULL);
	timer_init(&pipe->timer, pipe->base, step, pipe);
	daemon_set_reconnecting(pipe->connection, true);

	int stopped_by =
		loop_run(pipe->base, (const int[]){ loop_hang_up_signal(), 0 }, NULL, NULL);
	daemon_connection_destroy(pipe->connection);
	timer_close(&pipe->timer);
	event_free(pipe->input);
	event_base_free(pipe->base);
	return stopped_by;
}

/* At the end of the input the screen stays, like one from show. A signal takes it down. */
int verb_pipe(const struct cli *cli)
{
	struct pipe pipe = { .cli = cli, .started_ns = clock_now_ns() };
	int status = message_from_options(&pipe.message, cli->argv[1], cli);

	if (status != 0)
		return status;
	pipe.tail = tail_start();
	if (!pipe.tail)
		return cli_fail(EXIT_FAILURE, "cannot start reading: %s", strerror(errno));
	if (run(&pipe) > 0) {
		struct daemon_connection *connection = cli_connect(&cli->server, cli->display);

		daemon_remove_kept(connection, cli->argv[1], "");
		daemon_wait(connection);
		daemon_connection_destroy(connection);
	}

	int err = tail_state(pipe.tail).err;
	return err < 0 ? cli_fail(EXIT_FAILURE, "cannot read standard input: %s", strerror(-err))
		       : pipe.exit_status;
}
