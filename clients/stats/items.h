/* items.h: names and chooses the items that a probe finds, such as disks and sensors.
 *
 * A probe knows an item by several names, such as a disk's mount point and its device. A list of
 * those names ends with NULL. */
#ifndef CLIENTS_STATS_ITEMS_H
#define CLIENTS_STATS_ITEMS_H

#include "clients/stats/machine.h"

/* Makes the item the sample's current one, and publishes its name: the user's alias, or else its
 * first name. Returns false, and publishes nothing, if the user ignores any of its names. */
bool open_item(struct sample *sample, const char *kind, const char *const *names);

/* Opens an item that is shown under another name than its values have, such as sdb for
 * sensor.disk_2. The user can ignore the item by the shown name too. An alias that matches only the
 * shown name leaves the values' names alone. With an empty shown name this is open_item(). */
bool open_item_as(struct sample *sample, const char *kind, const char *const *names,
		  const char *shown);

/* True if open_item_as() would refuse the item now. It overwrites the sample's current item. */
bool item_is_ignored(struct sample *sample, const char *kind, const char *const *names,
		     const char *shown);

/* True if a pattern in the list matches one of the names. The first name also matches in the form
 * that it has in a value's name, such as mnt_a for /mnt/a. */
bool is_among_patterns(const char *list, const char *const *names);

/* The items that the machine has, for warn_not_there(). A zeroed struct is empty. */
struct choices {
	char text[600];
};

void choices_add(struct choices *choices, const char *name);

/* Warns that the machine lacks what the user has chosen with the key. */
void warn_not_there(struct sample *sample, const char *key, const char *chosen,
		    const struct choices *choices);

#endif
