/* search.h: one search for displays, and what its parts have in common. */
#ifndef DAEMON_DETECT_SEARCH_H
#define DAEMON_DETECT_SEARCH_H

#include <stdio.h>

#include "daemon/config/config.h"

#define SIZE_ASKED "# Correct the size: it cannot be read.\n"

struct search {
	const char *root; /* in front of what is listed or read; empty for this machine */
	const struct config *config; /* that the sections are for */
	FILE *sections, *remarks;
	char first[SECTION_NAME_MAX + 1]; /* the display that later ones mirror */
	int count, found; /* the names that have been tried, and the displays that were found */
};

/* A path below the root. It is valid until the fourth call after. */
const char *search_path(const struct search *search, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds the newline. What devices call themselves is defused. */
void search_remark(const struct search *search, const char *format, ...) PRINTF_LIKE(2, 3);

struct location {
	const char *device; /* as the section has it */
	const char *node;   /* that the daemon has to open */
	unsigned address;
};

/* Prints a section with these keys and the device, unless the configuration has it. */
void search_offer(struct search *search, struct location where, const char *format, ...)
	PRINTF_LIKE(3, 4);

void search_usb(struct search *search);
void search_appliance(struct search *search);
void search_framebuffers(struct search *search);
void search_i2c(struct search *search);

#endif
