/* Commands that upload a colour image for the client's next note_set. All are extensions. */
#include "common/number.h"
#include "daemon/client/commands/command.h"
#include "protocol/base64.h"

static const char *run_image_begin(struct client *client, int argc, char **argv)
{
	struct budget *budget = &client->all->budget;
	int64_t width, height;

	(void)argc;
	client_drop_upload(client);
	client->uploading = true;
	if (number_strict(argv[0], &width) < 0 || number_strict(argv[1], &height) < 0 ||
	    width < 1 || height < 1)
		return "Invalid size: use a width and a height of at least 1";
	if (max64(width, height) > IMAGE_SIDE_MAX)
		return TOO_MANY("pixels on a side", IMAGE_SIDE_MAX);
	if (!colour_image_size_is_valid(width, height))
		return TOO_MANY("pixels", IMAGE_PIXELS_MAX);
	if (!budget_has_room(budget, colour_image_bytes((int)width, (int)height),
			     client->quota.share))
		return budget->error;

	struct colour_image *image = colour_image_create((int)width, (int)height);
	held_image_set(&client->upload, budget, image);
	colour_image_release(image);
	return client->upload.image ? NULL : "Out of memory";
}

static const char *run_image_data(struct client *client, int argc, char **argv)
{
	uint8_t bytes[LINE_BYTES_MAX];
	size_t count = base64_decode(bytes, argv[0]);

	(void)argc;
	if (!client->upload.image)
		return "No image is being sent; start one with image_begin";
	if (count > 0 && colour_image_fill(client->upload.image, bytes, count))
		return NULL;
	held_image_set(&client->upload, &client->all->budget, NULL);
	return count > 0 ? "More data than the image has pixels" : "Invalid data: use base64";
}

const struct command image_commands[] = {
	{ "image_begin", 2, 2, "image_begin <width> <height>", .run = run_image_begin },
	{ "image_data", 1, 1, "image_data <base64>", .run = run_image_data },
	{ 0 },
};
