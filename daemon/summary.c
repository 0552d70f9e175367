/* The line that systemd shows as the daemon's status. */
#include <stdio.h>
#include <string.h>

#include "daemon/reload.h"

#define REASON_BYTES_MIN 24
#define MORE_BYTES sizeof("; and 99 more")

struct failures {
	struct failure {
		char name[SECTION_NAME_MAX + sizeof("Display  (light)")];
		const char *reason;
	} list[2 * DISPLAYS_MAX + INPUTS_MAX];
	size_t count;
	size_t name_bytes; /* the length of all names, with their separators */
};

static void note_failure(struct failures *failures, const struct retry *retry, const char *kind,
			 const char *part)
{
	if (!retry->fault.err)
		return;

	struct failure *failure = &failures->list[failures->count++];
	snprintf(failure->name, sizeof(failure->name), "%s %s%s", kind, retry->name, part);
	failure->reason = retry->fault.text;
	failures->name_bytes += strlen(failure->name) + strlen("; ");
}

/* The names get their room first, and the reasons share what is left. */
static void write_failures(const struct failures *failures, char *text, size_t size)
{
	int64_t spare = (int64_t)size - (int64_t)(failures->name_bytes + MORE_BYTES);
	size_t used = 0;

	for (size_t i = 0; i < failures->count; i++) {
		const struct failure *failure = &failures->list[i];
		int64_t share = spare / (int64_t)(failures->count - i) - (int64_t)strlen(": ");
		char reason[sizeof(((struct fault *)NULL)->text)];

		if (used + strlen(failure->name) + strlen("; ") + MORE_BYTES > size) {
			snprintf(text + used, size - used, "; and %zu more", failures->count - i);
			return;
		}
		used += (size_t)snprintf(text + used, size - used, "%s%s", i ? "; " : "",
					 failure->name);
		if (share < REASON_BYTES_MIN)
			continue;
		/* systemd ignores a status that is not UTF-8. */
		text_to_utf8(reason, (size_t)min64(share, sizeof(reason)), failure->reason);

		int length = snprintf(text + used, size - used, ": %s", reason);
		used += (size_t)length;
		spare -= length;
	}
}

void devices_describe(const struct devices *devices, char *text, size_t size)
{
	const struct display_table *table = &devices->table;
	struct failures failures = { 0 };
	size_t simulated = 0;

	for (size_t i = 0; i < table->count; i++) {
		const struct display *display = table->list[i].display;

		simulated += display_config(display)->wiring.simulated;
		note_failure(&failures, &display_output(display)->panel_retry, "Display", "");
		note_failure(&failures, &display_output(display)->backlight_retry, "Display",
			     " (light)");
	}
	for (size_t i = 0; i < INPUTS_MAX && devices->inputs[i]; i++)
		note_failure(&failures, input_retry(devices->inputs[i]), "Input", "");

	const char *plural = table->count == 1 ? "" : "s";
	if (failures.count > 0)
		write_failures(&failures, text, size);
	else if (simulated > 0)
		snprintf(text, size, "Driving %zu display%s, %zu simulated", table->count, plural,
			 simulated);
	else
		snprintf(text, size, "Driving %zu display%s", table->count, plural);
}
