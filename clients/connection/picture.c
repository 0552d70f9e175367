#include "clients/connection/picture.h"

#include <inttypes.h>
#include <stdlib.h>

#include "clients/connection/batch.h"
#include "common/alloc.h"

void daemon_take_picture(struct daemon_connection *connection, const char *display,
			 int64_t known_version, struct picture *picture)
{
	char *quoted = or_exit(token_quote(display));

	batch_add(daemon_batches(connection), REPLY_PICTURE, picture, "display_picture %s %" PRId64,
		  quoted, known_version);
	free(quoted);
}

void daemon_read_picture(struct daemon_connection *connection, struct picture *picture)
{
	batch_add(daemon_batches(connection), REPLY_PICTURE, picture, "picture_read");
}

bool picture_is_complete(const struct picture *picture)
{
	return picture->rgb && picture->filled == (size_t)picture->width * (size_t)picture->height;
}

int daemon_wait_for_picture(struct daemon_connection *connection, struct picture *picture)
{
	daemon_take_picture(connection, "", 0, picture);

	int err = daemon_wait(connection);
	while (err == 0 && !picture_is_complete(picture)) {
		daemon_read_picture(connection, picture);
		err = daemon_wait(connection);
	}
	return err;
}
