#include "daemon/kept/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "common/clock.h"
#include "common/log.h"
#include "common/number.h"
#include "common/text.h"
#include "common/value_name.h"
#include "protocol/token.h"

#define MARK "lcdmux-state "
#define VERSION 3
#define FOOTER "end\n"
#define RECORD_BYTES (5 * LINE_BYTES_MAX)
#define WRITE_BYTES 65536
#define TIME_MAX_MS (INT64_MAX / 2 / MILLISECOND)
#define AGE_MAX_NS (36500 * DAY)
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
		return fault_set(fault, -EEXIST, NULL, "%s is %s, not a file", path,
				 S_ISDIR(status.st_mode) ? "a folder"
							 : "a device, a pipe or a socket");

	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	ssize_t size = fd < 0 ? -1 : read(fd, start, sizeof(start) - 1);
	int err = -errno;

	if (fd >= 0)
		close(fd);
	if (size < 0)
		return fault_set(fault, err, NULL, "cannot read %s: %s", path, strerror(-err));
	if (size == 0)
		return 0;
	if (!starts_with(start, MARK) || number_loose(start + strlen(MARK)) < 1)
		return fault_set(fault, -EEXIST, NULL, "%s is not a state file of lcdmux", path);
	if (number_loose(start + strlen(MARK)) > VERSION)
		return fault_set(fault, -ENOTSUP, NULL, "%s is from a later version of lcdmux",
				 path);
	return number_loose(start + strlen(MARK));
}

void state_file_resolve(const char *path, char out[PATH_MAX])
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
	state_file_resolve(name, path);
	snprintf(draft, DRAFT_BYTES, "%s" DRAFT_SUFFIX, path);
}

/* Fails unless the draft is absent, or was left behind by a save that was cut short. */
static int check_draft(const char *draft, struct fault *fault)
{
	struct stat status;

	if (lstat(draft, &status) == 0 && S_ISLNK(status.st_mode))
		return fault_set(fault, -EEXIST, NULL, "%s is a link, not a file", draft);
	return state_file_check(draft, fault);
}

