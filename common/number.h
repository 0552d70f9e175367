/* number.h: the ways in which a number is read, from the protocol and from people. */
#ifndef COMMON_NUMBER_H
#define COMMON_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A sign and leading decimal digits; the rest is ignored, and no digits is 0. */
int32_t number_loose(const char *word);

/* As number_loose(), but fails unless word starts with a digit. */
bool number_coordinate(const char *word, int32_t *value);

/* The whole word in C syntax. Returns 0, -EINVAL or -ERANGE. */
int number_strict(const char *word, int64_t *value);

/* The whole word as a decimal number, which may have a fraction, within a float's range. */
bool number_real(const char *word, double *value);

/* The same in plain digits with a point, as programs print them: no hexadecimal, and no blanks. */
bool number_decimal(const char *word, double *value);

/* As number_real() for so many bytes, with a point or a comma before the fraction. */
bool number_typed(const char *text, size_t length, double *value);

/* The same for a whole text, from least to most, and rounded up so that only zero becomes 0. Blanks
 * and the unit may follow; one that starts with a degree sign may be written as either half. */
bool number_amount(const char *text, const char *unit, int least, int most, int *value);

/* Takes "73", "72.5", "72,5" and "73%", as df prints it. More than all is all. */
bool number_promille(const char *percentage, int *promille);

/* Decimal digits alone, for a number from least to most. */
bool number_within(const char *word, int least, int most, int *value);

/* A size such as 20x4, 20 X 4 or 20×4. Returns what follows it, or NULL. A number that is missing
 * is 0. */
const char *number_size(const char *text, int *across, int *down);

/* True for one or more decimal digits and nothing else. */
bool number_is_digits(const char *word);

#endif
