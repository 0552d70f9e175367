/* kept_spec.h: the options of note_set, checked. */
#ifndef PROTOCOL_KEPT_SPEC_H
#define PROTOCOL_KEPT_SPEC_H

#include "common/bitmap.h"
#include "protocol/screen_spec.h"

#define KEPT_NAME_MAX 64

/* The strings point into the words that it was read from, and are NULL if absent. */
struct kept_spec {
	enum priority priority;
	int64_t ttl_ns; /* 0 for ever */
	const char *title, *text;
	int bar_promille; /* -1 for none */
	int image_width, image_height;
	struct bitmap image;
};

/* Returns NULL, or the error to reply with. */
const char *kept_spec_parse(struct kept_spec *spec, int argc, char *const *argv);

#endif
