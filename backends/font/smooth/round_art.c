#include "backends/font/smooth/round_art.h"

#include "backends/font/icons_art.h"
#include "common/util.h"

#define CHECKBOX                                                                                   \
	TURN, DISC, 17, 17, 9, BOX, -26, -17, 26, 17, BOX, -17, -26, 17, 26, CUT, TURN, DISC, 16,  \
		16, 5, CUT, BOX, -21, -16, 21, 16, CUT, BOX, -16, -21, 16, 21

/* clang-format off */
static const struct {
	uint32_t character;
	int8_t shapes[80];
} arts[] = {
	/* These icons are often large, where round ends look better than those made for dots. */
	{ U'⚠', {
		DISC, 0, -22, 5, MIRROR, DISC, 23, 20, 5,
		POLYGON, -4, -25, 4, -25, 27, 17, 23, 25, -23, 25, -27, 17,
		CUT, DISC, 0, -9, 3, CUT, BOX, -3, -9, 3, 5, CUT, DISC, 0, 5, 3,
		CUT, DISC, 0, 16, 4, END } },
	{ U'ⓘ', {
		DISC, 0, 0, 28, CUT, DISC, 0, -14, 5,
		CUT, DISC, 0, 0, 4, CUT, BOX, -4, 0, 4, 15, CUT, DISC, 0, 15, 4, END } },
	{ U'✓', {
		DISC, -22, 3, 5, DISC, -8, 17, 5, DISC, 22, -17, 5,
		POLYGON, -25, 7, -18, 0, -4, 14, -11, 21,
		POLYGON, -12, 14, 18, -20, 26, -14, -4, 20, END } },
	{ U'✗', { TURN, DISC, 18, 18, 6, TURN, POLYGON, -22, -14, -14, -22, 4, -4, -4, 4, END } },
	/* These are LCDproc's icons and the menus' marks, which Roboto lacks. */
	{ U'☐', { CHECKBOX, END } },
	{ U'☑', { CHECKBOX, POLYGON, -16, 2, -11, -3, -4, 4, 11, -13, 16, -8, -4, 14, END } },
	{ U'▣', { CHECKBOX, BOX, -12, -12, 12, 12, END } },
	{ U'▶', { POLYGON, -18, -24, 24, 0, -18, 24, END } },
	{ U'◀', { POLYGON, 18, -24, -24, 0, 18, 24, END } },
	{ U'→', { POLYGON, -28, -6, 4, -6, 4, -22, 28, 0, 4, 22, 4, 6, -28, 6, END } },
	{ U'←', { POLYGON, 28, -6, -4, -6, -4, -22, -28, 0, -4, 22, -4, 6, 28, 6, END } },
	{ U'■', { BOX, -20, -20, 20, 20, END } },
	{ U'⏸', { MIRROR, BOX, 6, -22, 19, 22, END } },
	{ U'♡', {
		MIRROR, DISC, 14, -10, 14, MIRROR, POLYGON, 0, -10, 24, 0, 0, 26,
		CUT, MIRROR, DISC, 14, -10, 9, CUT, POLYGON, -20, -3, -6, -9, 0, -3, 6, -9, 20, -3, 0, 19, END } },
};
/* clang-format on */

const int8_t *round_art_find(uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(arts); i++) {
		if (arts[i].character == character)
			return arts[i].shapes;
	}
	return NULL;
}
