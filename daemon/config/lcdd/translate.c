/* The sections of an LCDd.conf, but for the HD44780's. */

#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"
#include "daemon/config/lcdd/lcdd.h"
#include "daemon/config/lcdd/mapper.h"
#include "daemon/config/lcdd/syntax.h"
#include "daemon/config/menu.h"
#include "daemon/config/server.h"

#define DRIVERS_MAX 16

struct driver {
	const char *name;
	int line;
};

static const char *yes_or_no(bool value)
{
	return value ? "yes" : "no";
}

/* An empty value, like a missing one, is no key. */
static void map_key_name(struct mapper *mapper, const char *native, const char *key,
			 const char *fallback)
{
	const char *name = mapper_text(mapper, key, fallback);

	mapper_put(mapper, native, key, "%s", name[0] ? name : "none");
}

/* Returns false if there are none. */
static bool map_rows(struct mapper *mapper, const char *native, const char *key)
{
	char rows[1100] = "";
	size_t used = 0;

	for (const struct entry *row = NULL;
	     (row = mapper_next(mapper, key, row)) && used < sizeof(rows);)
		used += (size_t)snprintf(rows + used, sizeof(rows) - used, "%s\n", row->value);
	if (used > 0)
		mapper_put(mapper, native, key, "%.*s", (int)used - (used > 1), rows);
	return used > 0;
}

static void map_process(struct mapper *mapper)
{
	const char *host = mapper_text(mapper, "Bind", DEFAULT_HOST);
	const char *wait = mapper_text(mapper, "WaitTime", "4");
	double seconds = 0;

	mapper_put(mapper, "listen", "Bind", strchr(host, ':') ? "[%s]:%d" : "%s:%d", host,
		   mapper_int(mapper, "Port", 0, 65535, 13666));
	mapper_put(mapper, "user", "User", "%s", mapper_text(mapper, "User", "nobody"));
	mapper_put(mapper, "log_level", "ReportLevel", "%s",
		   lcdd_log_level(mapper_int(mapper, "ReportLevel", 0, 5, 2)));
	mapper_put(mapper, "syslog", "ReportToSyslog", "%s",
		   yes_or_no(mapper_switch(mapper, "ReportToSyslog", NULL, 0)));
	if (!mapper_switch(mapper, "Foreground", NULL, 1))
		mapper_warning(mapper, "Foreground",
			       "ignored: lcdmuxd always stays in the foreground");
	if (mapper_int(mapper, "FrameInterval", 1, 100000000, 125000) != 125000)
		mapper_warning(mapper, "FrameInterval",
			       "ignored: changes are drawn at once, and a tick is always 1/8 s");
	if (!number_real(wait, &seconds))
		mapper_error(mapper, "WaitTime", "\"%.60s\" is not a number of seconds", wait);
	mapper_put(mapper, "duration", "WaitTime", "%gs", seconds < 2 ? 2 : seconds);
}

static void map_screens(struct mapper *mapper)
{
	int screen = mapper_switch(mapper, "ServerScreen", "blank", 1);

	mapper_put(mapper, "auto_rotate", "AutoRotate", "%s",
		   yes_or_no(mapper_switch(mapper, "AutoRotate", NULL, 1)));
	mapper_put(mapper, "heartbeat", "Heartbeat", "%s",
		   (const char *[]){ "off", "on",
				     "unless_off" }[mapper_switch(mapper, "Heartbeat", "open", 2)]);
	mapper_put(mapper, "backlight", "Backlight", "%s",
		   (const char *[]){ "off", "on",
				     "open" }[mapper_switch(mapper, "Backlight", "open", 2)]);
	mapper_put(mapper, "title_speed", "TitleSpeed", "%d",
		   mapper_int(mapper, "TitleSpeed", 0, TITLE_SPEED_MAX, TITLE_SPEED_MAX));
	mapper_put(mapper, "server_screen", "ServerScreen", screen == 2 ? "blank" : "counts");
	mapper_put(mapper, "server_screen_rotates", "ServerScreen", "%s", yes_or_no(screen == 1));
	mapper_put(mapper, "server_title", NULL, "LCDproc Server");
	map_key_name(mapper, "toggle_rotate_key", "ToggleRotateKey", "Enter");
	map_key_name(mapper, "prev_screen_key", "PrevScreenKey", "Left");
	map_key_name(mapper, "next_screen_key", "NextScreenKey", "Right");
	map_rows(mapper, "hello", "Hello");
}

/* Returns whether the file has a farewell of its own. */
static bool map_server(struct mapper *mapper)
{
	map_process(mapper);
	map_screens(mapper);
	mapper_next(mapper, "Driver", NULL);

	bool has_goodbye = map_rows(mapper, "goodbye", "GoodBye");
	mapper_finish(mapper, (const char *const[]){ "Driver", "Hello", "GoodBye", NULL });
	return has_goodbye;
}

static void map_menu(struct mapper *mapper)
{
	static const char *const keys[MENU_KEYS] = { "MenuKey", "EnterKey", "UpKey",
						     "DownKey", "LeftKey",  "RightKey" };

	for (int key = 0; key < MENU_KEYS; key++)
		map_key_name(mapper, menu_key_settings[key], keys[key], "");
	mapper_put(mapper, "title", NULL, "LCDproc Menu");
	mapper_put(mapper, "permissive_goto", "PermissiveGoto", "%s",
		   yes_or_no(mapper_switch(mapper, "PermissiveGoto", NULL, 0)));
	mapper_finish(mapper, NULL);
}

static void map_simulated(struct mapper *mapper)
{
	mapper_put(mapper, "controller", NULL, "hd44780");
	mapper_put(mapper, "size", "Size", "%s", mapper_text(mapper, "Size", "20x4"));
	mapper_put(mapper, "bus", NULL, "sim");
}

