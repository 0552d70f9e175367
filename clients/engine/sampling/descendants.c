#include "clients/engine/sampling/descendants.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>

#include "common/files.h"

#define FAMILY_MAX 4096

struct family {
	pid_t members[FAMILY_MAX + 1];
	size_t count;
};

static bool is_member(const struct family *family, pid_t pid)
{
	for (size_t i = 0; i < family->count; i++) {
		if (family->members[i] == pid)
			return true;
	}
	return false;
}

/* The file reads "PID (NAME) STATE PARENT ...", and the name may hold brackets. */
static pid_t parent_of(pid_t pid)
{
	char name[32], text[256];

	snprintf(name, sizeof(name), "%d/stat", pid);
	read_text(text, sizeof(text), "/proc", name);

	const char *end = strrchr(text, ')');
	return end && strlen(end) > strlen(") S ") ? (pid_t)strtol(end + strlen(") S "), NULL, 10)
						   : 0;
}

/* Not every kernel lists a process's children, so this asks each process for its parent. */
static void kill_children(struct family *family)
{
	DIR *processes = opendir("/proc");

	if (!processes)
		return;
	for (const struct dirent *entry;
	     family->count < ARRAY_SIZE(family->members) && (entry = readdir(processes));) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && !is_member(family, pid) && is_member(family, parent_of(pid))) {
			kill(pid, SIGKILL);
			family->members[family->count++] = pid;
		}
	}
	closedir(processes);
}

void descendants_kill(pid_t ancestor)
{
	struct family family = { { ancestor }, 1 };

	/* A process may have started another just before it was killed. */
	for (size_t known = 0; known < family.count;) {
		known = family.count;
		kill_children(&family);
	}
}
