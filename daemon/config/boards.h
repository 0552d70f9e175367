/* boards.h: the boards and cases that "board = NAME" in a display's section stands for. */
#ifndef DAEMON_CONFIG_BOARDS_H
#define DAEMON_CONFIG_BOARDS_H

#include "common/ini/file.h"

/* If the section names a board, this adds the board's keys to it as defaults. Returns false after
 * an error, in which case the other keys cannot be checked. */
bool board_expand(struct config_file *file, struct section *section);

#endif
