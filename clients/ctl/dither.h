/* dither.h: a PNG file as dots. */
#ifndef CLIENTS_CTL_DITHER_H
#define CLIENTS_CTL_DITHER_H

#include "common/bitmap.h"

#define DITHER_ERROR_MAX 96

struct dithering {
	int width, height; /* in: the room that there is; out: the size of the dots */
	bool centre;	   /* fill the room, with the picture in its middle */
	bool light_dots;   /* a dot that is on is brighter than the background */
	struct bitmap dots;
	char error[DITHER_ERROR_MAX];
};

/* Keeps the proportions. What is transparent stays off. Returns false with an error. */
bool dither_file(struct dithering *job, const char *path);

#endif
