/* facts.h: what the daemon says of a display. */
#ifndef CLIENTS_COMMON_FACTS_H
#define CLIENTS_COMMON_FACTS_H

#include "clients/common/remote.h"

#define DISPLAY_NAME_BYTES 40

struct display_info {
	char name[DISPLAY_NAME_BYTES];
	bool switched, dimmed; /* what its light can be */
	bool lit;
	int brightness;
	bool graphic;
	bool cards;	 /* the server takes them */
	bool settled;	 /* the glass has every change so far */
	bool light_dots; /* a dot that is on is brighter than the background */
	int cell_width, cell_height;
};

/* display is a name that the daemon has given, or empty for the connection's own. -EPROTO from a
 * server that is not lcdmuxd. */
int remote_ask_display(struct remote *remote, const char *display, struct display_info *info);

#endif
