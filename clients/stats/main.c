#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/common/cli.h"
#include "clients/common/signals.h"
#include "clients/stats/session.h"
#include "common/streams.h"

/* Rates are differences, and need two samples. */
#define FIRST_GAP_MS 250
#define WAIT_MAX_MS 3600000

static const char usage[] =
	"Usage: lcdmux-stats [--server HOST:PORT] [--display NAME] [-c FILE] [--check]\n"
	"Shows this machine's processor, memory, disks, network, temperatures and health.\n"
	"\n"
	"  -c, --config FILE       read FILE in place of " LCDMUX_STATS_CONFIG "\n"
	"      --check             check the configuration and exit\n" CLI_OPTIONS_HELP "\n"
	"Examples:\n"
	"  lcdmux-stats\n"
	"  lcdmux-stats --server rack-pi:13666 --display side\n";

/* Runs until the connection fails or a signal asks it to stop. */
static int show_stats(struct session *session, struct remote *remote)
{
	int err = session_attach(session, remote, !remote_is_local(remote));

	while (err == 0 && !signals_stopping()) {
		int64_t next_ms;
		char *line;

		err = session_step(session, signals_now_ms(), &next_ms);
		if (err < 0)
			break;
		err = remote_read(remote, (int)clamp64(next_ms - signals_now_ms(), 0, WAIT_MAX_MS),
				  &line);
		if (err == 0)
			session_hear(session, line);
		else if (err == -ETIMEDOUT || err == -EINTR)
			err = 0;
	}
	return err;
}

int main(int argc, char **argv)
{
	struct cli_option options[] = { { .name = "config", .letter = 'c' },
					{ .name = "check", .is_flag = true },
					{ 0 } };
	static struct settings settings;
	static struct session session;
	struct remote remote;
	struct cli cli;

	cli_parse(&cli, argc, argv, options, usage, NULL);
	if (cli.argc > 0)
		return cli_fail(EXIT_USAGE, "unexpected argument \"%s\"; see --help", cli.argv[0]);

	const char *path = cli_option(&cli, "config");
	if (!path && (access(LCDMUX_STATS_CONFIG, F_OK) == 0 || errno != ENOENT))
		path = LCDMUX_STATS_CONFIG;
	if (!settings_load(&settings, path, stderr))
		return EXIT_FAILURE;
	if (cli_option(&cli, "check")) {
		puts("The configuration is valid.");
		return streams_finish(EXIT_SUCCESS);
	}
	signals_catch();

	int err = remote_open(&remote, &cli.server, cli.display);
	if (err < 0)
		return cli_finish(&remote, err);
	session_init(&session, &settings, signals_now_ms());
	signals_wait(-1, 0, FIRST_GAP_MS);
	do
		err = show_stats(&session, &remote);
	while (err != -EPROTO && cli_reconnect(&cli, &remote, false, -1));
	session_free(&session);
	return cli_finish(&remote, err == -EPROTO ? err : 0);
}
