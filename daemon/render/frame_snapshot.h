/* frame_snapshot.h: a snapshot made straight from a frame, not from a model of the chip. */
#ifndef DAEMON_RENDER_FRAME_SNAPSHOT_H
#define DAEMON_RENDER_FRAME_SNAPSHOT_H

#include "backends/panel.h"

/* Overwrites the text and dots of a snapshot that already has the module's geometry. */
void frame_snapshot(struct snapshot *snapshot, const struct frame *frame,
		    const struct module *module);

#endif
