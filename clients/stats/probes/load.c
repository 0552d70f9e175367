/* The load averages. */
#include <stdlib.h>

#include "clients/stats/machine.h"

static const char *const names[] = { "cpu.load1", "cpu.load5", "cpu.load15", NULL };

static void take(struct sample *sample)
{
	char *line = open_files_read(sample->files, root_of(sample), "proc/loadavg"), *at = line;

	for (const char *const *name = names; *name && line[0]; name++)
		publish_number(sample, *name, UNIT_NONE, strtod(at, &at));
}

const struct probe load_probe = { names, take, .shown_ns = 2 * SECOND, .watched_ns = 10 * SECOND };
