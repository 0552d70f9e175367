/* format.h: formats numbers as short text. The text is returned in a struct, so a pointer to it is
 * valid only until the end of the calling statement. NAN is formatted as a dash. */
#ifndef CLIENTS_ENGINE_VALUES_FORMAT_H
#define CLIENTS_ENGINE_VALUES_FORMAT_H

#include "clients/engine/values/values.h"

struct formatted {
	char text[128];
};

#define TEXT(...) format_text(__VA_ARGS__).text

/* Formats as printf() does. A text that is too long is cut between characters. */
struct formatted format_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* Rounds to a whole number, with halves away from zero. */
double round_whole(double number);

struct formatted format_decimals(double number, int decimals);

/* Formats a number without its unit. A number that has a unit, or is 1000 or more, is rounded to a
 * whole number. Any other number gets up to two decimals, or two digits if it is tiny. */
struct formatted format_number(double number, enum unit unit);

/* The next three give at most four characters, plus any minus sign. format_size() rounds up, as df
 * -h does. */
struct formatted format_size(double bytes);

/* Rounds as free -h does: to the nearest tenth below 10, and down from there on. */
struct formatted format_memory(double bytes);

struct formatted format_load(double load);

struct formatted format_percent(double percent);

struct formatted format_degrees(double celsius, bool fahrenheit);

/* Gives the two largest units, as in "3d 04h". If brief is set, it gives only the largest. */
struct formatted format_duration(double seconds, bool brief);

/* Gives a card's -gauge option: where the number lies from low to high, in promille. */
struct formatted format_gauge(double number, double low, double high);

#endif
