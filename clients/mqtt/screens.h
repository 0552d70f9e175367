/* screens.h: the [screen NAME] sections, kept up to date on the daemon. */
#ifndef CLIENTS_MQTT_SCREENS_H
#define CLIENTS_MQTT_SCREENS_H

#include "clients/common/uplink.h"
#include "clients/engine/pages/screen.h"
#include "clients/mqtt/topic_values.h"

/* Set the first two members and zero the rest. It points into itself. */
struct topic_screens {
	struct uplink *uplink;
	struct readings readings;

	struct value_lookup lookup;
	struct server server;
	struct screen list[TOPIC_SCREENS_MAX];
	int64_t drawn_ns;
	struct timer timer;
};

/* Returns 0 or -ENOMEM; close them either way. */
int topic_screens_open(struct topic_screens *screens, struct event_base *base);
void topic_screens_close(struct topic_screens *screens);

void topic_screens_take(struct topic_screens *screens, const struct mqtt_message *message);

/* For a new connection to the daemon. */
void topic_screens_resend(struct topic_screens *screens);

#endif
