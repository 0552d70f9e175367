#include "tests/support/usb_fixture.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "protocol/pixel_runs.h"

static int master = -1, next_master = -1;

static const char *link_path(const struct daemon_fixture *fixture)
{
	static char path[64];

	snprintf(path, sizeof(path), "%s/by-id", fixture->folder);
	return path;
}

/* The next terminal is made while this one exists, so that their names differ. */
void usb_unplug(struct daemon_fixture *fixture)
{
	if (next_master < 0)
		next_master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	fixture->world->usb_port.terminal = 0;
	fixture->world->usb_port.generation++;
	unlink(link_path(fixture));
	if (master >= 0)
		close(master);
	master = -1;
}

void usb_replug(struct daemon_fixture *fixture)
{
	struct stat status;

	master = next_master;
	next_master = -1;
	require(master >= 0 && unlockpt(master) == 0 && stat(ptsname(master), &status) == 0);
	usb_screen_replug(&fixture->world->usb_port.screen);
	fixture->world->usb_port.terminal = status.st_rdev;
	require(symlink(ptsname(master), link_path(fixture)) == 0);
}

struct usb_screen *usb_plug(struct daemon_fixture *fixture, enum usb_screen_kind kind)
{
	struct usb_screen *screen = &fixture->world->usb_port.screen;

	assert_string_equal(screen->violation, "");
	usb_unplug(fixture);
	usb_screen_init(screen, kind);
	usb_replug(fixture);
	return screen;
}

const char *usb_keys(const struct daemon_fixture *fixture, const char *more)
{
	static const char *const modules[] = { [USB_SCREEN_TURING_A] = "TURING-3.5",
					       [USB_SCREEN_WEACT_35] = "WEACT-3.5",
					       [USB_SCREEN_WEACT_096] = "WEACT-0.96" };
	static char keys[512];

	snprintf(keys, sizeof(keys), "module = %s\ndevice = %s\n%s",
		 modules[fixture->world->usb_port.screen.kind], link_path(fixture), more);
	return keys;
}

void usb_fetch_picture(struct stream *client, uint32_t *pixels, size_t count)
{
	static uint8_t rgb[480 * 320][3];

	assert_contains(client_ask(client, "display_picture"), "picture display ");
	for (size_t filled = 0; filled < count;) {
		const char *runs = strstr(client_ask(client, "picture_read"), " runs ");

		require(runs && count <= ARRAY_SIZE(rgb));
		filled += pixel_runs_read(runs + strlen(" runs "), &rgb[0][0] + 3 * filled,
					  count - filled);
	}
	for (size_t i = 0; i < count; i++)
		pixels[i] =
			model_rgb565(rgb[i][0] / 8U << 11 | rgb[i][1] / 4U << 5 | rgb[i][2] / 8U);
}
