/* alarm.h: the one screen that the firing alerts share. */
#ifndef CLIENTS_WEB_ALARM_H
#define CLIENTS_WEB_ALARM_H

#include "clients/common/uplink.h"
#include "clients/engine/pages/screen.h"
#include "clients/messages/alertmanager.h"

/* Set the first three members and zero the rest. It points into itself. */
struct alarm {
	struct uplink *uplink;
	void (*count_changed)(void *context);
	void *context;

	struct alertmanager firing;
	struct server server;
	struct screen screen;
	int64_t front_until_ns, drawn_ns;
	bool told_of_trouble;
	struct timer timer;
};

/* Returns 0 or -ENOMEM; close it either way. */
int alarm_open(struct alarm *alarm, struct event_base *base);
void alarm_close(struct alarm *alarm);

/* The alerts have changed, or the daemon has come. */
void alarm_changed(struct alarm *alarm);
void alarm_detach(struct alarm *alarm);

#endif
