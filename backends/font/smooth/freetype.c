#include "backends/font/smooth/freetype.h"

#include "common/library.h"

bool freetype_open(struct freetype *freetype)
{
	const struct library_function functions[] = {
		{ "FT_Init_FreeType", (void *)&freetype->init },
		{ "FT_Done_FreeType", (void *)&freetype->done },
		{ "FT_New_Face", (void *)&freetype->new_face },
		{ "FT_Get_Char_Index", (void *)&freetype->char_index },
		{ "FT_Get_Advance", (void *)&freetype->advance },
		{ "FT_Load_Glyph", (void *)&freetype->load_glyph },
		{ "FT_Outline_Get_Bitmap", (void *)&freetype->fill },
	};

	return !library_load("libfreetype.so.6", functions, ARRAY_SIZE(functions)) &&
	       freetype->init(&freetype->library) == 0;
}

void freetype_close(struct freetype *freetype)
{
	if (freetype->library)
		freetype->done(freetype->library);
}

void freetype_fill(const struct freetype *freetype, FT_Outline *outline, struct mask *mask)
{
	const FT_Bitmap bitmap = { .rows = (unsigned)mask->box.height,
				   .width = (unsigned)mask->box.width,
				   .pitch = mask->box.width,
				   .buffer = mask->cover,
				   .num_grays = 256,
				   .pixel_mode = FT_PIXEL_MODE_GRAY };

	freetype->fill(freetype->library, outline, &bitmap);
}
