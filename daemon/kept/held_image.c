#include "daemon/kept/held_image.h"

void held_image_set(struct held_image *held, struct budget *budget, struct colour_image *image)
{
	struct colour_image *old = held->image;

	held->image = colour_image_share(image);
	held->quota.budget = budget;
	quota_force(&held->quota, held->quota.bytes,
		    image ? colour_image_bytes(image->rgba.width, image->rgba.height) : 0);
	colour_image_release(old);
}
