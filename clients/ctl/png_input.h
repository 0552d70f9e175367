/* png_input.h: reads a PNG once, and decodes it as dots and as colours need it. */
#ifndef CLIENTS_CTL_PNG_INPUT_H
#define CLIENTS_CTL_PNG_INPUT_H

#include "common/colour_image.h"

#define PNG_INPUT_ERROR_BYTES 96

struct png_input {
	int width, height;
	uint8_t *greys;	    /* a grey and an opacity for each pixel */
	struct rgba colour; /* Its bytes are NULL unless colours were asked for. */
	char error[PNG_INPUT_ERROR_BYTES];
};

/* The path "-" is standard input. Unless the room is empty, the colours are decoded too, and are
 * shrunk to fit the room and the daemon's limit. Returns false with the cause in input->error. Free
 * the input in either case. */
bool png_input_read(struct png_input *input, const char *path, struct box room);
void png_input_free(struct png_input *input);

#endif
