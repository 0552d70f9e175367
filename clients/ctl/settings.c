/* The verbs that change a display's settings until the daemon restarts. */
#include "clients/ctl/verbs.h"
#include "common/number.h"

int verb_backlight(const struct cli *cli)
{
	static const char *const modes[] = {
		[TRISTATE_OPEN] = "auto", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};
	int mode = token_find(cli->argv[1], modes, ARRAY_SIZE(modes)), percent = 0;

	if (mode < 0 && !number_amount(cli->argv[1], "%", 1, 100, &percent))
		return cli_fail(EXIT_USAGE,
				"backlight takes on, off, auto or a brightness from 1 to 100");

	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	if (mode < 0)
		daemon_set_brightness(connection, "", percent);
	else
		daemon_set_backlight(connection, "", (enum tristate)mode);
	return cli_finish(connection, daemon_wait(connection));
}

int verb_contrast(const struct cli *cli)
{
	int contrast;

	if (!number_within(cli->argv[1], 0, 255, &contrast))
		return cli_fail(EXIT_USAGE, "contrast takes a number from 0 to 255");

	struct daemon_connection *connection = cli_connect(&cli->server, cli->display);
	daemon_set_contrast(connection, "", contrast);
	return cli_finish(connection, daemon_wait(connection));
}
