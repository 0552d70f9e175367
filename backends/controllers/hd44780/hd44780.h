/* hd44780.h: the HD44780 family of character controllers, ST7066U and NT7066U among them. */
#ifndef BACKENDS_CONTROLLERS_HD44780_HD44780_H
#define BACKENDS_CONTROLLERS_HD44780_HD44780_H

#include "backends/panel.h"

extern const struct controller hd44780_controller;

#endif
