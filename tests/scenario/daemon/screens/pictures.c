/* A few pictures, dot for dot. After a change that is meant, look at scripts/pictures' sheet, and
 * run this with LCDMUX_NEW_PICTURES=1 to rewrite them. */
#include "tests/support/gallery.h"

#define FOLDER TEST_SOURCE_DIR "/tests/scenario/daemon/screens/pictures"

static void compare(const struct snapshot *snapshot, const char *display, const char *scene)
{
	static char drawn[(RASTER_WIDTH_MAX + 1) * RASTER_HEIGHT_MAX + 1], kept[sizeof(drawn)];
	char path[512], *at = drawn;

	for (int y = 0; y < snapshot->height; y++) {
		for (int x = 0; x < snapshot->width; x++)
			*at++ = bitmap_dot(&snapshot->dots, x, y) ? '#' : '.';
		*at++ = '\n';
	}
	*at = '\0';
	snprintf(path, sizeof(path), FOLDER "/%s-%s.txt", scene, display);

	FILE *file = fopen(path, getenv("LCDMUX_NEW_PICTURES") ? "w+" : "r");
	require(file);
	if (getenv("LCDMUX_NEW_PICTURES"))
		require(fputs(drawn, file) >= 0 && fseek(file, 0, SEEK_SET) == 0);
	kept[fread(kept, 1, sizeof(kept) - 1, file)] = '\0';
	fclose(file);
	if (strcmp(drawn, kept) != 0) {
		fputs(drawn, stderr);
		stop_test("that is not %s", path);
	}
}

TEST(the_pictures_are_as_they_were_kept)
{
	static const char *const kept[][3] = {
		{ "20x4", "glance", "cpu" },
		{ "gfe144032i", "glance", "alert" },
		{ "gfg192065b", "glance", "long" },
		{ "oled-128x64", "cpu", "disks" },
	};
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(kept); i++) {
		const struct gallery_display *display = gallery_displays;

		while (strcmp(display->name, kept[i][0]) != 0)
			display++;
		fixture_start(fixture, display->keys);
		for (size_t scene = 1; scene < 3; scene++)
			compare(gallery_show(fixture, kept[i][scene]), display->name,
				kept[i][scene]);
		fixture_stop(fixture);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_pictures_are_as_they_were_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
