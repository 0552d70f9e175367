/* alert_page.h: the one page that all webhook alerts share. A single alert is a message, a few are
 * a list, and many are counted by name. */
#ifndef CLIENTS_WEB_ALERT_PAGE_H
#define CLIENTS_WEB_ALERT_PAGE_H

#include "clients/engine/pages/page_type.h"

extern const struct page_type webhook_alert_page;

#endif
