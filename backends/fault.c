#include "backends/fault.h"

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int fault_set(struct fault *fault, int err, const char *key, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(fault->text, sizeof(fault->text), format, args);
	va_end(args);
	fault->key = key;
	fault->err = err;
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

int fault_set_open(struct fault *fault, int err, const char *key, const char *path,
		   const char *if_missing)
{
	if (err == -EACCES)
		return explain_access(fault, err, key, path);
	if (err == -ENOENT)
		return fault_set(fault, err, key, "%s does not exist; %s", path, if_missing);
	return fault_set(fault, err, key, "cannot open %s: %s", path, strerror(-err));
}
