/* paths.h: finds the files that a path with stars stands for. It blocks, so use it only in a job.
 */
#ifndef CLIENTS_STATS_SOURCES_PATHS_H
#define CLIENTS_STATS_SOURCES_PATHS_H

#include <sys/stat.h>

#include "clients/engine/sampling/source.h"

struct found_path {
	const char *path;
	const char *name; /* what the stars matched, with a blank between folders */
	struct stat status;
};

/* Reports an error unless the value's target is a whole path. */
void paths_check_target(struct reader *reader, const struct own_value *value);

/* Calls visit for each match that exists, with disk2 before disk10. Only * is special, and it
 * matches no slash and no dot at a name's start. Finding nothing is no failure. If something cannot
 * be looked at, the search ends and fails as job_fail() does. */
int paths_visit(const char *pattern, void (*visit)(const struct found_path *found, void *context),
		void *context);

/* Returns the seconds since the file was written. A file server's clock or time zone may be off, so
 * a time up to a day ahead gives 0. A later time gives NAN, since that file would always be fresh.
 */
double paths_age(const struct stat *status);

/* The error for such a file. It takes the path. */
#define FUTURE_FILE_ERROR "%.400s is dated more than a day ahead; check the clocks"

#endif
