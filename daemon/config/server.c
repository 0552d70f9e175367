#include "daemon/config/server.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "backends/font/unifont.h"
#include "common/duration.h"

#define RATE_LIMIT_MAX 1000000
#define MEMORY_MIN_MIB 4
#define MEMORY_MAX_MIB 2048

static void read_memory_limit(struct reader *reader, int *mib)
{
	static const char *const units[] = { "M", "MB", "MiB", "G", "GB", "GiB" };
	const char *text = reader_value(reader, "memory_limit");
	char *unit;

	if (!text)
		return;

	int64_t count = clamp64(strtoll(text, &unit, 10), 0, MEMORY_MAX_MIB + 1);
	int found = name_find(unit + strspn(unit, " "), units, ARRAY_SIZE(units));
	count *= found >= 3 ? 1024 : 1;
	if (found < 0 || count < MEMORY_MIN_MIB || count > MEMORY_MAX_MIB)
		reader_error(reader, "memory_limit",
			     "\"%.60s\" is not a whole number and its unit, from %dMiB to %dGiB",
			     text, MEMORY_MIN_MIB, MEMORY_MAX_MIB / 1024);
	*mib = (int)count;
}

/* The default is a file in the first of the folders that systemd lists in the variable. */
static void read_path(struct reader *reader, const char *key, const char *variable,
		      char path[DEVICE_PATH_MAX])
{
	const char *folders = getenv(variable);

	if (folders && folders[0])
		snprintf(path, DEVICE_PATH_MAX, "%.*s/%s", (int)strcspn(folders, ":"), folders,
			 key);
	reader_optional(reader, key, path, DEVICE_PATH_MAX);
}

static void read_state_files(struct reader *reader, struct server_config *server)
{
	read_path(reader, "state", "RUNTIME_DIRECTORY", server->state);
	read_path(reader, "persistent_state", "STATE_DIRECTORY", server->persistent_state);
	server->state_line = section_line(reader->section, "state");
	server->persistent_state_line = section_line(reader->section, "persistent_state");
	if (server->state[0] && strcmp(server->state, server->persistent_state) == 0)
		reader_error(reader, server->persistent_state_line ? "persistent_state" : "state",
			     "state and persistent_state must be two different files");
}

static void read_process(struct reader *reader, struct server_config *server)
{
	static const char *const levels[] = { [LOG_LEVEL_ERROR] = "error",
					      [LOG_LEVEL_WARNING] = "warning",
					      [LOG_LEVEL_INFO] = "info" };
	int level = LOG_LEVEL_INFO;

	listen_config_read(reader, &server->listen);
	allow_config_read(reader, &server->allow, &server->trusted);
	reader_int(reader, "rate_limit", 0, RATE_LIMIT_MAX, &server->rate_limit);
	read_memory_limit(reader, &server->memory_limit_mib);
	if (reader_optional(reader, "control", server->control, sizeof(server->control)) &&
	    server->control[0] && server->control[0] != '/')
		reader_error(reader, "control", "write the whole path, such as " DEFAULT_CONTROL);
	reader_optional(reader, "control_group", server->control_group,
			sizeof(server->control_group));
	read_state_files(reader, server);
	server->control_line = section_line(reader->section, "control");
	server->control_group_line = section_line(reader->section, "control_group");
	reader_optional(reader, "user", server->user, sizeof(server->user));
	reader_choice(reader, "log_level", levels, ARRAY_SIZE(levels), &level);
	server->log_level = (enum log_level)level;
	reader_bool(reader, "syslog", &server->syslog);
	if (reader_optional(reader, "unifont", server->unifont, sizeof(server->unifont)) &&
	    server->unifont[0] && access(server->unifont, R_OK) < 0)
		reader_warning(reader, "unifont", "cannot read %s", server->unifont);
}

static void read_screens(struct reader *reader, struct server_config *server)
{
	enum {
		UNLESS_OFF = TRISTATE_ON + 1
	};
	static const char *const tristates[] = { [TRISTATE_OPEN] = "open",
						 [TRISTATE_OFF] = "off",
						 [TRISTATE_ON] = "on",
						 [UNLESS_OFF] = "unless_off" };
	static const char *const screens[] = { [SERVER_SCREEN_ADDRESS] = "address",
					       [SERVER_SCREEN_COUNTS] = "counts",
					       [SERVER_SCREEN_BLANK] = "blank" };
	int heartbeat = TRISTATE_OPEN, backlight = TRISTATE_OPEN, screen = SERVER_SCREEN_ADDRESS;

	reader_duration(reader, "duration", SECOND / 2, DAY, &server->duration_ns);
	reader_bool(reader, "auto_rotate", &server->auto_rotate);
	reader_choice(reader, "heartbeat", tristates, ARRAY_SIZE(tristates), &heartbeat);
	reader_choice(reader, "backlight", tristates, UNLESS_OFF, &backlight);
	reader_int(reader, "title_speed", 0, TITLE_SPEED_MAX, &server->title_speed);
	reader_choice(reader, "server_screen", screens, ARRAY_SIZE(screens), &screen);
	reader_bool(reader, "server_screen_rotates", &server->screen_rotates);
	reader_string(reader, "server_title", server->title, sizeof(server->title));
	reader_string(reader, "hello", server->hello, sizeof(server->hello));
	reader_string(reader, "goodbye", server->goodbye, sizeof(server->goodbye));
	server->heartbeat_by_default = heartbeat == UNLESS_OFF;
	server->heartbeat = heartbeat == UNLESS_OFF ? TRISTATE_OPEN : (enum tristate)heartbeat;
	server->backlight = (enum tristate)backlight;
	server->screen = (enum server_screen)screen;
}

void server_config_read(struct reader *reader, struct server_config *server)
{
	static const struct stray_key strays[] = {
		{ "port", "write listen = HOST:PORT" },
		{ "bind", "write listen = HOST:PORT" },
		{ "driver",
		  "it belongs in an LCDd.conf, which cannot be mixed with [display] sections" },
		{ "module", "it belongs in a [display NAME] section" },
		{ "bus", "it belongs in a [display NAME] section" },
		{ 0 },
	};

	*server = (struct server_config){ .listen = { { { DEFAULT_HOST, DEFAULT_PORT } }, 1, 0 },
					  .memory_limit_mib = 64,
					  .unifont = UNIFONT_DEFAULT_PATH,
					  .duration_ns = 4 * SECOND,
					  .auto_rotate = true,
					  .title_speed = TITLE_SPEED_MAX,
					  .toggle_rotate_key = "Enter",
					  .prev_screen_key = "Left",
					  .next_screen_key = "Right",
					  .acknowledge_key = "Enter",
					  .title = "lcdmux" };
	read_process(reader, server);
	read_screens(reader, server);
	reader_optional(reader, "toggle_rotate_key", server->toggle_rotate_key, KEY_NAME_MAX + 1);
	reader_optional(reader, "prev_screen_key", server->prev_screen_key, KEY_NAME_MAX + 1);
	reader_optional(reader, "next_screen_key", server->next_screen_key, KEY_NAME_MAX + 1);
	reader_optional(reader, "acknowledge_key", server->acknowledge_key, KEY_NAME_MAX + 1);
	server->step_keys_given =
		reader_has(reader, "prev_screen_key") || reader_has(reader, "next_screen_key");
	reader_finish(reader, strays);
}

bool server_config_has_key(const struct server_config *server, const char *name)
{
	const char *const keys[] = { server->toggle_rotate_key, server->prev_screen_key,
				     server->next_screen_key, server->acknowledge_key };

	return name_find(name, keys, ARRAY_SIZE(keys)) >= 0;
}
