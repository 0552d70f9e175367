#include "daemon/kept/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <utf8proc.h>

#include "common/clock.h"
#include "common/log.h"
#include "common/number.h"
#include "protocol/token.h"

#define MARK "lcdmux-state "
#define VERSION 2
#define FOOTER "end\n"
#define KEY "state"
#define NO_RESTART "kept screens will not outlast a restart"
#define RECORD_BYTES (5 * LINE_BYTES_MAX)
/* A full file has 2 MB, and clients wait while it is written. */
#define WRITE_BYTES 65536
#define SET_ASIDE_MAX 100
#define LINKS_MAX 40
#define IMPLICIT_MARK "*"
#define DRAFT_SUFFIX ".new"
#define DRAFT_BYTES (PATH_MAX + sizeof(DRAFT_SUFFIX))

int state_file_check(const char *path, struct fault *fault)
{
	char start[sizeof(MARK) + 8] = "";
	struct stat status;

	if (stat(path, &status) < 0 && errno == ENOENT)
		return 0;
	/* Check the type first, because merely opening a device can have side effects. */
	if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
		return fault_set(fault, -EEXIST, KEY, "%s is %s, not a file", path,
				 S_ISDIR(status.st_mode) ? "a folder"
							 : "a device, a pipe or a socket");

	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	ssize_t size = fd < 0 ? -1 : read(fd, start, sizeof(start) - 1);
	int err = -errno;

	if (fd >= 0)
		close(fd);
	if (size < 0)
		return fault_set(fault, err, KEY, "cannot read %s: %s", path, strerror(-err));
	if (size == 0)
		return 0;
	if (!starts_with(start, MARK) || number_loose(start + strlen(MARK)) < 1)
		return fault_set(fault, -EEXIST, KEY, "%s is not a state file of lcdmux", path);
	if (number_loose(start + strlen(MARK)) > VERSION)
		return fault_set(fault, -ENOTSUP, KEY, "%s is from a later version of lcdmux",
				 path);
	return number_loose(start + strlen(MARK));
}

/* Follows symbolic links, even dangling ones, so that a save replaces the target, not the link. */
static void resolve(const char *path, char out[PATH_MAX])
{
	char target[PATH_MAX];

	snprintf(out, PATH_MAX, "%s", path);
	for (int links = 0; links < LINKS_MAX; links++) {
		ssize_t size = readlink(out, target, sizeof(target));
		const char *slash = strrchr(out, '/');
		ssize_t folder = size > 0 && target[0] != '/' && slash ? slash + 1 - out : 0;

		if (size <= 0 || folder + size >= PATH_MAX)
			return;
		memcpy(out + folder, target, (size_t)size);
		out[folder + size] = '\0';
	}
}

static void name_files(const char *name, char path[PATH_MAX], char draft[DRAFT_BYTES])
{
	resolve(name, path);
	snprintf(draft, DRAFT_BYTES, "%s" DRAFT_SUFFIX, path);
}

/* Fails unless the draft is absent, or was left behind by a save that was cut short. */
static int check_draft(const char *draft, struct fault *fault)
{
	struct stat status;

	if (lstat(draft, &status) == 0 && S_ISLNK(status.st_mode))
		return fault_set(fault, -EEXIST, KEY, "%s is a link, not a file", draft);
	return state_file_check(draft, fault);
}

/* In a sticky folder such as /tmp, only a file's owner may replace the file. */
static int check_owner(const char *path, const struct stat *folder, struct fault *fault)
{
	struct stat status;

	if ((folder->st_mode & S_ISVTX) && geteuid() != 0 && geteuid() != folder->st_uid &&
	    lstat(path, &status) == 0 && status.st_uid != geteuid())
		return fault_set(fault, -EPERM, KEY, "%s belongs to another user", path);
	return 0;
}

int state_file_check_saving(const char *path, struct fault *fault)
{
	char real[PATH_MAX], copy[PATH_MAX], draft[DRAFT_BYTES];
	struct stat status;

	name_files(path, real, draft);
	snprintf(copy, sizeof(copy), "%s", real);

	const char *folder = dirname(copy);
	if (stat(folder, &status) < 0 || access(folder, W_OK | X_OK) < 0)
		return fault_set(fault, -errno, KEY, "cannot write in %s: %s", folder,
				 strerror(errno));

	if (check_draft(draft, fault) < 0 || check_owner(draft, &status, fault) < 0)
		return fault->err;
	return check_owner(real, &status, fault);
}

