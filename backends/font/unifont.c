/* The file is sorted lines of "CODE:HEX", so a binary search over byte offsets
 * finds a character in some twenty small reads. */
#include "backends/font/unifont.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bitmap.h"

#define HEIGHT 16
#define LINE_MAX_BYTES 80
#define CACHE_ENTRIES 512

struct cached {
	uint32_t character; /* 0 while unused */
	uint8_t width;	    /* 0 if the file lacks it */
	uint8_t bytes[2 * HEIGHT];
};

struct unifont {
	const char *path;
	struct cached cache[CACHE_ENTRIES];
};

struct unifont *unifont_create(const char *path)
{
	struct unifont *unifont = calloc(1, sizeof(*unifont));

	if (unifont)
		unifont->path = path;
	return unifont;
}

void unifont_destroy(struct unifont *unifont)
{
	free(unifont);
}

/* Returns the first line that starts at or after offset, or NULL. */
static char *read_line(int fd, off_t offset, char buffer[2 * LINE_MAX_BYTES + 1])
{
	ssize_t count = pread(fd, buffer, 2 * (size_t)LINE_MAX_BYTES, offset > 0 ? offset - 1 : 0);
	char *line = buffer;

	buffer[count > 0 ? count : 0] = '\0';
	if (offset > 0) {
		line = strchr(buffer, '\n');
		if (!line)
			return NULL;
		line++;
	}
	line[strcspn(line, "\r\n")] = '\0';
	return line[0] ? line : NULL;
}

static void take_dots(struct cached *entry, const char *hex)
{
	int width = strlen(hex) == (size_t)2 * HEIGHT ? 8 : 16;
	struct bitmap dots;

	if (!bitmap_parse(&dots, width, HEIGHT, hex))
		return;
	entry->width = (uint8_t)width;
	for (int i = 0; i < HEIGHT * width / 8; i++)
		entry->bytes[i] = dots.rows[i * 8 / width][i % (width / 8)];
}

static void search(int fd, struct cached *entry)
{
	char buffer[2 * LINE_MAX_BYTES + 1];
	struct stat status;

	for (off_t low = 0, high = fstat(fd, &status) == 0 ? status.st_size : 0; low < high;) {
		off_t middle = low + (high - low) / 2;
		char *line = read_line(fd, middle, buffer), *colon = NULL;
		unsigned long found = line ? strtoul(line, &colon, 16) : UINT32_MAX;

		if (line && found == entry->character && *colon == ':') {
			take_dots(entry, colon + 1);
			return;
		}
		if (found < entry->character)
			low = middle + 1;
		else
			high = middle;
	}
}

bool unifont_draw(struct unifont *unifont, struct sprite *sprite, uint32_t character)
{
	if (!unifont)
		return false;

	struct cached *entry = &unifont->cache[character % CACHE_ENTRIES];
	if (entry->character != character) {
		int fd = open(unifont->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);

		if (fd < 0)
			return false;
		*entry = (struct cached){ .character = character };
		search(fd, entry);
		close(fd);
	}
	sprite_load(sprite, entry->width, HEIGHT, entry->bytes);
	return entry->width > 0;
}
