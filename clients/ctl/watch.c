/* The verb that draws the glass live, and passes typed keys on. */
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "clients/common/loop.h"
#include "clients/ctl/terminal.h"
#include "clients/ctl/verbs.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

/* When Ctrl-C stops the daemon too, its hang-up can come just before our own signal. */
#define SIGNAL_GRACE_NS (20 * MILLISECOND)

/* The alternate screen, without a cursor and without wrapping. */
#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_SCREEN "\033[?7h\033[?25h\033[?1049l"

/* The handler of Ctrl-Z needs these. */
static struct termios saved_modes;
static bool has_keyboard;

/* Only calls that a signal handler may make. */
static void take_terminal(bool take)
{
	struct termios modes = saved_modes;
	const char *codes = take ? ENTER_SCREEN : LEAVE_SCREEN;

	if (take)
		modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	if (has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &modes);
	if (write(STDOUT_FILENO, codes, strlen(codes)) < 0)
		return;
}

static void on_suspend(int number)
{
	(void)number;
	take_terminal(false);
	raise(SIGSTOP);
	take_terminal(true);
}

static bool is_capable_terminal(void)
{
	const char *type = getenv("TERM");

	return isatty(STDOUT_FILENO) && type && strcmp(type, "dumb") != 0;
}

static void draw_live(const struct snapshot *snapshot, bool keys_work)
{
	const char *colours = getenv("COLORTERM");
	struct terminal terminal = {
		80, 24, colours && (strstr(colours, "truecolor") || strstr(colours, "24bit"))
	};
	struct winsize size;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
		terminal.cols = size.ws_col;
		terminal.rows = size.ws_row;
	}
	terminal_draw(stdout, &terminal, snapshot);
	if (keys_work)
		fputs(" Keys: arrows, Enter, Esc", stdout);
	/* The screen that we draw on hides what a script printed before. */
	if (getenv("LCDMUX_CAPTION"))
		printf("\r\n%s", getenv("LCDMUX_CAPTION"));
}

struct watch {
	struct event_base *base;
	struct daemon_connection *connection;
	struct event *keyboard;
	struct timer loss_timer;
	bool live; /* The output is a terminal that can be drawn on. */
	bool has_connected;
	struct snapshot snapshot;
	int err;
	char error[DAEMON_ERROR_BYTES];
};

static void stop(struct watch *watch, int err, const char *error)
{
	watch->err = err;
	text_copy(watch->error, sizeof(watch->error), error);
	event_base_loopbreak(watch->base);
}

static void draw(struct watch *watch)
{
	char error[DAEMON_ERROR_BYTES];

	if (watch->live)
		draw_live(&watch->snapshot,
			  has_keyboard && daemon_server_info(watch->connection)->is_control_socket);
	else
		terminal_draw_plain(stdout, &watch->snapshot);
	if (fflush(stdout) != 0) {
		snprintf(error, sizeof(error), "cannot write to standard output: %s",
			 strerror(errno));
		stop(watch, -EIO, error);
	}
}

static void on_event(void *context, const struct daemon_event *event)
{
	struct watch *watch = context;

	if (event->kind != DAEMON_PICTURE)
		return;

	bool same_text = memcmp(event->snapshot->text, watch->snapshot.text,
				sizeof(watch->snapshot.text)) == 0;
	watch->snapshot = *event->snapshot;
	if (watch->live || !same_text)
		draw(watch);
}

static void on_keyboard(evutil_socket_t fd, short what, void *context)
{
	struct watch *watch = context;
	char bytes[256], name[KEY_NAME_BYTES];
	ssize_t count = read(fd, bytes, sizeof(bytes));

	(void)what;
	if (count <= 0)
		event_del(watch->keyboard);
	for (size_t at = 0; (ssize_t)at < count;) {
		at += terminal_decode_key(bytes + at, (size_t)count - at, name);
		if (name[0] && daemon_server_info(watch->connection)->is_control_socket)
			daemon_press_key(watch->connection, name);
	}
	daemon_commit(watch->connection, NULL, NULL);
}

static void on_connected(void *context)
{
	struct watch *watch = context;

	if (watch->live && !watch->has_connected) {
		has_keyboard = tcgetpgrp(STDIN_FILENO) == getpgrp() &&
			       tcgetattr(STDIN_FILENO, &saved_modes) == 0;
		sigaction(SIGTSTP,
			  &(struct sigaction){ .sa_handler = on_suspend, .sa_flags = SA_RESTART },
			  NULL);
		take_terminal(true);
		if (has_keyboard)
			event_add(watch->keyboard, NULL);
	}
	watch->has_connected = true;
	daemon_stream_pictures(watch->connection);
	daemon_commit(watch->connection, NULL, NULL);
}

static void report_loss(void *context)
{
	const struct watch *watch = context;

	if (watch->live) {
		printf("\033[H\033[2J%s; reconnecting", daemon_error(watch->connection));
		fflush(stdout);
	} else {
		log_info("%s; reconnecting", daemon_error(watch->connection));
	}
}

static void on_disconnected(void *context, int err, bool was_connected)
{
	struct watch *watch = context;

	watch->snapshot = (struct snapshot){ 0 };
	if (!watch->has_connected)
		stop(watch, err, daemon_error(watch->connection));
	else if (was_connected)
		timer_set(&watch->loss_timer, clock_now_ns() + SIGNAL_GRACE_NS);
}

static void on_refused(void *watch, const char *error)
{
	stop(watch, -EPROTO, error);
}

static void on_signal(void *context, int number)
{
	struct watch *watch = context;

	if (number == SIGHUP)
		stop(watch, 0, "");
	else if (watch->live && watch->snapshot.rows > 0)
		draw(watch);
}

int verb_watch(const struct cli *cli)
{
	struct watch watch = { loop_create(), .live = is_capable_terminal() };
	struct endpoint server = cli->server;
	const struct daemon_options options = { &server,
						cli->display,
						.context = &watch,
						.connected = on_connected,
						.disconnected = on_disconnected,
						.event = on_event,
						.refused = on_refused };

	setvbuf(stdout, NULL, _IOFBF, 0);
	if (!cli->server_given && access(DEFAULT_CONTROL, W_OK) == 0)
		endpoint_parse(&server, DEFAULT_CONTROL);
	watch.connection = daemon_connection_create(watch.base, &options);
	watch.keyboard = or_exit(
		event_new(watch.base, STDIN_FILENO, EV_READ | EV_PERSIST, on_keyboard, &watch));
	timer_init(&watch.loss_timer, watch.base, report_loss, &watch);
	daemon_set_reconnecting(watch.connection, true);
	loop_run(watch.base, (const int[]){ SIGWINCH, loop_hang_up_signal(), 0 }, on_signal,
		 &watch);
	if (watch.live && watch.has_connected)
		take_terminal(false);
	daemon_connection_destroy(watch.connection);
	timer_close(&watch.loss_timer);
	event_free(watch.keyboard);
	event_base_free(watch.base);
	return watch.err < 0 ? cli_fail(cli_exit_status(watch.err), "%s", watch.error)
			     : EXIT_SUCCESS;
}
