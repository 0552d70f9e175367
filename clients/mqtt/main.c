#include <stdlib.h>

#include "clients/mqtt/bridge.h"
#include "common/streams.h"

static const char usage[] =
	"Usage: lcdmux-mqtt [--server HOST:PORT] [--display NAME] [-c FILE] [--check]\n"
	"Joins the display to an MQTT broker, and so to Home Assistant.\n"
	"\n"
	"  -c, --config FILE       read FILE in place of " LCDMUX_MQTT_CONFIG "\n"
	"      --check             check the configuration and exit\n" CLI_OPTIONS_HELP "\n"
	"Example, with broker = 192.168.1.5 and prefix = lcdmux/rack under [mqtt]:\n"
	"  mosquitto_pub -h 192.168.1.5 -t lcdmux/rack/notify -m 'The washing is done'\n";

int main(int argc, char **argv)
{
	struct cli_option options[] = { { .name = "config", .letter = 'c' },
					{ .name = "check", .is_flag = true },
					{ 0 } };
	struct cli cli;

	cli_parse(&cli, argc, argv, options, usage, NULL);
	if (cli.argc > 0)
		return cli_fail(EXIT_USAGE, "unexpected argument \"%s\"; see --help", cli.argv[0]);

	const char *path = cli_option(&cli, "config");
	struct mqtt_settings *settings =
		mqtt_settings_load(path ? path : LCDMUX_MQTT_CONFIG, stderr);
	int status = settings ? EXIT_SUCCESS : EXIT_FAILURE;

	if (settings && cli_option(&cli, "check"))
		printf("The configuration is valid. Its topics are under %s/ at %s port %s%s.\n",
		       settings->prefix, settings->broker.address.host,
		       settings->broker.address.port, settings->broker.tls ? ", with TLS" : "");
	else if (settings)
		bridge_run(&cli, settings);
	mqtt_settings_destroy(settings);
	return streams_finish(status);
}
