#include "clients/ctl/message_options.h"

#include "protocol/card_spec.h"

/* Words the mistake for someone who typed an option. */
static int refuse(const char *key, const char *value, const char *error)
{
	if (strcmp(key, "ttl") == 0)
		return cli_fail(EXIT_USAGE,
				"--ttl takes a number and its unit, such as 90s, 10m or 1h30m, up "
				"to %dd; not \"%s\"",
				DURATION_MAX_DAYS, value);
	if (strcmp(key, "priority") == 0)
		return cli_fail(
			EXIT_USAGE,
			"--priority takes hidden, background, info, foreground, alert or input");
	if (strcmp(key, "bar") == 0)
		return cli_fail(EXIT_USAGE, "--bar takes a percentage from 0 to 100, not \"%s\"",
				value);
	if (strcmp(key, "icon") != 0)
		return cli_fail(EXIT_USAGE, "--%s", error);
	return cli_fail(EXIT_USAGE, "--icon %s: %s", value,
			card_icon_parse(value, &(uint32_t){ 0 }));
}

int message_from_options(struct message *message, const char *name, const struct cli *cli)
{
	static const char *const keys[] = { "ttl",   "priority", "bar",	  "icon",  "big",
					    "title", "state",	 "color", "colour" };
	char error[MESSAGE_ERROR_BYTES];

	message_init(message, true);
	message->persist = cli_option(cli, "persist");
	if (name && !message_check_name(name, error))
		return cli_fail(EXIT_USAGE, "%s", error);
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		const char *value = cli_option(cli, keys[i]);

		if (value && !message_set(message, keys[i], value, error))
			return refuse(keys[i], value, error);
	}
	return 0;
}