/* In a sticky folder such as /tmp, only a file's owner may replace the file. */
static int check_owner(const char *path, const struct stat *folder, struct fault *fault)
{
	struct stat status;

	if ((folder->st_mode & S_ISVTX) && geteuid() != 0 && geteuid() != folder->st_uid &&
	    lstat(path, &status) == 0 && status.st_uid != geteuid())
		return fault_set(fault, -EPERM, NULL, "%s belongs to another user", path);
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
		return fault_set(fault, -errno, NULL, "cannot write in %s: %s", folder,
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

static int64_t expiry_ms(int64_t expiry_ns, const struct stamp *stamp)
{
	if (expiry_ns == NEVER)
		return 0;
	return max64((expiry_ns - stamp->uptime_ns + stamp->wall_ns) / MILLISECOND, 1);
}

static bool write_record(const struct state_record *record, const struct stamp *stamp, FILE *out)
{
	char *name = token_quote(record->name);

	if (!name)
		return false;
	if (record->image)
		fprintf(out, "image %016" PRIx64 "\n", record->image->hash);
	fprintf(out, "note %s%s ", record->implicit ? IMPLICIT_MARK : "", record->display);
	put_escaped(name, out);
	fprintf(out, " %" PRId64 " \"%s\" \"%s\" ", expiry_ms(record->expiry_ns, stamp),
		record->author, record->mirror);
	put_escaped(record->options, out);
	fputc('\n', out);
	free(name);
	return true;
}

static bool write_value(const struct stored_value *value, const struct stamp *stamp, FILE *out)
{
	const char *const pairs[][2] = {
		{ "-number", value->number },
		{ "-unit", value->unit },
		{ "-owner", value->owner },
		{ "-stale", value->stale ? "yes" : NULL },
		{ value->keeping == KEEP_PERSIST ? "-persist" : "-keep", "yes" },
	};
	char *texts = tokens_join(2, (char *const[]){ (char *)value->from, value->text });
	char *options = tokens_join_options(pairs, ARRAY_SIZE(pairs));
	bool joined = texts && options;

	if (joined)
		fprintf(out, "value %s %" PRId64 " %" PRId64 " %s %s\n", value->name,
			clamp64(stamp->uptime_ns - value->set_ns, 0, AGE_MAX_NS) / MILLISECOND,
			expiry_ms(value->stale_ns, stamp), texts, options);
	free(texts);
	free(options);
	return joined;
}

static bool write_content(const struct state_content *content, FILE *out)
{
	const struct stamp *stamp = &content->stamp;
	struct state_record record;

	fprintf(out, MARK "%d\nsaved \"%s\" %" PRId64 " %" PRId64 " %" PRId64 "\n", VERSION,
		stamp->boot, stamp->uptime_ns / MILLISECOND, stamp->wall_ns / MILLISECOND,
		content->revision);
	for (size_t i = 0; i < content->ack_count; i++) {
		const struct state_ack *ack = &content->acks[i];

		if (ack->persistent || !content->only_persistent)
			fprintf(out, "ack %" PRIx64 " %" PRIx64 " %" PRIx64 "\n", ack->words[0],
				ack->words[1], ack->words[2]);
	}
	for (const void *at = NULL; (at = content->next(content->context, at, &record));) {
		if ((record.persistent || !content->only_persistent) &&
		    !write_record(&record, stamp, out))
			return false;
	}
	for (size_t i = 0; content->values && i < content->values->count; i++) {
		const struct stored_value *value = content->values->sorted[i];

		if (value->keeping >= (content->only_persistent ? KEEP_PERSIST : KEEP_YES) &&
		    !write_value(value, stamp, out))
			return false;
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
	struct fault found;
	int version = state_file_check(path, &found);
	struct stat status;

	if (version >= 0 ||
	    (version == -EACCES && stat(path, &status) == 0 && status.st_ino == file->own.st_ino &&
	     status.st_dev == file->own.st_dev && status.st_mtime == file->own.st_mtime))
		return true;
	*fault = found;
	return false;
}

int state_file_save(struct state_file *file, const struct state_content *content,
		    struct fault *fault)
{
	char path[PATH_MAX], draft[DRAFT_BYTES], buffer[WRITE_BYTES];

	name_files(file->path, path, draft);
	if (!may_replace(file, path, fault) || check_draft(draft, fault) < 0)
		return fault->err;
	unlink(draft);

	int fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	FILE *out = fd < 0 ? NULL : fdopen(fd, "w");
	bool saved = out && setvbuf(out, buffer, _IOFBF, sizeof(buffer)) == 0 &&
		     write_content(content, out) && fsync(fd) == 0 && rename(draft, path) == 0 &&
		     fstat(fd, &file->own) == 0;
	int err = errno ? -errno : -EIO;

	if (out)
		fclose(out);
	else if (fd >= 0)
		close(fd);
	if (saved) {
		sync_folder(path);
		return 0;
	}
	if (fd >= 0)
		unlink(draft);
	return fault_set(fault, err, NULL, "cannot write %s: %s", file->path, strerror(-err));
}

struct reading {
	struct state_file *file;
	const struct state_reader *reader;
	int version, ack_count;
	int64_t wall_offset_ns; /* from our monotonic clock to the file's times */
	int64_t saved_ns;	/* the time of the save, on our monotonic clock */
	uint64_t image_hash;	/* for the next note */
};

static bool read_time(const char *word, int64_t *ns)
{
	int64_t ms;

	if (number_strict(word, &ms) < 0 || ms < 0 || ms > TIME_MAX_MS)
		return false;
	*ns = ms * MILLISECOND;
	return true;
}

static bool read_hash(const char *word, uint64_t *hash)
{
	size_t digits = strspn(word, "0123456789abcdef");

	*hash = strtoull(word, NULL, 16);
	return digits > 0 && digits <= 16 && !word[digits];
}

static bool read_stamp(struct reading *reading, const struct tokens *tokens)
{
	struct stamp stamp;
	int64_t revision;

	if (tokens->count != 5 || !read_time(tokens->word[2], &stamp.uptime_ns) ||
	    !read_time(tokens->word[3], &stamp.wall_ns) ||
	    number_strict(tokens->word[4], &revision) < 0 || revision < 0 ||
	    revision > INT64_MAX / 2)
		return false;
	snprintf(stamp.boot, sizeof(stamp.boot), "%s", tokens->word[1]);
	reading->wall_offset_ns = stamp.wall_ns + stamp_age_ns(&stamp) - clock_now_ns();
	reading->saved_ns = stamp.wall_ns - reading->wall_offset_ns;
	reading->file->stamp = stamp;
	reading->file->revision = revision;
	return true;
}

static bool read_ack(struct reading *reading, const struct tokens *tokens)
{
	struct state_ack ack = { 0 };

	if (tokens->count != 1 + ARRAY_SIZE(ack.words) || ++reading->ack_count > STATE_ACKS_MAX)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(ack.words); i++) {
		if (!read_hash(tokens->word[1 + i], &ack.words[i]))
			return false;
	}
	if (reading->reader->take_ack)
		reading->reader->take_ack(reading->reader->context, &ack);
	return true;
}

static bool read_note(const struct reading *reading, const struct tokens *tokens,
		      uint64_t image_hash)
{
	const struct state_reader *reader = reading->reader;
	int fixed_words = 3 + reading->version; /* Each version has added one word. */
	int64_t expiry_ns;

	if (tokens->count < fixed_words || !read_time(tokens->word[3], &expiry_ns))
		return false;

	bool implicit = starts_with(tokens->word[1], IMPLICIT_MARK);
	const struct state_record record = {
		.display = tokens->word[1] + implicit,
		.name = tokens->word[2],
		.author = reading->version >= 2 ? tokens->word[4] : "",
		.expiry_ns = expiry_ns ? expiry_ns - reading->wall_offset_ns : NEVER,
		.implicit = implicit,
		.mirror = reading->version >= 3 ? tokens->word[5] : "",
		.image_hash = image_hash,
	};
	return !reader->take || reader->take(reader->context, &record, tokens->count - fixed_words,
					     tokens->word + fixed_words);
}

static bool read_value(const struct reading *reading, const struct tokens *tokens)
{
	const struct state_reader *reader = reading->reader;
	char author[KEPT_AUTHOR_BYTES];
	struct value_change change = { .from = author };
	int64_t age_ns, expiry_ns;

	if (tokens->count < 6 || shared_name_check(tokens->word[1], false) ||
	    !read_time(tokens->word[2], &age_ns) || !read_time(tokens->word[3], &expiry_ns) ||
	    value_spec_parse(&change.spec, tokens->count - 5, tokens->word + 5) ||
	    change.spec.keeping == KEEP_NO)
		return false;
	text_to_utf8(author, sizeof(author), tokens->word[4]);
	change.name = tokens->word[1];
	change.set_ns = reading->saved_ns - min64(age_ns, AGE_MAX_NS);
	change.spec.ttl_ns = expiry_ns ? max64(min64(expiry_ns - reading->wall_offset_ns,
						     clock_now_ns() + DURATION_MAX_DAYS * DAY) -
						       change.set_ns,
					       1)
				       : 0;
	return !reader->take_value || reader->take_value(reader->context, &change);
}

static bool read_line(struct reading *reading, char *line)
{
	uint64_t image_hash = reading->image_hash;
	struct tokens tokens;

	reading->image_hash = 0;
	line[strcspn(line, "\n")] = '\0';
	if (reading->version > 1)
		unescape(line);
	if (tokens_split(&tokens, line) < 0 || tokens.count == 0)
		return false;
	if (strcmp(tokens.word[0], "saved") == 0)
		return read_stamp(reading, &tokens);
	if (strcmp(tokens.word[0], "ack") == 0)
		return read_ack(reading, &tokens);
	if (strcmp(tokens.word[0], "image") == 0)
		return tokens.count == 2 && read_hash(tokens.word[1], &reading->image_hash);
	if (strcmp(tokens.word[0], "value") == 0)
		return read_value(reading, &tokens);
	return strcmp(tokens.word[0], "note") == 0 && read_note(reading, &tokens, image_hash);
}

static bool read_lines(struct reading *reading, FILE *in)
{
	char line[RECORD_BYTES];
	bool whole = fgets(line, sizeof(line), in);

	while (fgets(line, sizeof(line), in)) {
		if (strcmp(line, FOOTER) == 0)
			return whole && fgetc(in) == EOF;
		whole = strchr(line, '\n') && read_line(reading, line) && whole;
	}
	return false;
}

int state_file_set_aside(const struct state_file *file, struct fault *fault)
{
	const char *name = file->path;
	char path[PATH_MAX], aside[PATH_MAX + 16];
	struct stat status;

	state_file_resolve(name, path);
	snprintf(aside, sizeof(aside), "%s.damaged", path);
	for (int number = 2; lstat(aside, &status) == 0; number++) {
		if (number > SET_ASIDE_MAX)
			return fault_set(fault, -EEXIST, NULL,
					 "%s is damaged, and %d damaged copies are already set "
					 "aside; remove those copies",
					 name, SET_ASIDE_MAX);
		snprintf(aside, sizeof(aside), "%s.damaged.%d", path, number);
	}
	if (rename(path, aside) < 0)
		return fault_set(fault, -errno, NULL, "%s is damaged and cannot be renamed: %s",
				 name, strerror(errno));
	log_warning("%s is damaged; it has been renamed to %s", name, aside);
	return 0;
}

int state_file_read(struct state_file *file, const struct state_reader *reader, struct fault *fault)
{
	struct reading reading = { file, reader, state_file_check(file->path, fault),
				   .wall_offset_ns = clock_wall_ns() - clock_now_ns(),
				   .saved_ns = clock_now_ns() };

	if (reading.version <= 0)
		return reading.version;

	FILE *in = fopen(file->path, "re");
	bool whole = in && fstat(fileno(in), &file->own) == 0 && read_lines(&reading, in);
	int err = !in || ferror(in) ? -errno : 0;

	if (in)
		fclose(in);
	if (err < 0)
		return fault_set(fault, err, NULL, "cannot read %s: %s", file->path,
				 strerror(-err));
	return whole ? 0 : fault_set(fault, -EILSEQ, NULL, "%s is damaged", file->path);
}
