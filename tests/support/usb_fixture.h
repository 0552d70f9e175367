/* usb_fixture.h: a USB screen in a daemon's fake world. */
#ifndef TESTS_SUPPORT_USB_FIXTURE_H
#define TESTS_SUPPORT_USB_FIXTURE_H

#include "tests/support/daemon_fixture.h"

/* Plugs in a screen fresh from power-on, and returns its model. It stays until the next one. */
struct usb_screen *usb_plug(struct daemon_fixture *fixture, enum usb_screen_kind kind);

/* The port comes back under another name, and the link to it under the same one. */
void usb_unplug(struct daemon_fixture *fixture);
void usb_replug(struct daemon_fixture *fixture);

/* Returns the `module` and `device` of a display for the screen, and these keys after them. */
const char *usb_keys(const struct daemon_fixture *fixture, const char *more);

/* Reads the daemon's own picture, which it paints afresh for this, as a screen would show it. */
void usb_fetch_picture(struct stream *client, uint32_t *pixels, size_t count);

#endif
