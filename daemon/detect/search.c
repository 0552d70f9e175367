#include "daemon/detect/search.h"

#include <grp.h>
#include <limits.h>
#include <pwd.h>
#include <stdarg.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backends/buses/bus.h"

#define SERVICE_USER "lcdmux"
#define GROUPS_MAX 128

const char *search_path(const struct search *search, const char *path)
{
	static char paths[4][PATH_MAX];
	static size_t next;
	char *whole = paths[next++ % ARRAY_SIZE(paths)];

	snprintf(whole, PATH_MAX, "%s%s", search->root, path);
	return whole;
}

void search_remark(const struct search *search, const char *format, ...)
{
	char line[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	text_strip_controls(line);
	fprintf(search->remarks, "%s\n", line);
}

static bool is_same_node(const struct search *search, const char *device, const char *node)
{
	char a[PATH_MAX], b[PATH_MAX];

	return device[0] == '/' && realpath(search_path(search, device), a) &&
	       realpath(search_path(search, node), b) && strcmp(a, b) == 0;
}

bool search_is_known(struct search *search, struct location where)
{
	for (size_t i = 0; i < search->config->display_count; i++) {
		const struct display_config *display = &search->config->displays[i];
		const struct wiring *wiring = &display->wiring;
		/* A section for an LCD2USB that names no device takes the first that is found. */
		bool any = !wiring->device[0] && wiring->bus->interfaces == INTERFACE_USB &&
			   starts_with(where.node, "/dev/bus/usb/");

		if (!wiring->simulated && wiring->address == where.address &&
		    (any || strcmp(wiring->device, where.device) == 0 ||
		     is_same_node(search, wiring->device, where.node))) {
			search_remark(search, "  [display %s] already drives this device.",
				      display->name);
			search->found++;
			return true;
		}
	}
	return false;
}

static bool is_in_group(const struct passwd *user, gid_t group)
{
	gid_t groups[GROUPS_MAX];
	int count = GROUPS_MAX;
	const struct group *named = getgrgid(group);

	/* The systemd unit adds these two groups. */
	if (strcmp(user->pw_name, SERVICE_USER) == 0 && named &&
	    (strcmp(named->gr_name, "dialout") == 0 || strcmp(named->gr_name, "video") == 0))
		return true;
	getgrouplist(user->pw_name, user->pw_gid, groups, &count);
	for (int i = 0; i < count && i < GROUPS_MAX; i++) {
		if (groups[i] == group)
			return true;
	}
	return false;
}

/* Remarks if the node is closed to the service's user or, without that user, to the caller. */
static void check_access(const struct search *search, const char *node)
{
	const struct passwd *user = getpwnam(SERVICE_USER);
	const char *asker = getenv("SUDO_USER");
	struct stat status;

	user = user ? user : asker && getuid() == 0 ? getpwnam(asker) : getpwuid(getuid());
	if (stat(search_path(search, node), &status) < 0) {
		search_remark(
			search,
			"  %s is missing; if this is a container, pass the device through to it.",
			node);
		return;
	}
	if (!user || user->pw_uid == 0 || user->pw_uid == status.st_uid ||
	    (status.st_mode & S_IWOTH) ||
	    ((status.st_mode & S_IWGRP) && is_in_group(user, status.st_gid)))
		return;

	const struct group *group =
		status.st_gid && (status.st_mode & S_IWGRP) ? getgrgid(status.st_gid) : NULL;
	if (group)
		search_remark(
			search,
			"  The user %s is not in the group of %s; run sudo usermod -aG %s %s, "
			"and restart lcdmuxd.",
			user->pw_name, node, group->gr_name, user->pw_name);
	else
		search_remark(search,
			      "  No group may use %s; install the lcdmux package and plug the "
			      "device in again, or "
			      "add a udev rule.",
			      node);
}

static void choose_name(struct search *search, char name[SECTION_NAME_MAX + 1])
{
	for (bool taken = true; taken;) {
		search->count++;
		snprintf(name, SECTION_NAME_MAX + 1, search->count > 1 ? "front%d" : "front",
			 search->count);
		taken = false;
		for (size_t i = 0; i < search->config->display_count; i++)
			taken = taken || strcasecmp(search->config->displays[i].name, name) == 0;
	}
}

void search_offer(struct search *search, struct location where, const char *format, ...)
{
	char name[SECTION_NAME_MAX + 1];
	va_list args;

	check_access(search, where.node);
	if (search_is_known(search, where))
		return;
	choose_name(search, name);
	fprintf(search->sections, "\n[display %s]\n", name);
	va_start(args, format);
	vfprintf(search->sections, format, args);
	va_end(args);
	if (where.device[0])
		fprintf(search->sections, "device = %s\n", where.device);
	if (where.address)
		fprintf(search->sections, "address = 0x%02x\n", where.address);
	if (search->first[0])
		fprintf(search->sections, "mirror = %s\n", search->first);
	else
		memcpy(search->first, name, sizeof(name));
	search->found++;
}
