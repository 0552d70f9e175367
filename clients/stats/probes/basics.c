/* The host, the processor and the memory. */
#include <stdlib.h>
#include <string.h>

#include "clients/stats/probes/facts.h"
#include "common/files.h"
#include "common/host.h"
#include "common/patterns.h"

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

int promille_of(int64_t part, int64_t whole)
{
	return whole > 0 ? (int)((double)part * 1000 / (double)whole + 0.5) : UNKNOWN;
}

void probe_identity(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	struct host_address address = { 0 };
	struct addresses all;

	(void)now_ms;
	host_read_name(facts->host, "");
	addresses_read(&all, "");
	host_choose_address(&address, &all, "", machine->links);
	addresses_free(&all);
	snprintf(facts->address, sizeof(facts->address), "%s", address.text);
	facts->uptime_s = read_number(machine->root, "proc/uptime", UNKNOWN);
}

static void take_ticks(struct cpu *cpu, char *columns)
{
	uint64_t busy = 0, idle = 0;

	for (int column = 0; column < CPU_COLUMNS; column++)
		*(column == IDLE || column == IOWAIT ? &idle : &busy) +=
			strtoull(columns, &columns, 10);

	/* The kernel's iowait can go backwards, and so can any column when a core is unplugged. */
	uint64_t worked = busy - cpu->busy_ticks, rested = idle - cpu->idle_ticks;
	if (cpu->busy_ticks + cpu->idle_ticks == 0)
		cpu->promille = UNKNOWN;
	else if (busy >= cpu->busy_ticks && idle >= cpu->idle_ticks && worked + rested > 0)
		cpu->promille = promille_of((int64_t)worked, (int64_t)(worked + rested));
	cpu->busy_ticks = busy;
	cpu->idle_ticks = idle;
}

void probe_cpu(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	FILE *file = open_file(machine->root, "proc/stat");
	struct cpu *cpu = &facts->cpu;
	char line[512], *at = line;

	(void)now_ms;
	cpu->cores = 0;
	while (file && fgets(line, sizeof(line), file) && strncmp(line, "cpu", 3) == 0) {
		if (line[3] == ' ')
			take_ticks(cpu, line + 3);
		else
			cpu->cores++;
	}
	if (file)
		fclose(file);
	read_text(line, sizeof(line), machine->root, "proc/loadavg");
	for (size_t i = 0; i < ARRAY_SIZE(cpu->load); i++)
		cpu->load[i] = strtod(at, &at);
}

static int64_t meminfo_bytes(const char *text, const char *label)
{
	const char *found = strstr(text, label);

	return found ? 1024 * strtoll(found + strlen(label), NULL, 10) : 0;
}

/* As free(1) has it: what is not available is used. */
void probe_memory(struct facts *facts, const struct machine *machine, int64_t now_ms)
{
	struct memory *memory = &facts->memory;
	char text[2048];

	(void)now_ms;
	read_text(text, sizeof(text), machine->root, "proc/meminfo");
	memory->total = meminfo_bytes(text, "MemTotal:");
	memory->used = max64(memory->total - meminfo_bytes(text, strstr(text, "MemAvailable:")
									 ? "MemAvailable:"
									 : "MemFree:"),
			     0);
	memory->swap_total = meminfo_bytes(text, "SwapTotal:");
	memory->swap_used = max64(memory->swap_total - meminfo_bytes(text, "SwapFree:"), 0);
}
