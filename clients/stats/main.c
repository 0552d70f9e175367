#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/cli.h"
#include "clients/common/signals.h"
#include "clients/stats/board.h"

#define INTERVAL_MS 1000
#define FIRST_INTERVAL_MS 250
#define RECONNECT_MS 2000

static const char usage[] = "Usage: lcdmux-stats [--server HOST:PORT] [--display NAME]\n"
			    "Shows this machine's CPU use, memory use and uptime on the display.\n"
			    "\n" CLI_OPTIONS_HELP;

/* Reading the events that came meanwhile also shows whether the daemon is still there. */
static int pause_and_listen(struct remote *remote)
{
	char *event;
	int err = 0;

	signals_wait(-1, 0, INTERVAL_MS);
	while (err == 0)
		err = remote_read(remote, 0, &event);
	return err == -ETIMEDOUT || err == -EINTR ? 0 : err;
}

/* Runs until the connection fails or a signal asks it to stop. */
static void show_stats(struct remote *remote)
{
	struct sample sample = { 0 };
	struct board board;
	char host[65] = "";

	gethostname(host, sizeof(host) - 1);
	host[strcspn(host, ".")] = '\0';
	/* CPU use is a difference, and the average since boot would be a wrong first figure. */
	sample_update(&sample, "/proc");
	signals_wait(-1, 0, FIRST_INTERVAL_MS);

	int err = board_build(&board, remote, host);
	while (err == 0 && !signals_stopping()) {
		sample_update(&sample, "/proc");
		err = board_update(&board, &sample);
		if (err == 0)
			err = pause_and_listen(remote);
	}
}

int main(int argc, char **argv)
{
	struct remote remote;
	struct cli cli;

	cli_parse(&cli, argc, argv, usage);
	if (cli.argc > 0)
		return cli_fail(EXIT_USAGE, "unexpected argument \"%s\"; see --help", cli.argv[0]);
	signals_catch();
	if (remote_open(&remote, &cli.server, cli.display) < 0)
		return cli_fail(EXIT_FAILURE, "%s", remote.error);

	for (;;) {
		show_stats(&remote);
		remote_close(&remote);
		if (!signals_stopping())
			cli_fail(0, "%s; reconnecting", remote.error);
		do {
			signals_wait(-1, 0, RECONNECT_MS);
			if (signals_stopping())
				return EXIT_SUCCESS;
		} while (remote_open(&remote, &cli.server, cli.display) < 0);
	}
}
