/* widgets.h: draws a card with LCDd's widgets, for a server that takes no cards. */
#ifndef CLIENTS_ENGINE_PAGES_WIDGETS_H
#define CLIENTS_ENGINE_PAGES_WIDGETS_H

#include "clients/connection/commands.h"
#include "clients/engine/pages/page.h"

/* The widgets of one screen. */
struct widgets;

struct widgets *widgets_create(struct daemon_connection *connection, int screen);
void widgets_destroy(struct widgets *widgets);

/* Lays out one of the card's pages, and adds the changed widgets to the connection's open batch.
 * number counts from 0 and wraps round. Returns how many pages the card needs. */
int widgets_show(struct widgets *widgets, const struct page *page, bool alert, int number);

#endif
