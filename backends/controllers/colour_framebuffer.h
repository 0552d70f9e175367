/* colour_framebuffer.h: the controller for a Linux framebuffer that shows pixels. It has no row in
 * the catalogue, since "controller = framebuffer" chooses it by the section's keys. */
#ifndef BACKENDS_CONTROLLERS_COLOUR_FRAMEBUFFER_H
#define BACKENDS_CONTROLLERS_COLOUR_FRAMEBUFFER_H

#include "backends/panel.h"

extern const struct controller colour_framebuffer_controller;

#endif
