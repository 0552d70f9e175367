/* smooth.h: the anti-aliased type and icons of a colour screen. A font's size is the height of its
 * capitals in pixels. */
#ifndef BACKENDS_FONT_SMOOTH_SMOOTH_H
#define BACKENDS_FONT_SMOOTH_SMOOTH_H

#include "backends/font/smooth/mask.h"
#include "backends/font/unifont.h"
#include "layout/target.h"

struct smooth_fonts;

/* Loads FreeType and Roboto. On failure, returns NULL and sets *error to a sentence for the log. */
struct smooth_fonts *smooth_fonts_open(const char **error);
void smooth_fonts_close(struct smooth_fonts *fonts);

/* The fonts must outlive the target. */
struct layout_target target_of_pixels(struct smooth_fonts *fonts, int width, int height);

int smooth_advance(struct smooth_fonts *fonts, struct font font, uint32_t character);

/* These two return a mask that is valid until the next call of either, or NULL without memory. A
 * character stands in the middle of its advance. unifont may be NULL. */
const struct mask *smooth_character(struct smooth_fonts *fonts, struct font font,
				    uint32_t character, int advance, struct unifont *unifont);
const struct mask *smooth_icon(struct smooth_fonts *fonts, uint32_t character, int size);

#endif
