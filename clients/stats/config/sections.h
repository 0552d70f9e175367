/* sections.h: the readers of the file's sections. name is what follows the kind in the heading. */
#ifndef CLIENTS_STATS_CONFIG_SECTIONS_H
#define CLIENTS_STATS_CONFIG_SECTIONS_H

#include "clients/stats/config/settings.h"

typedef void read_section(struct reader *reader, const char *name, struct stats_settings *settings);

read_section read_stats, read_alerts, read_names, read_value, read_screen, read_alert, read_action;

/* Lets a list of what is chosen have the user's own names. */
void resolve_names(struct machine *machine);

void choose_default_screens(struct stats_settings *settings);
void read_screen_list(struct reader *reader, struct stats_settings *settings);

#endif
