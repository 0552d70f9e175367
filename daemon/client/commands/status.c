/* The commands that report on the whole daemon, which are extensions. The status is one line of
 * names and values for each thing, and then "success". */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "backends/backlight/settings.h"
#include "daemon/client/commands/command.h"
#include "daemon/client/commands/quote.h"
#include "daemon/client/commands/title.h"
#include "daemon/display/colour_screen.h"

/* This many clients and this many screens keep the answer within BACKLOG_MAX_BYTES. */
#define LISTED_MAX 1000
/* The details make a screen's line longer, so fewer screens have them. */
#define DETAILED_MAX 300

static struct quoted quote_fault(const struct fault *fault)
{
	return quote_up_to(fault->text, sizeof(fault->text));
}

static const char *kind_of(const struct display_entry *entry, const struct screen *screen)
{
	if (screen->owner)
		return "client";
	/* Of the daemon's own screens, only the kept ones have names. */
	return screen->name[0] ? "kept" : screen == entry->menu->screen ? "menu" : "server";
}

static const char *title_of(const struct display_entry *entry, const struct screen *screen)
{
	if (screen->name[0])
		return screen->name;
	return screen->owner ? screen->id : kind_of(entry, screen);
}

static const char *why_shown(const struct display_entry *entry, const struct screen *shown)
{
	const struct rotation *rotation = scheduler_rotation(entry->scheduler);
	bool has_lower = false;

	if (!shown)
		return "a new screen is being built";
	if (shown != rotation->shown)
		return "there is no other screen to show";
	if (shown == entry->menu->screen)
		return "the menu is open";
	if (shown->group == GROUP_NOTIFICATIONS)
		return "it is a notification";
	if (shown->group == GROUP_ALERTS &&
	    (rotation->rounds[GROUP_ALERTS].count > 1 || !shown->alert.in_front))
		return "it is this alert's turn";
	for (int lower = PRIORITY_BACKGROUND; lower < shown->group; lower++)
		has_lower = has_lower || rotation->rounds[lower].count > 0;
	if (rotation->rounds[shown->group].count < 2)
		return has_lower ? "it has the highest priority" : "it is the only screen";
	if (!rotation_rotates(rotation, shown->group))
		return "screens of its priority do not take turns";
	return rotation->held ? "the rotation is on hold" : "it is its turn";
}

static void send_display(struct client *client, const struct display_entry *entry)
{
	const struct display_config *config = display_config(entry->display);
	const struct output *output = display_output(entry->display);
	const struct fault *fault = output_fault(output);
	const char *dark_reason = display_dark_reason(entry->display);
	const struct screen *shown = scheduler_current(entry->scheduler);

	client_send(client,
		    "display name %s module %s cols %d rows %d source %s health %s error %s shown "
		    "%s why \"%s\" "
		    "bytes %" PRIu64 " frames %" PRIu64 " errors %" PRIu64 " repairs %" PRIu64
		    " simulated %s panel_error %s light_error %s dark %s dark_reason \"%s\"",
		    config->name, config->module.name, config->module.cols, config->module.rows,
		    scheduler_name(entry->scheduler), fault->err ? "failing" : "ok",
		    quote_fault(fault).word, quote(shown ? title_of(entry, shown) : "").word,
		    why_shown(entry, shown), output->panel->bytes, output->frames,
		    output->panel_retry.failures + output->backlight_retry.failures,
		    output->repairs, config->wiring.simulated ? "yes" : "no",
		    quote_fault(&output->panel_retry.fault).word,
		    quote_fault(&output->backlight_retry.fault).word, dark_reason ? "yes" : "no",
		    dark_reason ? dark_reason : "");
}

static const char *name_theme(const struct display *display)
{
	const struct display_config *config = display_config(display);
	const struct entry *chosen = section_find(config->section, "theme");

	if (!display_has_colour(display))
		return theme_names[THEME_MONO];
	return chosen ? chosen->value
		      : theme_names[config->module.inverted ? THEME_LIGHT : THEME_DARK];
}

/* This is a line of its own, since released clients drop a line of more than TOKENS_MAX words. */
static void send_colour(struct client *client, const struct display *display)
{
	const struct display_config *config = display_config(display);

	if (config->module.pixel_width)
		client_send(client,
			    "colour display %s pixel_width %d pixel_height %d theme %s "
			    "picture_version %" PRId64,
			    config->name, config->module.pixel_width, config->module.pixel_height,
			    quote(name_theme(display)).word,
			    display_has_colour(display) ? display_colour_screen(display)->version
							: 0);
}

static void send_controls(struct client *client, const struct display_entry *entry)
{
	static const char *const modes[] = {
		[TRISTATE_OPEN] = "auto", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};
	const struct display_config *config = display_config(entry->display);

	client_send(client, "controls display %s held %s backlight %s", config->name,
		    scheduler_rotation(entry->scheduler)->held ? "yes" : "no",
		    light_is_switchable(&config->module, &config->wiring)
			    ? modes[display_get(entry->display, DISPLAY_FORCED_LIGHT)]
			    : "fixed");
}

