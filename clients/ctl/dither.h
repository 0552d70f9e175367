/* dither.h: converts a PNG to dots. */
#ifndef CLIENTS_CTL_DITHER_H
#define CLIENTS_CTL_DITHER_H

#include "clients/ctl/png_input.h"
#include "common/bitmap.h"

struct dither_target {
	int width, height; /* the room for the picture, in dots */
	bool centre;	   /* The result fills the room, with the picture in its middle. */
	bool light_dots;   /* A dot that is on is brighter than the background. */
};

struct dithered {
	struct bitmap dots;
	int width, height;
};

/* Scales the picture to fit, and keeps its proportions. Transparent pixels stay off. */
void dither(struct dithered *out, struct dither_target target, const struct png_input *image);

#endif