static void put_escaped(const char *bytes, FILE *out)
{
	for (const uint8_t *at = (const uint8_t *)bytes; *at;) {
		const uint8_t *start = at;
		utf8proc_ssize_t size;

		for (int32_t c = *at; c >= ' '; at += size, c = *at) {
			size = c < 0x7f ? 1 : utf8proc_iterate(at, -1, &c);
			if (size < 0 || (c >= 0x7f && c < 0xa0))
				break;
		}
		fwrite(start, 1, (size_t)(at - start), out);
		if (*at)
			fprintf(out, "\\x%02x", *at++);
	}
}

static void unescape(char *line)
{
	char *out = line;

	for (const char *in = line; *in;) {
		if (starts_with(in, "\\x") && strspn(in + 2, "0123456789abcdef") >= 2) {
			*out++ = (char)strtol((char[]){ in[2], in[3], '\0' }, NULL, 16);
			in += strlen("\\x00");
			continue;
		}
		if (in[0] == '\\' && in[1])
			*out++ = *in++;
		*out++ = *in++;
	}
	*out = '\0';
}

static bool write_records(const struct state_record *records, size_t count, FILE *out)
{
	int64_t wall_offset_ns = clock_wall_ns() - clock_now_ns();

	fprintf(out, MARK "%d\n", VERSION);
	for (const struct state_record *record = records; record < records + count; record++) {
		char *name = token_quote(record->name);

		if (!name)
			return false;
		fprintf(out, "note %s%s ", record->implicit ? IMPLICIT_MARK : "", record->display);
		put_escaped(name, out);
		fprintf(out, " %" PRId64 " \"%s\" ",
			record->expiry_ns == NEVER
				? 0
				: (record->expiry_ns + wall_offset_ns) / MILLISECOND,
			record->author);
		put_escaped(record->options, out);
		fputc('\n', out);
		free(name);
	}
	return fputs(FOOTER, out) >= 0 && fflush(out) == 0 && !ferror(out);
}

/* Syncs the file's folder, so that the rename survives a power cut. */
static void sync_folder(char *path)
{
	int fd = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

/* A file that we read as root may be unreadable now. It is still ours if it has not changed. */
static bool may_replace(const struct state_file *file, const char *path, struct fault *fault)
{
	int version = state_file_check(path, fault);
	struct stat status;

	return version >= 0 ||
	       (version == -EACCES && stat(path, &status) == 0 &&
		status.st_ino == file->own.st_ino && status.st_dev == file->own.st_dev &&
		status.st_mtime == file->own.st_mtime);
}

static void warn_once(struct state_file *file, const struct fault *fault)
{
	if (!file->failing)
		log_warning("%s; " NO_RESTART, fault->text);
	file->failing = true;
}

static void warn_of_errno(struct state_file *file)
{
	struct fault fault;

	fault_set(&fault, -errno, KEY, "cannot write %s: %s", file->path, strerror(errno));
	warn_once(file, &fault);
}

/* Returns the draft's size, or -1. The descriptor stays open. */
static long write_draft(int fd, const struct state_record *records, size_t count)
{
	char buffer[WRITE_BYTES];
	int copy = fcntl(fd, F_DUPFD_CLOEXEC, 0);
	FILE *out = copy < 0 ? NULL : fdopen(copy, "w");

	if (!out) {
		if (copy >= 0)
			close(copy);
		return -1;
	}
	setvbuf(out, buffer, _IOFBF, sizeof(buffer));

	long size = write_records(records, count, out) ? ftell(out) : -1;
	fclose(out);
	return size;
}

void state_file_finish(struct state_file *file)
{
	char path[PATH_MAX], draft[DRAFT_BYTES];

	if (!file->drafted)
		return;
	name_files(file->path, path, draft);
	if (fsync(file->draft_fd) == 0 && rename(draft, path) == 0 &&
	    fstat(file->draft_fd, &file->own) == 0) {
		sync_folder(path);
		file->failing = false;
	} else {
		warn_of_errno(file);
		unlink(draft);
	}
	close(file->draft_fd);
	file->drafted = false;
}

void state_file_save(struct state_file *file, const struct state_record *records, size_t count)
{
	char path[PATH_MAX], draft[DRAFT_BYTES];
	struct fault fault;

	state_file_finish(file);
	if (!file->path[0])
		return;
	name_files(file->path, path, draft);
	if (!may_replace(file, path, &fault) || check_draft(draft, &fault) < 0) {
		warn_once(file, &fault);
		return;
	}
	unlink(draft);

	int fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	long size = fd < 0 ? -1 : write_draft(fd, records, count);

	if (size < 0) {
		warn_of_errno(file);
		if (fd >= 0) {
			unlink(draft);
			close(fd);
		}
		return;
	}
	file->drafted = true;
	file->draft_fd = fd;
	if (size <= WRITE_BYTES || sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE) < 0)
		state_file_finish(file);
}

