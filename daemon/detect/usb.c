/* Finds panels on USB by the ids, product names and serial strings in sysfs. */
#include <fnmatch.h>
#include <limits.h>

#include "backends/buses/linux/usb.h"
#include "common/files.h"
#include "daemon/detect/search.h"

#define BY_ID "/dev/serial/by-id"
#define ORBITAL_ANY_SIZE "controller = matrix-orbital\n" SIZE_ASKED "size = 20x4\n"
#define REVISION_C "a Turing Smart Screen of revision C"

static const struct known {
	const char *id, *product; /* patterns for fnmatch() */
	const char *what;
	const char *keys;   /* the section's settings; NULL for a panel that we cannot drive */
	const char *serial; /* a pattern too, or NULL for any */
} known[] = {
	{ "0403:c630", "*", "an LCD2USB",
	  .keys = "controller = lcd2usb\n" SIZE_ASKED "size = 20x4\n" },
	{ "0403:fc0b", "*533*", "a Crystalfontz 533", .keys = "module = CFA533\n" },
	{ "0403:fc0b", "*", "a Crystalfontz 633", .keys = "module = CFA633\n" },
	{ "0403:fc0c", "*", "a Crystalfontz 631", .keys = "module = CFA631\n" },
	{ "0403:fc0d", "*", "a Crystalfontz 635", .keys = "module = CFA635\n" },
	{ "0403:fc0[89]", "*", "a Crystalfontz 632 or 634", .keys = NULL },
	{ "*", "*CFA*533*", "a Crystalfontz 533", .keys = "module = CFA533\n" },
	{ "*", "*CFA*631*", "a Crystalfontz 631", .keys = "module = CFA631\n" },
	{ "*", "*CFA*633*", "a Crystalfontz 633", .keys = "module = CFA633\n" },
	{ "*", "*CFA*635*", "a Crystalfontz 635", .keys = "module = CFA635\n" },
	{ "*", "*CFA*735*", "a Crystalfontz 735", .keys = "module = CFA735\n" },
	{ "223b:*", "*", "a Crystalfontz module of another kind", .keys = NULL },
	{ "239a:*", "Adafruit Industries", "Adafruit's serial backpack",
	  .keys = "controller = adafruit-serial\n" SIZE_ASKED "size = 16x2\n" },
	{ "*", "VK202-*", "a Matrix Orbital VFD",
	  .keys = "controller = matrix-orbital-vfd\nsize = 20x2\n" },
	{ "*", "VK204-*", "a Matrix Orbital VFD",
	  .keys = "controller = matrix-orbital-vfd\nsize = 20x4\n" },
	{ "*", "LK202-*", "a Matrix Orbital module",
	  .keys = "controller = matrix-orbital\nsize = 20x2\n" },
	{ "*", "LK204-*", "a Matrix Orbital module",
	  .keys = "controller = matrix-orbital\nsize = 20x4\n" },
	{ "*", "LK162-*", "a Matrix Orbital module",
	  .keys = "controller = matrix-orbital\nsize = 16x2\n" },
	{ "0403:fa0[0-6]", "*", "a Matrix Orbital module", .keys = ORBITAL_ANY_SIZE },
	{ "1b3d:*", "*G[LT][CKT]*", "a graphic Matrix Orbital module", .keys = NULL },
	{ "1b3d:*", "*", "a Matrix Orbital module", .keys = ORBITAL_ANY_SIZE },
	/* Screens that speak other protocols, and unrelated gadgets, share these ids. */
	{ "1a86:5722", "*", "a Turing Smart Screen of revision A", "module = TURING-3.5\n",
	  "USB35INCHIPSV2" },
	{ "1a86:5722", "*", "a XuanFang or a Turing Smart Screen of revision B", NULL,
	  "2017-2-25" },
	{ "1a86:*", "*", REVISION_C, NULL, "USB7INCH" },
	{ "1a86:*", "*", REVISION_C, NULL, "CT21INCH" },
	{ "1d6b:0106", "*", REVISION_C, NULL, "20080411" },
	{ "1a86:5722", "*", "perhaps an unknown kind of Turing Smart Screen", .keys = NULL },
	{ "1cbe:*", "*TURZX*", "a TURZX screen", .keys = NULL },
	{ "1a86:fe0c", "*Display FS 0.96 Inch*", "a WeAct 0.96\" screen",
	  .keys = "module = WEACT-0.96\n" },
	{ "1a86:fe0c", "*Display FS V1", "a WeAct 3.5\" screen", .keys = "module = WEACT-3.5\n" },
	{ "1a86:fe0c", "*Display FS*", "another kind of WeAct screen", .keys = NULL },
};

