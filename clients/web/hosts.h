/* hosts.h: which Host headers the web server answers to. A page elsewhere can
 * point a name of its own at this machine, but cannot make a browser send one of these. */
#ifndef CLIENTS_WEB_HOSTS_H
#define CLIENTS_WEB_HOSTS_H

#include <stdbool.h>

/* True for an address, for localhost, for this machine's name, and for those in
 * the list, which has commas between and may be NULL. header may be NULL. */
bool host_is_allowed(const char *header, const char *list);

#endif
