/* message_options.h: the name and the options that show, notify, pipe and set have in common. */
#ifndef CLIENTS_CTL_MESSAGE_OPTIONS_H
#define CLIENTS_CTL_MESSAGE_OPTIONS_H

#include "clients/common/cli.h"
#include "clients/messages/message.h"

/* Checks the screen's name unless it is NULL, and fills the message with all but its text. Returns
 * 0, or the exit status after logging the mistake. */
int message_from_options(struct message *message, const char *name, const struct cli *cli);

#endif
