#include "clients/stats/probes/proxmox_files.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/engine/sampling/job.h"
#include "clients/engine/values/json_document.h"
#include "common/files.h"
#include "common/number.h"

#define LINE_BYTES 2048

/* These are the first fields of a line of .rrd, which are the same in Proxmox 8 and 9. */
enum {
	KEY,
	GUEST_NAME = 2,
	GUEST_STATE,
	GUEST_TEMPLATE,
	GUEST_TIME,
	FIELDS
};
enum {
	STORAGE_TIME = 1,
	STORAGE_TOTAL,
	STORAGE_USED
};

/* Unlike stat(), readlink() asks nothing of the file system that is mounted on the folder. */
bool proxmox_files_exist(const char *root)
{
	char path[512], target;

	snprintf(path, sizeof(path), "%s/etc/pve", root);
	return readlink(path, &target, 1) >= 0 || errno == EINVAL;
}

bool proxmox_lacks_quorum(const json_t *answer)
{
	const json_t *quorate = json_object_get(json_object_get(answer, "cluster"), "quorate");

	return quorate && json_number_value(quorate) == 0;
}

/* All JSON in this file is freed when the job ends. */
static json_t *read_json(const char *root, const char *name)
{
	FILE *file = open_file(root, name);
	json_t *json = file ? json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL) : NULL;

	if (file)
		fclose(file);
	return json;
}

/* Returns 0 for a field that is unknown, which the file writes as U. */
static double number_in(const char *field)
{
	double number;

	return number_decimal(field, &number) ? number : 0;
}

/* After an upgrade the file has both the old key and the new key for a while. */
static void keep_newest(json_t *items, const char *key, json_t *item)
{
	if (json_number_value(json_object_get(item, "time")) >=
	    json_number_value(json_object_get(json_object_get(items, key), "time")))
		json_object_set_new(items, key, item);
}

/* A key is pve2.3-vm/ID or pve2-storage/NODE/NAME, and from version 9 on pve-vm-9.0/ID or
 * pve-storage-9.0/NODE/NAME. Every node lists a shared storage, so only this node's lines count.
 * Returns true for the line of this node itself, whose key is like pve2-node/NODE. */
static bool read_line(char *line, const char *node, json_t *guests, json_t *storages)
{
	char *fields[FIELDS], none[] = "";

	for (int i = 0; i < FIELDS; i++)
		fields[i] = line ? strsep(&line, ":\n") : none;

	char *name = fields[KEY];
	const char *kind = strsep(&name, "/"), *owner = name ? strsep(&name, "/") : "";
	if (strstr(kind, "-vm") && number_is_digits(owner) && fields[GUEST_STATE][0])
		keep_newest(guests, owner,
			    json_pack("{sf ss? ss sb}", "time", number_in(fields[GUEST_TIME]),
				      "name", fields[GUEST_NAME][0] ? fields[GUEST_NAME] : NULL,
				      "state",
				      strcmp(fields[GUEST_STATE], "U") ? fields[GUEST_STATE]
								       : "unknown",
				      "template", number_in(fields[GUEST_TEMPLATE]) != 0));
	else if (strstr(kind, "-storage") && name && (!node[0] || strcmp(owner, node) == 0))
		keep_newest(storages, name,
			    json_pack("{sf sf sf}", "time", number_in(fields[STORAGE_TIME]),
				      "total", number_in(fields[STORAGE_TOTAL]), "used",
				      number_decimal(fields[STORAGE_USED], &(double){ 0 })
					      ? number_in(fields[STORAGE_USED])
					      : -1.0));
	return strstr(kind, "-node") && strcmp(owner, node) == 0;
}

