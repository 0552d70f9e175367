/* held_alerts.h: hands each webhook alert to a daemon that has "attention", as a kept alert. The
 * daemon then holds the alerts while the web server restarts, and over a reboot.
 *
 * Commands go out one at a time, and the log gets each refusal. An older daemon is sent nothing,
 * since the engine shows it the page of alert_page.h. */
#ifndef CLIENTS_WEB_HELD_ALERTS_H
#define CLIENTS_WEB_HELD_ALERTS_H

#include "clients/messages/alertmanager.h"

/* The web server's name as a client, and as the owner of its alerts. */
#define WEBHOOK_OWNER "lcdmuxctl web"
/* New alerts are in front for this long. For as long again, further ones only take turns, so
 * that alerts which keep coming cannot stay in front for good. */
#define WEBHOOK_FRONT_NS (30 * SECOND)
#define WEBHOOK_REMIND_NS (6 * HOUR)

struct held_alerts;

/* Both pointers must outlive the result. done is called whenever nothing is left to send. */
struct held_alerts *held_alerts_create(struct daemon_connection *connection,
				       struct alertmanager *all, void (*done)(void *context),
				       void *context);
/* The connection must have been destroyed first. The alerts stay with the daemon. */
void held_alerts_destroy(struct held_alerts *held);

/* Sends what has changed, if there is a connection. */
void held_alerts_send(struct held_alerts *held);
/* Sends every alert again on a new connection, since the daemon may have lost them. */
void held_alerts_resume(struct held_alerts *held);

/* Returns the time in front for a new alert. An alert that comes while others are in front shares
 * the time that those have left. */
int64_t held_alerts_take_front_ns(struct held_alerts *held);

/* True until the daemon has answered the removal of each alert that has ended. */
bool held_alerts_are_ending(const struct held_alerts *held);
/* True while there are alerts, or the daemon has yet to hear that some have ended. */
bool held_alerts_need_daemon(const struct held_alerts *held);

#endif
