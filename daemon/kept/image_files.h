/* image_files.h: the colour images of a state file's screens. Each image is a file beside the state
 * file, PATH.image-HASH, which is written once and removed when no screen has the image.
 *
 * A file has the line "lcdmux-image WIDTH HEIGHT", and then the bytes of the pixels. */
#ifndef DAEMON_KEPT_IMAGE_FILES_H
#define DAEMON_KEPT_IMAGE_FILES_H

#include "daemon/kept/state_file.h"

/* Writes the images of the content that have no file yet, and blocks until they are on the disk.
 * Returns 0, or a negative errno. It does not log. */
int image_files_save(const struct state_file *file, const struct state_content *content,
		     struct fault *fault);

/* A stray is an unfinished file, or the file of an image that the content lacks. */
bool image_files_have_strays(const struct state_file *file, const struct state_content *content);
void image_files_remove_strays(const struct state_file *file, const struct state_content *content);

/* Returns the image with a reference for the caller, or NULL. A damaged file is removed, so that
 * the next save can write it again. */
struct colour_image *image_file_load(const struct state_file *file, uint64_t hash);

#endif
