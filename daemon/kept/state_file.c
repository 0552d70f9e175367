#include "daemon/kept/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "common/number.h"
#include "daemon/process/log.h"
#include "daemon/server.h"

#define HEADER "lcdmux-state 1\n"
#define FOOTER "end\n"
#define FIXED_WORDS 4
#define PATH_BYTES (DEVICE_PATH_MAX + 16)
#define RECORD_BYTES (3 * LINE_BYTES_MAX)

/* Adding it to a time of ours gives the time of day. */
static int64_t wall_offset_ns(void)
{
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);
	return wall.tv_sec * SECOND + wall.tv_nsec - clock_now_ns();
}

static bool write_screens(const struct kept_screens *kept_screens, FILE *file)
{
	const struct kept_screen *kept;

	fputs(HEADER, file);
	TAILQ_FOREACH (kept, &kept_screens->list, entry) {
		char *name = token_quote(kept->screen->name);

		if (!name)
			return false;
		fprintf(file, "note %s %s %" PRId64 " %s\n",
			kept->scheduler->displays[0]->config->name, name,
			kept->expiry_ns == NEVER
				? 0
				: (kept->expiry_ns + wall_offset_ns()) / MILLISECOND,
			kept->options);
		free(name);
	}
	return fputs(FOOTER, file) >= 0 && !ferror(file);
}

void state_file_save(struct kept_screens *kept_screens)
{
	const char *path = kept_screens->server->config->server.state;
	char draft[PATH_BYTES];

	if (!path[0])
		return;
	snprintf(draft, sizeof(draft), "%s.new", path);

	int fd = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");
	bool saved = file && write_screens(kept_screens, file);

	if (file)
		saved = fclose(file) == 0 && saved && rename(draft, path) == 0;
	else if (fd >= 0)
		close(fd);
	if (!saved && !kept_screens->failing)
		log_warning("cannot write %s: %s; kept screens will not outlast a restart", path,
			    strerror(errno));
	kept_screens->failing = !saved;
}

static bool load_screen(struct kept_screens *kept_screens, char *line)
{
	struct tokens tokens;
	int64_t expiry_ms;

	line[strcspn(line, "\n")] = '\0';
	if (tokens_split(&tokens, line) < 0 || tokens.count < FIXED_WORDS ||
	    strcmp(tokens.word[0], "note") != 0 || number_strict(tokens.word[3], &expiry_ms) < 0 ||
	    expiry_ms < 0 || expiry_ms > INT64_MAX / 2 / MILLISECOND)
		return false;

	/* If its display has gone since, it is better on another than lost. */
	struct display *display = server_display_or_first(kept_screens->server, tokens.word[1]);
	int64_t left_ns =
		expiry_ms ? expiry_ms * MILLISECOND - wall_offset_ns() - clock_now_ns() : NEVER;

	return left_ns <= 0 ||
	       !kept_set(kept_screens, display->scheduler, tokens.word[2],
			 tokens.count - FIXED_WORDS, tokens.word + FIXED_WORDS, left_ns);
}

static bool read_screens(struct kept_screens *kept_screens, FILE *file)
{
	char line[RECORD_BYTES];
	bool whole = true;

	if (!fgets(line, sizeof(line), file) || strcmp(line, HEADER) != 0)
		return false;
	while (fgets(line, sizeof(line), file)) {
		if (strcmp(line, FOOTER) == 0)
			return whole;
		whole = strchr(line, '\n') && load_screen(kept_screens, line) && whole;
	}
	return false;
}

void state_file_load(struct kept_screens *kept_screens)
{
	const char *path = kept_screens->server->config->server.state;
	FILE *file = path[0] ? fopen(path, "re") : NULL;
	char aside[PATH_BYTES];

	if (!file) {
		if (path[0] && errno != ENOENT)
			log_warning("cannot read %s: %s", path, strerror(errno));
		return;
	}

	bool whole = read_screens(kept_screens, file);
	fclose(file);
	if (whole)
		return;
	snprintf(aside, sizeof(aside), "%s.damaged", path);
	log_warning("%s is damaged or from a later version; %s %s", path,
		    rename(path, aside) == 0 ? "it is now" : "it cannot be renamed to", aside);
}
