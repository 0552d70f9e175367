#include <string.h>

#include "clients/ctl/verbs.h"

static const char usage[] =
	"Usage: lcdmuxctl [--server HOST:PORT] [--display NAME] VERB\n"
	"Talks to a running lcdmuxd.\n"
	"\n"
	"  watch                   draw the glass live; plain text when piped\n"
	"  screenshot FILE.png     save a picture of the glass; - is standard output\n"
	"  backlight on|off|auto   overrule the schedule and the clients, or stop doing so\n"
	"  backlight PERCENT       set the brightness\n"
	"  contrast 0..255         set the contrast, where software can\n"
	"  key NAME                press a key, through the control socket\n"
	"\n" CLI_OPTIONS_HELP;

static const struct verb {
	const char *name;
	int args;
	int (*run)(const struct cli *cli);
} verbs[] = {
	{ "watch", 0, verb_watch },
	{ "screenshot", 1, verb_screenshot },
	{ "backlight", 1, verb_backlight },
	{ "contrast", 1, verb_contrast },
	{ "key", 1, verb_key },
};

int main(int argc, char **argv)
{
	struct cli cli;

	cli_parse(&cli, argc, argv, usage);
	if (cli.argc == 0)
		return cli_fail(EXIT_USAGE, "name a verb; --help lists them");
	for (const struct verb *verb = verbs; verb < verbs + ARRAY_SIZE(verbs); verb++) {
		if (strcmp(verb->name, cli.argv[0]) != 0)
			continue;
		if (cli.argc - 1 != verb->args)
			return cli_fail(EXIT_USAGE, "%s takes %s; see --help", verb->name,
					verb->args ? "one argument" : "no arguments");
		return verb->run(&cli);
	}
	return cli_fail(EXIT_USAGE, "unknown verb \"%s\"; --help lists them", cli.argv[0]);
}
