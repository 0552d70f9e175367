#include <stdlib.h>

#include "clients/common/loop.h"
#include "clients/engine/engine_loop.h"
#include "clients/stats/check.h"
#include "clients/stats/list_values.h"
#include "clients/stats/preview.h"
#include "clients/stats/service.h"
#include "common/streams.h"

/* This is only a backstop, since every job has a timeout of its own. */
#define SETTLE_TIMEOUT_NS (2 * MINUTE)

#define PREVIEW_MODULE "20x4"

static const char usage[] =
	"Usage: lcdmux-stats [--server HOST:PORT] [--display NAME] [-c FILE]\n"
	"       lcdmux-stats [-c FILE] --check | --values | --preview FILE.png [--module NAME]\n"
	"Shows this machine's stats and your own pages, and raises alerts.\n"
	"\n"
	"  -c, --config FILE       read FILE in place of " LCDMUX_STATS_CONFIG "\n"
	"      --check             check the configuration and exit\n"
	"      --values            print every value and exit\n"
	"      --preview FILE.png  draw every page and exit; - is standard output\n"
	"      --module NAME       the module or size, such as 16x2 or 480x320, that\n"
	"                          --preview draws (default " PREVIEW_MODULE
	")\n" CLI_OPTIONS_HELP CLI_STATUS_HELP "\n"
	"Examples:\n"
	"  lcdmux-stats\n"
	"  lcdmux-stats --server rack-pi:13666 --display side\n"
	"  lcdmux-stats --preview pages.png --module GFG192065B\n";

/* Does --check, --values or --preview, none of which needs a running daemon. */
static int run_once(struct event_base *base, const struct cli *cli,
		    const struct stats_settings *settings, const char *path)
{
	const char *preview = cli_option(cli, "preview"), *module = cli_option(cli, "module");
	struct engine_settings to_run = settings->engine;
	int status = EXIT_SUCCESS;

	engine_settings_merge_displays(&to_run);
	/* Pages and alerts would run the commands and sources that they need. */
	if (!preview)
		to_run.page_count = 0;
	if (cli_option(cli, "check"))
		to_run.alert_page = NULL;

	struct engine *engine = engine_create(&to_run, base, stderr);
	check_start_probes(engine, settings, cli_option(cli, "values"), clock_now_ns());
	engine_settle(base, engine, SETTLE_TIMEOUT_NS);
	check_warn(engine, settings, path);
	if (preview)
		status = preview_write(engine, module ? module : PREVIEW_MODULE, preview);
	else if (cli_option(cli, "values"))
		list_values(engine_lookup(engine), to_run.value_count, stdout);
	else
		puts("The configuration is valid.");
	engine_destroy(engine);
	return streams_finish(status);
}

int main(int argc, char **argv)
{
	struct cli_option options[] = { { .name = "config", .letter = 'c' },
					{ .name = "check", .is_flag = true },
					{ .name = "values", .is_flag = true },
					{ .name = "preview" },
					{ .name = "module" },
					{ 0 } };
	struct cli cli;

	cli_parse(&cli, argc, argv, options, usage, NULL);
	if (cli.argc > 0)
		return cli_fail(EXIT_USAGE, "unexpected argument \"%s\"; see --help", cli.argv[0]);

	int modes = !!cli_option(&cli, "check") + !!cli_option(&cli, "values") +
		    !!cli_option(&cli, "preview");
	if (modes > 1)
		return cli_fail(EXIT_USAGE, "give only one of --check, --values and --preview");
	if (cli_option(&cli, "module") && !cli_option(&cli, "preview"))
		return cli_fail(EXIT_USAGE, "--module is for --preview");

	const char *path = stats_settings_path(cli_option(&cli, "config"));
	struct stats_settings *settings = stats_settings_load(path, stderr);
	if (!settings)
		return EXIT_FAILURE;

	settings->machine.asked_once = modes;

	struct event_base *base = loop_create();
	int status =
		modes ? run_once(base, &cli, settings, path) : stats_serve(base, &cli, settings);
	if (modes)
		stats_settings_destroy(settings);
	event_base_free(base);
	return status;
}
