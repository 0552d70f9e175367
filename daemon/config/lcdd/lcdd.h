/* lcdd.h: read an LCDd.conf by translating it into the native sections. */
#ifndef DAEMON_CONFIG_LCDD_LCDD_H
#define DAEMON_CONFIG_LCDD_LCDD_H

#include "daemon/config/flags.h"

/* True if it has LCDd's keys or sections and no [display NAME]; with likely, if it
 * merely has no [display NAME]. */
bool lcdd_recognise(const char *text, bool likely);

/* Reads LCDd's syntax into file, untranslated. Sections of the same name are merged. */
void lcdd_parse(struct config_file *file, const char *text);

/* Each native entry keeps the line and the name of the key that it came from. */
void lcdd_translate(struct config_file *native, const char *text, const struct flags *flags);

#endif
