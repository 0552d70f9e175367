/* Finds small panels that the kernel drives. A monitor's framebuffer only gets a remark. */
#include "backends/buses/linux/fbdev.h"
#include "common/files.h"
#include "daemon/detect/search.h"

static void examine_framebuffer(struct search *search, const char *folder)
{
	static const char *const small_buses[] = { "spi", "i2c" };
	char name[64], bus[32], node[DEVICE_PATH_MAX], first[NODE_PATH_MAX];
	int width = 0, height = 0;

	read_text(name, sizeof(name), folder, "name");
	read_link_name(bus, sizeof(bus), folder, "device/subsystem");
	snprintf(node, sizeof(node), "/dev/%.32s", last_part(folder));

	bool usable = fbdev_read_size(folder, &width, &height) && width >= 32 && height >= 32;
	bool small = name_find(bus, small_buses, ARRAY_SIZE(small_buses)) >= 0 ||
		     starts_with(name, "fb_");
	search_remark(
		search, "Framebuffer: %s is \"%s\", %dx%d%s.", node, name, width, height,
		!usable ? "; lcdmux needs at least 32x32 pixels"
		: small ? ""
			: "; it seems to be a monitor, so to use it write its section by hand");
	if (!small || !usable)
		return;

	/* Numbers follow the order of probing, so use the name if it leads to this framebuffer. */
	bool by_name = name[0] && !name[strspn(name, NAME_CHARACTERS " ")] &&
		       fbdev_find(search_path(search, FBDEV_CLASS), name, first) &&
		       strcmp(first, folder) == 0;
	search_offer(search, (struct location){ by_name ? name : node, .node = node },
		     "controller = framebuffer\nsize = %dx%d\n", width, height);
}

void search_framebuffers(struct search *search)
{
	glob_t found;

	find_paths(&found, search_path(search, FBDEV_CLASS), "fb[0-9]*");
	for (size_t i = 0; i < found.gl_pathc; i++)
		examine_framebuffer(search, found.gl_pathv[i]);
	if (found.gl_pathc == 0)
		search_remark(search, "Framebuffer: there is none.");
	globfree(&found);
}
