/* proxmox_files.h: reads the status files in Proxmox's /etc/pve, in a job, since FUSE can hang. */
#ifndef CLIENTS_STATS_PROBES_PROXMOX_FILES_H
#define CLIENTS_STATS_PROBES_PROXMOX_FILES_H

#include <jansson.h>
#include <stdbool.h>

/* True if the machine has /etc/pve. This never blocks. */
bool proxmox_files_exist(const char *root);

struct proxmox_question {
	const char *root;
	bool has_run; /* The files were there before, so their absence is a failure. */
};

/* This is a task's work function, whose argument is a question. It prints a JSON object:
 *
 *     guests    by number, each with name and state; templates are left out
 *     storages  this node's by name, each with type, total and used; only the type if it is offline
 *     cluster   name and quorate, if the node is in a cluster
 *     denied    true, and nothing else, if this user may not read the files
 *
 * The object is empty if /etc/pve is only what a removed Proxmox has left behind. */
int proxmox_files_print(const void *argument);

/* Takes that object, or the one in .members. */
bool proxmox_lacks_quorum(const json_t *answer);

#endif
