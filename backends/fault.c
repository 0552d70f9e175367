#include "backends/fault.h"

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "common/duration.h"

/* udev usually takes milliseconds, but has a long queue at boot. */
#define UDEV_TIMEOUT_NS (5 * SECOND)

int fault_set(struct fault *fault, int err, const char *key, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(fault->text, sizeof(fault->text), format, args);
	va_end(args);
	fault->key = key;
	fault->err = err;
	fault->early = false;
	return err;
}

static int explain_access(struct fault *fault, int err, const char *key, const char *path)
{
	const struct passwd *user = getpwuid(geteuid());
	const struct group *group = NULL;
	struct stat status;

	if (stat(path, &status) == 0 && status.st_gid != 0 && (status.st_mode & S_IWGRP))
		group = getgrgid(status.st_gid);
	if (!group)
		return fault_set(fault, err, key,
				 "cannot open %s: %s; no group may use it, so add a udev rule "
				 "that lets a group write to it, and join that group",
				 path, strerror(-err));
	return fault_set(fault, err, key,
			 "cannot open %s: %s; join the group \"%s\" (sudo usermod -aG %s %s) "
			 "and log in again",
			 path, strerror(-err), group->gr_name, group->gr_name,
			 user ? user->pw_name : "USER");
}

bool fault_is_early(int err, const char *path)
{
	struct timespec now;
	struct stat status;

	if (err != -EACCES || stat(path, &status) < 0 || clock_gettime(CLOCK_REALTIME, &now) < 0)
		return false;

	int64_t age_ns = (now.tv_sec - status.st_ctim.tv_sec) * SECOND + now.tv_nsec -
			 status.st_ctim.tv_nsec;
	return age_ns >= 0 && age_ns < UDEV_TIMEOUT_NS;
}

int fault_set_open(struct fault *fault, int err, const char *key, const char *path,
		   const char *if_missing)
{
	if (fault_is_early(err, path)) {
		fault_set(fault, err, key, "%s is new; waiting for udev to give access", path);
		fault->early = true;
		return err;
	}
	if (err == -EACCES)
		return explain_access(fault, err, key, path);
	if (err == -ENOENT)
		return fault_set(fault, err, key, "%s does not exist; %s", path, if_missing);
	return fault_set(fault, err, key, "cannot open %s: %s", path, strerror(-err));
}
