#include "clients/connection/image_upload.h"

#include "clients/connection/batch.h"
#include "protocol/base64.h"

#define PART_BYTES 6000
/* A daemon with a rate_limit ends a client that gets far ahead of it. */
#define PARTS_AHEAD 8

int daemon_upload_image(struct daemon_connection *connection, struct rgba rgba)
{
	struct batch_queue *queue = daemon_batches(connection);
	size_t size = rgba_size(rgba);
	char text[BASE64_BYTES(PART_BYTES)];

	batch_add(queue, REPLY_SUCCESS, NULL, "image_begin %d %d", rgba.width, rgba.height);

	int err = daemon_wait(connection);
	for (size_t sent = 0; err == 0 && sent < size; err = daemon_wait(connection)) {
		for (int i = 0; i < PARTS_AHEAD && sent < size; i++) {
			size_t count = size - sent < PART_BYTES ? size - sent : PART_BYTES;

			batch_add(queue, REPLY_SUCCESS, NULL, "image_data %s",
				  base64_encode(text, rgba.bytes + sent, count));
			sent += count;
		}
	}
	return err;
}
