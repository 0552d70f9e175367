/* The file is sorted lines of "CODE:HEX", so a binary search over byte offsets finds a character.
 * Its first steps are the same each time and are remembered, which leaves one read. */
#include "backends/font/unifont.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bitmap.h"
#include "common/util.h"

#define HEIGHT 16
#define LINE_MAX_BYTES 80
#define BLOCK_BYTES 4096
#define REMEMBERED_STEPS 4096
#define CACHE_ENTRIES 2048

/* A character, shrunk for one size of box. */
struct cached {
	uint32_t character; /* 0 while unused */
	uint8_t box_width, box_height;
	uint8_t width, height; /* 0 if the file lacks it */
	uint16_t rows[HEIGHT];
};

struct unifont {
	const char *path;
	struct stat file;		  /* the file as it was when steps was filled */
	uint32_t steps[REMEMBERED_STEPS]; /* the tree of the search: each node's character, or 0 */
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

/* Returns the lines that start at or after offset, as far as the buffer goes. */
static char *read_lines(int fd, off_t offset, char *buffer, size_t size)
{
	ssize_t count = pread(fd, buffer, size - 1, offset > 0 ? offset - 1 : 0);

	buffer[count > 0 ? count : 0] = '\0';
	if (offset > 0)
		buffer += strcspn(buffer, "\n");
	return buffer + (offset > 0 && *buffer);
}

static uint32_t character_at(int fd, off_t offset)
{
	char buffer[2 * LINE_MAX_BYTES];
	const char *line = read_lines(fd, offset, buffer, sizeof(buffer));

	return line[0] ? (uint32_t)strtoul(line, NULL, 16) : UINT32_MAX;
}

/* Returns where a block starts that has the character's line, if there is one. */
static off_t find_block(struct unifont *unifont, int fd, uint32_t character)
{
	struct stat file = { 0 };
	off_t low = 0;

	fstat(fd, &file);
	if (file.st_size != unifont->file.st_size || file.st_mtime != unifont->file.st_mtime)
		memset(unifont->steps, 0, sizeof(unifont->steps));
	unifont->file = file;
	for (off_t high = file.st_size, node = 1; high - low > BLOCK_BYTES;) {
		off_t middle = low + (high - low) / 2;
		uint32_t unremembered = 0,
			 *found = node < REMEMBERED_STEPS ? &unifont->steps[node] : &unremembered;

		if (!*found)
			*found = character_at(fd, middle);
		*(*found <= character ? &low : &high) = middle;
		node = 2 * node + (*found <= character);
	}
	return low;
}

static void take_dots(struct sprite *sprite, char *hex)
{
	uint8_t bytes[2 * HEIGHT];

	hex[strcspn(hex, "\r\n")] = '\0';

	int width = strlen(hex) == (size_t)2 * HEIGHT ? 8 : 16;
	if (rows_parse(bytes, sizeof(bytes), (size_t)width / 8, width, HEIGHT, hex))
		sprite_load(sprite, width, HEIGHT, bytes);
}

/* Loads the character into the sprite, which is left alone if the file lacks the character. */
static void search(struct unifont *unifont, int fd, uint32_t character, struct sprite *sprite)
{
	char buffer[BLOCK_BYTES + 2 * LINE_MAX_BYTES], *end;

	for (char *line =
		     read_lines(fd, find_block(unifont, fd, character), buffer, sizeof(buffer));
	     line; line = strchr(end + (*end == '\n'), '\n')) {
		unsigned long found = strtoul(line, &end, 16);

		if (found == character && *end == ':')
			take_dots(sprite, end + 1);
		if (found >= character)
			return;
	}
}

bool unifont_draw(struct unifont *unifont, struct sprite *sprite, uint32_t character, int width,
		  int height)
{
	if (!unifont)
		return false;

	uint8_t box_width = (uint8_t)min64(width, HEIGHT),
		box_height = (uint8_t)min64(height, HEIGHT);
	struct cached *entry =
		&unifont->cache[(character + 67U * box_width + 521U * box_height) % CACHE_ENTRIES];

	*sprite = (struct sprite){ 0 };
	if (entry->character != character || entry->box_width != box_width ||
	    entry->box_height != box_height) {
		int fd = open(unifont->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);

		if (fd < 0)
			return false;
		search(unifont, fd, character, sprite);
		close(fd);
		sprite_shrink(sprite, width, height);
		*entry = (struct cached){ character, box_width, box_height, (uint8_t)sprite->width,
					  .height = (uint8_t)sprite->height };
		for (int y = 0; y < sprite->height; y++)
			entry->rows[y] = (uint16_t)(sprite->rows[y] >> 16);
	}
	sprite->width = entry->width;
	sprite->height = entry->height;
	for (int y = 0; y < entry->height; y++)
		sprite->rows[y] = (uint32_t)entry->rows[y] << 16;
	return entry->width > 0;
}
