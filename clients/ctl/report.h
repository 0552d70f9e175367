/* report.h: the daemon's answer to server_status, and three ways to write it. */
#ifndef CLIENTS_CTL_REPORT_H
#define CLIENTS_CTL_REPORT_H

#include <stdio.h>

#include "clients/common/remote.h"

/* Each record is its kind, and then names and values. */
struct report {
	struct record {
		char *line;
		struct tokens tokens;
	} * records;
	size_t count;
};

/* As remote.h's functions. Free it either way. */
int report_fetch(struct report *report, struct remote *remote);
void report_free(struct report *report);

/* Steps through the records of one kind; start with NULL. */
const struct record *report_next(const struct report *report, const char *kind,
				 const struct record *after);

/* Tells of each device that is failing, as in "input" and "knob". Returns how many there are. */
int report_failures(const struct report *report, void (*tell)(const char *what, const char *name));

void report_write_text(const struct report *report, FILE *out);
/* The members of an object, without its braces. */
void report_write_json(const struct report *report, FILE *out);
void report_write_metrics(const struct report *report, FILE *out);

/* A string that is safe within HTML too. */
void json_write_string(const char *text, FILE *out);

#endif
