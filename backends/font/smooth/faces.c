#include "backends/font/smooth/faces.h"

#include <stdio.h>

#include "common/text.h"

/* This names another folder in place of LCDMUX_TRUETYPE_DIR. */
#define FOLDER_VARIABLE "LCDMUX_TRUETYPE_DIR"
/* No character reaches further from its origin than this many times the type's size. */
#define REACH_MAX 4

enum {
	REGULAR,
	MEDIUM,
	BOLD,
	MONOSPACED,
	FIRST_FALLBACK,
};

/* The files lie where Debian's packages put them, or else in the folder itself. */
static const struct {
	const char *folder, *name;
} files[] = {
	{ "roboto/unhinted/RobotoTTF", "Roboto-Regular.ttf" },
	{ "roboto/unhinted/RobotoTTF", "Roboto-Medium.ttf" },
	{ "roboto/unhinted/RobotoTTF", "Roboto-Bold.ttf" },
	{ "dejavu", "DejaVuSansMono.ttf" },
	{ "dejavu", "DejaVuSans.ttf" },
	{ "noto", "NotoSans-Regular.ttf" },
	{ "../opentype/noto", "NotoSansCJK-Regular.ttc" },
	{ "droid", "DroidSansFallbackFull.ttf" },
	{ "wqy", "wqy-microhei.ttc" },
};

_Static_assert(ARRAY_SIZE(files) <= FACES_MAX, "struct faces has room for each file");

struct glyph {
	FT_Face face;
	FT_UInt index; /* 0 is the box for a missing character. */
};

/* Opens a file when it is first needed. Returns NULL if it is not installed. */
static FT_Face face_at(struct faces *faces, size_t index)
{
	for (int place = 0; !faces->tried[index] && !faces->list[index] && place < 2; place++) {
		const char *folder = getenv(FOLDER_VARIABLE);
		char path[1024];
		FT_Face face;

		snprintf(path, sizeof(path), "%s/%s/%s", folder ? folder : LCDMUX_TRUETYPE_DIR,
			 place ? "." : files[index].folder, files[index].name);
		if (faces->freetype.new_face(faces->freetype.library, path, 0, &face) == 0 &&
		    FT_IS_SCALABLE(face))
			faces->list[index] = face;
	}
	faces->tried[index] = true;
	return faces->list[index];
}

const char *faces_open(struct faces *faces)
{
	if (!freetype_open(&faces->freetype))
		return "FreeType is missing; install libfreetype6";
	return face_at(faces, REGULAR) && face_at(faces, MEDIUM) && face_at(faces, BOLD)
		       ? NULL
		       : "the font Roboto is missing; install fonts-roboto-unhinted";
}

void faces_close(struct faces *faces)
{
	freetype_close(&faces->freetype);
}

static size_t weight_of(struct font font)
{
	return font.heavy ? BOLD : font.bold ? MEDIUM : REGULAR;
}

static bool find_in(struct faces *faces, size_t index, uint32_t character, struct glyph *glyph)
{
	glyph->face = face_at(faces, index);
	glyph->index = glyph->face ? faces->freetype.char_index(glyph->face, character) : 0;
	return glyph->index != 0;
}

static struct glyph find(struct faces *faces, struct font font, uint32_t character)
{
	struct glyph glyph;

	if ((font.fixed && find_in(faces, MONOSPACED, character, &glyph)) ||
	    find_in(faces, weight_of(font), character, &glyph))
		return glyph;
	for (size_t i = FIRST_FALLBACK; i < ARRAY_SIZE(files); i++) {
		if (find_in(faces, i, character, &glyph))
			return glyph;
	}
	return (struct glyph){ faces->list[REGULAR], 0 };
}

bool faces_have(struct faces *faces, struct font font, uint32_t character)
{
	return find(faces, font, character).index != 0;
}

/* A missing character keeps room for Unifont's. */
int faces_advance(struct faces *faces, struct font font, uint32_t character)
{
	struct glyph glyph = find(faces, font, character);
	FT_Fixed units = 0;

	if (glyph.index == 0)
		return text_is_wide(character) ? 1000 : 550;
	faces->freetype.advance(glyph.face, glyph.index, FT_LOAD_NO_SCALE, &units);
	return (int)clamp64(units * INT64_C(1000) / glyph.face->units_per_EM, 0,
			    INT64_C(1000) * REACH_MAX);
}

/* Rounds down to whole pixels, also below 0. */
static int whole_pixels(FT_Pos subpixels)
{
	return (int)((subpixels - (subpixels % SUBPIXELS + SUBPIXELS) % SUBPIXELS) / SUBPIXELS);
}

struct mask *faces_draw(struct faces *faces, struct font font, uint32_t character, int advance)
{
	struct glyph glyph = find(faces, font, character);

	if (faces->freetype.load_glyph(glyph.face, glyph.index, FT_LOAD_NO_SCALE) != 0 ||
	    glyph.face->glyph->outline.n_points == 0)
		return mask_create((struct box){ 0 });

	FT_Outline *outline = &glyph.face->glyph->outline;
	FT_Vector *end = outline->points + outline->n_points;
	int64_t size = type_size(font.size), reach = REACH_MAX * size,
		units = glyph.face->units_per_EM,
		natural = max64(faces_advance(faces, font, character) * size / 1000, 1),
		room = (int64_t)advance * SUBPIXELS,
		width = font.fixed ? min64(natural, room) : natural;
	struct box box = { 0 };

	for (FT_Vector *point = outline->points; point < end; point++) {
		point->x = (FT_Pos)clamp64(point->x * size * width / (units * natural) +
						   (room - width) / 2,
					   -reach, reach + room);
		point->y = (FT_Pos)clamp64(point->y * size / units, -reach, reach);

		struct box pixel = { whole_pixels(point->x), -whole_pixels(point->y) - 1, 1, 1 };
		box = box_is_empty(box) ? pixel : box_join(box, pixel);
	}
	for (FT_Vector *point = outline->points; point < end; point++) {
		point->x -= (FT_Pos)box.x * SUBPIXELS;
		point->y += (FT_Pos)box_bottom(box) * SUBPIXELS;
	}

	struct mask *mask = mask_create(box);
	if (mask)
		freetype_fill(&faces->freetype, outline, mask);
	return mask;
}
