/* Translates [server] and [menu] of an LCDd.conf, and has drivers.c translate the rest. */

#include <arpa/inet.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"
#include "daemon/config/lcdd/lcdd.h"
#include "daemon/config/lcdd/mapper.h"
#include "daemon/config/menu.h"
#include "daemon/config/server.h"

#define WAIT_DEFAULT_S 4
#define PORT_DEFAULT 13666
#define REPORT_DEFAULT 2

static void map_bool(struct mapper *mapper, const char *native, const char *key, bool fallback)
{
	mapper_put(mapper, native, key, mapper_switch(mapper, key, NULL, fallback) ? "yes" : "no");
}

/* An empty or missing value means that no key is assigned. */
static void map_key_name(struct mapper *mapper, const char *native, const char *key,
			 const char *fallback)
{
	const char *name = mapper_text(mapper, key, fallback);

	if (strlen(name) > KEY_NAME_MAX) {
		mapper_replace(mapper, key, "is longer than any key's name", "none");
		name = "";
	}
	mapper_put(mapper, native, key, "%s", name[0] ? name : "none");
}

/* Joins the values of a repeated key, such as Hello, as rows. */
static void map_rows(struct mapper *mapper, const char *native, const char *key)
{
	char rows[sizeof(((struct server_config *)NULL)->hello) + 1] = "";
	size_t used = 0;

	for (const struct entry *row = NULL; (row = mapper_next(mapper, key, row));) {
		if (used + strlen(row->value) + 1 >= sizeof(rows)) {
			config_file_warning(
				mapper->native, row->line, key,
				"ignored from here on: the rows are limited to %zu bytes",
				sizeof(rows) - 2);
			break;
		}
		used += (size_t)snprintf(rows + used, sizeof(rows) - used, "%s\n", row->value);
	}
	if (used > 0)
		mapper_put(mapper, native, key, "%.*s", (int)used - (used > 1), rows);
}

static bool can_listen(const struct mapper *mapper)
{
	char text[256];
	struct config_file file = config_file_make("", fmemopen(text, sizeof(text), "w"));
	struct listen_config listen;

	if (!file.messages)
		return true;
	struct reader reader = reader_make(&file, mapper->to);
	listen_config_read(&reader, &listen);
	fclose(file.messages);
	return !file.errors;
}

static void map_listen(struct mapper *mapper)
{
	const char *host = mapper_text(mapper, "Bind", DEFAULT_HOST);
	/* To LCDd, -1 is a number that was not given. */
	bool unset = strcmp(mapper_text(mapper, "Port", ""), "-1") == 0;
	int port = unset ? PORT_DEFAULT : mapper_masked(mapper, "Port", UINT16_MAX, PORT_DEFAULT);
	char dotted[INET_ADDRSTRLEN] = DEFAULT_HOST;
	struct in_addr address;

	if (unset)
		mapper_replace(mapper, "Port", "is out of range", "%d", port);
	mapper_put(mapper, "listen", "Bind", strchr(host, ':') ? "[%s]:%d" : "%s:%d", host, port);
	if (host[0] && can_listen(mapper))
		return;
	/* LCDd takes a bad address to mean every interface. A typo should not open those. */
	if (inet_aton(host, &address))
		mapper_replace(mapper, "Bind", "is not four decimal numbers", "%s",
			       inet_ntop(AF_INET, &address, dotted, sizeof(dotted)));
	else
		mapper_replace(mapper, "Bind", "is not an address",
			       "%s (for every interface, as LCDd takes it, write 0.0.0.0)", dotted);
	mapper_put(mapper, "listen", "Bind", "%s:%d", dotted, port);
}

/* LCDd stays root if the user does not exist. We become "nobody" instead. */
static void map_user(struct mapper *mapper)
{
	const char *user = mapper_text(mapper, "User", "nobody");

	if (strcmp(user, "nobody") != 0 && strcasecmp(user, "none") != 0 && !getpwnam(user)) {
		mapper_replace(mapper, "User", "is not a user of this machine", "nobody");
		user = "nobody";
	}
	mapper_put(mapper, "user", "User", "%s", user);
}

static void map_log(struct mapper *mapper)
{
	int level = mapper_int(mapper, "ReportLevel", REPORT_DEFAULT);

	if (level < 0 || level > 5) {
		level = REPORT_DEFAULT;
		mapper_replace(mapper, "ReportLevel", "is not from 0 to 5", "%d", level);
	}
	mapper_put(mapper, "log_level", "ReportLevel", "%s", lcdd_log_level(level));
	map_bool(mapper, "syslog", "ReportToSyslog", false);
}

