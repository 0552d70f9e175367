/* flags.h: LCDd's command-line flags, which override the configuration file. */
#ifndef DAEMON_CONFIG_FLAGS_H
#define DAEMON_CONFIG_FLAGS_H

#include <stdbool.h>

#include "common/ini/file.h"

#define FLAG_DRIVERS_MAX 8
#define WAIT_MIN_S 2
#define WAIT_MAX_S 86400
#define FLAG_LETTERS "fa:p:u:w:s:r:i:d:"

/* Each member is the flag's argument as it was typed, or NULL if the flag was not given. */
struct flags {
	const char *address, *port, *user, *wait, *syslog, *level, *server_screen;
	const char *drivers[FLAG_DRIVERS_MAX];
	size_t driver_count;
	const char *gpio_class; /* in place of /sys/class/gpio, for tests */
};

/* Stores the value of one of FLAG_LETTERS. Returns NULL, or what is wrong with the value. */
const char *flags_take(struct flags *flags, int letter, const char *value);

/* Writes the flags into the [server] section of a native file, and adds that section if needed. */
void flags_apply(const struct flags *flags, struct config_file *file);

/* Returns 0 or 1 for LCDd's spellings of no and yes, else -1. */
int lcdd_bool(const char *word);
const char *lcdd_log_level(int report_level);

#endif
