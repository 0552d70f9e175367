/* drive_health.h: the disks' health, from the folder that lcdmux-smart fills. */
#ifndef CLIENTS_STATS_PROBES_DRIVE_HEALTH_H
#define CLIENTS_STATS_PROBES_DRIVE_HEALTH_H

#include <sys/stat.h>

#include "clients/engine/sampling/sample.h"
#include "clients/stats/probes/smart_report.h"

#define DRIVE_NAME_BYTES 32

struct reported_disk {
	char file[128];
	char name[DRIVE_NAME_BYTES]; /* as smartctl has it, such as sda or nvme0 */
	struct stat status;	     /* of the file when it was read */
	struct smart_report report;
	double reallocated_before;
	int64_t grown_ns; /* when the count of reallocated sectors last grew */
	bool valid;	  /* The file is empty, or holds a report. */
	bool known;	  /* The disk has given a verdict in the past. */
	bool vanished;
	bool has_sensor; /* The probe for sensors watches the disk's temperature. */
	bool seen;	 /* in the latest look at the folder */
	bool published;	 /* in this sample */
};

/* The disks' health, as the collector has reported it. A zeroed struct has no disks yet. */
struct drive_health {
	ARRAY_OF(struct reported_disk);
	int64_t next_look_ns;
	int64_t stamp, stamped_ns; /* The stamp changes with each run of lcdmux-smart. */
	bool overfull;
};

/* Begins a sample, and reads the reports that have changed. */
void drive_health_update(struct drive_health *health, struct sample *sample);

/* Returns the report for a block device, or NULL. An NVMe disk can have several block devices, and
 * only the first that asks gets its report. The serial number may be empty. */
struct reported_disk *drive_health_claim(struct drive_health *health, const char *device,
					 const char *serial);

/* Adds the disk's values to the sample's current item. */
void drive_health_publish(const struct drive_health *health, const struct reported_disk *disk,
			  struct sample *sample);

#endif
