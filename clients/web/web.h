/* web.h: the web server, which is started as lcdmuxctl web. It talks to the daemon only for a
 * request, an open page or an alert, so it costs nothing while nobody looks. */
#ifndef CLIENTS_WEB_WEB_H
#define CLIENTS_WEB_WEB_H

#include "clients/common/cli.h"

#define WEB_DEFAULT_PORT "13680"
#define WEB_DEFAULT_LISTEN DEFAULT_HOST ":" WEB_DEFAULT_PORT

/* Serves until a signal asks the program to stop, and returns the exit status. */
int web_run(const struct cli *cli);

#endif
