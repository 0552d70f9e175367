/* settings.h: lcdmux-stats' configuration file. */
#ifndef CLIENTS_STATS_SETTINGS_H
#define CLIENTS_STATS_SETTINGS_H

#include <stdio.h>

#include "clients/stats/machine.h"
#include "clients/stats/pages/pages.h"

#define OWN_SCREENS_MAX 16
#define SCREENS_MAX (BUILT_IN_PAGES_MAX + OWN_SCREENS_MAX)
#define NAME_BYTES 33
#define COMMAND_BYTES 2048
#define COMMAND_OUTPUT_BYTES 1024

struct own_screen {
	char name[NAME_BYTES], title[64], command[COMMAND_BYTES];
	int64_t interval_ms, timeout_ms;
	/* Of the value that the command's output is. With its blank, no page can name it. */
	char output_name[NAME_BYTES + 8];
	const char *output_names[2];
};

struct chosen_screen {
	const char *name;
	fill_page *fill;
	const struct own_screen *own;
};

/* A threshold of 0 is off. */
struct alert_settings {
	int cpu, memory, disk; /* in percent */
	int temperature;
	bool own_limits; /* no temperature is given, so each sensor has its own */
	bool health;
	int64_t show_ms, remind_ms;
};

/* It points into itself. */
struct settings {
	struct chosen_screen screens[SCREENS_MAX]; /* in the order that they are shown */
	int screen_count;
	char label[65];	     /* empty for the host's name */
	int64_t duration_ms; /* 0 for the daemon's */
	bool fahrenheit;
	struct machine machine;
	struct alert_settings alerts;
	struct own_screen own[OWN_SCREENS_MAX];
	int own_count;
};

/* Gives the defaults for a NULL path. Returns NULL after printing the errors. */
struct settings *settings_load(const char *path, FILE *messages);
void settings_destroy(struct settings *settings);

#endif
