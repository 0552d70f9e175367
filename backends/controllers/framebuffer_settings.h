/* framebuffer_settings.h: a framebuffer's size, scale and colours, as the file gives them. */
#ifndef BACKENDS_CONTROLLERS_FRAMEBUFFER_SETTINGS_H
#define BACKENDS_CONTROLLERS_FRAMEBUFFER_SETTINGS_H

#include "backends/module.h"
#include "common/ini/reader.h"

/* As those of a struct controller. The size comes in as pixels, and is left as dots. */
const char *framebuffer_check_size(const struct module *module);
void framebuffer_read_keys(struct reader *reader, struct module *module);

#endif
