/* card.h: a screen's card, whose rows have ids. */
#ifndef DAEMON_SCREENS_CARD_H
#define DAEMON_SCREENS_CARD_H

#include "daemon/process/quota.h"
#include "protocol/card_spec.h"

/* Both functions take over the contents of fresh, even if they fail, and create *card if it is
 * NULL. They return 0, -ENOSPC for too many rows, -EDQUOT or -ENOMEM. */
int card_set_heading(struct card **card, struct quota *quota, struct card_row *fresh);
int card_set_row(struct card **card, struct quota *quota, const char *id, struct card_row *fresh);

/* In both functions, card may be NULL. */
struct card_row *card_find_row(const struct card *card, const char *id);
void card_destroy(struct card *card, struct quota *quota);

/* Count the characters of a row's texts, and of a whole card's. Both take NULL. */
size_t card_row_length(const struct card_row *row);
size_t card_length(const struct card *card);

void card_remove_row(struct card *card, struct quota *quota, struct card_row *row);

#endif
