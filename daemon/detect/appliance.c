/* Finds the panel that is built into an appliance, by the maker's name in the firmware. */
#include "common/files.h"
#include "common/patterns.h"
#include "daemon/detect/search.h"

#define PORT "ttyS1"

static const struct maker {
	const char *word, *panel, *module;
} makers[] = {
	{ "Sophos", "an EZIO", "EZIO-300" },	  { "Astaro", "an EZIO", "EZIO-300" },
	{ "Smoothwall", "an EZIO", "EZIO-300" },  { "Portwell", "an EZIO", "EZIO-300" },
	{ "Caswell", "an EZIO", "EZIO-300" },	  { "CheckPoint", "an EZIO", "EZIO-300" },
	{ "Check Point", "an EZIO", "EZIO-300" }, { "QNAP", "an A125", "QNAP-A125" },
	{ "ICP / iEi", "an A125", "QNAP-A125" },  { "Asustor", "a panel", NULL },
};

static void offer(struct search *search, const struct maker *maker)
{
	char consoles[256];

	read_text(consoles, sizeof(consoles), search_path(search, "/sys/class/tty/console"),
		  "active");
	if (!maker->module)
		search_remark(search, "  lcdmux cannot drive that panel.");
	else if (read_number(search_path(search, "/sys/class/tty/" PORT), "type", 0) == 0)
		search_remark(search,
			      "  There is no " PORT ", where the panel would be; turn the second "
			      "serial port on in the firmware.");
	else if (patterns_find(consoles, PORT) >= 0)
		search_remark(search, "  " PORT ", where the panel would be, is the kernel's "
				      "console; move the console to ttyS0.");
	else
		search_offer(search, (struct location){ "/dev/" PORT, .node = "/dev/" PORT },
			     "# This section is a guess from the maker's name. Remove it if the "
			     "box has no 16x2 panel.\nmodule = %s\n",
			     maker->module);
}

void search_appliance(struct search *search)
{
	static const char *const files[] = { "sys_vendor", "product_name", "board_vendor",
					     "board_name", "bios_version" };
	char names[ARRAY_SIZE(files)][80];

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		read_text(names[i], sizeof(names[i]), search_path(search, "/sys/class/dmi/id"),
			  files[i]);
	for (size_t n = 0; n < ARRAY_SIZE(files) * ARRAY_SIZE(makers); n++) {
		const struct maker *maker = &makers[n % ARRAY_SIZE(makers)];

		if (strcasestr(names[n / ARRAY_SIZE(makers)], maker->word)) {
			search_remark(search,
				      "Firmware: \"%s %s\" is by %s, whose boxes often have %s.",
				      names[0], names[1], maker->word, maker->panel);
			offer(search, maker);
			return;
		}
	}
	if (names[0][0] || names[1][0])
		search_remark(search, "Firmware: \"%s %s\" is not known to have a built-in panel.",
			      names[0], names[1]);
	else
		search_remark(search, "Firmware: this machine has no DMI name, so a built-in panel "
				      "cannot be recognised.");
}
