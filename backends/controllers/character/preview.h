/* preview.h: the glass that a module's chips would show. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_PREVIEW_H
#define BACKENDS_CONTROLLERS_CHARACTER_PREVIEW_H

#include "backends/controllers/character/cgram.h"
#include "backends/controllers/hd44780/model.h"

/* Fills in the geometry, the text and the dots of a zeroed glass. The slots
 * only lend their labels. ROM characters are drawn in a font of the same
 * proportions, not dot for dot. */
void hd44780_preview(struct snapshot *snapshot, const struct module *module,
		     const struct hd44780_model *chips, const struct slot *slots);

#endif
