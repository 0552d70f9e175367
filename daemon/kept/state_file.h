/* state_file.h: the kept screens in the state file, so that they outlast a restart.
 *
 *     lcdmux-state 1
 *     kept screen DISPLAY NAME EXPIRY OPTION...
 *     end
 *
 * Words are quoted as on the wire. EXPIRY is milliseconds since 1970, or 0. */
#ifndef DAEMON_KEPT_STATE_FILE_H
#define DAEMON_KEPT_STATE_FILE_H

#include "daemon/kept/kept.h"

/* Both do nothing without a state file, and log what goes wrong. A file that
 * cannot be read whole is set aside, and whatever could be read is kept. */
void state_file_load(struct kept_screens *kept_screens);
void state_file_save(struct kept_screens *kept_screens);

#endif
