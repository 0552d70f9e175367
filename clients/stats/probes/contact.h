/* contact.h: asks a server in a job, and tells a missed answer from a lasting silence. */
#ifndef CLIENTS_STATS_PROBES_CONTACT_H
#define CLIENTS_STATS_PROBES_CONTACT_H

#include "clients/stats/machine.h"

/* A zeroed contact has not asked yet. */
struct contact {
	bool answered; /* The server has answered at some time. */
	bool lost;     /* The silence has lasted, so the last answer no longer counts. */
	bool asking;
	bool missed;	  /* The latest question went unanswered. */
	int64_t asked_ns; /* when the latest job began */
	int64_t give_up_ns;
};

struct contact_news {
	const char *answer;  /* the job's output if the job has just succeeded, or else NULL */
	const char *failure; /* the cause to log if there is no answer to go by, or else NULL */
};

/* Runs the task, which prints the cause of a failure as its last line. The contact is lost after
 * two or more misses in a row that span patience_ns, or at once for --values and the like. */
struct contact_news contact_ask(struct contact *contact, struct sample *sample, struct task task,
				int64_t patience_ns);

/* True if the probe should publish what the server last said. */
static inline bool contact_holds(const struct contact *contact)
{
	return contact->answered && !contact->lost;
}

/* Returns how much longer the machine's servers may take to start after a boot, or 0. */
int64_t boot_grace_ns(const struct sample *sample);

#endif
