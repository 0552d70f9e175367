/* held_image.h: a reference to a colour image whose memory counts against the budget. */
#ifndef DAEMON_KEPT_HELD_IMAGE_H
#define DAEMON_KEPT_HELD_IMAGE_H

#include "common/colour_image.h"
#include "daemon/process/quota.h"

/* A zeroed one holds nothing. */
struct held_image {
	struct colour_image *image;
	struct quota quota;
};

/* Replaces the held image with a new reference to this one, which may be NULL. The caller has
 * checked that the budget has room. */
void held_image_set(struct held_image *held, struct budget *budget, struct colour_image *image);

#endif
