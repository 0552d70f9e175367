/* unifont.h: look characters up in GNU Unifont's hex file, without reading it whole. */
#ifndef BACKENDS_FONT_UNIFONT_H
#define BACKENDS_FONT_UNIFONT_H

#include "backends/font/sprite.h"

#define UNIFONT_DEFAULT_PATH "/usr/share/unifont/unifont.hex"

struct unifont;

/* Returns NULL without memory. The path must outlive the result. The file is opened only for a
 * look-up, so it may be installed later. */
struct unifont *unifont_create(const char *path);
void unifont_destroy(struct unifont *unifont);

/* Gives 8x16 or 16x16 dots, shrunk to fit the size. Returns false if the file or the character is
 * missing, or unifont is NULL. */
bool unifont_draw(struct unifont *unifont, struct sprite *sprite, uint32_t character, int width,
		  int height);

#endif
