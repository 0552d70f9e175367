/* machines.h: machines made of files, from the descriptions in tests/machines. Its README has the
 * format. */
#ifndef TESTS_SUPPORT_MACHINES_H
#define TESTS_SUPPORT_MACHINES_H

#include "clients/stats/settings.h"

/* Makes the machine of tests/machines/NAME.txt, up to its first "then", and returns its root. Its
 * bin is first on the PATH from then on. */
const char *machine_make(const char *name);

struct machine_entry {
	char key[256];
	char *text; /* the caller frees it */
};

/* Reads the next entry of a description. Returns false at the end. */
bool machine_next_entry(const char **description, struct machine_entry *entry);

/* Carries out an entry that is a file, a link or a "from". Returns false for any other. */
bool machine_apply(const struct machine_entry *entry);

/* The caller frees it. */
char *machine_read_description(const char *path);

/* Loads its stats.conf with these lines before it. Its disks answer from their files. */
struct stats_settings *machine_settings(const char *config);

void machine_write(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);
void machine_set_link(const char *name, int index, uint64_t in, uint64_t out);

#endif
