/* alert_page.h: the firing alerts as one card. */
#ifndef CLIENTS_WEB_ALERT_PAGE_H
#define CLIENTS_WEB_ALERT_PAGE_H

#include "clients/engine/pages/page.h"
#include "clients/messages/alertmanager.h"

/* One alert is a message, a few are a list, and many are counted by name. It sorts them. The size
 * is the display's, in cells. */
void firing_fill_page(struct alertmanager *all, struct page *page, int cols, int rows);

#endif
