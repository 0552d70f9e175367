/* syntax.h: LCDd's dialect of INI, whose quoting inih cannot read. */
#ifndef DAEMON_CONFIG_LCDD_SYNTAX_H
#define DAEMON_CONFIG_LCDD_SYNTAX_H

#include "common/ini/file.h"

/* A section that comes again is merged into the first. */
void lcdd_parse(struct config_file *file, const char *text);

#endif