static void map_wait(struct mapper *mapper)
{
	const char *text = mapper_text(mapper, "WaitTime", NULL);
	double seconds = WAIT_DEFAULT_S;

	if (text && !number_real(text, &seconds)) {
		seconds = WAIT_DEFAULT_S;
		mapper_replace(mapper, "WaitTime", "is not a bare number of seconds", "%g",
			       seconds);
	} else if (seconds < WAIT_MIN_S || seconds > WAIT_MAX_S) {
		seconds = seconds < WAIT_MIN_S ? WAIT_MIN_S : WAIT_MAX_S;
		mapper_replace(mapper, "WaitTime", "is out of range", "%g", seconds);
	}
	mapper_put(mapper, "duration", "WaitTime", "%gs", seconds);
}

static void map_screens(struct mapper *mapper)
{
	int screen = mapper_switch(mapper, "ServerScreen", "blank", 1);

	map_bool(mapper, "auto_rotate", "AutoRotate", true);
	mapper_put(mapper, "heartbeat", "Heartbeat", "%s",
		   (const char *[]){ "off", "on",
				     "unless_off" }[mapper_switch(mapper, "Heartbeat", "open", 2)]);
	mapper_put(mapper, "backlight", "Backlight", "%s",
		   (const char *[]){ "off", "on",
				     "open" }[mapper_switch(mapper, "Backlight", "open", 2)]);
	mapper_put(mapper, "title_speed", "TitleSpeed", "%d",
		   mapper_clamped(mapper, "TitleSpeed", 0, TITLE_SPEED_MAX, TITLE_SPEED_MAX));
	mapper_put(mapper, "server_screen", "ServerScreen", screen == 2 ? "blank" : "counts");
	mapper_put(mapper, "server_screen_rotates", "ServerScreen", screen == 1 ? "yes" : "no");
	mapper_put(mapper, "server_title", NULL, "LCDproc Server");
	map_key_name(mapper, "toggle_rotate_key", "ToggleRotateKey", "Enter");
	map_key_name(mapper, "prev_screen_key", "PrevScreenKey", "Left");
	map_key_name(mapper, "next_screen_key", "NextScreenKey", "Right");
	map_rows(mapper, "hello", "Hello");
	map_rows(mapper, "goodbye", "GoodBye");
}

static void map_server(struct mapper *mapper)
{
	map_listen(mapper);
	map_user(mapper);
	map_log(mapper);
	if (lcdd_bool(mapper_text(mapper, "Foreground", "yes")) != 1)
		mapper_warning(mapper, "Foreground",
			       "ignored: lcdmuxd always stays in the foreground");
	if (mapper_int(mapper, "FrameInterval", 125000) != 125000)
		mapper_warning(mapper, "FrameInterval",
			       "ignored: changes are drawn at once, and a tick is always 1/8 s");
	map_wait(mapper);
	map_screens(mapper);
	mapper_next(mapper, "Driver", NULL);
	mapper_finish(mapper, "Driver Hello GoodBye");
}

static void map_menu(struct mapper *mapper)
{
	static const char *const keys[MENU_KEYS] = { "MenuKey", "EnterKey", "UpKey",
						     "DownKey", "LeftKey",  "RightKey" };

	for (int key = 0; key < MENU_KEYS; key++)
		map_key_name(mapper, menu_key_settings[key], keys[key], "");
	mapper_put(mapper, "title", NULL, "LCDproc Menu");
	map_bool(mapper, "permissive_goto", "PermissiveGoto", false);
	mapper_finish(mapper, "");
}

/* Adds LCDd's default goodbye text, centred, if the file has none and the display has room. */
static void add_goodbye(struct config_file *native, const struct section *display)
{
	const struct entry *size = display ? section_find(display, "size") : NULL;
	char *end = NULL;
	long cols = size ? strtol(size->value, &end, 10) : 0,
	     rows = end && *end ? strtol(end + 1, NULL, 10) : 0;
	int indent = (int)(cols - 16) / 2;

	if (cols >= 16 && cols <= 40 && rows >= 2 && !section_find(&native->sections[0], "goodbye"))
		config_file_set(native, &native->sections[0], "goodbye", NULL, 0,
				"%s%*sThanks for using\n%*sLCDproc & Linux!", rows >= 4 ? "\n" : "",
				indent, "", indent, "");
}

void lcdd_translate(struct config_file *native, const char *text, const struct flags *flags)
{
	struct config_file source = config_file_make(native->path, native->messages);
	struct mapper mapper;

	lcdd_parse(&source, text);
	native->errors += source.errors;
	if (!source.errors) {
		if (mapper_start(&mapper, native, flags, config_file_find(&source, "server"),
				 "server", ""))
			map_server(&mapper);
		if (mapper_start(&mapper, native, flags, config_file_find(&source, "menu"), "menu",
				 ""))
			map_menu(&mapper);
		add_goodbye(native, map_drivers(native, &source, flags));
	}
	config_file_free(&source);
}
