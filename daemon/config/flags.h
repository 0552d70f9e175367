/* flags.h: the settings on the command line, which are LCDd's and beat the file. */
#ifndef DAEMON_CONFIG_FLAGS_H
#define DAEMON_CONFIG_FLAGS_H

#include <stdbool.h>

#include "common/ini/file.h"

#define FLAG_DRIVERS_MAX 8
#define WAIT_MIN_S 2
#define WAIT_MAX_S 86400
#define FLAG_LETTERS "fa:p:u:w:s:r:i:d:"

/* Each is as it was typed, or NULL. */
struct flags {
	const char *address, *port, *user, *wait, *syslog, *level, *server_screen;
	const char *drivers[FLAG_DRIVERS_MAX];
	size_t driver_count;
	const char *gpio_class; /* in place of /sys/class/gpio, for tests */
};

/* Takes one of FLAG_LETTERS. Returns NULL, or what is wrong with the value. */
const char *flags_take(struct flags *flags, int letter, const char *value);

/* Puts them into the [server] section of a native file. */
void flags_apply(const struct flags *flags, struct config_file *file);

/* Returns 0 or 1 for LCDd's spellings of no and yes, else -1. */
int lcdd_bool(const char *word);
const char *lcdd_log_level(int report_level);

#endif
