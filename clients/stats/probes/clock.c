/* The time of day and the date, in the machine's time zone as it is now. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "clients/stats/machine.h"

#define WATCHED_NS (10 * SECOND)

/* If path is a link to an absolute path, this replaces it with that target under the root. */
static void resolve(char *path, size_t size, const char *root)
{
	char target[PATH_MAX / 2];
	ssize_t length = readlink(path, target, sizeof(target) - 1);

	if (length > 0 && target[0] == '/')
		snprintf(path, size, "%s%.*s", root, (int)length, target);
}

/* The C library looks at the zone's file again only if TZ is unset, or has changed. */
static void follow_zone(struct stat *seen, const char *root)
{
	/* This is the user's TZ. It is saved at the first call, because later we overwrite it. */
	static const char *given;
	char path[PATH_MAX], setting[PATH_MAX + 1];
	struct stat status;

	if (!given)
		given = getenv("TZ");
	if (!given)
		given = "";
	/* We may have set TZ for an earlier configuration that had a root. */
	if (!given[0] && !root[0]) {
		unsetenv("TZ");
		return;
	}
	if (given[0])
		snprintf(path, sizeof(path), "%s", given + (given[0] == ':'));
	else
		snprintf(path, sizeof(path), "%s/etc/localtime", root);
	if (root[0] && !given[0])
		resolve(path, sizeof(path), root);
	if (path[0] != '/' || stat(path, &status) < 0 ||
	    (status.st_ino == seen->st_ino && status.st_mtim.tv_sec == seen->st_mtim.tv_sec &&
	     status.st_mtim.tv_nsec == seen->st_mtim.tv_nsec))
		return;
	*seen = status;
	snprintf(setting, sizeof(setting), ":%s", path);
	setenv("TZ", "UTC0", 1);
	tzset();
	setenv("TZ", setting, 1);
}

static void take(struct sample *sample)
{
	time_t clock = machine_of(sample)->time(NULL);
	char day[16], month[16];
	struct tm now;

	follow_zone(sample->state, root_of(sample));
	tzset();
	if (!localtime_r(&clock, &now))
		return;
	/* The text holds until the minute ends. A clock that is set shows within WATCHED_NS. */
	sample->good_for_ns = min64((59 - now.tm_sec) * SECOND, WATCHED_NS);
	if (machine_of(sample)->twelve_hours)
		publish_text(sample, "time", "%d:%02d%s", (now.tm_hour + 11) % 12 + 1, now.tm_min,
			     now.tm_hour < 12 ? "am" : "pm");
	else
		publish_text(sample, "time", "%02d:%02d", now.tm_hour, now.tm_min);
	strftime(day, sizeof(day), "%a", &now);
	strftime(month, sizeof(month), "%b", &now);
	publish_text(sample, "date", "%s %d %s", day, now.tm_mday, month);
}

const struct probe clock_probe = { WORDS("time", "date"), take, .shown_ns = SECOND,
				   .watched_ns = WATCHED_NS, .state_bytes = sizeof(struct stat) };
