/* clashes.h: find what two parts of a configuration both claim. */
#ifndef DAEMON_CONFIG_CLASHES_H
#define DAEMON_CONFIG_CLASHES_H

#include "daemon/config/input.h"

/* Reports each pin, bus address and listening address that is used twice. */
void clashes_check(struct config_file *file, const struct listen_config *server,
		   const struct display_config *displays, size_t display_count,
		   struct input_config *const *inputs, size_t input_count);

#endif
