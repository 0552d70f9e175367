/* Reading GNU Unifont. */
#include "backends/font/unifont.h"

#include <uchar.h>

#include "tests/support/test.h"

TEST(unifont_gives_the_first_the_last_and_the_rom_s_characters)
{
	static const char32_t wanted[] = U"\x01!亜腕あダ龍简한\xfffd";
	struct unifont *unifont = unifont_create(TEST_UNIFONT),
		       *missing = unifont_create("/nonexistent");
	struct sprite sprite;

	for (const char32_t *c = wanted; *c; c++)
		assert_true(unifont_draw(unifont, &sprite, *c, 16, 16));
	assert_true(unifont_draw(unifont, &sprite, U'一', 16, 16));
	assert_true(sprite.width == 16 && sprite.rows[7] == 0xfffe0000 && sprite.rows[6] == 0);
	assert_false(unifont_draw(unifont, &sprite, 0xe000, 16, 16));
	assert_false(unifont_draw(unifont, &sprite, 0x1f600, 16, 16));
	assert_false(unifont_draw(missing, &sprite, U'一', 16, 16));
	unifont_destroy(missing);
	unifont_destroy(unifont);
}

TEST(unifont_finds_each_seventh_line_of_its_file)
{
	struct unifont *unifont = unifont_create(TEST_UNIFONT);
	FILE *file = fopen(TEST_UNIFONT, "re");
	struct sprite sprite;
	char line[128], *hex;

	require(file);

	for (int number = 0; fgets(line, sizeof(line), file); number++) {
		uint32_t character = (uint32_t)strtoul(line, &hex, 16);

		if (number % 7 != 1)
			continue;
		require(unifont_draw(unifont, &sprite, character, 16, 16));
		hex[strlen(hex) - 1] = '\0';
		assert_int_equal(sprite.rows[15] >> (32 - sprite.width),
				 strtoul(hex + strlen(hex) - sprite.width / 4, NULL, 16));
	}
	fclose(file);
	unifont_destroy(unifont);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(unifont_gives_the_first_the_last_and_the_rom_s_characters),
		cmocka_unit_test(unifont_finds_each_seventh_line_of_its_file),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
