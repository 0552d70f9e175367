/* drive_label.h: the words by which an owner finds a drive among others. */
#ifndef CLIENTS_STATS_DRIVE_LABEL_H
#define CLIENTS_STATS_DRIVE_LABEL_H

#include "clients/engine/values/format.h"

/* Gives the end of the serial number, as it is printed on the drive. */
struct formatted drive_serial_end(const char *serial);

/* Gives a text such as "failing, Samsung 980 1234". The model and the serial number may be empty.
 */
struct formatted drive_describe(const char *state, const char *model, const char *serial);

#endif
