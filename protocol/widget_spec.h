/* widget_spec.h: the arguments of widget_set, checked. */
#ifndef PROTOCOL_WIDGET_SPEC_H
#define PROTOCOL_WIDGET_SPEC_H

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

#include "common/bitmap.h"
#include "common/text.h"

enum widget_type {
	WIDGET_STRING,
	WIDGET_TITLE,
	WIDGET_HBAR,
	WIDGET_VBAR,
	WIDGET_PBAR,
	WIDGET_ICON,
	WIDGET_SCROLLER,
	WIDGET_FRAME,
	WIDGET_NUM,
	WIDGET_GRAPH,
	WIDGET_GLYPH,
	WIDGET_IMAGE,
	WIDGET_TEXT,
};

enum align {
	ALIGN_LEFT,
	ALIGN_CENTRE,
	ALIGN_RIGHT,
};

/* What a text box does with more than it holds. */
enum overflow {
	OVERFLOW_AUTO,
	OVERFLOW_SCROLL,
	OVERFLOW_PAGE,
};

/* Positions count from 1. Members that a type of widget does not use are zero. */
struct widget_spec {
	int32_t x, y;
	int32_t right, bottom; /* scroller, frame, graph, text */
	int32_t width;	       /* pbar; a frame's content; an image in dots */
	int32_t height;	       /* a frame's content; an image in dots */
	int32_t value;	       /* bar pixels, promille or digit */
	int32_t speed;	       /* ticks a step; negative: steps a tick */
	char direction;
	const char32_t *icon;
	struct text text;  /* for a pbar, its left label */
	struct text label; /* a pbar's right label */
	bool brackets;	   /* a pbar's labels are the default ones */
	double low, high;  /* a graph's range; NAN to follow the values */
	uint64_t glyph;	   /* five bits a row, the top row highest */
	struct bitmap *image;
	enum align align;
	enum overflow overflow;
};

bool widget_type_parse(const char *word, enum widget_type *type);

/* Returns the one or two characters of an LCDproc icon, whatever its name's case; or NULL. */
const char32_t *widget_icon_find(const char *name);

/* Fills spec, which the caller frees. Returns NULL, or the error to reply
 * with, in which case there is nothing to free. */
const char *widget_spec_parse(struct widget_spec *spec, enum widget_type type, int argc,
			      char *const *argv, struct decoding decoding);
void widget_spec_free(struct widget_spec *spec);

#endif
