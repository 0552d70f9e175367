#include "backends/font/accent.h"

#include <string.h>
#include <utf8proc.h>

#include "common/util.h"

#define MARK_ROWS 2
#define NARROW_WIDTH 4
#define RING 0x30a

/* A mark's two rows, and a form in one row if there is one that can be read. */
struct form {
	char upper[6], lower[6], flat[6];
};

static const struct mark {
	uint16_t character;
	struct form usual, narrow;
} marks[] = {
	{ 0x300, { ".#...", "..#..", ".#..." }, { "#...", ".#..", ".#.." } }, /* grave */
	{ 0x301, { "...#.", "..#..", "...#." }, { "...#", "..#.", "..#." } }, /* acute */
	{ 0x302, { "..#..", ".#.#.", "" }, { ".##.", "#..#", "" } },	      /* circumflex */
	{ 0x303, { ".##.#", "#..#.", ".##.#" }, { ".#.#", "#.#.", "" } },     /* tilde */
	{ 0x304, { ".###.", ".....", "" }, { "####", "....", "" } },	      /* macron */
	{ 0x306, { "#...#", ".###.", "" }, { "#..#", ".##.", "" } },	      /* breve */
	{ 0x307, { "..#..", ".....", "..#.." }, { ".#..", "....", ".##." } }, /* dot */
	{ 0x308, { ".#.#.", ".....", "#...#" }, { "#..#", "....", "#..#" } }, /* diaeresis */
	{ RING, { ".###.", ".#.#.", "" }, { ".##.", ".##.", "" } },
	{ 0x30b, { ".#..#", "#..#.", "" }, { ".#.#", ".#.#", "" } },	      /* double acute */
	{ 0x30c, { ".#.#.", "..#..", ".#.#." }, { ".#.#", "..#.", ".#.#" } }, /* caron */
};

static const struct mark *take_apart(uint32_t character, uint32_t *base)
{
	int32_t parts[4];
	int boundary = 0;

	if (character < U'À' || utf8proc_category((int32_t)character) != UTF8PROC_CATEGORY_LU ||
	    utf8proc_decompose_char((int32_t)character, parts, ARRAY_SIZE(parts),
				    UTF8PROC_DECOMPOSE, &boundary) != 2)
		return NULL;
	*base = (uint32_t)parts[0];
	/* An L has its mark beside the stem, and a Greek capital has it in front. */
	if (*base == 'L' || (*base >= U'Α' && *base <= U'Ω'))
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		if (marks[i].character == parts[1])
			return &marks[i];
	}
	return NULL;
}

uint32_t accent_base(uint32_t character)
{
	uint32_t base;

	return take_apart(character, &base) ? base : 0;
}

/* Returns one row of a mark, centred over the columns that are set in ink. */
static uint32_t mark_row(const char *dots, uint32_t ink)
{
	int middle_twice = __builtin_clz(ink) + 32 - __builtin_ctz(ink);
	int left = (int)max64((middle_twice - (int)strlen(dots)) / 2, 0);
	uint32_t row = 0;

	for (int x = 0; dots[x]; x++)
		row |= (uint32_t)(dots[x] == '#') << (31 - left - x);
	return row;
}

bool accent_add(struct sprite *sprite, uint32_t character)
{
	struct sprite body = { .width = sprite->width };
	uint32_t base, ink = 0;
	const struct mark *mark = take_apart(character, &base);
	int top = 0;

	while (top < sprite->height && !sprite->rows[top])
		top++;
	for (int y = top; y < sprite->height && sprite->rows[y]; y++) {
		body.rows[body.height++] = sprite->rows[y];
		ink |= sprite->rows[y];
	}
	if (!mark || !ink || top > MARK_ROWS || (top == MARK_ROWS && mark->character == RING))
		return false;

	/* The top row is kept as it is. Merged with the next, it would run into the mark. */
	uint32_t top_row = body.rows[0];
	sprite_shrink(&body, body.width, body.height - 1);
	body.rows[0] = top_row;
	top++;

	const struct form *form =
		__builtin_popcount(ink) == NARROW_WIDTH ? &mark->narrow : &mark->usual;
	uint32_t flat = mark_row(form->flat, ink);

	memset(sprite->rows, 0, sizeof(sprite->rows));
	/* Dots right on the stems of a U would only make them longer. A letter whose mark
	 * needs both rows sinks into the row for tails. */
	if (top < MARK_ROWS && flat && flat != top_row) {
		sprite->rows[0] = flat;
	} else {
		sprite->rows[0] = mark_row(form->upper, ink);
		sprite->rows[1] = mark_row(form->lower, ink);
		top = (int)max64(top, MARK_ROWS);
	}
	memcpy(&sprite->rows[top], body.rows, (size_t)body.height * sizeof(body.rows[0]));
	return true;
}
