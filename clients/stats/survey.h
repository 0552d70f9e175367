/* survey.h: look at the whole machine once, with no daemon. */
#ifndef CLIENTS_STATS_SURVEY_H
#define CLIENTS_STATS_SURVEY_H

#include "clients/engine/engine.h"

/* Starts every probe, and with_own the user's own sources. Step the session until its sampler is no
 * longer busy. */
void survey_start(struct session *session, bool with_own, int64_t now_ns);

/* Warns of names and values in the file that this machine does not have. */
void survey_warn(const struct session *session, const struct stats_settings *settings,
		 const char *path);

/* A line for each value: its name, its figure or text, and its unit. */
void survey_print(const struct session *session, FILE *out);

#endif
