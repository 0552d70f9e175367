/* figures.h: numbers in at most four characters. Each function returns out. */
#ifndef CLIENTS_STATS_FIGURES_H
#define CLIENTS_STATS_FIGURES_H

#include <stdint.h>

/* Rounds up, as df -h does. UNKNOWN is a dash. */
const char *format_size(char out[8], int64_t bytes);

/* Rounds as free -h does: to the nearest tenth below 10, and down from there on. */
const char *format_memory(char out[8], int64_t bytes);

const char *format_load(char out[8], double load);

#endif
