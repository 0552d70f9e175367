/* Translates the drivers of an LCDd.conf into displays and inputs. */

#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/files.h"
#include "common/number.h"
#include "daemon/config/input.h"
#include "daemon/config/lcdd/mapper.h"
#include "protocol/snapshot.h"

#define DRIVERS_MAX NAMED_SECTIONS_MAX
#define SPARE_PORT "13667"
#define KEY_CODE_MAX 65535

struct driver {
	const char *name;
	int line; /* 0 if the driver comes from a -d flag */
	const struct section *from;
	char module[256];
	const struct kind *kind; /* NULL if lcdmuxd has no such driver */
	char *faults;		 /* the errors from try_driver(), or NULL if it works */
};

static void map_simulated(struct mapper *mapper)
{
	int cols;

	mapper_put(mapper, "controller", NULL, "hd44780");
	map_size(mapper, "20x4", true, &cols);
	mapper_put(mapper, "encoding", NULL, "lcdd");
	mapper_put(mapper, "bus", NULL, "sim");
}

static bool is_built_in(long code)
{
	return code == KEY_ESC || code == KEY_ENTER || code == KEY_KPENTER || code == KEY_UP ||
	       code == KEY_DOWN || code == KEY_LEFT || code == KEY_RIGHT;
}

static void map_linux_input(struct mapper *mapper)
{
	char keys[BINDINGS_MAX * (KEY_NAME_MAX + 10)] = "";
	int count = 0;

	mapper_put(mapper, "device", "Device", "%s",
		   mapper_text(mapper, "Device", "/dev/input/event0"));
	for (const struct entry *entry = NULL; (entry = mapper_next(mapper, "key", entry));) {
		char *comma;
		long code = strtol(entry->value, &comma,
				   strncasecmp(entry->value, "0x", 2) == 0 ? 16 : 10);
		size_t used = strlen(keys);

		if (comma == entry->value || code < 0 || code > KEY_CODE_MAX || *comma != ',' ||
		    !comma[1] || strlen(comma + 1) > KEY_NAME_MAX ||
		    strpbrk(comma + 1, LIST_SEPARATORS))
			config_file_warning(mapper->native, entry->line, entry->key,
					    "ignored: write a key's code and a name of up to %d "
					    "bytes without blanks, as in key=59,F1",
					    KEY_NAME_MAX);
		else if (is_built_in(code))
			config_file_warning(
				mapper->native, entry->line, entry->key,
				"ignored: as in LCDd 0.5.9, code %ld keeps its built-in name",
				code);
		else if (++count > BINDINGS_MAX)
			config_file_warning(mapper->native, entry->line, entry->key,
					    "ignored: more than the limit of %d keys",
					    BINDINGS_MAX);
		else
			snprintf(keys + used, sizeof(keys) - used, "%s%ld:%s", used ? ", " : "",
				 code, comma + 1);
	}
	if (keys[0])
		mapper_put(mapper, "keys", "key", "%s", keys);
}

static const struct kind {
	const char *module;
	void (*map)(struct mapper *mapper);
	bool input;
} kinds[] = {
	{ "hd44780", map_hd44780, false },	  { "CFontzPacket", map_crystalfontz, false },
	{ "MtxOrb", map_matrix_orbital, false },  { "icp_a106", map_icp, false },
	{ "text", map_simulated, false },	  { "curses", map_simulated, false },
	{ "linux_input", map_linux_input, true },
};

#define LACKING                                                                                    \
	"lcdmuxd has no driver \"%.60s\"; it has hd44780, CFontzPacket, MtxOrb, icp_a106, text, "  \
	"curses and linux_input"

/* Returns the Size of a driver's section, or NULL if that is absent or counts pixels. */
static const char *size_in_cells(const struct section *from)
{
	const struct entry *size = from ? section_find(from, "Size") : NULL;
	int cols, rows;
	const char *rest = size ? number_size(size->value, &cols, &rows) : NULL;

	return rest && !*rest && cols >= 1 && cols <= SNAPSHOT_COLS_MAX && rows >= 1 &&
			       rows <= SNAPSHOT_ROWS_MAX
		       ? size->value
		       : NULL;
}

const char *map_way_out(char text[WAY_OUT_BYTES], const struct config_file *native,
			const struct section *from)
{
	const struct section *server = config_file_find(native, "server");
	const struct entry *listen = server ? section_find(server, "listen") : NULL;
	const char *size = size_in_cells(from);
	struct endpoint lcdd;

	if (!listen || endpoint_parse(&lcdd, listen->value))
		return "";

	bool moves = strcmp(lcdd.port, DEFAULT_PORT) == 0;
	bool anywhere = strcmp(lcdd.host, "0.0.0.0") == 0 || strchr(lcdd.host, ':');
	snprintf(text, WAY_OUT_BYTES,
		 ". LCDd can drive this display for lcdmuxd: keep LCDd running%s, and give lcdmuxd "
		 "a file of its own with the lines \"[display front]\", \"controller = lcdd\", "
		 "\"device = %.60s:%s\" and \"size = %.20s\"%s",
		 moves ? " with Port=" SPARE_PORT ", since both cannot listen on " DEFAULT_PORT
		       : "",
		 anywhere ? DEFAULT_HOST : lcdd.host, moves ? SPARE_PORT : lcdd.port,
		 size ? size : "20x4", size ? "" : "; the log then names the right size");
	return text;
}

