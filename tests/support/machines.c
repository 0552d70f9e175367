#include "tests/support/machines.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/files.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

static char root[SCRATCH_FOLDER_BYTES];

static const char *make_way(char whole[512], const char *path)
{
	snprintf(whole, 512, "%s/%s", root, path);
	for (char *slash = whole + 1; (slash = strchr(slash, '/')); *slash++ = '/') {
		*slash = '\0';
		mkdir(whole, 0700);
	}
	return whole;
}

void machine_write(const char *path, const char *format, ...)
{
	char whole[512];
	FILE *file = fopen(make_way(whole, path), "w");
	va_list args;

	require(file);
	va_start(args, format);
	vfprintf(file, format, args);
	va_end(args);
	fclose(file);
	require(!starts_with(path, "bin/") || chmod(whole, 0700) == 0);
}

void machine_set_link(const char *name, int index, uint64_t in, uint64_t out)
{
	static const char *const files[] = { "ifindex", "statistics/rx_bytes",
					     "statistics/tx_bytes" };
	const uint64_t values[] = { (uint64_t)index, in, out };
	char path[128];

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		snprintf(path, sizeof(path), "sys/class/net/%s/%s", name, files[i]);
		machine_write(path, "%" PRIu64 "\n", values[i]);
	}
	snprintf(path, sizeof(path), "sys/class/net/%s/operstate", name);
	machine_write(path, "up\n");
}

char *machine_read_description(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;

	require(file && getdelim(&text, &(size_t){ 0 }, '\0', file) > 0);
	fclose(file);
	return text;
}

bool machine_next_entry(const char **description, struct machine_entry *entry)
{
	const char *at = *description;

	while (*at == '#' || *at == '\n')
		at = strchr(at, '\n') + 1;
	if (!*at)
		return false;

	size_t length = strcspn(at, "\n"), size;
	const char *colon = at[length - 1] == ':' ? at + length - 1 : memmem(at, length, ": ", 2);
	FILE *text = open_memstream(&entry->text, &size);

	require(colon && text);
	snprintf(entry->key, sizeof(entry->key), "%.*s", (int)(colon - at), at);
	if (colon[1] == ' ')
		fwrite(colon + 2, 1, (size_t)(at + length - colon - 1), text);
	for (at += length + 1; *at == '\t'; at += length + 1) {
		length = strcspn(at, "\n");
		fwrite(at + 1, 1, length, text);
	}
	fclose(text);
	*description = at;
	return true;
}

/* Programs need no first line of their own. */
static void write_rooted(const char *path, const char *text)
{
	static const char mark[] = "@ROOT@";
	char *whole;
	size_t size;
	FILE *out = open_memstream(&whole, &size);

	require(out);
	fputs(starts_with(path, "bin/") ? "#!/bin/sh\n" : "", out);
	for (const char *found; (found = strstr(text, mark)); text = found + strlen(mark))
		fprintf(out, "%.*s%s", (int)(found - text), text, root);
	fputs(text, out);
	fclose(out);
	machine_write(path, "%s", whole);
	free(whole);
}

static void write_entry(const char *path, const char *text)
{
	char whole[512], target[256];

	if (starts_with(text, "-> ") || strcmp(text, "(gone)\n") == 0)
		remove_tree(make_way(whole, path));
	if (starts_with(text, "-> ")) {
		snprintf(target, sizeof(target), "%.*s", (int)strcspn(text + 3, "\n"), text + 3);
		require(symlink(target, whole) == 0);
	} else if (strcmp(text, "(gone)\n") != 0) {
		write_rooted(path, text);
	}
}

/* In a path, {1..9} makes one for each number, which # stands for in the text. */
static void write_entries(const char *key, const char *text)
{
	const char *brace = strchr(key, '{');
	char path[512], *end, *numbered;
	size_t size;

	if (!brace) {
		write_entry(key, text);
		return;
	}
	for (long number = strtol(brace + 1, &end, 10), last = strtol(end + 2, &end, 10);
	     number <= last; number++) {
		FILE *out = open_memstream(&numbered, &size);

		require(out);
		for (const char *at = text; *at; at++) {
			if (*at == '#')
				fprintf(out, "%ld", number);
			else
				fputc(*at, out);
		}
		fclose(out);
		snprintf(path, sizeof(path), "%.*s%ld%s", (int)(brace - key), key, number, end + 1);
		write_entry(path, numbered);
		free(numbered);
	}
}

static void apply_named(const char *name)
{
	struct machine_entry entry;
	char path[512];

	snprintf(path, sizeof(path), TEST_SOURCE_DIR "/tests/machines/%.*s.txt",
		 (int)strcspn(name, "\n"), name);

	char *description = machine_read_description(path);
	bool first = true;
	for (const char *at = description; first && machine_next_entry(&at, &entry);
	     free(entry.text)) {
		machine_apply(&entry);
		first = strcmp(entry.key, "then") != 0;
	}
	free(description);
}

static void start_afresh(void)
{
	static char usual[4096];
	char path[sizeof(usual) + sizeof(root) + 8];

	if (!usual[0])
		snprintf(usual, sizeof(usual), "%s", getenv("PATH") ? getenv("PATH") : "/bin");
	scratch_folder(root);
	snprintf(path, sizeof(path), "%s/bin:%s", root, usual);
	setenv("PATH", path, 1);
}

bool machine_apply(const struct machine_entry *entry)
{
	if (strcmp(entry->key, "from") == 0 && strcmp(entry->text, "nothing\n") == 0)
		start_afresh();
	else if (strcmp(entry->key, "from") == 0)
		apply_named(entry->text);
	else if (entry->key[0] == '/')
		write_entries(entry->key + 1, entry->text);
	else
		return false;
	return true;
}

const char *machine_make(const char *name)
{
	apply_named(name);
	return root;
}

static int read_blocks(const char *mount, struct statvfs *status)
{
	char text[128], *at = text;

	/* Whatever is asked about answers, so that clutter would show. */
	if (!read_text(text, sizeof(text), mount, "blocks"))
		snprintf(text, sizeof(text), "8 4 4");
	if (strcmp(text, "hang") == 0)
		pause();
	errno = strcmp(text, "closed") == 0 ? EACCES : EIO;
	*status = (struct statvfs){ .f_frsize = 1024 };
	status->f_blocks = strtoull(at, &at, 10);
	status->f_bfree = strtoull(at, &at, 10);
	status->f_bavail = strtoull(at, &at, 10);
	status->f_files = strtoull(at, &at, 10);
	status->f_ffree = strtoull(at, &at, 10);
	return strcmp(text, "error") == 0 || errno == EACCES ? -1 : 0;
}

static time_t read_time(time_t *unused)
{
	(void)unused;
	return (time_t)read_number(root, "time", 0);
}

struct stats_settings *machine_settings(const char *config)
{
	char text[16384];
	int used = snprintf(text, sizeof(text), "%s\n[stats]\nroot = %s\n", config, root);

	read_text(text + used, sizeof(text) - (size_t)used, root, "stats.conf");

	struct stats_settings *settings =
		stats_settings_load(scratch_file(text, strlen(text)), stderr);
	require(settings);
	settings->machine.statvfs = read_blocks;
	settings->machine.time = read_time;
	return settings;
}
