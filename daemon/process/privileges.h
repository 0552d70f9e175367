/* privileges.h: give up root. */
#ifndef DAEMON_PROCESS_PRIVILEGES_H
#define DAEMON_PROCESS_PRIVILEGES_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

struct account {
	char name[LOGIN_NAME_MAX]; /* empty to stay as we are */
	uid_t uid;
	gid_t gid;
};

/* Both log why they fail. name may be empty. Someone who is not root stays who
 * they are, unless that is not what they insist on. */
bool privileges_find(struct account *account, const char *name, bool insist);
bool privileges_drop(const struct account *account);

#endif
