/* likeness.h: a frame as a module would show it, without asking a model of its chip. */
#ifndef DAEMON_RENDER_LIKENESS_H
#define DAEMON_RENDER_LIKENESS_H

#include "backends/panel.h"

/* Replaces the text and the dots of a snapshot of that module. */
void likeness_draw(struct snapshot *snapshot, const struct frame *frame,
		   const struct module *module);

#endif
