#include "clients/stats/probes/disks/space.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define TIMEOUT_NS (5 * SECOND)

const struct space space_unknown = { NAN, NAN, NAN, 0 };

struct place {
	const struct machine *machine;
	char path[PATH_MAX];
};

double space_percent(double used, double free)
{
	double percent = 100 * used / (used + free);

	if (!(percent >= 0 && percent <= 100))
		return NAN;
	return (int)percent + ((int)percent < percent);
}

static struct space measure(const struct place *place)
{
	struct statvfs status;

	if (place->machine->statvfs(place->path, &status) < 0)
		return (struct space){ NAN, NAN, NAN, errno };
	if (status.f_blocks == 0)
		return space_unknown;
	return (struct space){ ((double)status.f_blocks - (double)status.f_bfree) *
				       (double)status.f_frsize,
			       (double)status.f_bavail * (double)status.f_frsize,
			       space_percent((double)status.f_files - (double)status.f_ffree,
					     (double)status.f_ffree),
			       0 };
}

static int measure_in_job(const void *place)
{
	struct space space = measure(place);

	dprintf(JOB_OUTPUT_FD, "%.0f %.0f", space.used, space.free);
	return space.error;
}

struct space space_of(struct sample *sample, const struct mount *mount)
{
	struct place place = { .machine = machine_of(sample) };
	struct space space = space_unknown;
	char *end;

	snprintf(place.path, sizeof(place.path), "%s%s", root_of(sample), mount->point);
	if (!mount_may_block(mount))
		return measure(&place);

	struct query_result result = sample_query(
		sample, mount->point,
		(struct task){ measure_in_job, &place, TIMEOUT_NS, .output_bytes = 128 });
	space.error = result.status < 0 ? ETIMEDOUT : result.status;
	if (result.state == QUERY_DONE && !space.error) {
		space.used = strtod(result.output, &end);
		space.free = strtod(end, NULL);
	}
	return space;
}
