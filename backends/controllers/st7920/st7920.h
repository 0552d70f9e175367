/* st7920.h: the ST7920, drawn through its graphics RAM. */
#ifndef BACKENDS_CONTROLLERS_ST7920_ST7920_H
#define BACKENDS_CONTROLLERS_ST7920_ST7920_H

#include "backends/panel.h"

extern const struct controller st7920_controller;

#endif
