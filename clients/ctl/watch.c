#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "clients/common/signals.h"
#include "clients/common/snapshots.h"
#include "clients/ctl/keyboard.h"
#include "clients/ctl/terminal.h"
#include "clients/ctl/verbs.h"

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

/* The replies are skipped along with the other lines that are not pictures. */
static int press_typed_keys(struct remote *remote)
{
	char bytes[256], name[KEY_NAME_BYTES];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));
	int err = 0;

	if (count <= 0)
		remote->also_watch = -1;
	for (size_t at = 0; (ssize_t)at < count && err == 0;) {
		at += keyboard_decode(bytes + at, (size_t)count - at, name);
		if (name[0] && remote->trusted)
			err = remote_send(remote, "key_press %s%s",
					  name[1] || strchr("nrt", name[0]) ? "" : "\\", name);
	}
	return err;
}

static int follow(struct remote *remote, bool live)
{
	struct snapshot snapshot = { 0 }, printed = { 0 };
	int err = remote_command(remote, "display_watch");

	if (err < 0)
		return err;
	if (has_keyboard)
		remote->also_watch = STDIN_FILENO;
	for (;;) {
		err = snapshot_receive(remote, &snapshot);
		if (err == -EAGAIN)
			err = press_typed_keys(remote);
		if (signals_stopping())
			return 0;
		if (err < 0 && err != -EINTR)
			return err;
		if (live && snapshot.rows > 0)
			draw_live(&snapshot, has_keyboard && remote->trusted);
		else if (memcmp(snapshot.text, printed.text, sizeof(snapshot.text)) != 0)
			terminal_draw_plain(stdout, &snapshot);
		printed = snapshot;
		if (fflush(stdout) != 0) {
			snprintf(remote->error, sizeof(remote->error), "cannot write: %s",
				 strerror(errno));
			return -EIO;
		}
	}
}

static int follow_across_restarts(const struct cli *cli, struct remote *remote, bool live)
{
	for (;;) {
		int err = follow(remote, live);

		if (err == 0 || err == -EPROTO || err == -EIO)
			return err;
		if (live) {
			printf("\033[H\033[2J%s; reconnecting", remote->error);
			fflush(stdout);
		}
		if (!cli_reconnect(cli, remote, live, -1))
			return 0;
	}
}

static int follow_live(const struct cli *cli, struct remote *remote)
{
	has_keyboard =
		tcgetpgrp(STDIN_FILENO) == getpgrp() && tcgetattr(STDIN_FILENO, &saved_modes) == 0;
	sigaction(SIGTSTP, &(struct sigaction){ .sa_handler = on_suspend, .sa_flags = SA_RESTART },
		  NULL);
	take_terminal(true);

	int err = follow_across_restarts(cli, remote, true);
	take_terminal(false);
	return err;
}

int verb_watch(const struct cli *cli)
{
	struct cli chosen = *cli;
	struct remote remote;

	signals_catch();
	setvbuf(stdout, NULL, _IOFBF, 0);
	if (!cli->server_given && access(DEFAULT_CONTROL, W_OK) == 0)
		endpoint_parse(&chosen.server, DEFAULT_CONTROL);

	int err = remote_open(&remote, &chosen.server, chosen.display);
	if (err == 0)
		err = is_capable_terminal() ? follow_live(&chosen, &remote)
					    : follow_across_restarts(&chosen, &remote, false);
	return cli_finish(&remote, signals_stopping() ? 0 : err);
}
