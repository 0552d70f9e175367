/* settings.h: lcdmux-stats' configuration file. */
#ifndef CLIENTS_STATS_SETTINGS_H
#define CLIENTS_STATS_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define CUSTOM_MAX 16

enum topic {
	TOPIC_OVERVIEW,
	TOPIC_CPU,
	TOPIC_MEMORY,
	TOPIC_DISKS,
	TOPIC_NETWORK,
	TOPIC_TEMPERATURES,
	TOPIC_HEALTH,
	TOPIC_GLANCE, /* from here on, a screen of the user's own may take the name */
	TOPIC_CLOCK,
	TOPIC_CUSTOM, /* the first of the user's own */
	TOPICS_MAX = TOPIC_CUSTOM + CUSTOM_MAX,
};

struct custom {
	char name[33], title[64], command[2048];
	int64_t interval_ms, timeout_ms;
};

/* A threshold of 0 is off. */
struct alert_settings {
	int cpu, memory, disk; /* in percent */
	int temperature;
	bool health;
	int64_t show_ms, remind_ms;
};

struct settings {
	int topics[TOPICS_MAX]; /* in the order that they are shown */
	int topic_count;
	char label[65];	     /* empty for the host's name */
	int64_t duration_ms; /* 0 for the daemon's */
	bool fahrenheit, twelve_hours;
	char root[256], disks[1024], interfaces[256];
	struct alert_settings alerts;
	struct custom customs[CUSTOM_MAX];
	int custom_count;
};

/* Gives the defaults for a NULL path. Returns false after printing the errors. */
bool settings_load(struct settings *settings, const char *path, FILE *messages);

#endif
