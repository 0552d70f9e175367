#include "clients/stats/probes/probes.h"

/* Each NAME is a file here that defines NAME_probe. */
#define PROBES(X)                                                                                  \
	X(host)                                                                                    \
	X(clock)                                                                                   \
	X(address)                                                                                 \
	X(cpu)                                                                                     \
	X(load)                                                                                    \
	X(memory)                                                                                  \
	X(disks)                                                                                   \
	X(network)                                                                                 \
	X(sensors)                                                                                 \
	X(raid)                                                                                    \
	X(pools) X(btrfs) X(units) X(fans) X(activity) X(voltage) X(reboot) X(ups) X(containers)

#define DECLARE(name) extern const struct probe name##_probe;
#define LIST(name) &name##_probe,

PROBES(DECLARE)

const struct probe *const probes[] = { PROBES(LIST) NULL };
