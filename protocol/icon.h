/* icon.h: the named icons, each as one or two Unicode characters. */
#ifndef PROTOCOL_ICON_H
#define PROTOCOL_ICON_H

#include <uchar.h>

/* Returns the icon's characters, or NULL. Names ignore case. */
const char32_t *icon_find(const char *name);

#endif
