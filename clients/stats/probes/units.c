/* Failed systemd units. */
#include <unistd.h>

#include "clients/stats/items.h"
#include "common/files.h"

static int list_failed(const void *unused)
{
	(void)unused;
	execlp("systemctl", "systemctl", "list-units", "--state=failed", "--plain", "--no-legend",
	       "--no-pager", "--full", (char *)NULL);
	return 127;
}

/* systemd writes a dash within a path as \x2d. */
static void unescape(char *name)
{
	for (char *at = name; (at = strstr(at, "\\x2d")); *at++ = '-')
		memmove(at + 1, at + 4, strlen(at + 4) + 1);
}

static void take(struct sample *sample)
{
	static const char suffix[] = ".service";
	char unit[256], name[sizeof(unit)];
	int count = 0;

	if (!path_exists(root_of(sample), "run/systemd/system"))
		return;

	struct query_result result = sample_query(
		sample, "",
		(struct task){ list_failed, NULL, 10 * SECOND, .output_bytes = 1 << 20 });
	if (result.state == QUERY_PENDING)
		return;
	if (result.status != 0) {
		sample_warn(sample, "failed units are not watched, since systemctl %s",
			    result.state == QUERY_TIMED_OUT ? "does not answer"
			    : result.status == 127	    ? "is not there"
							    : "fails");
		return;
	}
	for (const char *line = result.output; *(line += strspn(line, " \n"));
	     line += strcspn(line, "\n")) {
		int length = snprintf(unit, sizeof(unit), "%.*s",
				      (int)min64((int64_t)strcspn(line, " \n"), sizeof(unit) - 1),
				      line),
		    stem = length - (int)strlen(suffix);

		snprintf(name, sizeof(name), "%.*s",
			 stem > 0 && strcmp(unit + stem, suffix) == 0 ? stem : length, unit);
		unescape(name);
		if (open_item(sample, "unit", WORDS(name, unit))) {
			publish_text(sample, ".trouble", "failed");
			count++;
		}
	}
	publish_number(sample, "units.failed", UNIT_NONE, count);
}

const struct probe units_probe = { WORDS("units.failed", "unit.*.name", "unit.*.trouble"), take,
				   .shown_ns = 30 * SECOND, .watched_ns = MINUTE };
