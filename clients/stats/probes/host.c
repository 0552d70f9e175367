/* The machine's name, and how long it has been up. */
#include <math.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "common/files.h"
#include "common/host.h"

static void warn_of_root(struct sample *sample)
{
	struct choices choices = { 0 };
	glob_t found;

	find_paths(&found, "", "*/proc/stat");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		*strchr(found.gl_pathv[i] + 1, '/') = '\0';
		choices_add(&choices, found.gl_pathv[i]);
	}
	globfree(&found);
	sample_warn(sample, "root: \"%s\" %s; this machine has /proc under /%s%s", root_of(sample),
		    path_exists(root_of(sample), "") ? "has no proc/stat" : "is not there",
		    choices.text[0] ? ", " : "", choices.text);
}

static void take(struct sample *sample)
{
	char name[HOST_NAME_BYTES], *end,
		*uptime = open_files_read(sample->files, root_of(sample), "proc/uptime");
	int64_t uptime_s = strtoll(uptime, &end, 10);

	if (root_of(sample)[0] && !path_exists(root_of(sample), "proc/stat"))
		warn_of_root(sample);
	host_read_name(name, root_of(sample));
	publish_text(sample, "host", "%s", name);
	publish_number(sample, "uptime", UNIT_SECONDS,
		       end == uptime || uptime_s < 0 ? NAN : (double)uptime_s);
}

const struct probe host_probe = { WORDS("host", "uptime"), take, .shown_ns = 30 * SECOND,
				  .watched_ns = MINUTE };
