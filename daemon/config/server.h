/* server.h: the [server] section. */
#ifndef DAEMON_CONFIG_SERVER_H
#define DAEMON_CONFIG_SERVER_H

#include "backends/input/input.h"
#include "common/log.h"
#include "daemon/config/allow.h"
#include "daemon/config/listen.h"
#include "protocol/light.h"
#include "protocol/screen_spec.h"

enum server_screen {
	SERVER_SCREEN_ADDRESS,
	SERVER_SCREEN_COUNTS,
	SERVER_SCREEN_BLANK,
};

/* An empty string means that the setting is off or absent. */
struct server_config {
	struct listen_config listen;
	struct allow_list allow, trusted;
	int rate_limit; /* commands a second for each client; 0 for none */
	int memory_limit_mib;
	char control[108], control_group[64];
	char state[DEVICE_PATH_MAX], persistent_state[DEVICE_PATH_MAX];
	int control_line, control_group_line, state_line, persistent_state_line;
	char user[64];
	enum log_level log_level;
	bool syslog;
	char unifont[DEVICE_PATH_MAX];

	int64_t duration_ns;
	bool auto_rotate;
	enum tristate heartbeat, backlight;
	bool heartbeat_by_default; /* for screens that leave the heartbeat open */
	int title_speed;
	char toggle_rotate_key[KEY_NAME_MAX + 1], prev_screen_key[KEY_NAME_MAX + 1],
		next_screen_key[KEY_NAME_MAX + 1];
	char acknowledge_key[KEY_NAME_MAX + 1];
	bool has_acknowledge_button; /* Some display or input can press that key. */
	bool step_keys_given;

	enum server_screen screen;
	bool screen_rotates;
	char title[64];
	char hello[1024], goodbye[1024]; /* with '\n' between rows */
};

/* Sets every member, to its default if the section lacks the key. */
void server_config_read(struct reader *reader, struct server_config *server);

/* True if one of the section's settings gives a job to the key of this name. */
bool server_config_has_key(const struct server_config *server, const char *name);

#endif
