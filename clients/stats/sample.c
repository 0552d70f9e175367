#include "clients/stats/sample.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/util.h"

/* The columns of the "cpu" line. Guest time follows, but is counted in these already. */
enum {
	USER,
	NICE,
	SYSTEM,
	IDLE,
	IOWAIT,
	IRQ,
	SOFTIRQ,
	STEAL,
	CPU_COLUMNS
};

/* Reads the start of a file, or leaves text empty. */
static void read_start(char *text, size_t size, const char *proc, const char *name)
{
	char path[PATH_MAX];
	size_t count = 0;

	snprintf(path, sizeof(path), "%s/%s", proc, name);

	FILE *file = fopen(path, "re");
	if (file) {
		count = fread(text, 1, size - 1, file);
		fclose(file);
	}
	text[count] = '\0';
}

static int promille(uint64_t part, uint64_t whole)
{
	return (int)((double)part * 1000 / (double)whole + 0.5);
}

static void update_cpu(struct sample *sample, const char *proc)
{
	uint64_t busy = 0, idle = 0;
	char text[512];

	read_start(text, sizeof(text), proc, "stat");
	if (strncmp(text, "cpu ", 4) != 0) {
		sample->cpu_promille = UNKNOWN;
		return;
	}

	char *at = text + 4;
	for (int column = 0; column < CPU_COLUMNS; column++)
		*(column == IDLE || column == IOWAIT ? &idle : &busy) += strtoull(at, &at, 10);

	/* The kernel's iowait can go backwards, and so can any column when a core is unplugged. */
	uint64_t worked = busy - sample->busy_ticks, rested = idle - sample->idle_ticks;
	if (busy >= sample->busy_ticks && idle >= sample->idle_ticks && worked + rested > 0)
		sample->cpu_promille = promille(worked, worked + rested);
	sample->busy_ticks = busy;
	sample->idle_ticks = idle;
}

static int64_t meminfo_kib(const char *text, const char *label)
{
	const char *found = strstr(text, label);

	return found ? strtoll(found + strlen(label), NULL, 10) : UNKNOWN;
}

/* As free(1) has it: what is not available is used. */
static int read_memory(const char *proc)
{
	char text[512];

	read_start(text, sizeof(text), proc, "meminfo");

	int64_t total = meminfo_kib(text, "MemTotal:"),
		available = meminfo_kib(text, "MemAvailable:");
	if (total <= 0 || available < 0)
		return UNKNOWN;
	return promille((uint64_t)max64(total - available, 0), (uint64_t)total);
}

static int64_t read_uptime(const char *proc)
{
	char text[64], *end;

	read_start(text, sizeof(text), proc, "uptime");

	int64_t seconds = strtoll(text, &end, 10);
	return end == text || seconds < 0 ? UNKNOWN : seconds;
}

void sample_update(struct sample *sample, const char *proc)
{
	update_cpu(sample, proc);
	sample->memory_promille = read_memory(proc);
	sample->uptime_s = read_uptime(proc);
}
