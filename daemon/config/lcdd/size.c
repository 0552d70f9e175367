/* Translates the Size key, which every output driver has. */

#include "common/number.h"
#include "daemon/config/lcdd/mapper.h"

#define LCDD_CELLS_MAX 256
#define COLS_MIN 8
#define COLS_MAX 40
#define ROWS_MAX 4

/* Returns the text after the size, or NULL if the text does not start with a valid size. */
static const char *parse_size(const char *text, int *cols, int *rows)
{
	const char *end = number_size(text, cols, rows);

	return *cols > 0 && *cols <= LCDD_CELLS_MAX && *rows > 0 && *rows <= LCDD_CELLS_MAX ? end
											    : NULL;
}

int map_size(struct mapper *mapper, const char *fallback, bool simulated, int *cols)
{
	const char *text = mapper_word(mapper, "Size", fallback);
	int across, down;
	const char *rest = parse_size(text, &across, &down);
	int rows = !rest || down > 2 ? ROWS_MAX : down;

	*cols = rest ? (int)clamp64(across, COLS_MIN, COLS_MAX) : 20;
	/* For a real module, never guess or shrink a size. The native reader reports it. */
	if (!simulated && (!rest || across > COLS_MAX || down > ROWS_MAX)) {
		mapper_put(mapper, "size", "Size", "%s", text);
		return rows;
	}
	if (!rest || *rest)
		mapper_replace(mapper, "Size", "is not a size", "%dx%d", *cols, rows);
	else if (*cols != across || rows != down)
		mapper_replace(mapper, "Size", "is not the size of an HD44780 module", "%dx%d",
			       *cols, rows);
	mapper_put(mapper, "size", "Size", "%dx%d", *cols, rows);
	return rows;
}
