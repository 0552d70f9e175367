/* random_rows.h: the options of rows, picked by a seeded generator. */
#ifndef TESTS_SUPPORT_RANDOM_ROWS_H
#define TESTS_SUPPORT_RANDOM_ROWS_H

#include "tests/support/test.h"

static uint64_t seed = 12;

/* Adds one of them to the line. */
#define PICK(line, ...)                                                                            \
	pick(line, sizeof(line), (const char *const[]){ __VA_ARGS__ },                             \
	     ARRAY_SIZE(((const char *const[]){ __VA_ARGS__ })))

static inline void pick(char *line, size_t size, const char *const *choices, uint32_t count)
{
	snprintf(line + strlen(line), size - strlen(line), "%s ",
		 choices[random_below(&seed, count)]);
}

static inline const char *make_row(void)
{
	static char row[256];

	row[0] = '\0';
	PICK(row, "", "", "-label A", "-label Memory", "-label /mnt/pool/media-disk12",
	     "-label 温度", "-label {sda1   20G  5%}");
	PICK(row, "", "", "-value 7%", "-value 100%", "-value 1234.5kWh",
	     "-value {9.8G of 16G} -brief 9.8G", "-value 3% -note 1.7T",
	     "-value 2001:db8:85a3::8a2e:370");
	PICK(row, "", "", "", "", "-big 48°C", "-big 12:05", "-big -1234567.89", "-big OPEN",
	     "-text {Backup done}",
	     "-text {A sentence that is rather longer than any row\\nand a second}");
	PICK(row, "", "", "", "-icon disk", "-symbol processor");
	PICK(row, "", "", "", "-gauge 0", "-gauge 730", "-graph 0 auto",
	     "-gauge 5 -graph auto auto", "-image 8 2 ff81", "-image 64 1 ffffffff00000001");
	PICK(row, "", "", "", "-optional");
	return row;
}

/* Most cells have a number that no other has, so that a missing cell is noticed. */
static inline const char *make_table_row(int number, uint32_t columns)
{
	static const char *const forms[][2] = { { "", "%" },
						{ "", "" },
						{ "⚠", "" },
						{ "", ".5kWh" },
						{ "2001:db8:85a3::8a2e:", "" } };
	static char row[512];

	row[0] = '\0';
	PICK(row, "", "-label A", "-label Memory", "-label /mnt/pool/media-disk12", "-label 温度");
	PICK(row, "", "", "", "-icon disk", "-symbol processor", "-optional");
	for (int i = 0; i < (int)columns; i++) {
		const char *const *form = forms[random_below(&seed, 4 + (number % 7 == 0))];

		if (i > 0 && random_below(&seed, 5) == 0)
			PICK(row, "-cell {}", "-cell 100%", "-cell ✓", "-cell stale");
		else
			snprintf(row + strlen(row), sizeof(row) - strlen(row), "-cell %s%d%s ",
				 form[0], 10 + 6 * number + i, form[1]);
	}
	PICK(row, "", "-gauges 730", columns > 2 ? "-gauges 0,,1000" : "");
	return row;
}

#endif
