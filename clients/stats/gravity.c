#include "clients/stats/gravity.h"

#include <stdlib.h>
#include <string.h>

#include "common/ini/reader.h"
#include "common/number.h"
#include "common/util.h"

/* A higher rank outweighs any number of failed members or errors. */
#define RANK_STEP 100000000

static const struct {
	const char *start;
	int rank;
} ranks[] = {
	/* Arrays and pools */
	{ "rebuild", 1 },
	{ "degraded", 2 },
	{ "broken", 3 },
	{ "inactive", 3 },
	{ "faulted", 3 },
	{ "unavail", 3 },
	{ "suspended", 3 },
	/* A UPS */
	{ "on battery", 1 },
	{ "low battery", 2 },
	{ "low battery, on mains", 0 },
	{ "shutting down", 3 },
	/* Fans */
	{ "slow", 1 },
	{ "stopped", 2 },
	/* Containers */
	{ "unhealthy", 1 },
	{ "restarting", 2 },
	{ "crashed", 2 },
	{ "dead", 3 },
};

/* An array says "degraded, sdb,sdc failed", and a bond says "1 of 3 up". */
static int count_failed_members(const char *trouble)
{
	const char *of = strstr(trouble, " of ");
	int count = 1;

	if (of && strstr(of, " up"))
		return (int)clamp64((int64_t)number_loose(of + strlen(" of ")) -
					    number_loose(trouble),
				    0, RANK_STEP - 1);
	if (!strstr(trouble, " failed"))
		return 0;
	for (; *trouble; trouble++)
		count += *trouble == ',';
	return count;
}

/* A drive says "pending sectors: 8, uncorrectable: 3", and each further error or fault is worse.
 * Btrfs says "errors: 5". It counts each write to a dead device, so only the count's binary digits
 * matter. */
static int weigh_errors(const char *trouble)
{
	static const char *const counts[] = { "pending sectors: ", "reallocated: ",
					      "uncorrectable: " };
	const char *errors = after_prefix(trouble, "errors: ");
	int64_t weight =
		(strstr(trouble, "attribute ") != NULL) + (strstr(trouble, "worn out") != NULL);

	for (uint64_t count = errors ? strtoull(errors, NULL, 10) : 0; count > 0; count /= 2)
		weight++;
	for (size_t i = 0; i < ARRAY_SIZE(counts); i++) {
		const char *at = strstr(trouble, counts[i]);

		if (at)
			weight += clamp64(strtoll(at + strlen(counts[i]), NULL, 10), 0,
					  RANK_STEP / 4);
	}
	return (int)weight;
}

int trouble_gravity(const char *trouble)
{
	int rank = 0;

	for (size_t i = 0; i < ARRAY_SIZE(ranks); i++) {
		if (starts_with(trouble, ranks[i].start))
			rank = ranks[i].rank;
	}
	return rank * RANK_STEP + count_failed_members(trouble) + weigh_errors(trouble);
}
