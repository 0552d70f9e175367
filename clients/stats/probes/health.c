/* Failed systemd units, and degraded md arrays and ZFS pools. */
#include <ctype.h>
#include <string.h>

#include "clients/stats/probes/facts.h"
#include "common/files.h"
#include "common/patterns.h"
#include "common/text.h"

#define LIST_FAILED "systemctl list-units --state=failed --plain --no-legend --no-pager --full"
#define SYSTEMCTL_PATIENCE_MS 5000

static void add_trouble(struct facts *facts, const char *what, size_t length, const char *state)
{
	if (facts->trouble_count == TROUBLES_MAX)
		return;

	struct trouble *trouble = &facts->troubles[facts->trouble_count++];
	snprintf(
		trouble->what, sizeof(trouble->what), "%.*s",
		text_fit(what, length < sizeof(trouble->what) ? length : sizeof(trouble->what) - 1),
		what);
	snprintf(trouble->state, sizeof(trouble->state), "%s", state);
}

/* An array's second line ends in something like [UU_], with a _ for each missing disk. */
static void check_arrays(struct facts *facts, const struct machine *machine)
{
	FILE *file = open_file(machine->root, "proc/mdstat");
	char line[1024], array[32] = "";

	while (file && fgets(line, sizeof(line), file)) {
		const char *members = strrchr(line, '[');

		if (strncmp(line, "md", 2) == 0) {
			snprintf(array, sizeof(array), "%.*s", (int)strcspn(line, " "), line);
			facts->has_health = true;
			if (strstr(line, ": inactive"))
				add_trouble(facts, array, strlen(array), "inactive");
		} else if (array[0] && members && members[1 + strspn(members + 1, "U_")] == ']' &&
			   strchr(members, '_')) {
			add_trouble(facts, array, strlen(array), "degraded");
		}
	}
	if (file)
		fclose(file);
}

static void check_pools(struct facts *facts, const struct machine *machine)
{
	char state[16];
	glob_t pools;

	find_paths(&pools, machine->root, "proc/spl/kstat/zfs/*");
	for (size_t i = 0; i < pools.gl_pathc; i++) {
		const char *pool = strrchr(pools.gl_pathv[i], '/') + 1;

		if (!read_text(state, sizeof(state), pools.gl_pathv[i], "state"))
			continue;
		facts->has_health = true;
		for (char *at = state; *at; at++)
			*at = (char)tolower((unsigned char)*at);
		if (strcmp(state, "online") != 0)
			add_trouble(facts, pool, strlen(pool), state);
	}
	globfree(&pools);
}

static void check_units(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	enum job_state state = job_poll(&facts->units, now_ms);

	if (!path_exists(machine->root, "run/systemd/system"))
		return;
	if (state == JOB_DONE && facts->units.status == 0) {
		snprintf(facts->failed_units, sizeof(facts->failed_units), "%s",
			 facts->units.output);
		facts->has_health = true;
	}
	if (state == JOB_IDLE || (state == JOB_DONE && now_ms >= facts->units.deadline_ms))
		job_start(&facts->units, job_run_shell, LIST_FAILED,
			  now_ms + SYSTEMCTL_PATIENCE_MS);

	for (const char *line = facts->failed_units; *(line += strspn(line, " \n"));
	     line += strcspn(line, "\n")) {
		size_t length = strcspn(line, " \n"), suffix = strlen(".service");

		if (length > suffix && strncmp(line + length - suffix, ".service", suffix) == 0)
			length -= suffix;
		add_trouble(facts, line, length, "failed");
	}
}

void probe_health(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	facts->trouble_count = 0;
	check_arrays(facts, machine);
	check_pools(facts, machine);
	check_units(facts, machine, now_ms);
}
