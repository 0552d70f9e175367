#include "layout/medium.h"

#include "common/text.h"

static int advance(const struct medium *medium, struct type type, uint32_t character)
{
	if (type.face == 0)
		return 1 + (medium->double_width && text_is_wide(character));
	if (is_digit(character))
		return 3 + medium->spaced_digits;
	return !medium->spaced_digits || character == '+' || character == '-';
}

struct medium medium_of_cells(int cols, int rows)
{
	static const struct face faces[] = { { 1, 0, 0 }, { 2, 0, 0 }, { 4, 0, 0 } };

	return (struct medium){
		cols, rows, 5, 8, faces, 0, 1, 3, advance, .graphs = true, .spaced_digits = true
	};
}

struct medium medium_of_lcdd(int cols, int rows)
{
	static const struct face tall[] = { { 1, 0, 0 }, { 4, 0, 0 } };
	struct medium medium = medium_of_cells(cols, rows);

	medium.faces = rows == 4 ? tall : medium.faces;
	medium.face_count = 1 + (rows == 2 || rows == 4);
	medium.graphs = medium.spaced_digits = false;
	return medium;
}

size_t count_fitting_end(const struct medium *medium, struct type type, struct text text, int width)
{
	size_t count = 0;

	while (count < text.length &&
	       (width -= medium->advance(medium, type, text.chars[text.length - 1 - count])) >= 0)
		count++;
	return count;
}
