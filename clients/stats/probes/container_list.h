/* container_list.h: asks Docker or Podman for its containers, in a job. */
#ifndef CLIENTS_STATS_PROBES_CONTAINER_LIST_H
#define CLIENTS_STATS_PROBES_CONTAINER_LIST_H

#include <stdbool.h>

enum ending {
	ENDING_MEANT,  /* The container has finished, was stopped, or has not ended at all. */
	ENDING_FAILED, /* The exit code is an error's, and the engine tells no more. */
	ENDING_CRASHED,
};

struct container_report {
	char id[65], state[33], name[129];
	int least_age_s, most_age_s; /* the bounds of the time since its latest start or exit */
	int exit_code;		     /* or -1 */
	int restarts; /* how often the engine has restarted it by its policy, or -1 */
	int made_s;   /* the time since it was made */
	enum ending ending;
	bool of_unit; /* systemd runs it, and may make a new container at each start. */
};

struct container_question {
	const char *engine; /* a socket or a URL */
	int recent_s;	    /* The engine is asked about the exits of the last so many seconds. */
};

/* This is a task's work function, whose argument is a question. */
int container_list_print(const void *argument);

/* Reads the next container from that job's output. Returns false at the end. */
bool container_list_next(const char **lines, struct container_report *report);

/* True for success, and for the signals that stop a container: SIGINT, SIGKILL and SIGTERM. */
bool container_exit_is_usual(int code);

#endif
