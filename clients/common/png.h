/* png.h: writes snapshots and colour pictures as a PNG. libpng is loaded at first use. */
#ifndef CLIENTS_COMMON_PNG_H
#define CLIENTS_COMMON_PNG_H

#include <stdio.h>

#include "clients/connection/picture.h"

/* Returns false if the picture could not be made or written. */
bool snapshot_write_png(const struct snapshot *snapshot, FILE *out);

/* Saves one or more snapshots of one display as a single sheet. The path "-" is standard output.
 * Logs a failure, and returns the exit status. */
int snapshots_save_png(const struct snapshot *snapshots, size_t count, const char *path);
/* Does the same for complete pictures of one size. */
int pictures_save_png(const struct picture *pictures, size_t count, const char *path);

/* A PNG that is written while its picture is still coming. */
struct png_stream;

/* The picture needs only its size so far. out must be a file in memory. Returns NULL if libpng
 * cannot be loaded. */
struct png_stream *png_stream_create(const struct picture *picture, FILE *out);
void png_stream_destroy(struct png_stream *stream);
/* Writes the rows that have come since the last call, and ends the file after the last row. */
void png_stream_catch_up(struct png_stream *stream, const struct picture *picture);

#endif
