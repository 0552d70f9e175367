/* painting.h: paints cards in colour, without a daemon. */
#ifndef TESTS_SUPPORT_PAINTING_H
#define TESTS_SUPPORT_PAINTING_H

#include "daemon/render/colour/painter.h"
#include "protocol/card_spec.h"

/* Opens the fonts once, for the rest of the program. */
struct smooth_fonts *painting_fonts(void);

/* Replaces the card's row at this index, or adds one. The index -1 is the heading. */
void painting_set_row(struct card *card, int index, const char *format, ...) PRINTF_LIKE(3, 4);
void painting_free_card(struct card *card);

/* Fills an empty card with a dashboard like the stats', with graphs. Its first row is the CPU. */
void painting_fill_dashboard(struct card *card);

/* Lays the card out and gives the painter its scene, which is not painted yet. */
void painting_set_card(struct painter *painter, const struct card *card, bool alert, int page);

#endif
