/* settings.h: lcdmux-stats' configuration file. */
#ifndef CLIENTS_STATS_CONFIG_SETTINGS_H
#define CLIENTS_STATS_CONFIG_SETTINGS_H

#include <stdio.h>

#include "clients/engine/alerts/condition.h"
#include "clients/engine/config/sections.h"
#include "clients/stats/machine.h"
#include "clients/stats/pages/pages.h"
#include "clients/stats/sources/source.h"

#define OWN_SCREENS_MAX 16
#define SCREENS_MAX (BUILT_IN_PAGES_MAX + OWN_SCREENS_MAX)
#define OWN_VALUES_MAX 64
#define OWN_ALERTS_MAX 64
#define OWN_ACTIONS_MAX 16
#define COMMAND_BYTES 2048
#define COMMAND_OUTPUT_BYTES 1024

/* It has a command, or rows. */
struct own_screen {
	char name[OWN_NAME_BYTES], title[64], command[COMMAND_BYTES];
	int64_t interval_ns, timeout_ns;
	/* Of the value that the command's output is. With its blank, no page can name it. */
	char output_name[OWN_NAME_BYTES + 8];
	const char *output_names[2];
	struct screen_templates templates;
};

struct own_alert {
	char name[OWN_NAME_BYTES];
	struct condition when;
	bool of_query; /* it names a value whose source gives lists, and no item of it */
	int64_t for_ns;
	struct template text;
};

struct own_action {
	char name[OWN_NAME_BYTES], title[64], command[COMMAND_BYTES];
	char key[41]; /* to hold, or empty */
	bool in_menu;
	int64_t timeout_ns;
};

/* Where the file names a value. */
struct reference {
	char name[VALUE_NAME_BYTES], key[8];
	int line;
};

struct chosen_screen {
	const char *name;
	fill_page *fill;
	const struct own_screen *own;
	bool listed; /* by the user, and not by default */
};

/* A threshold of 0 is off. */
struct alert_settings {
	int cpu, memory, disk; /* in percent */
	int temperature;
	bool own_limits; /* no temperature is given, so each sensor has its own */
	bool health;
	int64_t show_ns, remind_ns;
};

/* It points into itself. */
struct stats_settings {
	struct chosen_screen screens[SCREENS_MAX]; /* in the order that they are shown */
	int screen_count;
	char label[65];	     /* empty for the host's name */
	int64_t duration_ns; /* 0 for the daemon's */
	bool fahrenheit;
	struct machine machine;
	struct alert_settings alerts;
	struct own_screen own[OWN_SCREENS_MAX];
	int own_count;
	struct own_value *own_values[OWN_VALUES_MAX];
	size_t own_value_count;
	struct {
		ARRAY_OF(struct own_alert);
	} own_alerts;
	struct {
		ARRAY_OF(struct own_action);
	} own_actions;
	struct {
		ARRAY_OF(struct reference);
	} references;
};

/* The file to load where the user has named this one, or none; NULL if there is none. */
const char *stats_settings_path(const char *given);

/* Gives the defaults for a NULL path. Returns NULL after printing the errors. */
struct stats_settings *stats_settings_load(const char *path, FILE *messages);
void stats_settings_destroy(struct stats_settings *settings);

#endif
