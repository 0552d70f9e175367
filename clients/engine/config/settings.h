/* settings.h: what a program gives the engine, and the one loader of the engine's sections.
 *
 * A program's own settings start with a struct engine_settings. The engine reads [value], [screen],
 * [alert] and [action], and the program lists those of them that its file may have. */
#ifndef CLIENTS_ENGINE_CONFIG_SETTINGS_H
#define CLIENTS_ENGINE_CONFIG_SETTINGS_H

#include "clients/engine/alerts/alert_screens.h"
#include "clients/engine/pages/own_page.h"
#include "clients/engine/sharing/sharing.h"

#define OWN_VALUES_MAX 64
#define OWN_SCREENS_MAX 16
#define OWN_ACTIONS_MAX 16
#define OWN_DISPLAYS_MAX 8
#define BUILT_IN_PAGES_MAX 20
#define PAGES_MAX (BUILT_IN_PAGES_MAX + OWN_SCREENS_MAX)
#define CHOSEN_PAGES_MAX (PAGES_MAX * (1 + OWN_DISPLAYS_MAX))

struct engine_settings;

/* name is what follows the kind in the section's heading. */
typedef void read_section(struct reader *reader, const char *name,
			  struct engine_settings *settings);

read_section read_value_section, read_screen_section, read_alert_section, read_action_section,
	read_display_section;

/* Sections are read pass by pass, so that a name is defined before it is used. */
enum section_pass {
	PASS_FIRST,
	PASS_VALUES,
	PASS_VALUE_READERS,
	PASS_LAST,
	PASS_DISPLAYS, /* These add to the pages that the last pass has chosen. */
};

struct section_kind {
	const char *name; /* NULL ends a table. */
	read_section *read;
	enum section_pass pass;
	bool named;
	bool any_keys; /* The keys are the user's own words, so none is unknown. */
};

/* What sets one program's engine apart. Each table ends with NULL, and may be NULL itself. */
struct engine_program {
	const struct probe *const *probes;
	const struct page_type *pages; /* in their default order */
	const struct source *const *sources;
	const struct section_kind *sections;
	const struct stray_key *strays;
	const struct value_kind *value_kinds; /* of its probes' values */
	const char *unknown_value_advice;     /* for the end of the error about an unknown value */
	const char *host_value;		      /* It labels the pages on another host's display. */
	const char *time_value;		      /* It stands in the headings on a colour screen. */
	bool runs_commands;		      /* A [screen NAME] may have a command. */
	/* If this is NULL, refusals go to the connection's handler, and need no replies. */
	void (*page_refused)(const char *page, const char *error);
};

/* An [action NAME] section. */
struct own_action {
	char name[OWN_NAME_BYTES], title[64], command[COMMAND_BYTES];
	char key[41]; /* the key to hold, or empty */
	bool in_menu;
	int64_t timeout_ns;
};

/* A place where the file names a value. */
struct reference {
	char name[VALUE_NAME_BYTES], key[8];
	int line;
};

struct chosen_page {
	const char *name;
	const struct page_type *type;
	const struct own_screen *own; /* NULL for a built-in page */
	bool listed;		      /* The user has asked for the page by name. */
	size_t display; /* 0 for the main display, or 1 for the first [display NAME] */
};

struct engine_settings {
	const struct engine_program *program;
	void *probe_context;
	char client_name[128]; /* for the daemon's status */
	char label[65];	       /* It starts each page's title. Empty leaves that to host_value. */
	int64_t duration_ns;   /* of a turn, or 0 for the daemon's own */
	bool fahrenheit;

	struct chosen_page pages[CHOSEN_PAGES_MAX]; /* in the order in which they are shown */
	int page_count;
	char displays[OWN_DISPLAYS_MAX][DISPLAY_NAME_BYTES];
	size_t display_count;
	/* This page lists all alerts for a server that lacks "attention", and in a preview. Without
	 * the page there are no alerts. */
	const struct page_type *alert_page;
	/* For any other server. If this is NULL, the program hands its alerts over by itself. */
	fill_alert_page *fill_alert;
	struct alert_rules alerts;
	struct sharing_settings sharing;
	/* Until this time, alerts may still be on their way that the daemon has an acknowledgement
	 * for. */
	int64_t alerts_complete_ns;

	struct own_value *values[OWN_VALUES_MAX];
	size_t value_count;
	struct own_screen screens[OWN_SCREENS_MAX];
	size_t screen_count;
	struct {
		ARRAY_OF(struct own_action);
	} actions;
	struct {
		ARRAY_OF(struct reference);
	} references;
};

/* Allocates size bytes of a program's settings, all zeroed but for the engine's program and name.
 */
void *engine_settings_create(size_t size, const struct engine_program *program,
			     const char *client_name);
void engine_settings_destroy(struct engine_settings *settings);

/* Reads the sections of a file that has been loaded, and counts errors in that file. Unless one of
 * the program's sections has chosen the pages, they are the default ones. */
void engine_settings_read(struct engine_settings *settings, struct config_file *file);

/* True if some of the file's own values are called hosts.NAME. The engine then reads no hosts. */
bool engine_settings_take_hosts(const struct engine_settings *settings);

struct sharing_setup engine_settings_for_sharing(const struct engine_settings *settings);
/* True for the built-in page of hosts, whose needs name each value of the hosts that it reads. */
bool page_lists_hosts(const struct page_type *type);

/* Reads a key that lists the pages by name, or says "none". */
void read_page_list(struct reader *reader, const char *key, struct engine_settings *settings);

/* Returns the number of the [display NAME] section, counted from 1; or 0 if there is none. */
size_t engine_settings_find_display(const struct engine_settings *settings, const char *name);

/* For a preview: moves all pages to the main display, and lists each of them once. */
void engine_settings_merge_displays(struct engine_settings *settings);

#endif
