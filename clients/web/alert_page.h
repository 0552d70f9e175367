/* alert_page.h: what webhook alerts look like. */
#ifndef CLIENTS_WEB_ALERT_PAGE_H
#define CLIENTS_WEB_ALERT_PAGE_H

#include "clients/engine/pages/page_type.h"

struct alert_message {
	char title[160];
	const char *text; /* It points to one of the arguments. */
};

/* Words a single alert. If its summary does not name the place, the title does. */
struct alert_message alert_message_of(const char *name, const char *place, const char *summary);

/* All alerts share this page on a daemon that lacks "attention". A single alert is a message, a few
 * are a list, and many are counted by name. */
extern const struct page_type webhook_alert_page;

#endif
