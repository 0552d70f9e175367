/* frame_snapshot.h: a frame as a module would show it, without asking a model of its chip. */
#ifndef DAEMON_RENDER_FRAME_SNAPSHOT_H
#define DAEMON_RENDER_FRAME_SNAPSHOT_H

#include "backends/panel.h"

/* Replaces the text and the dots of a snapshot of that module. */
void frame_snapshot(struct snapshot *snapshot, const struct frame *frame,
		    const struct module *module);

#endif
