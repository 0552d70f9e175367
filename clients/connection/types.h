/* types.h: what a connection tells its owner: facts about the server, events and results. */
#ifndef CLIENTS_CONNECTION_TYPES_H
#define CLIENTS_CONNECTION_TYPES_H

#include "common/clock.h"
#include "protocol/snapshot.h"

#define DISPLAY_NAME_BYTES 40
#define DAEMON_ERROR_BYTES 512
/* A daemon that owes a reply and stays silent for this long counts as gone. */
#define DAEMON_TIMEOUT_NS (5 * SECOND)

/* How many of a display and its mirrors have room for a dashboard of tiles. */
enum dashboards {
	DASHBOARDS_NONE,
	DASHBOARDS_SOME,
	DASHBOARDS_ALL
};

/* What lcdmuxd says of one display. */
struct display_info {
	char name[DISPLAY_NAME_BYTES];
	bool switched, dimmed; /* Its light can be switched, and can be dimmed. */
	bool lit;
	int brightness;
	bool graphic;
	bool cards;	 /* The daemon takes cards, as it has since 0.2.0. */
	bool attention;	 /* The daemon manages alerts, queues notifications and has -persist. */
	bool values;	 /* The daemon has a table of shared values. */
	bool tables;	 /* Its cards take columns and cells. */
	bool colour;	 /* The daemon takes the options for colour, whatever this display shows. */
	bool settled;	 /* Every change so far has reached the glass. */
	bool light_dots; /* A dot that is on is brighter than the background. */
	int cell_width, cell_height;
	int pixel_width, pixel_height; /* Both are 0 unless this display shows colour. */
	/* These are of the largest colour screen among the display and its mirrors, or 0. */
	int largest_pixel_width, largest_pixel_height;
	enum dashboards dashboards;
};

/* What was learnt about the server while connecting. */
struct server_info {
	int cols, rows, cell_width;
	bool is_lcdmuxd; /* LCDd leaves display zeroed, and reads text as Latin-1. */
	bool is_control_socket;
	bool is_remote; /* The server runs on another host. */
	struct display_info display;
};

/* A value in the daemon's table. When a value is set, a NULL or empty unit or owner is left out. */
struct shared_value {
	const char *name, *text, *unit, *owner;
	const char *from; /* the address of the client that set it */
	double number;	  /* NAN if the setter gave none; the text may still be a number. */
	int64_t age_ns;	  /* since it was last set to a reading */
	int64_t ttl_ns;	  /* 0 for no ttl. The daemon does not report the ttl. */
	bool stale, keep, persist;
};

/* A picture in colour. A zeroed one is empty. The caller frees rgb, whatever a batch's result is.
 */
struct picture {
	int width, height;
	int64_t version; /* It changes whenever the picture may have changed. */
	size_t filled;	 /* how many pixels have come */
	uint8_t *rgb;	 /* three bytes for each pixel, row by row; NULL until some have come */
};

enum daemon_event_kind {
	DAEMON_SCREEN_SHOWN,  /* The screen id has begun its turn. */
	DAEMON_SCREEN_HIDDEN, /* The screen id has ended its turn. */
	DAEMON_KEY, /* A key of ours came, for the screen id or, with -1, for the client. */
	DAEMON_MENU_CONFIRMED, /* The user has answered Yes to the menu's question id. */
	DAEMON_ANY_KEY,	       /* With WATCH_KEYS: a key was pressed on the display. */
	DAEMON_STATUS_CHANGED,
	DAEMON_GLASS_CHANGED,
	DAEMON_DISPLAY_CHANGED, /* With follows_display: the display has changed in server_info. */
	DAEMON_PICTURE,		/* After daemon_stream_pictures(): the snapshot shows the glass. */
	DAEMON_DRAINED,		/* daemon_is_backlogged() has become false. */
	DAEMON_VALUE_CHANGED,	/* The watched value has been set, or has turned stale. */
	DAEMON_VALUE_REMOVED,	/* The text is the name of a watched value that is gone. */
	DAEMON_VALUE_WANTED,	/* The text is a pattern for our values that a client watches. */
	DAEMON_VALUE_UNWANTED,	/* The text is a pattern whose last watcher has dropped it. */
};

/* An event's pointers are valid until its handler returns. */
struct daemon_event {
	enum daemon_event_kind kind;
	int id;
	const char *key, *display, *text;
	const struct shared_value *value;
	const struct snapshot *snapshot;
};

/* Takes a batch's result. error is a sentence for the user, or empty. */
typedef void daemon_callback(void *context, int err, const char *error);

/* The callback for a batch whose refusal does not matter. */
daemon_callback daemon_ignore_result;

#endif