static bool read_record(char *line, int version, state_take_fn *take, void *context)
{
	int fixed_words = version == 1 ? 4 : 5;
	struct tokens tokens;
	int64_t expiry_ms, wall_offset_ns = clock_wall_ns() - clock_now_ns();

	line[strcspn(line, "\n")] = '\0';
	if (version > 1)
		unescape(line);
	if (tokens_split(&tokens, line) < 0 || tokens.count < fixed_words ||
	    strcmp(tokens.word[0], "note") != 0 || number_strict(tokens.word[3], &expiry_ms) < 0 ||
	    expiry_ms < 0 || expiry_ms > INT64_MAX / 2 / MILLISECOND)
		return false;

	bool implicit = starts_with(tokens.word[1], IMPLICIT_MARK);
	struct state_record record = { tokens.word[1] + implicit,
				       tokens.word[2],
				       version == 1 ? "" : tokens.word[4],
				       NULL,
				       expiry_ms ? expiry_ms * MILLISECOND - wall_offset_ns : NEVER,
				       implicit };
	return record.expiry_ns <= clock_now_ns() ||
	       take(context, &record, tokens.count - fixed_words, tokens.word + fixed_words);
}

static bool read_records(FILE *in, int version, state_take_fn *take, void *context)
{
	char line[RECORD_BYTES];
	bool whole = fgets(line, sizeof(line), in);

	while (fgets(line, sizeof(line), in)) {
		if (strcmp(line, FOOTER) == 0)
			return whole && fgetc(in) == EOF;
		whole = strchr(line, '\n') && read_record(line, version, take, context) && whole;
	}
	return false;
}

/* Renames a damaged file to PATH.damaged, with a number added if that name is taken. */
static int set_aside(const char *name, struct fault *fault)
{
	char path[PATH_MAX], aside[PATH_MAX + 16];
	struct stat status;

	resolve(name, path);
	snprintf(aside, sizeof(aside), "%s.damaged", path);
	for (int number = 2; lstat(aside, &status) == 0; number++) {
		if (number > SET_ASIDE_MAX)
			return fault_set(fault, -EEXIST, KEY,
					 "%s is damaged, like %d before it; remove those", name,
					 SET_ASIDE_MAX);
		snprintf(aside, sizeof(aside), "%s.damaged.%d", path, number);
	}
	if (rename(path, aside) < 0)
		return fault_set(fault, -errno, KEY, "%s is damaged and cannot be renamed: %s",
				 name, strerror(errno));
	log_warning("%s is damaged; it is now %s", name, aside);
	return 0;
}

static int load(struct state_file *file, state_take_fn *take, void *context, struct fault *fault)
{
	int version = state_file_check(file->path, fault);

	if (version <= 0)
		return version;

	FILE *in = fopen(file->path, "re");
	bool whole = in && fstat(fileno(in), &file->own) == 0 &&
		     read_records(in, version, take, context);
	int err = !in || ferror(in) ? -errno : 0;

	if (in)
		fclose(in);
	if (err < 0)
		return fault_set(fault, err, KEY, "cannot read %s: %s", file->path, strerror(-err));
	return whole ? 0 : set_aside(file->path, fault);
}

void state_file_load(struct state_file *file, const char *path, state_take_fn *take, void *context)
{
	struct fault fault;

	*file = (struct state_file){ 0 };
	snprintf(file->path, sizeof(file->path), "%s", path);
	/* Never save over a file that could not be read: it may hold screens that we lack. */
	if (file->path[0] && load(file, take, context, &fault) < 0) {
		log_error(KEY ": %s; it is left alone, and " NO_RESTART, fault.text);
		file->path[0] = '\0';
	}
}
