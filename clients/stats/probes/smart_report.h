/* smart_report.h: what one of smartctl's JSON reports says of an ATA, SCSI or NVMe disk. */
#ifndef CLIENTS_STATS_PROBES_SMART_REPORT_H
#define CLIENTS_STATS_PROBES_SMART_REPORT_H

#include <stdbool.h>

#define SMART_REPORT_BYTES_MAX (256 << 10)

/* A number that the report lacks is NAN. */
struct smart_report {
	char model[48], serial[48];
	bool has_verdict;
	bool lacks_smart;      /* The disk is virtual, or behind a bridge that hides it. */
	bool unanswered;       /* The disk is not asleep, and has not even said what it is. */
	bool overheated;       /* An NVMe disk warns of its heat, and of nothing else. */
	bool worn_out;	       /* The standard figure for wear has reached 100%. */
	int failing_attribute; /* the first ATA attribute that is failing now, or 0 */
	const char *failure;   /* a few words on why the verdict is bad, or NULL */
	double temperature, limit, wear;
	double pending, uncorrectable, reallocated;
};

/* Returns false if the file is missing, too large or not JSON. The report is then unanswered. */
bool smart_report_read(struct smart_report *report, const char *path);

#endif
