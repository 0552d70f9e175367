#include "daemon/kept/image_files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/files.h"
#include "common/number.h"
#include "common/text.h"
#include "protocol/token.h"

#define MARK "lcdmux-image"
#define INFIX ".image-"
#define HASH_DIGITS 16
#define DRAFT_SUFFIX ".new"
#define NAME_BYTES (PATH_MAX + sizeof(INFIX) + HASH_DIGITS)
#define HEADER_BYTES 32
#define READ_BYTES 16384

static void name_file(const struct state_file *file, uint64_t hash, char out[NAME_BYTES])
{
	char path[PATH_MAX];

	state_file_resolve(file->path, path);
	snprintf(out, NAME_BYTES, "%s" INFIX "%016" PRIx64, path, hash);
}

/* Steps through the content's images. *at starts as NULL. Returns NULL at the end. */
static const struct colour_image *next_image(const struct state_content *content, const void **at)
{
	struct state_record record;

	while ((*at = content->next(content->context, *at, &record))) {
		if (record.image && (record.persistent || !content->only_persistent))
			return record.image;
	}
	return NULL;
}

/* The room is claimed first, so that attempts on a full disk do not wear it. */
static int write_image(FILE *out, struct rgba rgba)
{
	size_t size = rgba_size(rgba);

	if (fallocate(fileno(out), 0, 0, (off_t)size) < 0 && (errno == ENOSPC || errno == EDQUOT))
		return -errno;
	if (fprintf(out, MARK " %d %d\n", rgba.width, rgba.height) < 0 ||
	    fwrite(rgba.bytes, 1, size, out) < size || fflush(out) != 0 || fsync(fileno(out)) < 0)
		return errno ? -errno : -EIO;
	return 0;
}

static int save_image(const char *path, struct rgba rgba)
{
	char draft[NAME_BYTES + sizeof(DRAFT_SUFFIX)];

	snprintf(draft, sizeof(draft), "%s" DRAFT_SUFFIX, path);
	unlink(draft);

	int fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	FILE *out = fd < 0 ? NULL : fdopen(fd, "w");
	int err = out ? write_image(out, rgba) : -errno;

	if (out)
		fclose(out);
	else if (fd >= 0)
		close(fd);
	if (err == 0 && rename(draft, path) < 0)
		err = -errno;
	if (err < 0)
		unlink(draft);
	return err;
}

int image_files_save(const struct state_file *file, const struct state_content *content,
		     struct fault *fault)
{
	const struct colour_image *image;
	char path[NAME_BYTES];
	int result = 0;

	for (const void *at = NULL; (image = next_image(content, &at));) {
		name_file(file, image->hash, path);

		int err = access(path, F_OK) == 0 ? 0 : save_image(path, image->rgba);
		if (err < 0)
			result = fault_set(fault, err, NULL, "cannot write an image beside %s: %s",
					   file->path, strerror(-err));
	}
	return result;
}

/* "ending" is what follows the state file's name and INFIX. Other names are not ours to remove. */
static bool is_stray(const char *ending, const struct state_content *content)
{
	const struct colour_image *image;

	if (strspn(ending, "0123456789abcdef") != HASH_DIGITS)
		return false;
	if (ending[HASH_DIGITS])
		return strcmp(ending + HASH_DIGITS, DRAFT_SUFFIX) == 0;

	uint64_t hash = strtoull(ending, NULL, 16);
	for (const void *at = NULL; (image = next_image(content, &at));) {
		if (image->hash == hash)
			return false;
	}
	return true;
}

static bool find_strays(const struct state_file *file, const struct state_content *content,
			bool removing)
{
	char path[PATH_MAX], start[NAME_BYTES];
	bool any = false;
	glob_t found;

	state_file_resolve(file->path, path);
	snprintf(start, sizeof(start), "%s" INFIX, last_part(path));
	find_paths(&found, dirname(path), start[0] == '.' ? ".*" INFIX "*" : "*" INFIX "*");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = last_part(found.gl_pathv[i]);

		if (!starts_with(name, start) || !is_stray(name + strlen(start), content))
			continue;
		any = true;
		if (removing)
			unlink(found.gl_pathv[i]);
	}
	globfree(&found);
	return any;
}

bool image_files_have_strays(const struct state_file *file, const struct state_content *content)
{
	return find_strays(file, content, false);
}

void image_files_remove_strays(const struct state_file *file, const struct state_content *content)
{
	find_strays(file, content, true);
}

static bool read_size(FILE *in, int *width, int *height)
{
	char line[HEADER_BYTES];
	struct tokens tokens;

	if (!fgets(line, sizeof(line), in))
		return false;
	line[strcspn(line, "\n")] = '\0';
	return tokens_split(&tokens, line) == 0 && tokens.count == 3 &&
	       strcmp(tokens.word[0], MARK) == 0 &&
	       number_within(tokens.word[1], 1, IMAGE_SIDE_MAX, width) &&
	       number_within(tokens.word[2], 1, IMAGE_SIDE_MAX, height) &&
	       colour_image_size_is_valid(*width, *height);
}

static bool read_pixels(FILE *in, struct colour_image *image, uint64_t hash)
{
	uint8_t bytes[READ_BYTES];

	while (!feof(in) && !ferror(in)) {
		if (!colour_image_fill(image, bytes, fread(bytes, 1, sizeof(bytes), in)))
			return false;
	}
	return colour_image_is_whole(image) && image->hash == hash;
}

struct colour_image *image_file_load(const struct state_file *file, uint64_t hash)
{
	char path[NAME_BYTES];
	struct stat status;
	int width, height;

	name_file(file, hash, path);

	FILE *in = file->path[0] && lstat(path, &status) == 0 && S_ISREG(status.st_mode)
			   ? fopen(path, "re")
			   : NULL;
	if (!in)
		return NULL;

	bool has_size = read_size(in, &width, &height);
	struct colour_image *image = has_size ? colour_image_create(width, height) : NULL;
	if (!has_size || (image && !read_pixels(in, image, hash))) {
		unlink(path);
		colour_image_release(image);
		image = NULL;
	}
	fclose(in);
	return image;
}
