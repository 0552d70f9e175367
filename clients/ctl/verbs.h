/* verbs.h: what lcdmuxctl can do. Each verb returns the exit status. */
#ifndef CLIENTS_CTL_VERBS_H
#define CLIENTS_CTL_VERBS_H

#include "clients/common/cli.h"

int verb_show(const struct cli *cli);
int verb_notify(const struct cli *cli);
int verb_pipe(const struct cli *cli);
int verb_clear(const struct cli *cli);
int verb_set(const struct cli *cli);
int verb_unset(const struct cli *cli);
int verb_values(const struct cli *cli);
int verb_alerts(const struct cli *cli);
int verb_ack(const struct cli *cli);
int verb_status(const struct cli *cli);
int verb_watch(const struct cli *cli);
int verb_screenshot(const struct cli *cli);
int verb_backlight(const struct cli *cli);
int verb_contrast(const struct cli *cli);
int verb_key(const struct cli *cli);

#endif
