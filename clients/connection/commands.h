/* commands.h: the daemon's commands as typed calls. Each call adds to the connection's open batch,
 * which daemon_commit() or daemon_wait() sends. A pointer for a result must stay valid until the
 * batch has finished. Where a call takes a display, "" is the connection's own. */
#ifndef CLIENTS_CONNECTION_COMMANDS_H
#define CLIENTS_CONNECTION_COMMANDS_H

#include "clients/connection/connection.h"
#include "clients/connection/options.h"
#include "clients/connection/status.h"
#include "protocol/turn.h"

/* The length of a turn on LCDd and by default on lcdmuxd. A client cannot ask a server for it. */
#define USUAL_TURN_NS (4 * SECOND)

/* The client as a whole. */

/* The name appears in the daemon's status and menu. */
void daemon_set_name(struct daemon_connection *connection, const char *name);
/* While alerting is on, a panel that has an alert LED lights it. */
void daemon_set_alerting(struct daemon_connection *connection, bool on);
/* Asks for a reply and nothing else, so that a frozen daemon runs into the timeout. */
void daemon_ping(struct daemon_connection *connection);

/* Screens, which the client numbers. */

void daemon_add_screen(struct daemon_connection *connection, int screen);
void daemon_remove_screen(struct daemon_connection *connection, int screen);
void daemon_set_screen_name(struct daemon_connection *connection, int screen, const char *name);
void daemon_set_priority(struct daemon_connection *connection, int screen, enum priority priority);
/* The server rounds a turn's duration down to an eighth of a second. */
void daemon_set_duration(struct daemon_connection *connection, int screen, int64_t duration_ns);
void daemon_hide_heartbeat(struct daemon_connection *connection, int screen);

/* A screen's card. The options come from card_options_encode(), and NULL empties a heading or row.
 */

void daemon_set_heading(struct daemon_connection *connection, int screen, const char *options);
void daemon_set_row(struct daemon_connection *connection, int screen, int row, const char *options);
void daemon_remove_row(struct daemon_connection *connection, int screen, int row);
void daemon_clear_card(struct daemon_connection *connection, int screen);
/* Adds the newest count values of the history to the row's graph. */
void daemon_push_graph(struct daemon_connection *connection, int screen, int row,
		       const struct history *history, int count);
/* Turns the card to a page, which counts from 1, and gets the number of its pages. */
void daemon_turn_page(struct daemon_connection *connection, int screen, int page, int *pages);

/* LCDd's widgets. Positions count from 1. */

enum lcdd_widget_type {
	LCDD_STRING,
	LCDD_SCROLLER,	/* Its number is its last column. */
	LCDD_BIG_DIGIT, /* Its number is the digit, or 10 for a colon. */
	LCDD_BAR,	/* Its number is its length in dots. */
};

struct lcdd_widget {
	enum lcdd_widget_type type;
	int x, y, number;
	char *text;
};

void daemon_add_widget(struct daemon_connection *connection, int screen, int id,
		       enum lcdd_widget_type type);
void daemon_set_widget(struct daemon_connection *connection, int screen, int id,
		       const struct lcdd_widget *widget);
void daemon_remove_widget(struct daemon_connection *connection, int screen, int id);

/* Keys and the menu. */

/* Holding the key then gives a DAEMON_KEY whose name ends in KEY_HELD_SUFFIX. */
void daemon_reserve_held_key(struct daemon_connection *connection, const char *key);
void daemon_release_held_key(struct daemon_connection *connection, const char *key);
void daemon_add_screen_key(struct daemon_connection *connection, int screen, const char *key);
void daemon_press_key(struct daemon_connection *connection, const char *key);
/* Fails with -ENOENT if nothing on the display uses the key. */
void daemon_check_key(struct daemon_connection *connection, const char *key);
/* Adds an entry to the client's menu, which asks No or Yes. Yes gives DAEMON_MENU_CONFIRMED. */
void daemon_add_menu_question(struct daemon_connection *connection, int id, const char *title);
void daemon_remove_menu_question(struct daemon_connection *connection, int id);

/* Alerts. These need a daemon with display_info.attention. */

/* Makes the screen an alert. Send the screen's name and its card first. */
void daemon_set_alert(struct daemon_connection *connection, int screen,
		      const struct alert_options *options);
/* Says that this client has set all its alerts, so any other that it once had is over. */
void daemon_sweep_alerts(struct daemon_connection *connection);
/* Adds a record of the kind "alert" for each. The caller frees them whatever the result is. */
void daemon_list_alerts(struct daemon_connection *connection, struct status *alerts);
/* A NULL name stands for all alerts, and a NULL owner for any owner. */
void daemon_acknowledge(struct daemon_connection *connection, const char *name, const char *owner);
/* Acknowledges the alerts of this name on one display only. */
void daemon_acknowledge_on(struct daemon_connection *connection, const char *display,
			   const char *name, const char *owner);

/* Kept screens. */

/* A ttl_ns of 0 is for good. Options that the daemon is too old for give -ENOSYS. */
void daemon_set_kept(struct daemon_connection *connection, const char *name, const char *display,
		     const struct kept_options *options, int64_t ttl_ns);
void daemon_remove_kept(struct daemon_connection *connection, const char *name,
			const char *display);
/* A NULL display stands for all displays. */
void daemon_clear_kept(struct daemon_connection *connection, const char *display);

/* Displays and the status. */

enum watch_topic {
	WATCH_STATUS,
	WATCH_GLASS,
	WATCH_KEYS,
};

/* Subscribes to every key, or to the next change of the status or the glass. */
void daemon_watch(struct daemon_connection *connection, enum watch_topic topic);
/* Asks for a DAEMON_PICTURE now and at each change of the connection's own display. */
void daemon_stream_pictures(struct daemon_connection *connection);
/* Adds records to the status, which the caller frees whatever the result is. */
void daemon_get_status(struct daemon_connection *connection, struct status *status);
/* Adds the screens' titles and the records of the kind "controls" too, if the daemon has those. */
void daemon_get_detailed_status(struct daemon_connection *connection, struct status *status);
/* Both need the display's name. id tells screens of one name apart, and may be NULL. */
void daemon_turn(struct daemon_connection *connection, const char *display, enum turn turn);
void daemon_show_screen(struct daemon_connection *connection, const char *display, const char *name,
			const char *id);
void daemon_get_display(struct daemon_connection *connection, const char *display,
			struct display_info *info);
void daemon_get_snapshot(struct daemon_connection *connection, const char *display,
			 struct snapshot *snapshot);
/* TRISTATE_OPEN gives the light back to the schedule and the clients. */
void daemon_set_backlight(struct daemon_connection *connection, const char *display,
			  enum tristate mode);
void daemon_set_brightness(struct daemon_connection *connection, const char *display, int percent);
void daemon_set_contrast(struct daemon_connection *connection, const char *display, int contrast);

#endif
