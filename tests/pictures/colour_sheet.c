/* Draws scenes of the gallery, a row for each, on colour screens; scripts/pictures runs it. */
#include "common/box.h"
#include "tests/pictures/palette.h"
#include "tests/support/gallery.h"

#define GAP 16
#define ROW_HEIGHT (400 + GAP)
#define BACKGROUND 0x80848c
#define SCENES_MAX 40

/* Each screen has its place in a row of the sheet. */
static const struct place {
	struct box box;
	const char *theme;
} places[] = {
	{ { 0, 0, 480, 320 }, "dark" },	     { { 496, 0, 320, 240 }, "light" },
	{ { 496, 256, 240, 135 }, "light" }, { { 832, 0, 240, 240 }, "dark" },
	{ { 832, 256, 160, 80 }, "dark" },   { { 1088, 0, 1280, 400 }, "dark" },
};

/* These scenes are made of LCDproc's commands.  */
static const char *const clients[][2] = {
	{ "lcdproc",
	  "screen_add s\nwidget_add s t title\nwidget_set s t {LCDproc: nas}\n"
	  "widget_add s a string\nwidget_set s a 1 2 {Usr 37.0% Sys 4.2%}\n"
	  "widget_add s b hbar\nwidget_set s b 1 3 52\n"
	  "widget_add s c pbar\nwidget_set s c 1 4 18 610 {Mem } { 61%}\n"
	  "widget_add s d icon\nwidget_set s d 1 5 PLAY\n"
	  "widget_add s e string\nwidget_set s e 3 5 {Ωδή Привет Ça 温度}\n"
	  "widget_add s g graph\nwidget_set s g 1 6 18 8\nwidget_push s g 3\nwidget_push s g 7\n"
	  "widget_push s g 4\nwidget_push s g 9\nwidget_push s g 6" },
	{ "digits",
	  "screen_add s\nwidget_add s a num\nwidget_set s a 3 1\n"
	  "widget_add s b num\nwidget_set s b 6 4\nwidget_add s c num\nwidget_set s c 9 10\n"
	  "widget_add s d num\nwidget_set s d 10 0\nwidget_add s e num\nwidget_set s e 13 5\n"
	  "widget_add s f icon\nwidget_set s f 3 5 CHECKBOX_ON\nwidget_add s g icon\nwidget_set s "
	  "g 5 5 HEART_OPEN\n"
	  "widget_add s h icon\nwidget_set s h 7 5 FF\nwidget_add s i vbar\nwidget_set s i 17 4 "
	  "27\n"
	  "widget_add s j image\nwidget_set s j 10 5 8 6 7e81a581bd7e\n"
	  "screen_set s -cursor under -cursor_x 13 -cursor_y 5" },

	{ "menu",
	  "client_set -name Player\nmenu_add_item {} a action Play\n"
	  "menu_add_item {} b checkbox Shuffle -value on\nmenu_add_item {} c checkbox Repeat\n"
	  "menu_add_item {} d slider Volume\nmenu_add_item {} e menu Albums\nmenu_goto {}" },
};

struct sheet {
	const char *scenes[SCENES_MAX];
	int count;
	int width, height;
	uint32_t *pixels;
};

static struct picture show(struct daemon_fixture *fixture, const char *scene)
{
	for (size_t i = 0; i < ARRAY_SIZE(clients); i++) {
		struct stream client;

		if (strcmp(scene, clients[i][0]) != 0)
			continue;
		client_do(&fixture->client, "note_clear");
		fixture_connect(fixture, &client);
		client_do(&client, "%s", clients[i][1]);
		fixture_step(fixture, 1000);

		struct picture picture = gallery_take_picture(fixture);
		stream_close(&client);
		return picture;
	}
	return gallery_show_in_colour(fixture, scene);
}

static void paste(struct sheet *sheet, const struct picture *picture, int left, int top)
{
	const uint8_t *rgb = picture->rgb;

	for (int y = top; y < top + picture->height; y++) {
		for (int x = left; x < left + picture->width; x++, rgb += 3)
			sheet->pixels[y * sheet->width + x] =
				(uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
	}
}

/* Each scene gets a daemon of its own, so that it shows no trace of the scene before. */
static void add_picture(struct sheet *sheet, const struct place *place, int row)
{
	char keys[128];
	void *fixture;

	snprintf(keys, sizeof(keys),
		 "controller = framebuffer\nbus = sim\nsize = %dx%d\ntheme = %s\n",
		 place->box.width, place->box.height, place->theme);
	fixture_setup(&fixture);
	fixture_start_with_control(fixture, "unifont = " TEST_UNIFONT "\n", keys);

	struct picture picture = show(fixture, sheet->scenes[row]);
	paste(sheet, &picture, place->box.x, row * ROW_HEIGHT + place->box.y);
	free(picture.rgb);
	fixture_teardown(&fixture);
}

static void choose_scenes(struct sheet *sheet, const char *const *named)
{
	for (const char *const *scene = *named ? named : gallery_scenes; *scene; scene++) {
		require(sheet->count + ARRAY_SIZE(clients) < SCENES_MAX);
		sheet->scenes[sheet->count++] = *scene;
	}
	for (size_t i = 0; !*named && i < ARRAY_SIZE(clients); i++)
		sheet->scenes[sheet->count++] = clients[i][0];
}

int main(int argc, char **argv)
{
	struct sheet sheet = { .count = 0 };

	if (argc < 3 || (strcmp(argv[2], "all") != 0 && strcmp(argv[2], "first") != 0)) {
		fputs("Usage: colour_sheet FILE.png all|first [SCENE]...\n", stderr);
		return 2;
	}
	choose_scenes(&sheet, (const char *const *)argv + 3);

	size_t screens = strcmp(argv[2], "all") == 0 ? ARRAY_SIZE(places) : 1;
	sheet.width = box_right(places[screens - 1].box);
	sheet.height = (sheet.count - 1) * ROW_HEIGHT + box_bottom(places[screens - 1].box);
	sheet.pixels = calloc((size_t)sheet.width * (size_t)sheet.height, sizeof(*sheet.pixels));
	require(sheet.pixels);
	for (int i = 0; i < sheet.width * sheet.height; i++)
		sheet.pixels[i] = BACKGROUND;
	for (int row = 0; row < sheet.count; row++) {
		for (size_t i = 0; i < screens; i++)
			add_picture(&sheet, &places[i], row);
	}

	bool saved = save_with_palette(sheet.pixels, sheet.width, sheet.height, argv[1]);
	free(sheet.pixels);
	return saved ? EXIT_SUCCESS : EXIT_FAILURE;
}
