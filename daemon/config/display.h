/* display.h: a [display NAME] section. */
#ifndef DAEMON_CONFIG_DISPLAY_H
#define DAEMON_CONFIG_DISPLAY_H

#include "backends/font/typeface.h"
#include "backends/wiring.h"
#include "common/text.h"
#include "daemon/config/listen.h"

#define SECTION_NAME_MAX 32
#define NAMED_SECTIONS_MAX 16
#define DISPLAYS_MAX NAMED_SECTIONS_MAX
#define MINUTES_A_DAY 1440

struct light_schedule {
	int brightness, dim_brightness; /* in percent */
	int64_t idle_ns;		/* the time without a wake before dimming; 0 for never */
	int night_start, night_end;	/* in minutes since midnight; equal for no night */
	int64_t wake_ns;		/* how long the light stays up after a wake at night */
};

struct display_config {
	char name[SECTION_NAME_MAX + 1];
	const struct section *section; /* gives the line to name when a device fails */
	struct module module;	       /* the catalogue's row, changed by the section */
	struct grid grid;	       /* the cells of a graphic module */
	struct wiring wiring;
	struct light_schedule light;
	size_t source; /* the index of the display that this one mirrors, or else its own index */
	enum text_encoding encoding;
	int64_t repair_interval_ns; /* 0 for never */
	struct listen_config listen;
};

/* Reads every setting except the name and "mirror", which config.c fills in. */
void display_config_read(struct reader *reader, struct display_config *display);

#endif
