#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/common/signals.h"
#include "clients/stats/loop.h"
#include "clients/stats/survey.h"
#include "common/streams.h"

/* Every job has a timeout of its own. */
#define SURVEY_PATIENCE_MS 120000

static const char usage[] =
	"Usage: lcdmux-stats [--server HOST:PORT] [--display NAME] [-c FILE] [--check | --values]\n"
	"Shows this machine's processor, memory, disks, network, temperatures and health.\n"
	"\n"
	"  -c, --config FILE       read FILE in place of " LCDMUX_STATS_CONFIG "\n"
	"      --check             check the configuration and exit\n"
	"      --values            print every value and exit\n" CLI_OPTIONS_HELP "\n"
	"Examples:\n"
	"  lcdmux-stats\n"
	"  lcdmux-stats --server rack-pi:13666 --display side\n";

static int survey(struct event_base *base, struct settings *settings, const char *path, bool print)
{
	/* No screen's command is to run. */
	settings->screen_count = 0;

	struct session *session = session_create(settings, base, stderr);
	if (!session)
		return cli_fail(EXIT_FAILURE, "out of memory");
	survey_start(session, signals_now_ms());
	loop_settle(base, session, SURVEY_PATIENCE_MS);
	survey_warn(session, path);
	if (print)
		survey_print(session, stdout);
	else
		puts("The configuration is valid.");
	session_destroy(session);
	return streams_finish(EXIT_SUCCESS);
}

int main(int argc, char **argv)
{
	struct cli_option options[] = { { .name = "config", .letter = 'c' },
					{ .name = "check", .is_flag = true },
					{ .name = "values", .is_flag = true },
					{ 0 } };
	struct cli cli;

	cli_parse(&cli, argc, argv, options, usage, NULL);
	if (cli.argc > 0)
		return cli_fail(EXIT_USAGE, "unexpected argument \"%s\"; see --help", cli.argv[0]);

	const char *path = cli_option(&cli, "config");
	if (!path && (access(LCDMUX_STATS_CONFIG, F_OK) == 0 || errno != ENOENT))
		path = LCDMUX_STATS_CONFIG;

	struct settings *settings = settings_load(path, stderr);
	if (!settings)
		return EXIT_FAILURE;

	struct event_base *base = loop_create();
	int status;
	if (!base)
		status = cli_fail(EXIT_FAILURE, "cannot make an event loop");
	else if (cli_option(&cli, "check") || cli_option(&cli, "values"))
		status = survey(base, settings, path, cli_option(&cli, "values"));
	else
		status = loop_run(base, &cli, settings);
	if (base)
		event_base_free(base);
	settings_destroy(settings);
	return status;
}
