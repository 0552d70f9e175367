#include "clients/connection/commands.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/connection/batch.h"
#include "common/alloc.h"

#define SCROLL_TICKS 3
#define PUSH_VALUES_MAX (TOKENS_MAX - 3)

/* Adds a command whose reply is "success". */
#define COMMAND(...) batch_add(daemon_batches(connection), REPLY_SUCCESS, NULL, __VA_ARGS__)

/* One quoted word of a command. It lasts to the end of the statement that asks for it. */
struct quoted {
	char word[LINE_BYTES_MAX + 2];
};

/* A word that has to be cut makes its command too long, so no command goes out with half a word. */
#define QUOTED_WORD(text) quote(text).word

static struct quoted quote(const char *text)
{
	char *word = or_exit(token_quote(text));
	struct quoted quoted;

	snprintf(quoted.word, sizeof(quoted.word), "%s", word);
	free(word);
	return quoted;
}

void daemon_set_name(struct daemon_connection *connection, const char *name)
{
	COMMAND("client_set -name %s", QUOTED_WORD(name));
}

void daemon_set_alerting(struct daemon_connection *connection, bool on)
{
	COMMAND("client_set -trouble %s", on ? "on" : "off");
}

void daemon_ping(struct daemon_connection *connection)
{
	batch_add(daemon_batches(connection), REPLY_ANY_LINE, NULL, "noop");
}

void daemon_add_screen(struct daemon_connection *connection, int screen)
{
	COMMAND("screen_add %d", screen);
}

void daemon_remove_screen(struct daemon_connection *connection, int screen)
{
	COMMAND("screen_del %d", screen);
}

void daemon_set_screen_name(struct daemon_connection *connection, int screen, const char *name)
{
	COMMAND("screen_set %d -name %s", screen, QUOTED_WORD(name));
}

void daemon_set_priority(struct daemon_connection *connection, int screen, enum priority priority)
{
	COMMAND("screen_set %d -priority %s", screen, priority_name(priority));
}

void daemon_set_duration(struct daemon_connection *connection, int screen, int64_t duration_ns)
{
	COMMAND("screen_set %d -duration %d", screen, (int)min64(duration_ns / TICK_NS, INT32_MAX));
}

void daemon_hide_heartbeat(struct daemon_connection *connection, int screen)
{
	COMMAND("screen_set %d -heartbeat off", screen);
}

void daemon_set_heading(struct daemon_connection *connection, int screen, const char *options)
{
	COMMAND("card_set %d %s", screen, options ? options : "");
}

void daemon_set_row(struct daemon_connection *connection, int screen, int row, const char *options)
{
	COMMAND("card_row %d %d %s", screen, row, options ? options : "");
}

void daemon_remove_row(struct daemon_connection *connection, int screen, int row)
{
	COMMAND("card_del %d %d", screen, row);
}

void daemon_clear_card(struct daemon_connection *connection, int screen)
{
	COMMAND("card_del %d", screen);
}

void daemon_push_graph(struct daemon_connection *connection, int screen, int row,
		       const struct history *history, int count)
{
	while (count > 0) {
		char words[PUSH_VALUES_MAX * sizeof(" -1.23456e+38")];
		size_t length = 0;

		for (int i = 0; i < PUSH_VALUES_MAX && count > 0; i++) {
			float value = history->values[--count];

			length += (size_t)snprintf(words + length, sizeof(words) - length,
						   isnan(value) ? " none" : " %g", value);
		}
		COMMAND("card_push %d %d%s", screen, row, words);
	}
}

void daemon_turn_page(struct daemon_connection *connection, int screen, int page, int *pages)
{
	batch_add(daemon_batches(connection), REPLY_PAGES, pages, "card_page %d %d", screen, page);
}

void daemon_add_widget(struct daemon_connection *connection, int screen, int id,
		       enum lcdd_widget_type type)
{
	static const char *const types[] = { "string", "scroller", "num", "hbar" };

	COMMAND("widget_add %d %d %s", screen, id, types[type]);
}

void daemon_set_widget(struct daemon_connection *connection, int screen, int id,
		       const struct lcdd_widget *widget)
{
	if (widget->type == LCDD_STRING)
		COMMAND("widget_set %d %d %d %d %s", screen, id, widget->x, widget->y,
			QUOTED_WORD(widget->text));
	else if (widget->type == LCDD_SCROLLER)
		COMMAND("widget_set %d %d %d %d %d %d h %d %s", screen, id, widget->x, widget->y,
			widget->number, widget->y, SCROLL_TICKS, QUOTED_WORD(widget->text));
	else if (widget->type == LCDD_BIG_DIGIT)
		COMMAND("widget_set %d %d %d %d", screen, id, widget->x, widget->number);
	else
		COMMAND("widget_set %d %d %d %d %d", screen, id, widget->x, widget->y,
			widget->number);
}

void daemon_remove_widget(struct daemon_connection *connection, int screen, int id)
{
	COMMAND("widget_del %d %d", screen, id);
}

void daemon_reserve_held_key(struct daemon_connection *connection, const char *key)
{
	COMMAND("client_add_key -exclusively %s" KEY_HELD_SUFFIX, key);
}

void daemon_release_held_key(struct daemon_connection *connection, const char *key)
{
	COMMAND("client_del_key %s" KEY_HELD_SUFFIX, key);
}

void daemon_add_screen_key(struct daemon_connection *connection, int screen, const char *key)
{
	COMMAND("key_add %d %s", screen, key);
}

void daemon_press_key(struct daemon_connection *connection, const char *key)
{
	COMMAND("key_press %s", QUOTED_WORD(key));
}

void daemon_check_key(struct daemon_connection *connection, const char *key)
{
	COMMAND("key_check %s", QUOTED_WORD(key));
}

