/* dither.h: converts a PNG file to dots. */
#ifndef CLIENTS_CTL_DITHER_H
#define CLIENTS_CTL_DITHER_H

#include "common/bitmap.h"

#define DITHER_ERROR_MAX 96

struct dither_target {
	int width, height; /* the room for the picture, in dots */
	bool centre;	   /* The result fills the room, with the picture in its middle. */
	bool light_dots;   /* A dot that is on is brighter than the background. */
};

struct dithered {
	struct bitmap dots;
	int width, height;
	char error[DITHER_ERROR_MAX];
};

/* Scales the picture to fit, and keeps its proportions. Transparent pixels stay off. The path "-"
 * is standard input. Returns false with the cause in out->error. */
bool dither_file(struct dithered *out, struct dither_target target, const char *path);

#endif