/* A guest of a node that is down has no line in .rrd, so its configuration has to describe it. */
static json_t *read_silent_guest(const char *root, const char *id, const json_t *entry)
{
	json_t *guest = json_pack("{ss}", "state", "unknown");
	char line[LINE_BYTES], name[128];

	snprintf(line, sizeof(line), "etc/pve/nodes/%s/%s/%s.conf", json_member_text(entry, "node"),
		 strcmp(json_member_text(entry, "type"), "lxc") == 0 ? "lxc" : "qemu-server", id);

	FILE *file = open_file(root, line);
	/* A section in brackets describes a snapshot. */
	while (file && fgets(line, sizeof(line), file) && line[0] != '[') {
		if (sscanf(line, "name: %127s", name) == 1 ||
		    sscanf(line, "hostname: %127s", name) == 1)
			json_object_set_new(guest, "name", json_string(name));
		if (starts_with(line, "template: 1"))
			json_object_set_new(guest, "template", json_true());
	}
	if (file)
		fclose(file);
	return guest;
}

/* A destroyed guest keeps its line in .rrd for five minutes, so .vmlist says which guests exist. */
static json_t *choose_guests(const char *root, json_t *reported)
{
	json_t *list = read_json(root, "etc/pve/.vmlist"), *chosen = json_object(), *entry,
	       *ids = list ? json_object_get(list, "ids") : reported;
	const char *id;

	json_object_foreach(ids, id, entry)
	{
		json_t *guest = json_object_get(reported, id);

		guest = guest ? guest : read_silent_guest(root, id, entry);
		if (!json_is_true(json_object_get(guest, "template")))
			json_object_set(chosen, id, guest);
	}
	return chosen;
}

/* Each storage's section starts with a line such as "lvmthin: local-lvm". A storage that is
 * offline has no line in .rrd, and is added here. */
static void read_storage_types(const char *root, json_t *storages)
{
	FILE *file = open_file(root, "etc/pve/storage.cfg");
	char line[LINE_BYTES], type[32], name[128] = "", word[16], on[2];

	while (file && fgets(line, sizeof(line), file)) {
		int words = sscanf(line, " %15s %1s", word, on);

		if (sscanf(line, "%31[a-z]: %127s", type, name) == 2) {
			if (!json_object_get(storages, name))
				json_object_set_new(storages, name, json_object());
			json_object_set_new(json_object_get(storages, name), "type",
					    json_string(type));
		} else if (words > 0 && strcmp(word, "disable") == 0 &&
			   (words == 1 || on[0] != '0')) {
			json_object_del(storages, name);
		}
	}
	if (file)
		fclose(file);
}

static int print(const json_t *answer)
{
	return json_dumpfd(answer, JOB_OUTPUT_FD, JSON_COMPACT | JSON_ENSURE_ASCII) == 0
		       ? 0
		       : job_fail("\nthe files in /etc/pve cannot be understood");
}

int proxmox_files_print(const void *argument)
{
	const struct proxmox_question *question = argument;
	const char *root = question->root;
	FILE *file = open_file(root, "etc/pve/.rrd");
	int error = file ? 0 : errno;
	char line[LINE_BYTES];

	if (error == EACCES || error == EPERM)
		return print(json_pack("{sb}", "denied", true));
	if (error == ENOENT && !question->has_run && !path_exists(root, "usr/bin/pmxcfs"))
		return print(json_object());
	if (!file)
		return job_fail("cannot read /etc/pve/.rrd: %s", strerror(error));

	json_t *members = read_json(root, "etc/pve/.members"), *guests = json_object(),
	       *storages = json_object();
	const char *node = json_member_text(members, "nodename");
	bool reports = !node[0];

	while (fgets(line, sizeof(line), file))
		reports |= read_line(line, node, guests, storages);
	error = ferror(file) ? errno : 0;
	fclose(file);
	if (error)
		return job_fail("cannot read /etc/pve/.rrd: %s", strerror(error));
	/* A lost quorum is the more useful news, so that answer is given in any case. */
	if (!reports && json_object_size(storages) == 0 && !proxmox_lacks_quorum(members))
		return job_fail(
			"pvestatd reports nothing about this node; it may hang on a storage");
	read_storage_types(root, storages);
	return print(json_pack("{so so sO*}", "guests", choose_guests(root, guests), "storages",
			       storages, "cluster", json_object_get(members, "cluster")));
}
