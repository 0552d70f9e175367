/* lcdd.h: read an LCDd.conf by translating it into the native sections. */
#ifndef DAEMON_CONFIG_LCDD_LCDD_H
#define DAEMON_CONFIG_LCDD_LCDD_H

#include "daemon/config/flags.h"

/* True if the text is an LCDd.conf: it has some of LCDd's keys and no [display NAME] section. If
 * likely is true, the keys are not required. */
bool lcdd_recognise(const char *text, bool likely);

/* Reads LCDd's syntax into file, untranslated. Sections of the same name are merged. */
void lcdd_parse(struct config_file *file, const char *text);

/* Adds native sections for the text. Each entry keeps the line and the name of its LCDd key. */
void lcdd_translate(struct config_file *native, const char *text, const struct flags *flags);

#endif
