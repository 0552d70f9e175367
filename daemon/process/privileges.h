/* privileges.h: give up root. */
#ifndef DAEMON_PROCESS_PRIVILEGES_H
#define DAEMON_PROCESS_PRIVILEGES_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

struct account {
	char name[LOGIN_NAME_MAX]; /* empty if the process keeps its user */
	uid_t uid;
	gid_t gid;
};

/* Looks up the user to become; name may be empty. A process that is not root keeps its user, which
 * is an error only if insist is true. Both functions log why they return false. */
bool privileges_find(struct account *account, const char *name, bool insist);
bool privileges_drop(const struct account *account);

#endif
