/* manual.h: the examples of the manual, as they stand there. */
#ifndef TESTS_SUPPORT_MANUAL_H
#define TESTS_SUPPORT_MANUAL_H

/* The first block of code in docs/PAGE that holds the text. It is valid until the next call. */
const char *manual_block(const char *page, const char *text);

/* With the first place that has one text changed to another. It is valid until the next call, and
 * may be given to it. */
const char *replace_text(const char *text, const char *old, const char *new);

#endif
