/* Arrays of the kernel's md driver, and Unraid's, from /proc/mdstat. */
#include <math.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "common/files.h"

#define UNRAID_SLOTS 32

struct array {
	char name[32];
	char failed[160]; /* the members that are marked (F), with commas between */
	char work[16];	  /* what the array is busy with or waits to do, such as "resync" */
	double progress;
	bool inactive, broken, degraded, container;
};

/* Adds a member to the list of failed ones. A list that is full ends with "...". */
static void add_failed(struct array *array, const char *name, size_t length)
{
	static const char more[] = ",...";
	size_t used = strlen(array->failed), room = sizeof(array->failed) - used;

	if (strstr(array->failed, more))
		return;
	if (length + 1 + sizeof(more) <= room)
		snprintf(array->failed + used, room, "%s%.*s", used ? "," : "", (int)length, name);
	else
		snprintf(array->failed + used, room, "%s", more);
}

/* Reads a line such as: md0 : active raid1 sdb1[1](F) sda1[0] */
static void read_heading(struct array *array, char *line)
{
	char *rest;

	*array = (struct array){ .progress = NAN };
	snprintf(array->name, sizeof(array->name), "%.*s", (int)strcspn(line, " "), line);
	for (char *word = strtok_r(line, " \n", &rest); word; word = strtok_r(NULL, " \n", &rest)) {
		array->inactive = array->inactive || strcmp(word, "inactive") == 0;
		array->broken = array->broken || strcmp(word, "broken") == 0;
		if (strstr(word, "(F)"))
			add_failed(array, word, strcspn(word, "["));
	}
}

/* Reads an indented line, such as "976630464 blocks super 1.2 [2/1] [U_]" or "[=>...] recovery =
 * 12.6% (1/8) ...". */
static void read_detail(struct array *array, const char *line)
{
	static const char *const works[][2] = { { "recover", "rebuild" },
						{ "resync", "resync" },
						{ "reshape", "reshape" },
						{ "check", "check" },
						{ "repair", "repair" } };
	const char *members = strrchr(line, '[');

	/* A container only holds disks for other arrays, whose lines say external:/md127/0. */
	array->container =
		array->container || strstr(line, "external:imsm") || strstr(line, "external:ddf");
	if (members && members[1 + strspn(members + 1, "U_")] == ']' && strchr(members, '_'))
		array->degraded = true;
	for (size_t i = 0; i < ARRAY_SIZE(works); i++) {
		const char *work = strstr(line, works[i][0]),
			   *equals = work ? strchr(work, '=') : NULL;

		if (!equals)
			continue;
		snprintf(array->work, sizeof(array->work), "%s", works[i][1]);
		array->progress =
			strchr(equals, '%') ? (double)(strtol(equals + 1, NULL, 10) % 101) : NAN;
	}
}

static const char *state_of(const struct array *array)
{
	if (array->inactive)
		return array->container ? "container" : "inactive";
	if (array->broken)
		return "broken";
	if (array->degraded && !(strcmp(array->work, "rebuild") == 0 && array->progress >= 0))
		return "degraded";
	return array->work[0] ? array->work : "ok";
}

static void publish_array(struct sample *sample, const struct array *array)
{
	char device[48];
	const char *state = state_of(array);

	snprintf(device, sizeof(device), "/dev/%s", array->name);
	if (!array->name[0] || !open_item(sample, "raid", WORDS(array->name, device)))
		return;
	publish_text(sample, ".state", "%s", state);
	publish_number(sample, ".progress", UNIT_PERCENT,
		       array->progress >= 0 ? (double)(int)array->progress : NAN);
	if (array->failed[0])
		publish_text(sample, ".failed", "%s", array->failed);

	const char *failed = array->failed[0] ? " failed" : "", *comma = failed[0] ? ", " : "";
	if (strcmp(state, "rebuild") == 0 && array->progress >= 0)
		publish_text(sample, ".trouble", "rebuild %d%%%s%s%s", (int)array->progress, comma,
			     array->failed, failed);
	else if ((array->inactive && !array->container) || array->broken || array->degraded)
		publish_text(sample, ".trouble", "%s%s%s%s", state, comma, array->failed, failed);
	else if (failed[0])
		publish_text(sample, ".trouble", "%s failed", array->failed);
}

