/* gravity.h: says which of two troubles of the same item is the worse. */
#ifndef CLIENTS_STATS_GRAVITY_H
#define CLIENTS_STATS_GRAVITY_H

/* Takes the text of a probe's .trouble, and returns a number that is higher for a worse trouble.
 * Returns 0 for a trouble that cannot be compared, such as a UPS that does not answer. */
int trouble_gravity(const char *trouble);

#endif
