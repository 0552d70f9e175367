/* freetype.h: FreeType, which is loaded only for a colour screen. */
#ifndef BACKENDS_FONT_SMOOTH_FREETYPE_H
#define BACKENDS_FONT_SMOOTH_FREETYPE_H

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_OUTLINE_H

#include "backends/font/smooth/mask.h"

/* An outline's unit is this fraction of a pixel. */
#define SUBPIXELS 64

struct freetype {
	FT_Library library;
	__typeof__(FT_Init_FreeType) *init;
	__typeof__(FT_Done_FreeType) *done;
	__typeof__(FT_New_Face) *new_face;
	__typeof__(FT_Get_Char_Index) *char_index;
	__typeof__(FT_Get_Advance) *advance;
	__typeof__(FT_Load_Glyph) *load_glyph;
	__typeof__(FT_Outline_Get_Bitmap) *fill;
};

/* Takes a zeroed struct. Returns false if the library is missing or has no memory. */
bool freetype_open(struct freetype *freetype);
/* Closes every face too. Call it even after a failure. */
void freetype_close(struct freetype *freetype);

/* Fills an outline into a blank mask. The outline's origin is the mask's bottom left corner. */
void freetype_fill(const struct freetype *freetype, FT_Outline *outline, struct mask *mask);

#endif
