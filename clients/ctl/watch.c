#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "clients/common/remote.h"
#include "clients/common/signals.h"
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

/* Lines of other kinds leave glass alone. */
static int read_glass(struct remote *remote, struct glass *glass)
{
	struct tokens tokens;
	char *line;
	int err = remote_read(remote, WAIT_FOREVER, &line);

	if (err < 0 || strncmp(line, "glass ", strlen("glass ")) != 0)
		return err;
	if (tokens_split(&tokens, line) < 0 || glass_parse(glass, &tokens) < 0) {
		snprintf(remote->error, sizeof(remote->error), "cannot read the picture from %s",
			 remote->name);
		return -EPROTO;
	}
	return 0;
}

static int follow(struct remote *remote, bool live)
{
	struct glass glass = { 0 }, printed = { 0 };

	for (;;) {
		int err = read_glass(remote, &glass);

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

	int err = remote_open(&remote, &cli->server);
	if (err == 0)
		err = remote_command(&remote, "display_watch");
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
