/* figures.h: numbers as short text. Each lasts to the end of the statement that asks for it. */
#ifndef CLIENTS_PAGES_FIGURES_H
#define CLIENTS_PAGES_FIGURES_H

#include <stdbool.h>
#include <stdint.h>

#include "common/util.h"

struct figure {
	char text[128];
};

/* Cut between characters if it is too long. */
struct figure format_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* These three take at most four characters. The first rounds up, as df -h does; UNKNOWN is a dash.
 */
struct figure format_size(int64_t bytes);

/* Rounds as free -h does: to the nearest tenth below 10, and down from there on. */
struct figure format_memory(int64_t bytes);

struct figure format_load(double load);

/* UNKNOWN is a dash. */
struct figure format_percent(int promille);

struct figure format_degrees(int celsius, bool fahrenheit);

/* In its two largest units, or briefly in one. */
struct figure format_uptime(int64_t seconds, bool brief);

#endif