static void send_input(struct client *client, const struct input *input)
{
	const struct input_config *config = input_config(input);
	const struct fault *fault = &input_retry(input)->fault;
	bool evdev = config->wiring.device[0];

	client_send(
		client,
		"input name %s display %s kind %s device %s health %s error %s errors %" PRIu64,
		config->name,
		display_config(client->all->table->list[config->display].display)->name,
		evdev ? "evdev" : "gpio",
		quote_up_to(evdev ? config->wiring.device : config->wiring.chip, DEVICE_PATH_MAX)
			.word,
		fault->err ? "failing" : "ok", quote_fault(fault).word,
		input_retry(input)->failures);
}

/* Returns 0 for a screen without a time to live. A notification's time runs only while it is shown.
 */
static int64_t time_left_ns(const struct kept_screen *kept)
{
	const struct screen *screen = kept->screen;

	if (screen->is_notification && screen->ttl_ns)
		return max64(screen->ttl_ns - screen_age_ns(screen, clock_now_ns()), 1);
	return kept->expiry_ns == NEVER ? 0 : max64(kept->expiry_ns - clock_now_ns(), 1);
}

static void send_screen(struct client *client, const struct display_entry *entry,
			const struct screen *screen, bool detailed)
{
	const struct kept_screen *kept =
		screen->owner ? NULL : kept_of_screen(client->all->kept, screen);
	int64_t left_ns = kept ? time_left_ns(kept) : 0;
	char details[sizeof(struct quoted) + 128] = "", title[TITLE_BYTES];

	if (detailed) {
		const char *obstacle =
			attention_find_obstacle(scheduler_attention(entry->scheduler), screen);

		snprintf(details, sizeof(details), " id %" PRId64 " title %s obstacle \"%s\"",
			 screen->serial,
			 quote(client->trusted ? title_find(screen, title) : "").word,
			 obstacle ? obstacle : "");
	}
	client_send(client,
		    "screen display %s name %s kind %s client %s priority %s shown %s seconds_left "
		    "%" PRId64 " home %s%s",
		    scheduler_name(entry->scheduler), quote(title_of(entry, screen)).word,
		    kind_of(entry, screen), quote(screen->owner ? screen->owner->name : "").word,
		    priority_name(screen->alert.stands && screen_group(screen) != GROUP_ALERTS
					  ? (enum priority)screen_group(screen)
					  : screen->spec.priority),
		    screen == scheduler_current(entry->scheduler) ? "yes" : "no",
		    divide_up(left_ns, SECOND), quote(kept ? kept->home : "").word, details);
}

static const char *run_server_status(struct client *client, int argc, char **argv)
{
	const struct clients *all = client->all;
	const struct display_entry *first = all->table->list, *end = first + all->table->count;
	const struct client *other;
	const struct screen *screen;
	int screens = all->kept->count, listed = 0, alerts = 0, unacknowledged = 0;

	if (argc > 0 && strcmp(argv[0], "details") != 0)
		return "Usage: server_status [details]";
	TAILQ_FOREACH (other, &all->list, entry)
		screens += (int)other->screens_by_id.count;
	for (const struct display_entry *entry = first; entry < end; entry++) {
		TAILQ_FOREACH (screen, scheduler_alerts(entry->scheduler), in_alerts) {
			alerts += !entry->mirror;
			unacknowledged += !entry->mirror && !screen->alert.acknowledged;
		}
	}
	client_send(client,
		    "server version " LCDMUX_VERSION " uptime_seconds %" PRId64
		    " client_count %d screen_count %d alert_count %d unacknowledged_count %d "
		    "save_error %s",
		    (clock_now_ns() - all->started_ns) / SECOND, all->count - 1, screens, alerts,
		    unacknowledged, quote_fault(saver_fault(all->kept->saver)).word);
	for (const struct display_entry *entry = first; entry < end; entry++) {
		send_display(client, entry);
		send_colour(client, entry->display);
		if (argc > 0)
			send_controls(client, entry);
	}
	for (size_t i = 0; i < INPUTS_MAX && all->inputs[i]; i++)
		send_input(client, all->inputs[i]);

	TAILQ_FOREACH (other, &all->list, entry) {
		if (other != client && listed++ < LISTED_MAX)
			client_send(client, "client name %s address %s display %s screen_count %zu",
				    quote(other->owner.name).word, other->address,
				    display_config(other->chosen.display)->name,
				    other->screens_by_id.count);
	}
	listed = 0;
	for (const struct display_entry *entry = first; entry < end; entry++) {
		if (entry->mirror)
			continue;
		TAILQ_FOREACH (screen, &scheduler_rotation(entry->scheduler)->screens,
			       in_rotation) {
			if (screen == entry->menu->screen && !entry->menu->open)
				continue;
			if (listed++ >= LISTED_MAX)
				break;
			send_screen(client, entry, screen, argc > 0 && listed <= DETAILED_MAX);
		}
	}
	return NULL;
}

static const char *run_server_watch(struct client *client, int argc, char **argv)
{
	int topic = token_find(argv[0], topic_names, TOPICS);

	(void)argc;
	if (topic < 0)
		return "Unknown topic; there are: status glass keys";
	if (topic == TOPIC_KEYS && !client->trusted)
		return UNTRUSTED("hear the keys");
	subscription_start(&client->subscriptions[topic],
			   display_subscribers(client->chosen.display), (enum topic)topic,
			   client->connection);
	return NULL;
}

const struct command status_commands[] = {
	{ "server_status", 0, 1, "server_status [details]", .run = run_server_status },
	{ "server_watch", 1, 1, "server_watch {status|glass|keys}", .run = run_server_watch },
	{ 0 },
};
