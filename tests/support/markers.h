/* markers.h: words that a test can find again on any module's glass.
 *
 * A marker is four capitals, such as ZBCD, which spell the number of a text and the number of the
 * word within that text. */
#ifndef TESTS_SUPPORT_MARKERS_H
#define TESTS_SUPPORT_MARKERS_H

#include "tests/fake/module.h"

#define MARKED_TEXTS 256
#define MARKED_WORDS 16

/* Bit n of words[text] is set if that text's word n is on the glass. */
struct markers {
	uint16_t words[MARKED_TEXTS];
	int percent; /* a percentage of two digits on a character module, or 0 */
};

/* The result is valid until the next call. */
const char *marker_spell(int text, int word);

/* A character module is read from its controller's RAM. On a graphic module the controller's dots
 * are compared with the capitals of each font that a card or a widget may use, at every position.
 */
void markers_read(struct markers *found, const struct fake_module *module);

#endif
