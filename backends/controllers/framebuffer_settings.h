/* framebuffer_settings.h: a framebuffer's size, scale and colours, as the file gives them. */
#ifndef BACKENDS_CONTROLLERS_FRAMEBUFFER_SETTINGS_H
#define BACKENDS_CONTROLLERS_FRAMEBUFFER_SETTINGS_H

#include "backends/module.h"
#include "common/ini/reader.h"

/* These serve struct controller. Reading the keys converts the size from pixels to dots. */
const char *framebuffer_check_size(const struct module *module);
void framebuffer_read_keys(struct reader *reader, struct module *module);

#endif