/* Prefers udev's link in by-id, which survives a replug, if a configuration can hold its name. */
static void name_port(const struct search *search, const char *node, char device[DEVICE_PATH_MAX])
{
	char target[NAME_MAX + 1];
	glob_t links;

	snprintf(device, DEVICE_PATH_MAX, "%s", node);
	find_paths(&links, search_path(search, BY_ID), "*");
	for (size_t i = 0; i < links.gl_pathc; i++) {
		const char *name = last_part(links.gl_pathv[i]);

		if (read_link_name(target, sizeof(target), search_path(search, BY_ID), name) &&
		    strcmp(target, last_part(node)) == 0 &&
		    !name[strspn(name, NAME_CHARACTERS ":+@=")] &&
		    strlen(name) < DEVICE_PATH_MAX - sizeof(BY_ID))
			snprintf(device, DEVICE_PATH_MAX, BY_ID "/%s", name);
	}
	globfree(&links);
}

static void offer_port(struct search *search, const char *folder, const struct known *kind)
{
	char node[DEVICE_PATH_MAX], device[DEVICE_PATH_MAX];
	glob_t ports;

	find_paths(&ports, folder, "*:*/ttyUSB*");
	if (ports.gl_pathc == 0) {
		globfree(&ports);
		find_paths(&ports, folder, "*:*/tty/ttyACM*");
	}
	if (ports.gl_pathc == 0) {
		search_remark(search, "  The device has no serial port; load the kernel module "
				      "ftdi_sio or cdc_acm.");
	} else {
		snprintf(node, sizeof(node), "/dev/%.32s", last_part(ports.gl_pathv[0]));
		name_port(search, node, device);
		search_offer(search, (struct location){ device, .node = node }, "%s", kind->keys);
	}
	globfree(&ports);
}

/* Returns true if the device is a known display. */
static bool examine_device(struct search *search, const char *folder, const char *id, int lcd2usbs)
{
	const struct known *kind = known;
	char product[128], serial[128], node[DEVICE_PATH_MAX];

	read_text(product, sizeof(product), folder, "product");
	read_text(serial, sizeof(serial), folder, "serial");
	while (kind < known + ARRAY_SIZE(known) &&
	       (fnmatch(kind->id, id, 0) != 0 || fnmatch(kind->product, product, 0) != 0 ||
		(kind->serial && fnmatch(kind->serial, serial, FNM_CASEFOLD) != 0)))
		kind++;
	if (kind == known + ARRAY_SIZE(known))
		return false;
	search_remark(search, "USB: %s at port %s is %s%s.", id, last_part(folder), kind->what,
		      kind->keys ? "" : ", which lcdmux cannot drive");
	usb_read_node(folder, node);
	if (kind == known)
		search_offer(
			search,
			(struct location){ lcd2usbs > 1 ? last_part(folder) : "", .node = node },
			"%s", kind->keys);
	else if (kind->keys)
		offer_port(search, folder, kind);
	return true;
}

void search_usb(struct search *search)
{
	char id[USB_ID_BYTES];
	int devices = 0, displays = 0, lcd2usbs = 0;
	glob_t found;

	find_paths(&found, search_path(search, USB_DEVICES), "*");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		usb_read_id(found.gl_pathv[i], id);
		devices += id[0] != '\0';
		lcd2usbs += strcmp(id, known->id) == 0;
	}
	for (size_t i = 0; i < found.gl_pathc; i++) {
		usb_read_id(found.gl_pathv[i], id);
		displays += id[0] && examine_device(search, found.gl_pathv[i], id, lcd2usbs);
	}
	globfree(&found);
	if (displays == 0)
		search_remark(search, "USB: none of %d devices is a known display.", devices);
}
