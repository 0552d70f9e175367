/* search.h: one search for displays, and what its parts have in common. */
#ifndef DAEMON_DETECT_SEARCH_H
#define DAEMON_DETECT_SEARCH_H

#include <stdio.h>

#include "daemon/config/config.h"

#define SIZE_ASKED "# Correct the size, which cannot be detected.\n"

struct search {
	const char *root;	     /* a prefix for the paths that are read; empty outside tests */
	const struct config *config; /* the configuration that the sections will extend */
	FILE *sections, *remarks;
	char first[SECTION_NAME_MAX + 1]; /* the display that later ones mirror */
	int count, found; /* the names that have been tried, and the displays that were found */
};

/* Returns the path below the root. The result is overwritten by the fourth call after this one. */
const char *search_path(const struct search *search, const char *path);

/* Prints one line of remarks. Control characters, as in a device's name, are replaced. */
void search_remark(const struct search *search, const char *format, ...) PRINTF_LIKE(2, 3);

struct location {
	const char *device; /* the value for the section's "device" key */
	const char *node;   /* the path that the daemon will have to open */
	unsigned address;
};

/* True if a display in the configuration is at the location. That is remarked on, and counted. */
bool search_is_known(struct search *search, struct location where);

/* Prints a section with the formatted keys and the location, unless the display is configured. */
void search_offer(struct search *search, struct location where, const char *format, ...)
	PRINTF_LIKE(3, 4);

void search_usb(struct search *search);
void search_appliance(struct search *search);
void search_framebuffers(struct search *search);
void search_i2c(struct search *search);

#endif
