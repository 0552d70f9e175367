#include "daemon/kept/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/number.h"
#include "daemon/process/log.h"
#include "protocol/token.h"

#define HEADER "lcdmux-state 1\n"
#define FOOTER "end\n"
#define FIXED_WORDS 4
#define RECORD_BYTES (3 * LINE_BYTES_MAX)

/* Adding it to a time of ours gives the time of day. */
static int64_t wall_offset_ns(void)
{
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);
	return wall.tv_sec * SECOND + wall.tv_nsec - clock_now_ns();
}

static bool write_records(const struct state_record *records, size_t count, FILE *file)
{
	fputs(HEADER, file);
	for (const struct state_record *record = records; record < records + count; record++) {
		char *name = token_quote(record->name);

		if (!name)
			return false;
		fprintf(file, "note %s %s %" PRId64 " %s\n", record->display, name,
			record->expiry_ns == NEVER
				? 0
				: (record->expiry_ns + wall_offset_ns()) / MILLISECOND,
			record->options);
		free(name);
	}
	return fputs(FOOTER, file) >= 0 && !ferror(file);
}

bool state_file_save(const char *path, const struct state_record *records, size_t count)
{
	char draft[PATH_MAX];

	snprintf(draft, sizeof(draft), "%s.new", path);

	int fd = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");
	bool saved = file && write_records(records, count, file);

	if (file)
		saved = fclose(file) == 0 && saved && rename(draft, path) == 0;
	else if (fd >= 0)
		close(fd);
	return saved;
}

static bool read_record(char *line, state_take_fn *take, void *context)
{
	struct tokens tokens;
	int64_t expiry_ms;

	line[strcspn(line, "\n")] = '\0';
	if (tokens_split(&tokens, line) < 0 || tokens.count < FIXED_WORDS ||
	    strcmp(tokens.word[0], "note") != 0 || number_strict(tokens.word[3], &expiry_ms) < 0 ||
	    expiry_ms < 0 || expiry_ms > INT64_MAX / 2 / MILLISECOND)
		return false;

	struct state_record record = { tokens.word[1], tokens.word[2], NULL,
				       expiry_ms ? expiry_ms * MILLISECOND - wall_offset_ns()
						 : NEVER };
	return record.expiry_ns <= clock_now_ns() ||
	       take(context, &record, tokens.count - FIXED_WORDS, tokens.word + FIXED_WORDS);
}

static bool read_records(FILE *file, state_take_fn *take, void *context)
{
	char line[RECORD_BYTES];
	bool whole = true;

	if (!fgets(line, sizeof(line), file) || strcmp(line, HEADER) != 0)
		return false;
	while (fgets(line, sizeof(line), file)) {
		if (strcmp(line, FOOTER) == 0)
			return whole;
		whole = strchr(line, '\n') && read_record(line, take, context) && whole;
	}
	return false;
}

void state_file_load(const char *path, state_take_fn *take, void *context)
{
	FILE *file = fopen(path, "re");
	char aside[PATH_MAX];

	if (!file) {
		if (errno != ENOENT)
			log_warning("cannot read %s: %s", path, strerror(errno));
		return;
	}

	bool whole = read_records(file, take, context);
	fclose(file);
	if (whole)
		return;
	snprintf(aside, sizeof(aside), "%s.damaged", path);
	log_warning("%s is damaged or from a later version; %s %s", path,
		    rename(path, aside) == 0 ? "it is now" : "it cannot be renamed to", aside);
}
