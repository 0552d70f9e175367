#include "daemon/detect/detect.h"

#include "daemon/detect/search.h"

/* A new display mirrors the file's first display, even a simulated one, because the clients go to
 * the first display. */
bool detect_displays(const char *root, const struct config *config, FILE *sections, FILE *remarks)
{
	struct search search = { root, config, config->from_lcdd ? remarks : sections,
				 .remarks = remarks };

	if (!config->has_default_display)
		memcpy(search.first, config->displays[config->displays[0].source].name,
		       sizeof(search.first));
	search_usb(&search);
	search_appliance(&search);
	search_framebuffers(&search);
	search_i2c(&search);
	if (config->from_lcdd && search.count > 0)
		search_remark(&search,
			      "An LCDd.conf cannot take a [display] section. Convert the file with "
			      "lcdmuxd --print-config, and add the section to the result.");
	if (!search.found)
		search_remark(
			&search,
			"No display was found. A display on GPIO, SPI or a serial port cannot be "
			"detected; write its section by hand, as man lcdmuxd.conf describes.");
	return search.found;
}