/* Unraid's own driver writes KEY=VALUE and KEY.SLOT=VALUE. */
struct unraid {
	bool present, started;
	bool assigned[UNRAID_SLOTS], unwell[UNRAID_SLOTS];
	bool rebuilding;
	double size, position;
};

static void read_unraid(struct unraid *unraid, const char *line)
{
	const char *value = strchr(line, '=') + 1, *dot = strchr(line, '.');
	size_t slot = dot && dot < value ? strtoul(dot + 1, NULL, 10) % UNRAID_SLOTS : 0;

	if (starts_with(line, "mdState=")) {
		unraid->present = true;
		unraid->started = starts_with(value, "STARTED");
	} else if (starts_with(line, "diskSize.")) {
		unraid->assigned[slot] = strtod(value, NULL) > 0;
	} else if (starts_with(line, "rdevStatus.")) {
		unraid->unwell[slot] = strcmp(value, "DISK_OK\n") != 0 &&
				       strcmp(value, "DISK_NP\n") != 0 &&
				       strcmp(value, "DISK_NEW\n") != 0;
	} else if (starts_with(line, "mdResyncAction=")) {
		unraid->rebuilding = starts_with(value, "recon");
	} else if (starts_with(line, "mdResync=") || starts_with(line, "mdResyncPos=")) {
		*(starts_with(line, "mdResync=") ? &unraid->size : &unraid->position) =
			strtod(value, NULL);
	}
}

/* Unraid calls a parity slot disabled if it was never filled, so only assigned slots are judged. */
static void publish_unraid(struct sample *sample, const struct unraid *unraid)
{
	struct array array = { "array", .progress = NAN, .inactive = !unraid->started };

	for (int slot = 0; slot < UNRAID_SLOTS; slot++) {
		char name[16];

		if (!unraid->assigned[slot] || !unraid->unwell[slot])
			continue;
		array.degraded = true;
		snprintf(name, sizeof(name),
			 slot == 0    ? "parity"
			 : slot == 29 ? "parity2"
				      : "disk%d",
			 slot);
		if (!(unraid->rebuilding && unraid->size > 0))
			add_failed(&array, name, strlen(name));
	}
	if (unraid->size > 0) {
		snprintf(array.work, sizeof(array.work), "%s",
			 unraid->rebuilding ? "rebuild" : "check");
		array.progress = unraid->position <= unraid->size
					 ? 100 * unraid->position / unraid->size
					 : NAN;
	}
	publish_array(sample, &array);
}

static void take(struct sample *sample)
{
	FILE *file = open_file(root_of(sample), "proc/mdstat");
	struct unraid unraid = { 0 };
	struct array array = { 0 };
	char *line = NULL;
	size_t size = 0;

	if (!file)
		return;
	while (getline(&line, &size, file) > 0) {
		if (starts_with(line, "md") && strstr(line, " : ")) {
			publish_array(sample, &array);
			read_heading(&array, line);
		} else if (line[0] == ' ' || line[0] == '\t') {
			read_detail(&array, line);
		} else if (strchr(line, '=')) {
			read_unraid(&unraid, line);
		}
	}
	publish_array(sample, &array);
	if (unraid.present)
		publish_unraid(sample, &unraid);
	free(line);
	fclose(file);
}

const struct probe raid_probe = { WORDS("raid.*.name", "raid.*.state", "raid.*.progress",
					"raid.*.failed", "raid.*.trouble"),
				  take, .shown_ns = 10 * SECOND, .watched_ns = MINUTE };
