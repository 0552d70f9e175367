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

	const char *given = cli_option(&cli, "config"), *path = given ? given : LCDMUX_MQTT_CONFIG;
	struct mqtt_settings *settings = mqtt_settings_load(path, stderr);

	if (!settings)
		return streams_finish(EXIT_FAILURE);
	if (cli_option(&cli, "check")) {
		const struct link_settings *link = &settings->link;

		printf("The configuration is valid. Its topics are under %s/ at %s port %s%s.\n",
		       link->prefix, link->broker.address.host, link->broker.address.port,
		       link->broker.tls ? ", with TLS" : "");
		mqtt_settings_destroy(settings);
	} else {
		bridge_run(&cli, path, settings);
	}
	return streams_finish(EXIT_SUCCESS);
}
