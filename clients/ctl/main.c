#include <limits.h>
#include <string.h>

#include "clients/ctl/verbs.h"
#include "clients/web/web.h"
#include "common/streams.h"

static const char usage[] =
	"Usage: lcdmuxctl [--server HOST:PORT] [--display NAME] VERB\n"
	"Talks to a running lcdmuxd.\n"
	"\n"
	"  show NAME LINE...       put up a screen that stays until replaced or cleared\n"
	"      --ttl TIME            remove the screen after this time, such as 10m\n"
	"      --priority CLASS      background, info (the default), foreground or alert\n"
	"      --persist             keep the screen over a reboot\n"
	"      --title TEXT, --icon NAME, --big TEXT, --bar PERCENT, --image FILE.png\n"
	"      --state STATE         on a colour screen: ok, warning or critical\n"
	"      --colour NAME         blue, violet, teal, pink, green, amber or red\n"
	"  notify LINE...          show a message once, in front; takes show's options\n"
	"  pipe NAME               show the latest lines of standard input; takes\n"
	"                          --ttl, --priority, --persist, --title, --state\n"
	"                          and --colour too\n"
	"  clear NAME | --all      remove a screen that show put up, or all of them\n"
	"  set NAME VALUE          set a value that pages read as {shared.NAME}; takes\n"
	"                          --ttl, after which it is stale, and --persist\n"
	"  unset NAME              remove a value, or all that match a shell pattern\n"
	"  values [--json] [NAME]  list the values, or those that match a shell pattern\n"
	"  alerts [--json]         list the alerts of all programs\n"
	"  ack NAME | --all        acknowledge an alert, or all of them\n"
	"      --owner OWNER         choose the owner, if two alerts have the same name\n"
	"  status [--json]         list the displays, inputs, clients and screens\n"
	"      --check               exit with 1 if a device fails or saving fails\n"
	"  watch                   draw the display live, or as plain text when piped\n"
	"  screenshot FILE.png     save a picture of the display; - is standard output\n"
	"  web                     serve a live page, pictures and metrics\n"
	"      --listen HOST:PORT    where to listen (default " WEB_DEFAULT_LISTEN ")\n"
	"      --hosts NAME,...      also answer to these host names\n"
	"      --token-file FILE     accept screens, alerts and messages from senders\n"
	"                            that give the token in FILE\n"
	"  backlight on|off        switch the light, overruling the schedule and clients\n"
	"  backlight auto          give the light back to the schedule and the clients\n"
	"  backlight PERCENT       set the brightness\n"
	"  contrast 0..255         set the contrast, unless the module has a pot for it\n"
	"  key NAME                press a key; --server must be the control socket\n"
	"\n" CLI_OPTIONS_HELP CLI_STATUS_HELP "\n"
	"Examples:\n"
	"  lcdmuxctl show --ttl 1h --title Backup backup 'done at 03:10'\n"
	"  lcdmuxctl show --bar 73 copy 'Copying photos'\n"
	"  lcdmuxctl show --icon temperature --big 21.5°C shed Shed\n"
	"  lcdmuxctl notify --icon tick 'The washing is done'\n"
	"  lcdmuxctl set --ttl 10m shed -3.5\n"
	"  journalctl -f -o cat | lcdmuxctl pipe log\n";

#define SHOW_OPTIONS "ttl priority persist title state colour color icon big bar image"

static const struct verb {
	const char *name;
	int args_min, args_max;
	const char *arguments, *options;
	int (*run)(const struct cli *cli);
} verbs[] = {
	{ "show", 1, INT_MAX, "a name and lines of text", SHOW_OPTIONS, verb_show },
	{ "notify", 0, INT_MAX, "lines of text", SHOW_OPTIONS, verb_notify },
	{ "pipe", 1, 1, "a name", "ttl priority persist title state colour color", verb_pipe },
	{ "clear", 0, 1, "a name", "all", verb_clear },
	{ "set", 2, 2, "a name and a value, in quotes if it has blanks or may be empty",
	  "ttl persist", verb_set },
	{ "unset", 1, 1, "a name, or a pattern in quotes", "", verb_unset },
	{ "values", 0, 1, "at most one pattern, in quotes", "json", verb_values },
	{ "alerts", 0, 0, "no arguments", "json", verb_alerts },
	{ "ack", 0, 1, "an alert's name, in quotes if it has blanks", "all owner", verb_ack },
	{ "status", 0, 0, "no arguments", "json check", verb_status },
	{ "watch", 0, 0, "no arguments", "", verb_watch },
	{ "screenshot", 1, 1, "a file's name", "", verb_screenshot },
	{ "web", 0, 0, "no arguments", "listen hosts token-file", web_run },
	{ "backlight", 1, 1, "one setting", "", verb_backlight },
	{ "contrast", 1, 1, "a number", "", verb_contrast },
	{ "key", 1, 1, "a key's name", "", verb_key },
};

static int run(const struct verb *verb, const struct cli *cli)
{
	if (cli->argc - 1 < verb->args_min || cli->argc - 1 > verb->args_max)
		return cli_fail(EXIT_USAGE, "%s takes %s; see --help", verb->name, verb->arguments);
	for (const struct cli_option *option = cli->options; option->name; option++) {
		if (option->value && !strstr(verb->options, option->name))
			return cli_fail(EXIT_USAGE, "%s does not take --%s; see --help", verb->name,
					option->name);
	}
	return streams_finish(verb->run(cli));
}

int main(int argc, char **argv)
{
	struct cli_option options[] = {
		{ .name = "ttl" },
		{ .name = "priority" },
		{ .name = "title" },
		{ .name = "icon" },
		{ .name = "big" },
		{ .name = "bar" },
		{ .name = "image" },
		{ .name = "state" },
		{ .name = "colour" },
		{ .name = "color" },
		{ .name = "listen" },
		{ .name = "hosts" },
		{ .name = "token-file" },
		{ .name = "owner" },
		{ .name = "persist", .is_flag = true },
		{ .name = "json", .is_flag = true },
		{ .name = "check", .is_flag = true },
		{ .name = "all", .is_flag = true },
		{ 0 },
	};
	struct cli cli;

	cli_parse(&cli, argc, argv, options, usage, "show notify set");
	if (cli.argc == 0)
		return cli_fail(EXIT_USAGE, "name a verb; --help lists them");
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (strcmp(verbs[i].name, cli.argv[0]) == 0)
			return run(&verbs[i], &cli);
	}
	return cli_fail(EXIT_USAGE, "unknown verb \"%s\"; --help lists them", cli.argv[0]);
}
