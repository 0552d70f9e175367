/* links.h: a machine's network interfaces, as sysfs under a root tells of them. */
#ifndef COMMON_LINKS_H
#define COMMON_LINKS_H

#include <stdbool.h>

enum link_state {
	LINK_OFF, /* set down, or not there */
	LINK_NO_CARRIER,
	LINK_UP,
};

enum link_state link_state(const char *root, const char *name);

/* True for a bridge or bond whose hardware ports all lack a carrier, though guests keep it up. */
bool link_is_cut_off(const char *root, const char *name);

/* These go by the name. An inner interface serves only containers or guests; a tunnel is a VPN. */
bool link_is_inner(const char *name);
bool link_is_tunnel(const char *name);

#endif
