/* Commands about the connection as a whole. */
#include <errno.h>
#include <string.h>

#include "common/number.h"
#include "daemon/client/commands/command.h"

static const char *run_hello(struct client *client, int argc, char **argv)
{
	const struct surface *surface = display_surface(client_target(client));

	(void)argv;
	if (argc > 0)
		client_reply(client, "extra parameters ignored");
	client->greeted = true;
	/* Clients match this line word for word; only the size may differ from LCDd's. */
	client_send(client,
		    "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d",
		    surface->cols, surface->rows, CELL_WIDTH, CELL_HEIGHT);
	return REPLIED;
}

static const char *run_bye(struct client *client, int argc, char **argv)
{
	(void)argc;
	(void)argv;
	connection_end(client->connection);
	return REPLIED;
}

static const char *choose_display(struct client *client, const char *name)
{
	const struct display_entry *entry = command_find_display(client, name);

	if (!entry)
		return REPLIED;
	return client_move(client, entry)
		       ? NULL
		       : "Choose the display before adding screens, keys or menus";
}

/* Reads "on" or "off" into *on. For any other word, returns false and leaves *on unchanged. */
static bool read_switch(const char *word, bool *on)
{
	enum tristate state = TRISTATE_OPEN;

	if (!tristate_parse(word, &state) || state == TRISTATE_OPEN)
		return false;
	*on = state == TRISTATE_ON;
	return true;
}

static const char *set_alert(struct client *client, const char *word)
{
	bool valid = read_switch(word, &client->owner.has_alert);

	scheduler_update_alert(client->chosen.scheduler);
	return valid ? NULL : "Invalid trouble: use on or off";
}

static const char *run_client_set(struct client *client, int argc, char **argv)
{
	const char *option = token_option(argv[0]);

	if (strcmp(option, "display") == 0)
		return choose_display(client, argv[1]);
	if (strcmp(option, "trouble") == 0)
		return set_alert(client, argv[1]);
	if (strcmp(option, "quiet") == 0)
		return read_switch(argv[1], &client->quiet) ? NULL : "Invalid quiet: use on or off";
	if (strcmp(option, "name") == 0)
		return command_error(client,
				     quota_set_string(&client->quota, &client->owner.name, argv[1]),
				     NULL);
	for (int i = 0; i < argc; i++) {
		const char *word = token_option(argv[i]);

		if (strcmp(word, "name") == 0)
			client_send(client, "huh? internal error: no parameter #%d", i + 2);
		else
			client_send(client, "huh? invalid parameter (%s)", word);
	}
	return REPLIED;
}

static const char *run_backlight(struct client *client, int argc, char **argv)
{
	struct screen *current = scheduler_current(client->chosen.scheduler);

	(void)argc;
	if (strcmp(argv[0], "open") != 0)
		light_apply(&client->owner.light, argv[0]);
	if (current && current->owner == &client->owner)
		scheduler_screen_changed(client->chosen.scheduler, current);
	return NULL;
}

static const char *strict_error(const char *word, int64_t *value)
{
	int err = number_strict(word, value);

	if (err == -ERANGE)
		return "number argument: Numerical result out of range";
	return err < 0 ? "invalid parameter..." : NULL;
}

/* As in LCDd, the outputs keep their pattern after the client has gone. */
static const char *run_output(struct client *client, int argc, char **argv)
{
	struct display *display;
	int64_t pattern = strcmp(argv[0], "on") == 0 ? -1 : 0;
	const char *error =
		pattern || strcmp(argv[0], "off") == 0 ? NULL : strict_error(argv[0], &pattern);

	(void)argc;
	for (size_t i = 0; !error && (display = scheduler_display(client->chosen.scheduler, i));
	     i++) {
		if (display_config(display)->module.outputs)
			display_set(display, DISPLAY_OUTPUTS, (int)(pattern & UINT8_MAX));
	}
	return error;
}

static const char *run_noop(struct client *client, int argc, char **argv)
{
	(void)argc;
	(void)argv;
	client_send(client, "noop complete");
	return REPLIED;
}

static const char *run_info(struct client *client, int argc, char **argv)
{
	const struct display_config *config = display_config(client->chosen.display);

	(void)argv;
	if (argc > 0)
		client_reply(client, "Extra arguments ignored...");
	client_send(client, "lcdmux %s display %s module %s", LCDMUX_VERSION, config->name,
		    config->module.name);
	return REPLIED;
}

static const char *run_sleep(struct client *client, int argc, char **argv)
{
	int64_t seconds;
	const char *error = strict_error(argv[0], &seconds);

	(void)argc;
	if (!error)
		client_send(client, "sleeping %d seconds", (int)clamp64(seconds, 1, 60));
	return error ? error : "ignored (not fully implemented)";
}

static const char *run_test_func(struct client *client, int argc, char **argv)
{
	for (int i = 0; i <= argc; i++)
		client_send(client, "test_func_func:  %d -> %s", i, i ? argv[i - 1] : "test_func");
	return REPLIED;
}

const struct command connection_commands[] = {
	{ "hello", 0, ANY_NUMBER, NULL, .run = run_hello, .before_hello = true },
	{ "noop", 0, ANY_NUMBER, NULL, .run = run_noop },
	{ "bye", 0, ANY_NUMBER, NULL, .run = run_bye, .before_hello = true },
	{ "client_set", 2, 2, "client_set -name <name>", .run = run_client_set },
	{ "backlight", 1, 1, "backlight {on|off|toggle|blink|flash}", .run = run_backlight },
	{ "output", 1, 1, "output {on|off|<num>}", .run = run_output },
	{ "info", 0, ANY_NUMBER, NULL, .run = run_info },
	{ "sleep", 1, 1, "sleep <secs>", .run = run_sleep },
	{ "test_func", 0, ANY_NUMBER, NULL, .run = run_test_func, .before_hello = true },
	{ 0 },
};
