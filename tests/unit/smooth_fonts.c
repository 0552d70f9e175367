/* The type of a colour screen, where Roboto is the only TrueType font. */
#include <unistd.h>

#include "backends/font/smooth/smooth.h"
#include "common/hash.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#define CAP 20
/* No font has this character, which Unicode keeps unassigned. */
#define MISSING 0x10ffff

static char folder[SCRATCH_FOLDER_BYTES];
static struct smooth_fonts *fonts;

static void link_font(const char *path)
{
	char from[512], to[512];

	snprintf(from, sizeof(from), "%s/%s", TEST_TRUETYPE_DIR, path);
	snprintf(to, sizeof(to), "%s%s", folder, strrchr(path, '/'));
	require(symlink(from, to) == 0);
}

static int open_fonts(void **state)
{
	const char *error;

	(void)state;
	scratch_folder(folder);
	link_font("roboto/unhinted/RobotoTTF/Roboto-Regular.ttf");
	link_font("roboto/unhinted/RobotoTTF/Roboto-Medium.ttf");
	link_font("roboto/unhinted/RobotoTTF/Roboto-Bold.ttf");
	setenv("LCDMUX_TRUETYPE_DIR", folder, 1);
	fonts = smooth_fonts_open(&error);
	return fonts ? 0 : -1;
}

static int close_fonts(void **state)
{
	(void)state;
	smooth_fonts_close(fonts);
	remove_tree(folder);
	return 0;
}

/* Returns a hash of the character's picture, which must stay close to its advance. */
static uint64_t look_of(struct font font, uint32_t character, struct unifont *unifont)
{
	int advance = smooth_advance(fonts, font, character);
	const struct mask *mask = smooth_character(fonts, font, character, advance, unifont);
	uint64_t hash = HASH_START;

	require(mask);
	assert_true(mask->box.x >= -CAP / 6 && box_right(mask->box) <= advance + CAP / 6);
	for (int i = 0; i < box_area(mask->box); i++)
		hash = hash_mix(hash, mask->cover[i]);
	return hash;
}

static void assert_all_differ(struct font font, const uint32_t *characters, struct unifont *unifont)
{
	for (const uint32_t *one = characters; *one; one++) {
		assert_true(look_of(font, *one, unifont) != look_of(font, MISSING, unifont));
		for (const uint32_t *other = characters; other < one; other++)
			assert_true(look_of(font, *one, unifont) != look_of(font, *other, unifont));
	}
}

TEST(accents_greek_cyrillic_and_lcdprocs_icons_need_no_other_font)
{
	for (int fixed = 0; fixed <= 1; fixed++)
		assert_all_differ(
			(struct font){ CAP, .fixed = fixed },
			U"WeéěßłőΩδήЖщї☐☑▣▶◀←→↑↓■●⏸♡♥…°",
			NULL);
}

TEST(chinese_comes_from_unifont)
{
	struct unifont *unifont = unifont_create(TEST_UNIFONT);

	assert_all_differ((struct font){ CAP, .fixed = false }, U"温度", unifont);
	assert_all_differ((struct font){ CAP, .fixed = true }, U"温度", unifont);
	unifont_destroy(unifont);
}

TEST(without_unifont_chinese_is_a_box_that_keeps_its_room)
{
	const struct font font = { CAP, .fixed = false };

	assert_true(look_of(font, U'温', NULL) == look_of(font, U'度', NULL));
	assert_true(look_of(font, U'温', NULL) != look_of(font, ' ', NULL));
	assert_true(smooth_advance(fonts, font, U'温') > CAP);
}

#define FONT_TEST(name) cmocka_unit_test_setup_teardown(name, open_fonts, close_fonts)

int main(void)
{
	const struct CMUnitTest tests[] = {
		FONT_TEST(accents_greek_cyrillic_and_lcdprocs_icons_need_no_other_font),
		FONT_TEST(chinese_comes_from_unifont),
		FONT_TEST(without_unifont_chinese_is_a_box_that_keeps_its_room),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