void daemon_add_menu_question(struct daemon_connection *connection, int id, const char *title)
{
	COMMAND("menu_add_item \"\" a%d menu -text %s", id, QUOTED_WORD(title));
	COMMAND("menu_add_item a%d no%d action -text No -menu_result close", id, id);
	COMMAND("menu_add_item a%d yes%d action -text Yes -menu_result quit", id, id);
}

void daemon_remove_menu_question(struct daemon_connection *connection, int id)
{
	COMMAND("menu_del_item \"\" a%d", id);
}

void daemon_set_alert(struct daemon_connection *connection, int screen,
		      const struct alert_options *options)
{
	char *words = or_exit(alert_options_encode(options));

	COMMAND("alert_set %d %s", screen, words);
	free(words);
}

void daemon_sweep_alerts(struct daemon_connection *connection)
{
	COMMAND("alert_sweep");
}

void daemon_list_alerts(struct daemon_connection *connection, struct status *alerts)
{
	batch_add(daemon_batches(connection), REPLY_STATUS, alerts, "alert_list");
}

void daemon_acknowledge(struct daemon_connection *connection, const char *name, const char *owner)
{
	if (name)
		COMMAND("alert_ack %s %s", QUOTED_WORD(name), owner ? QUOTED_WORD(owner) : "");
	else
		COMMAND("alert_ack_all");
}

void daemon_acknowledge_on(struct daemon_connection *connection, const char *display,
			   const char *name, const char *owner)
{
	COMMAND("alert_ack %s %s %s", QUOTED_WORD(name), QUOTED_WORD(owner ? owner : ""),
		QUOTED_WORD(display));
}

/* An older daemon would answer only "invalid parameter". */
static void check_kept_options(struct daemon_connection *connection,
			       const struct kept_options *options)
{
	const char *feature = options->queue	 ? "queue a notification"
			      : options->persist ? "keep a screen over a reboot"
			      : options->alert	 ? "hold a program's alert"
						 : NULL;

	if (feature && daemon_is_connected(connection) &&
	    !daemon_server_info(connection)->display.attention)
		batch_fail(&daemon_batches(connection)->open, -ENOSYS,
			   "the server cannot %s; that needs a newer lcdmuxd", feature);
}

void daemon_set_kept(struct daemon_connection *connection, const char *name, const char *display,
		     const struct kept_options *options, int64_t ttl_ns)
{
	struct kept_options known = *options;

	if (!daemon_server_info(connection)->display.colour)
		known.state = known.colour = NO_TONE;

	char *words = or_exit(kept_options_encode(&known)), ttl[OPTION_TIME_BYTES];

	check_kept_options(connection, options);
	COMMAND("note_set %s%s%s %s%s%s", QUOTED_WORD(name), display[0] ? " -display " : "",
		display, words, ttl_ns ? " -ttl " : "",
		ttl_ns ? option_time_encode(ttl, ttl_ns) : "");
	free(words);
}

void daemon_remove_kept(struct daemon_connection *connection, const char *name, const char *display)
{
	COMMAND("note_del %s %s", QUOTED_WORD(name), display[0] ? QUOTED_WORD(display) : "");
}

void daemon_clear_kept(struct daemon_connection *connection, const char *display)
{
	COMMAND("note_clear %s", display ? QUOTED_WORD(display) : "");
}

void daemon_watch(struct daemon_connection *connection, enum watch_topic topic)
{
	static const char *const topics[] = { "status", "glass", "keys" };

	COMMAND("server_watch %s", topics[topic]);
}

void daemon_stream_pictures(struct daemon_connection *connection)
{
	COMMAND("display_watch");
}

void daemon_get_status(struct daemon_connection *connection, struct status *status)
{
	batch_add(daemon_batches(connection), REPLY_STATUS, status, "server_status");
}

/* The details came in the same release as colour. */
void daemon_get_detailed_status(struct daemon_connection *connection, struct status *status)
{
	batch_add(daemon_batches(connection), REPLY_STATUS, status, "server_status%s",
		  daemon_server_info(connection)->display.colour ? " details" : "");
}

void daemon_turn(struct daemon_connection *connection, const char *display, enum turn turn)
{
	COMMAND("display_turn %s %s", QUOTED_WORD(display), turn_names[turn]);
}

void daemon_show_screen(struct daemon_connection *connection, const char *display, const char *name,
			const char *id)
{
	COMMAND("display_show %s %s %s", QUOTED_WORD(display), QUOTED_WORD(name),
		id ? QUOTED_WORD(id) : "");
}

void daemon_get_display(struct daemon_connection *connection, const char *display,
			struct display_info *info)
{
	batch_add(daemon_batches(connection), REPLY_DISPLAY, info, "display_get %s",
		  QUOTED_WORD(display));
}

void daemon_get_snapshot(struct daemon_connection *connection, const char *display,
			 struct snapshot *snapshot)
{
	batch_add(daemon_batches(connection), REPLY_SNAPSHOT, snapshot, "display_look %s",
		  QUOTED_WORD(display));
}

void daemon_set_backlight(struct daemon_connection *connection, const char *display,
			  enum tristate mode)
{
	static const char *const modes[] = {
		[TRISTATE_OPEN] = "auto", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};

	COMMAND("display_set %s -backlight %s", QUOTED_WORD(display), modes[mode]);
}

void daemon_set_brightness(struct daemon_connection *connection, const char *display, int percent)
{
	COMMAND("display_set %s -brightness %d", QUOTED_WORD(display), percent);
}

void daemon_set_contrast(struct daemon_connection *connection, const char *display, int contrast)
{
	COMMAND("display_set %s -contrast %d", QUOTED_WORD(display), contrast);
}
