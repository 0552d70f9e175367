/* gallery.h: the default pages of a made-up server, and some messages, on any display. */
#ifndef TESTS_SUPPORT_GALLERY_H
#define TESTS_SUPPORT_GALLERY_H

#include "clients/connection/picture.h"
#include "clients/engine/values/value_lookup.h"
#include "tests/support/daemon_fixture.h"

struct gallery_display {
	const char *name, *keys;
};

/* Each list ends with a NULL name. */
extern const struct gallery_display gallery_displays[];
extern const char *const gallery_scenes[];

/* Puts a scene on the running daemon's display, in place of the one before, and gives its picture.
 * What is no scene's name is taken for the options of note_set. */
const struct snapshot *gallery_show(struct daemon_fixture *fixture, const char *scene);

/* Does the same on a colour display, and returns its picture, whose rgb the caller frees. */
struct picture gallery_show_in_colour(struct daemon_fixture *fixture, const char *scene);

/* Returns the picture that a colour display shows now. */
struct picture gallery_take_picture(struct daemon_fixture *fixture);

/* Gives the values of a scene's server, as values_give() does. */
const struct value_lookup *gallery_values(const char *scene);

#endif
