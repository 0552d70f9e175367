/* number.h: the ways in which a number is read, from the protocol and from people. */
#ifndef COMMON_NUMBER_H
#define COMMON_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Reads a sign and leading decimal digits, and ignores the rest. Returns 0 without digits. */
int32_t number_loose(const char *word);

/* Reads as number_loose() does, but returns false unless the word starts with a digit. */
bool number_coordinate(const char *word, int32_t *value);

/* Reads the whole word as an integer in C syntax. Returns 0, -EINVAL or -ERANGE. */
int number_strict(const char *word, int64_t *value);

/* Reads the whole word as strtod() does. Returns false beyond the range of a float. */
bool number_real(const char *word, double *value);

/* Reads a real number as programs print it: decimal only, with a point, and with no blanks. */
bool number_decimal(const char *word, double *value);

/* Reads length bytes as a real number that a person typed, with a decimal point or comma. */
bool number_typed(const char *text, size_t length, double *value);

/* Reads a typed number from least to most, and rounds it up so that only zero becomes 0. The unit
 * may follow. For a unit such as °C, either ° or C alone is accepted too. */
bool number_amount(const char *text, const char *unit, int least, int most, int *value);

/* Reads a percentage such as "73", "72.5", "72,5" or "73%", and stores it in promille: 73% is 730.
 * A percentage over 100 is stored as 1000. */
bool number_promille(const char *percentage, int *promille);

/* Reads a word of decimal digits only. Returns false unless it is from least to most. */
bool number_within(const char *word, int least, int most, int *value);

/* Reads a size such as 20x4, 20 X 4 or 20×4. Returns the text after it, or NULL if there is no x. A
 * missing number is read as 0. */
const char *number_size(const char *text, int *across, int *down);

/* True for one or more decimal digits and nothing else. */
bool number_is_digits(const char *word);

#endif