static bool is_built_in(long code)
{
	return code == KEY_ESC || code == KEY_ENTER || code == KEY_KPENTER || code == KEY_UP ||
	       code == KEY_DOWN || code == KEY_LEFT || code == KEY_RIGHT;
}

static void map_linux_input(struct mapper *mapper)
{
	char keys[8192] = "";

	mapper_put(mapper, "device", "Device", "%s",
		   mapper_text(mapper, "Device", "/dev/input/event0"));
	for (const struct entry *entry = NULL; (entry = mapper_next(mapper, "key", entry));) {
		char *comma;
		long code = strtol(entry->value, &comma,
				   strncasecmp(entry->value, "0x", 2) == 0 ? 16 : 10);
		size_t used = strlen(keys);

		if (comma == entry->value || *comma != ',' || !comma[1] ||
		    strpbrk(comma + 1, LIST_SEPARATORS))
			config_file_error(
				mapper->native, entry->line, entry->key,
				"write a key's code and a name without blanks, as in key=59,F1");
		else if (is_built_in(code))
			config_file_warning(
				mapper->native, entry->line, entry->key,
				"ignored: as in LCDd 0.5.9, code %ld keeps its built-in name",
				code);
		else
			snprintf(keys + used, sizeof(keys) - used, "%s%ld:%s", used ? ", " : "",
				 code, comma + 1);
	}
	if (keys[0])
		mapper_put(mapper, "keys", "key", "%s", keys);
}

/* Every output driver shows the same screens. Returns true if this was one. */
static bool map_driver(struct mapper *mapper, const struct section *from, struct driver driver,
		       const char *mirror)
{
	const struct entry *file = from ? section_find(from, "File") : NULL;
	char path[256];

	snprintf(path, sizeof(path), "%s", file ? file->value : driver.name);

	char *module = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
	module[strcspn(module, ".")] = '\0';

	bool simulated = strcasecmp(module, "text") == 0 || strcasecmp(module, "curses") == 0;
	bool input = strcasecmp(module, "linux_input") == 0;
	if (!simulated && !input && strcasecmp(module, "hd44780") != 0) {
		config_file_error(mapper->native, driver.line, driver.line ? "Driver" : "-d",
				  "lcdmuxd has no driver \"%.60s\"; it has hd44780, text, curses "
				  "and linux_input",
				  module);
		return false;
	}
	if (!mapper_start(mapper, from, input ? "input" : "display", driver.name))
		return false;
	mapper_text(mapper, "File", NULL);
	if (input)
		map_linux_input(mapper);
	else if (simulated)
		map_simulated(mapper);
	else
		map_hd44780(mapper);
	if (!input && mirror)
		mapper_put(mapper, "mirror", NULL, "%s", mirror);
	mapper_finish(mapper, (const char *const[]){ "key", NULL });
	return !input;
}

static size_t list_drivers(const struct section *server, const struct flags *flags,
			   struct driver drivers[DRIVERS_MAX])
{
	size_t count = 0;

	for (; count < flags->driver_count; count++)
		drivers[count] = (struct driver){ flags->drivers[count], 0 };
	for (size_t i = 0;
	     server && i < server->count && !flags->driver_count && count < DRIVERS_MAX; i++) {
		if (strcasecmp(server->entries[i].key, "Driver") == 0)
			drivers[count++] = (struct driver){ server->entries[i].value,
							    server->entries[i].line };
	}
	if (count == 0)
		drivers[count++] = (struct driver){ "curses", 0 };
	return count;
}

/* LCDd's own farewell, in the middle of a display that has room for it. */
static void add_goodbye(struct config_file *native, const struct section *display)
{
	const struct entry *size = section_find(display, "size");
	char *end = NULL;
	long cols = size ? strtol(size->value, &end, 10) : 0,
	     rows = end && *end ? strtol(end + 1, NULL, 10) : 0;
	int indent = (int)(cols - 16) / 2;

	if (cols >= 16 && cols <= 40 && rows >= 2)
		config_file_set(native, &native->sections[0], "goodbye", NULL, 0,
				"%s%*sThanks for using\n%*sLCDproc & Linux!", rows >= 4 ? "\n" : "",
				indent, "", indent, "");
}

static void map_all(struct config_file *native, const struct config_file *source,
		    const struct flags *flags)
{
	struct mapper mapper = { .native = native, .flags = flags };
	const struct section *server = lcdd_find_section(source, "server");
	struct driver drivers[DRIVERS_MAX];
	size_t count = list_drivers(server, flags, drivers), first_display = 0;
	bool has_goodbye = mapper_start(&mapper, server, "server", "") && map_server(&mapper);

	if (mapper_start(&mapper, lcdd_find_section(source, "menu"), "menu", ""))
		map_menu(&mapper);
	for (size_t i = 0; i < count; i++) {
		const char *mirror =
			first_display ? strchr(native->sections[first_display].name, ' ') : NULL;

		if (map_driver(&mapper, lcdd_find_section(source, drivers[i].name), drivers[i],
			       mirror ? mirror + 1 : NULL) &&
		    !first_display)
			first_display = native->count - 1;
	}
	if (!first_display && !native->errors)
		config_file_error(
			native, drivers[0].line, "Driver",
			"none of the drivers is a display; add Driver=hd44780 or Driver=text");
	else if (first_display && !has_goodbye)
		add_goodbye(native, &native->sections[first_display]);
}

void lcdd_translate(struct config_file *native, const char *text, const struct flags *flags)
{
	struct config_file source = { .path = native->path, .messages = native->messages };

	lcdd_parse(&source, text);
	native->errors += source.errors;
	if (!source.errors)
		map_all(native, &source, flags);
	config_file_free(&source);
}
