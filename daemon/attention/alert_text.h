/* alert_text.h: what an alert is called and what it says, for people and as hashes. The state file
 * stores the hashes, so the way in which they are made must not change. */
#ifndef DAEMON_ATTENTION_ALERT_TEXT_H
#define DAEMON_ATTENTION_ALERT_TEXT_H

#include "daemon/screens/screen.h"

const char *alert_name(const struct screen *screen);
const char *alert_owner(const struct screen *screen);

/* Writes the texts of the screen's card as one line of UTF-8, cut to fit. Returns out. */
const char *alert_text(const struct screen *screen, char *out, size_t size);

/* The owner's hash is made of its name and its host. NULL is the owner of the kept screens. */
uint64_t alert_hash_owner(const struct owner *owner);
uint64_t alert_hash_identity(const struct screen *screen);

/* Hashes the alert's -stage, or without that option the words on its card, but not the figures. */
uint64_t alert_hash_state(const struct screen *screen);

#endif
