/* widgets.h: a card in LCDd's widgets, for a server that takes no cards. */
#ifndef CLIENTS_ENGINE_PAGES_WIDGETS_H
#define CLIENTS_ENGINE_PAGES_WIDGETS_H

#include "clients/common/remote.h"
#include "clients/engine/pages/page.h"

/* The widgets of one screen. */
struct widgets;

struct widgets *widgets_create(void);
void widgets_destroy(struct widgets *widgets);

struct widgets_job {
	struct remote *remote;
	int screen;
	bool utf8; /* or else the server reads Latin-1 */
	bool alert;
	int page;  /* it goes round */
	int pages; /* set to how many there are */
};

/* Lays the page out and sends what has changed. It is as remote.h's functions. */
int widgets_show(struct widgets *widgets, const struct page *page, struct widgets_job *job);

#endif
