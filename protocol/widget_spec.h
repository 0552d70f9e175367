/* widget_spec.h: the arguments of widget_set, checked. */
#ifndef PROTOCOL_WIDGET_SPEC_H
#define PROTOCOL_WIDGET_SPEC_H

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

#include "protocol/text.h"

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
};

/* Positions count from 1. What a type does not use is zero. */
struct widget_spec {
	int32_t x, y;
	int32_t right, bottom; /* scroller, frame */
	int32_t width;	       /* pbar; a frame's content */
	int32_t height;	       /* a frame's content */
	int32_t value;	       /* bar pixels, promille or digit */
	int32_t speed;	       /* ticks a step; negative: steps a tick */
	char direction;
	const char32_t *icon;
	struct text text;  /* for a pbar, its left label */
	struct text label; /* a pbar's right label */
};

bool widget_type_parse(const char *word, enum widget_type *type);

/* Fills spec, which the caller frees. Returns NULL, or the error to reply
 * with, in which case there is nothing to free. */
const char *widget_spec_parse(struct widget_spec *spec, enum widget_type type, int argc,
			      char *const *argv, enum text_encoding encoding);
void widget_spec_free(struct widget_spec *spec);

/* The heap memory that spec holds. */
size_t widget_spec_bytes(const struct widget_spec *spec);

#endif
