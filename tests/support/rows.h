/* rows.h: compare the text of displays, which has '\n' between rows. */
#ifndef TESTS_SUPPORT_ROWS_H
#define TESTS_SUPPORT_ROWS_H

/* Asserts that the rows are these, leaving aside blanks at their ends. */
void assert_rows(const char *actual, const char *expected);

/* The same for text that is centred: each row is trimmed at both ends, and empty ones do not count.
 */
void assert_message(const char *actual, const char *expected);
const char *message_of(const char *rows);

#endif
