/* key_name.h: the names of keys, which match in any case. */
#ifndef PROTOCOL_KEY_NAME_H
#define PROTOCOL_KEY_NAME_H

/* If the name is one letter from a usual one, as "Entr" is from "Enter", returns the usual name.
 * Otherwise returns NULL. */
const char *key_name_meant(const char *name);

#endif
