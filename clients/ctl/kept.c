#include "clients/ctl/kept.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/ansi_filter.h"
#include "common/duration.h"
#include "common/log.h"
#include "common/number.h"
#include "protocol/kept_spec.h"

void kept_words_add(struct kept_words *words, const char *word)
{
	words->word[words->count++] = (char *)word;
}

static void add_pair(struct kept_words *words, const char *option, const char *value)
{
	kept_words_add(words, option);
	kept_words_add(words, value);
}

int kept_words_start(struct kept_words *words, const struct cli *cli)
{
	const char *ttl = cli_option(cli, "ttl"), *priority = cli_option(cli, "priority");
	const char *title = cli_option(cli, "title"), *bar = cli_option(cli, "bar");
	const char *icon = cli_option(cli, "icon"), *big = cli_option(cli, "big"), *error;
	struct kept_spec spec;
	int64_t ttl_ns = 0;
	int promille = 0;

	words->count = 0;
	kept_words_add(words, cli->argv[1]);
	if (!cli->argv[1][0] || strlen(cli->argv[1]) > KEPT_NAME_MAX)
		return cli_fail(EXIT_USAGE, "a screen's name has 1 to %d bytes", KEPT_NAME_MAX);
	if (ttl && !duration_parse(ttl, &ttl_ns))
		return cli_fail(EXIT_USAGE,
				"--ttl takes a number and its unit, such as 90s, 10m or 1h30m, up "
				"to %dd; not \"%s\"",
				DURATION_MAX_DAYS, ttl);
	/* In one unit, which any version of the daemon reads. */
	if (ttl)
		add_pair(words, "-ttl", duration_format(words->ttl, sizeof(words->ttl), ttl_ns));
	if (priority)
		add_pair(words, "-priority", priority);
	if (kept_spec_parse(&spec, words->count - 1, words->word + 1))
		return cli_fail(
			EXIT_USAGE,
			"--priority takes hidden, background, info, foreground, alert or input");
	if (bar && !number_promille(bar, &promille))
		return cli_fail(EXIT_USAGE, "--bar takes a percentage from 0 to 100, not \"%s\"",
				bar);
	snprintf(words->bar, sizeof(words->bar), "%d", promille);
	if (bar)
		add_pair(words, "-bar", words->bar);
	if (icon && (error = card_icon_parse(icon, &spec.icon)))
		return cli_fail(EXIT_USAGE, "--icon %s: %s", icon, error);
	if (icon)
		add_pair(words, "-icon", icon);
	if (big)
		add_pair(words, "-big", ansi_filter_line(words->big, sizeof(words->big), big));
	if (title)
		add_pair(words, "-title",
			 ansi_filter_line(words->title, sizeof(words->title), title));
	return 0;
}

static int send_words(struct remote *remote, const char *command, const struct kept_words *words)
{
	char *line = tokens_join(words->count, words->word);
	int err = line ? remote_command(remote, "%s %s", command, line) : -ENOMEM;

	free(line);
	return err;
}

int kept_send(struct remote *remote, const struct kept_words *words, const char *option,
	      const char *text)
{
	struct kept_words all = *words;

	add_pair(&all, option, text);
	return send_words(remote, "note_set", &all);
}

int kept_clear_all(struct remote *remote, const char *display)
{
	return send_words(
		remote, "note_clear",
		&(struct kept_words){ .word = { (char *)display }, .count = display != NULL });
}
