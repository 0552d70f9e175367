/* facts.h: what is known of the machine, and the probes that find it out. */
#ifndef CLIENTS_STATS_PROBES_FACTS_H
#define CLIENTS_STATS_PROBES_FACTS_H

#include <sys/statvfs.h>

#include "clients/stats/job.h"

#define UNKNOWN (-1)
#define DISKS_MAX 16
#define LINKS_MAX 6
#define SENSORS_MAX 8
#define TROUBLES_MAX 12

struct machine {
	const char *root;	   /* in front of every path; "" for this machine */
	const char *disks, *links; /* lists that replace the automatic choice, or "" */
	int (*statvfs)(const char *path, struct statvfs *status);
};

struct cpu {
	int promille; /* since the probe before */
	int cores;
	double load[3];
	uint64_t busy_ticks, idle_ticks;
};

struct memory {
	int64_t total, used, swap_total, swap_used; /* in bytes */
};

struct disk {
	char mount[256], source[128];
	bool remote, zfs;
	bool silent;		 /* a server that does not answer */
	int64_t used, available; /* in bytes, or UNKNOWN */
	struct job job;
};

struct link {
	char name[16];
	int64_t index;	    /* a device that was plugged in again has another */
	uint64_t counts[2]; /* bytes in and out */
	int64_t rates[2];   /* a second, or UNKNOWN */
};

struct sensor {
	char name[24];
	int degrees;
};

struct trouble {
	char what[64], state[16];
};

/* Start from a zeroed one. What a machine lacks has a count or a total of 0. */
struct facts {
	char host[65], address[48];
	int64_t uptime_s;
	struct cpu cpu;
	struct memory memory;
	struct disk disks[DISKS_MAX];
	struct link links[LINKS_MAX];
	struct sensor sensors[SENSORS_MAX];
	struct trouble troubles[TROUBLES_MAX];
	int disk_count, link_count, sensor_count, trouble_count;
	int64_t links_ms; /* when they were read */
	bool has_health;
	struct job units;
	char failed_units[1024];
};

/* None of these blocks: what could is left to a job, whose answer the next call takes. */
void probe_identity(struct facts *facts, const struct machine *machine, int64_t now_ms);
void probe_cpu(struct facts *facts, const struct machine *machine, int64_t now_ms);
void probe_memory(struct facts *facts, const struct machine *machine, int64_t now_ms);
void probe_disks(struct facts *facts, const struct machine *machine, int64_t now_ms);
void probe_links(struct facts *facts, const struct machine *machine, int64_t now_ms);
void probe_sensors(struct facts *facts, const struct machine *machine, int64_t now_ms);
void probe_health(struct facts *facts, const struct machine *machine, int64_t now_ms);

int percent_of_disk(const struct disk *disk);		/* as df rounds it, or UNKNOWN */
const char *disk_name(const struct disk *disk);		/* for a small display */
int64_t total_rate(const struct facts *facts, int way); /* 0 is in; UNKNOWN if all rates are */
int promille_of(int64_t part, int64_t whole);

#endif