/* True for LCDd's drivers that only read keys, and for a line that names no driver. */
static bool has_no_display(const struct driver *driver)
{
	static const char *const names[] = { "", "lirc", "irman", "joy" };

	return name_find(driver->module, names, ARRAY_SIZE(names)) >= 0;
}

static const char *origin_of(const struct driver *driver)
{
	return driver->line ? "Driver" : "-d";
}

static void identify(struct driver *driver, const struct config_file *source)
{
	driver->from = config_file_find(source, driver->name);

	const struct entry *file = driver->from ? section_find(driver->from, "File") : NULL;
	const char *base = last_part(file && file->value[0] ? file->value : driver->name);

	snprintf(driver->module, sizeof(driver->module), "%.*s", (int)strcspn(base, "."), base);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcasecmp(driver->module, kinds[i].module) == 0)
			driver->kind = &kinds[i];
	}
}

static void add_driver(struct config_file *native, struct driver *drivers, size_t *count,
		       struct driver driver)
{
	for (size_t i = 0; i < *count; i++) {
		if (strcasecmp(drivers[i].name, driver.name) == 0) {
			config_file_warning(native, driver.line, origin_of(&driver),
					    "ignored: \"%.60s\" is already in the list",
					    driver.name);
			return;
		}
	}
	if (*count < DRIVERS_MAX)
		drivers[(*count)++] = driver;
	else
		config_file_warning(native, driver.line, origin_of(&driver),
				    "ignored: more than the limit of %d drivers", DRIVERS_MAX);
}

static size_t list_drivers(struct config_file *native, const struct section *server,
			   const struct flags *flags, struct driver drivers[DRIVERS_MAX])
{
	size_t count = 0;

	for (size_t i = 0; i < flags->driver_count; i++)
		add_driver(native, drivers, &count, (struct driver){ .name = flags->drivers[i] });
	for (size_t i = 0; server && i < server->count && !flags->driver_count; i++) {
		const struct entry *entry = &server->entries[i];

		if (strcasecmp(entry->key, "Driver") == 0)
			add_driver(native, drivers, &count,
				   (struct driver){ .name = entry->value, .line = entry->line });
	}
	if (count == 0)
		drivers[count++] = (struct driver){ .name = "curses" };
	return count;
}

/* Translates the driver's section. Returns the new native section, or NULL without memory. */
static struct section *map_driver(struct config_file *native, const struct flags *flags,
				  const struct driver *driver)
{
	struct mapper mapper;

	if (!mapper_start(&mapper, native, flags, driver->from,
			  driver->kind->input ? "input" : "display", driver->name))
		return NULL;
	mapper_word(&mapper, "File", driver->name);
	driver->kind->map(&mapper);
	mapper_finish(&mapper, "key");
	return mapper.to;
}

/* Translates the driver into a scratch file and reads that back, to learn whether it can work. */
static void try_driver(const char *path, const struct flags *flags, struct driver *driver)
{
	char *text = NULL;
	size_t size;
	struct config_file trial = config_file_make(path, open_memstream(&text, &size));

	if (!trial.messages)
		return;

	struct reader reader = reader_make(&trial, map_driver(&trial, flags, driver));
	if (!trial.errors && driver->kind->input)
		input_config_read(&reader, &(struct input_config){ 0 });
	else if (!trial.errors)
		display_config_read(&reader, &(struct display_config){ 0 });
	fclose(trial.messages);
	if (trial.errors)
		driver->faults = text;
	else
		free(text);
	config_file_free(&trial);
}

static void leave_out(struct config_file *native, const struct driver *driver)
{
	if (!driver->kind) {
		config_file_warning(native, driver->line, origin_of(driver), "left out: " LACKING,
				    driver->module);
		return;
	}
	fputs(driver->faults, native->messages);
	config_file_warning(native, driver->line, origin_of(driver),
			    "left out: \"%.60s\" cannot work, for the reason above", driver->name);
}

const struct section *map_drivers(struct config_file *native, const struct config_file *source,
				  const struct flags *flags)
{
	struct driver drivers[DRIVERS_MAX];
	size_t count = list_drivers(native, config_file_find(source, "server"), flags, drivers),
	       first = 0;
	bool some_display_works = false;

	for (struct driver *driver = drivers; driver < drivers + count; driver++) {
		identify(driver, source);
		if (driver->kind)
			try_driver(native->path, flags, driver);
		if (driver->kind && !driver->kind->input && !driver->faults)
			some_display_works = true;
	}
	for (struct driver *driver = drivers; driver < drivers + count; driver++) {
		struct section *section = NULL;
		char advice[WAY_OUT_BYTES];

		if (some_display_works && (!driver->kind || driver->faults))
			leave_out(native, driver);
		else if (!driver->kind)
			config_file_error(native, driver->line, origin_of(driver), LACKING "%s",
					  driver->module,
					  has_no_display(driver)
						  ? ""
						  : map_way_out(advice, native, driver->from));
		else
			section = map_driver(native, flags, driver);
		free(driver->faults);
		if (!section || driver->kind->input)
			continue;
		/* Every output driver shows the same screens. */
		if (first)
			config_file_set(native, section, "mirror", NULL, section->line, "%s",
					after_prefix(native->sections[first].name, "display"));
		else
			first = native->count - 1;
	}
	if (!first && !native->errors)
		config_file_error(
			native, drivers[0].line, "Driver",
			"none of the drivers is a display; add Driver=hd44780 or Driver=text");
	return first ? &native->sections[first] : NULL;
}
