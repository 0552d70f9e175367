/* The verbs that change a display's settings until the daemon restarts. */
#include <stdio.h>
#include <stdlib.h>

#include "clients/ctl/verbs.h"

#include "common/number.h"

static int set(const struct cli *cli, const char *option, const char *value)
{
	struct remote remote;
	int err = remote_open(&remote, &cli->server, cli->display);

	if (err == 0)
		err = remote_command(&remote, "display_set {} -%s %s", option, value);
	return cli_finish(&remote, err);
}

int verb_backlight(const struct cli *cli)
{
	static const char *const modes[] = { "on", "off", "auto" };
	const char *value = cli->argv[1];
	char digits[16];
	int percent;

	if (token_find(value, modes, ARRAY_SIZE(modes)) >= 0)
		return set(cli, "backlight", value);
	if (!number_amount(value, "%", 1, 100, &percent))
		return cli_fail(EXIT_USAGE,
				"backlight takes on, off, auto or a brightness from 1 to 100");
	snprintf(digits, sizeof(digits), "%d", percent);
	return set(cli, "brightness", digits);
}

int verb_contrast(const struct cli *cli)
{
	int contrast;

	if (!number_within(cli->argv[1], 0, 255, &contrast))
		return cli_fail(EXIT_USAGE, "contrast takes a number from 0 to 255");
	return set(cli, "contrast", cli->argv[1]);
}
