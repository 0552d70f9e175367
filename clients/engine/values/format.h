/* format.h: numbers as short text. Each lasts to the end of the statement that asks for it, and
 * NAN is a dash. */
#ifndef CLIENTS_ENGINE_VALUES_FORMAT_H
#define CLIENTS_ENGINE_VALUES_FORMAT_H

#include "clients/engine/values/values.h"

struct formatted {
	char text[128];
};

#define TEXT(...) format_text(__VA_ARGS__).text

/* Cut between characters if it is too long. */
struct formatted format_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* Halves go away from zero. */
double round_whole(double number);

struct formatted format_decimals(double number, int decimals);

/* With as many decimals as suit its unit, but without that. */
struct formatted format_number(double number, enum unit unit);

/* These three take at most four characters, and a minus. The first rounds up, as df -h does. */
struct formatted format_size(double bytes);

/* Rounds as free -h does: to the nearest tenth below 10, and down from there on. */
struct formatted format_memory(double bytes);

struct formatted format_load(double load);

struct formatted format_percent(double percent);

struct formatted format_degrees(double celsius, bool fahrenheit);

/* In its two largest units, or briefly in one. */
struct formatted format_duration(double seconds, bool brief);

/* For -gauge: how far it is from low to high. */
struct formatted format_gauge(double number, double low, double high);

#endif
