#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "clients/common/signals.h"
#include "clients/ctl/feed.h"
#include "clients/ctl/terminal.h"
#include "clients/ctl/verbs.h"

/* The alternate screen, without a cursor and without wrapping. */
#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_SCREEN "\033[?7h\033[?25h\033[?1049l"

static bool is_capable_terminal(void)
{
	const char *type = getenv("TERM");

	return isatty(STDOUT_FILENO) && type && strcmp(type, "dumb") != 0;
}

static void draw_live(const struct glass *glass)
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
	terminal_draw(stdout, &terminal, glass);
}

/* Gives the shell its terminal back for as long as Ctrl-Z has stopped us. */
static void on_suspend(int number)
{
	(void)number;
	if (write(STDOUT_FILENO, LEAVE_SCREEN, sizeof(LEAVE_SCREEN) - 1) < 0)
		return;
	raise(SIGSTOP);
	if (write(STDOUT_FILENO, ENTER_SCREEN, sizeof(ENTER_SCREEN) - 1) < 0)
		return;
}

static int follow(struct remote *remote, bool live)
{
	struct glass glass = { 0 }, printed = { 0 };

	for (;;) {
		int err = feed_read(remote, &glass, WAIT_FOREVER);

		if (signals_stopping())
			return 0;
		if (err < 0 && err != -EINTR)
			return err;
		if (live && glass.rows > 0)
			draw_live(&glass);
		else if (memcmp(glass.text, printed.text, sizeof(glass.text)) != 0)
			terminal_draw_plain(stdout, &glass);
		printed = glass;
		if (fflush(stdout) != 0) {
			snprintf(remote->error, sizeof(remote->error), "cannot write: %s",
				 strerror(errno));
			return -EIO;
		}
	}
}

int verb_watch(const struct cli *cli)
{
	bool live = is_capable_terminal();
	struct remote remote;

	signals_catch();
	if (live)
		sigaction(SIGTSTP,
			  &(struct sigaction){ .sa_handler = on_suspend, .sa_flags = SA_RESTART },
			  NULL);

	int err = feed_open(&remote, cli);
	if (err == 0) {
		setvbuf(stdout, NULL, _IOFBF, 0);
		fputs(live ? ENTER_SCREEN : "", stdout);
		err = follow(&remote, live);
		fputs(live ? LEAVE_SCREEN : "", stdout);
		fflush(stdout);
	}
	remote_close(&remote);
	return err < 0 && !signals_stopping() ? cli_fail(EXIT_FAILURE, "%s", remote.error)
					      : EXIT_SUCCESS;
}
