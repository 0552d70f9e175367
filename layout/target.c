#include "layout/target.h"

static int advance(const struct layout_target *target, struct font font, uint32_t character)
{
	if (font.size == 0)
		return 1 + (target->double_width && text_is_wide(character));
	if (is_digit(character))
		return 3 + digits_are_spaced(target, font.size);
	return !digits_are_spaced(target, font.size) || character == '+' || character == '-';
}

struct layout_target target_of_cells(int cols, int rows)
{
	static const struct font_size sizes[] = { { 1, 0, 0 }, { 2, 0, 0 }, { 4, 0, 0 } };

	return (struct layout_target){
		cols, rows, 5, 8, sizes, 0, 1, 3, advance, .graphs = true, .spaced_digits = true
	};
}

struct layout_target target_of_lcdd(int cols, int rows)
{
	static const struct font_size tall[] = { { 1, 0, 0 }, { 4, 0, 0 } };
	struct layout_target target = target_of_cells(cols, rows);

	target.sizes = rows == 4 ? tall : target.sizes;
	target.size_count = 1 + (rows == 2 || rows == 4);
	target.graphs = target.spaced_digits = false;
	return target;
}

size_t count_fitting_end(const struct layout_target *target, struct font font, struct text text,
			 int width)
{
	size_t count = 0;

	while (count < text.length &&
	       (width -= target->advance(target, font, text.chars[text.length - 1 - count])) >= 0)
		count++;
	return count;
}
