#include "daemon/process/privileges.h"

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/log.h"

bool privileges_find(struct account *account, const char *name, bool insist)
{
	const struct passwd *user = name[0] ? getpwnam(name) : NULL;

	*account = (struct account){ 0 };
	if (name[0] && !user) {
		log_error("there is no user \"%s\" to run as", name);
		return false;
	}
	if (!user || user->pw_uid == geteuid())
		return true;
	if (geteuid() == 0) {
		*account = (struct account){ .uid = user->pw_uid, .gid = user->pw_gid };
		snprintf(account->name, sizeof(account->name), "%s", name);
	} else if (insist) {
		log_error("only root can run as \"%s\"", name);
	}
	return account->name[0] || !insist;
}

bool privileges_drop(const struct account *account)
{
	if (!account->name[0])
		return true;
	if (initgroups(account->name, account->gid) == 0 &&
	    setresgid(account->gid, account->gid, account->gid) == 0 &&
	    setresuid(account->uid, account->uid, account->uid) == 0)
		return true;
	log_error("cannot become the user \"%s\": %s", account->name, strerror(errno));
	return false;
}
