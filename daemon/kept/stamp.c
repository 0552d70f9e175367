#include "daemon/kept/stamp.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/files.h"

struct stamp stamp_now(void)
{
	struct stamp stamp = { "", clock_now_ns(), clock_wall_ns() };
	/* The unit hides /proc/sys from the daemon, and passes the id in this variable. */
	const char *id = getenv("LCDMUX_BOOT_ID");
	char text[64];

	if (!id) {
		read_text(text, sizeof(text), "/proc/sys/kernel/random", "boot_id");
		id = text;
	}
	for (size_t used = 0; *id && used < sizeof(stamp.boot) - 1; id++) {
		if (isalnum((unsigned char)*id))
			stamp.boot[used++] = *id;
	}
	return stamp;
}

bool stamp_is_of_this_boot(const struct stamp *stamp)
{
	struct stamp now = stamp_now();

	return now.boot[0] && strcmp(now.boot, stamp->boot) == 0 &&
	       now.uptime_ns >= stamp->uptime_ns;
}

int64_t stamp_age_ns(const struct stamp *stamp)
{
	if (stamp_is_of_this_boot(stamp))
		return clock_now_ns() - stamp->uptime_ns;
	/* A machine without a battery boots with a clock that is behind. */
	return max64(clock_wall_ns() - stamp->wall_ns, 0);
}
