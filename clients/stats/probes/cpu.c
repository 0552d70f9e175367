/* How busy the processor is, as top counts it. */
#include <math.h>
#include <stdlib.h>

#include "clients/stats/machine.h"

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
	COLUMNS
};

struct cpu {
	uint64_t busy, idle; /* in ticks */
	bool has_percent;
	double percent;
};

static void take_ticks(struct cpu *cpu, char *columns)
{
	uint64_t busy = 0, idle = 0;

	for (int column = 0; column < COLUMNS; column++)
		*(column == IDLE || column == IOWAIT ? &idle : &busy) +=
			strtoull(columns, &columns, 10);

	/* The kernel's iowait can go backwards, and so can any column when a core is unplugged. */
	double worked = (double)(busy - cpu->busy), rested = (double)(idle - cpu->idle);
	if (cpu->busy + cpu->idle > 0 && busy >= cpu->busy && idle >= cpu->idle &&
	    worked + rested > 0) {
		cpu->percent = 100 * worked / (worked + rested);
		cpu->has_percent = true;
	}
	cpu->busy = busy;
	cpu->idle = idle;
}

static void take(struct sample *sample)
{
	char *text = open_files_read(sample->files, root_of(sample), "proc/stat");
	struct cpu *cpu = sample->state;
	int cores = 0;

	if (!text[0])
		return;
	sample->again_soon = cpu->busy + cpu->idle == 0;
	while (text && starts_with(text, "cpu")) {
		char *line = strsep(&text, "\n");

		if (line[3] == ' ')
			take_ticks(cpu, line + 3);
		else
			cores++;
	}
	publish_number(sample, "cpu.percent", UNIT_PERCENT, cpu->has_percent ? cpu->percent : NAN);
	publish_number(sample, "cpu.cores", UNIT_NONE, cores);
}

const struct probe cpu_probe = { WORDS("cpu.percent", "cpu.cores"), take, .shown_ns = 2 * SECOND,
				 .watched_ns = 10 * SECOND, .state_bytes = sizeof(struct cpu) };
