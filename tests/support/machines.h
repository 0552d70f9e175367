/* machines.h: /proc and /sys trees of three kinds of machine, in a temporary folder. */
#ifndef TESTS_SUPPORT_MACHINES_H
#define TESTS_SUPPORT_MACHINES_H

#include "clients/stats/probes/facts.h"
#include "common/util.h"

enum machine_kind {
	MACHINE_PI,
	MACHINE_PROXMOX,
	MACHINE_CONTAINER,
};

/* Replaces the tree that was made before. In it, statvfs() on a mount reads the
 * file "blocks" there: total, free and available KiB, or "hang". */
const struct machine *machine_make(enum machine_kind kind);

void machine_write(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);
void machine_set_link(const char *name, int index, uint64_t in, uint64_t out);
void machine_remove(const char *path);

#endif
