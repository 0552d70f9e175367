/* mask.h: how much of each pixel a character or an icon covers. */
#ifndef BACKENDS_FONT_SMOOTH_MASK_H
#define BACKENDS_FONT_SMOOTH_MASK_H

#include <stdlib.h>

#include "common/box.h"

struct mask {
	struct box
		box; /* from a character's origin on the baseline, or an icon's top left corner */
	uint8_t cover[]; /* row by row, from 0 to 255 */
};

/* Returns a blank mask, which the caller frees; or NULL without memory. */
static inline struct mask *mask_create(struct box box)
{
	struct mask *mask = calloc(1, sizeof(*mask) + (size_t)box_area(box));

	if (mask)
		mask->box = box;
	return mask;
}

#endif
