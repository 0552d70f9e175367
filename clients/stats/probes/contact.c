#include "clients/stats/probes/contact.h"

#include "common/files.h"

#define BOOT_S 180

int64_t boot_grace_ns(const struct sample *sample)
{
	return (BOOT_S - clamp64(read_number(root_of(sample), "proc/uptime", BOOT_S), 0, BOOT_S)) *
	       SECOND;
}

struct contact_news contact_ask(struct contact *contact, struct sample *sample, struct task task,
				int64_t patience_ns)
{
	struct query_result result = sample_query(sample, "", task);
	bool failed = result.state != QUERY_PENDING && result.status != 0,
	     ended = result.state != QUERY_PENDING && !sample->periodic;

	if (ended && !failed) {
		*contact = (struct contact){ .answered = true, .asked_ns = contact->asked_ns };
		return (struct contact_news){ .answer = result.output };
	}
	/* A job that is stuck in the kernel never ends, so each interval without one is a miss. */
	if (failed && (ended || contact->asking)) {
		if (!contact->missed)
			contact->give_up_ns =
				sample->now_ns + max64(patience_ns, boot_grace_ns(sample));
		contact->lost = machine_of(sample)->asked_once ||
				(contact->missed && sample->now_ns >= contact->give_up_ns);
		contact->missed = true;
	}
	if (sample->periodic && !contact->asking)
		contact->asked_ns = sample->now_ns;
	contact->asking = sample->periodic;
	if (!failed || contact_holds(contact))
		return (struct contact_news){ 0 };

	const char *line = strrchr(result.output, '\n');
	line = line ? line + 1 : result.output;
	return (struct contact_news){ .failure = line[0] ? line : "no answer" };
}
