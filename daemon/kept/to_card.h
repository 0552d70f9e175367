/* to_card.h: turns a kept screen's options into a card. */
#ifndef DAEMON_KEPT_TO_CARD_H
#define DAEMON_KEPT_TO_CARD_H

#include "daemon/screens/screen.h"
#include "protocol/kept_spec.h"

/* Replaces the screen's card. If memory runs short, rows are left out. */
void kept_fill_card(struct screen *screen, const struct kept_spec *spec);

#endif
