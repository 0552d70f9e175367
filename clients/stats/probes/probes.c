#include "clients/stats/probes/probes.h"

#include "clients/engine/sharing/shared_names.h"

/* Each probe is defined in the file of its name. */
extern const struct probe host_probe, clock_probe, address_probe, cpu_probe, load_probe,
	memory_probe, disks_probe, network_probe, sensors_probe, raid_probe, pools_probe,
	btrfs_probe, units_probe, fans_probe, activity_probe, voltage_probe, reboot_probe,
	ups_probe, containers_probe, guests_probe;

const struct probe *const probes[] = {
	&host_probe,	&clock_probe,  &address_probe, &cpu_probe,	  &load_probe,
	&memory_probe,	&disks_probe,  &network_probe, &sensors_probe,	  &raid_probe,
	&pools_probe,	&btrfs_probe,  &units_probe,   &fans_probe,	  &activity_probe,
	&voltage_probe, &reboot_probe, &ups_probe,     &containers_probe, &guests_probe,
	&hosts_probe,	NULL
};
