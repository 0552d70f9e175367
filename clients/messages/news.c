#include "clients/messages/news.h"

#include <stdarg.h>
#include <strings.h>

#include "clients/common/ansi_filter.h"
#include "common/alloc.h"
#include "common/text.h"

#define KUMA_TITLE "Uptime-Kuma"

struct words {
	char text[1024];
};

#define WORDS_OF(...) words_of(__VA_ARGS__).text
#define AFTER(body, label, ends) words_after(body, label, ends).text

static struct words words_of(const char *format, ...) PRINTF_LIKE(1, 2);

static struct words words_of(const char *format, ...)
{
	struct words words;
	va_list args;

	va_start(args, format);
	vsnprintf(words.text, sizeof(words.text), format, args);
	va_end(args);
	return words;
}

/* Returns what follows the label and any white space, up to one of the ends. The result is empty if
 * the label is missing. */
static struct words words_after(const char *body, const char *label, const char *ends)
{
	const char *at = strstr(body, label);

	at = at ? at + strlen(label) : "";
	at += strspn(at, " \t\r\n");
	return words_of("%.*s", (int)strcspn(at, ends), at);
}

static bool has_suffix(const char *text, const char *suffix)
{
	return strlen(text) >= strlen(suffix) &&
	       strcmp(text + strlen(text) - strlen(suffix), suffix) == 0;
}

void news_name(char name[KEPT_NAME_MAX + 1], const char *words)
{
	char start[KEPT_NAME_MAX + 1 - sizeof("123456")];

	if (strlen(words) <= KEPT_NAME_MAX)
		text_to_utf8(name, KEPT_NAME_MAX + 1, words);
	else
		snprintf(name, KEPT_NAME_MAX + 1, "%s %06x",
			 text_to_utf8(start, sizeof(start), words),
			 (unsigned)(text_hash(words) & 0xffffff));
}

/* The key names the thing. Blanks at its end and a colon at the text's end are left out, since they
 * stand before a part that the message lacks. */
static void add(struct news *news, enum news_kind kind, const char *key, const char *title,
		const char *text)
{
	struct words line;
	size_t length = strlen(key);

	if (news->count >= NEWS_ITEMS_MAX) {
		news->is_cut = true;
		return;
	}

	struct news_item *item = or_exit(ARRAY_ADD(news));
	*item = (struct news_item){ .kind = kind };
	news->is_bad = news->is_bad || kind != NEWS_GOOD;
	length = text_trimmed_length(key, length, " ");
	news_name(item->name, WORDS_OF("%.*s", (int)length, key));
	ansi_filter_line(item->title, sizeof(item->title), title);
	length = strlen(ansi_filter_line(line.text, sizeof(line.text), text));
	length = text_trimmed_length(line.text, length, ": ");
	line.text[length] = '\0';
	snprintf(item->text, sizeof(item->text), "%.*s%s", text_fit(line.text, NEWS_TEXT_BYTES),
		 line.text, length > NEWS_TEXT_BYTES ? "…" : "");
}

/* Uptime Kuma writes "[Monitor] [✅ Up] reason", with one priority for good news and bad. */
static bool read_monitor(struct news *news, const char *title, const char *body)
{
	static const char good[] = "] [✅ Up]", bad[] = "] [🔴 Down]";
	const char *up = strstr(body, good), *down = strstr(body, bad),
		   *state = !down || (up && up < down) ? up : down;

	(void)title;
	if (body[0] != '[' || !state)
		return false;
	snprintf(news->monitor, sizeof(news->monitor), "%.*s", (int)(state - body - 1), body + 1);
	add(news, state == up ? NEWS_GOOD : NEWS_BAD, WORDS_OF("monitor: %s", news->monitor),
	    news->monitor, state == up ? "Up" : WORDS_OF("Down: %s", AFTER(body, bad, "")));
	return true;
}

static bool read_test(struct news *news, const char *title, const char *body)
{
	news->is_test = (strcmp(title, KUMA_TITLE) == 0 && has_suffix(body, " Testing")) ||
			strcasecmp(title, "Test notification") == 0 ||
			starts_with(title, "SMART error (EmailTest)") ||
			starts_with(title, "TestMessage event on ");
	return news->is_test;
}

/* Uptime Kuma writes "[Monitor][URL] server certificate NAME will expire in 7 days". */
static bool read_expiry(struct news *news, const char *title, const char *body)
{
	const char *will = strstr(body, " will expire in ");

	will = will ? will : strstr(body, " will be expired in ");
	if (strcmp(title, KUMA_TITLE) != 0 || !will)
		return false;
	add(news, NEWS_BAD_FINAL, WORDS_OF("expiry: %.*s", (int)(will - body), body), title, body);
	return true;
}

static bool is_guest_status(const char *word)
{
	return strcmp(word, "ok") == 0 || strcmp(word, "err") == 0 || strcmp(word, "todo") == 0;
}

/* Reads a row such as "100  web  err  3s". A guest may be called "VM 100", or even "ok". */
static void read_guest(struct news *news, const char *host, bool job_failed, char *row,
		       const char *body)
{
	char *rest, *id = strtok_r(row, " \t", &rest), *word = strtok_r(NULL, " \t", &rest);
	struct words name = { "" };
	size_t used = strlen(news->guests);

	while (word) {
		char *next = strtok_r(NULL, " \t", &rest);

		if (is_guest_status(word) && !(next && is_guest_status(next)))
			break;
		name = words_of("%s %s", name.text, word);
		word = next;
	}

	bool failed = word ? strcmp(word, "ok") != 0 : job_failed;
	add(news, failed ? NEWS_BAD : NEWS_GOOD, WORDS_OF("backup: %s %s", host, id),
	    WORDS_OF("%s%s", id, word ? name.text : ""),
	    failed ? WORDS_OF("backup failed on %s: %s", host,
			      AFTER(body, WORDS_OF(" VM %s failed - ", id), "\r\n"))
		   : "");
	if (used + 1 + strlen(id) < sizeof(news->guests))
		snprintf(news->guests + used, sizeof(news->guests) - used, " %s", id);
}

/* The subject is "vzdump backup status (HOST): backup failed", perhaps with a colon and a cause.
 * The guests are in a table whose first column is VMID. */
static bool read_backup(struct news *news, const char *title, const char *body)
{
	char host[256];
	bool failed = strstr(title, ": backup failed");
	const char *line = starts_with(body, "VMID ") ? body : strstr(body, "\nVMID ");

	if (sscanf(title, "vzdump backup status (%255[^)]", host) != 1 ||
	    (!failed && !strstr(title, ": backup successful")))
		return false;
	while (line && !news->is_cut && (line = strchr(line + 1, '\n'))) {
		struct words row = words_of("%.*s", (int)strcspn(line + 1, "\r\n"), line + 1);
		const char *id = row.text + strspn(row.text, " ");

		if (!is_digit((unsigned char)*id) || !strchr(" \t", id[strspn(id, "0123456789")]))
			break;
		read_guest(news, host, failed, row.text, body);
	}

	/* A job can fail as a whole, as when its storage is away. A good backup that has guests
	 * may be another job's, so it does not clear that failure. */
	if (failed ? !news->is_bad : news->count == 0) {
		struct words cause = words_after(title, ": backup failed: ", "");

		add(news, failed ? NEWS_BAD_FINAL : NEWS_GOOD,
		    WORDS_OF("backup: %s%s %s", host, news->count ? " job" : "", cause.text), host,
		    WORDS_OF("backup failed: %s", cause.text));
	}
	for (size_t i = 0; i < news->count; i++)
		news->list[i].incident = i ? news->list[0].incident : text_hash(body);
	return true;
}

/* Proxmox Backup Server names itself only in the link that ends its message. */
static struct words backup_server_of(const char *body)
{
	const char *end = strstr(body, "further details:");

	return words_after(end ? end : "", "<https://", ":/>\r\n");
}

/* Proxmox Backup Server writes "Verify Datastore 'tank' failed", and "successful" in its place. */
static bool read_datastore_job(struct news *news, const char *title, const char *body)
{
	bool failed = has_suffix(title, "' failed");

	if (!strcasestr(title, " datastore '") || (!failed && !has_suffix(title, "' successful")))
		return false;

	struct words job = words_of("%.*s", (int)(strrchr(title, ' ') - title), title),
		     server = backup_server_of(body);
	add(news, failed ? NEWS_BAD : NEWS_GOOD,
	    WORDS_OF("job: %s%s%s %s", server.text, server.text[0] ? " " : "", job.text,
		     AFTER(body, "Job ID:", "\r\n")),
	    server.text[0] ? server.text : "Backup server",
	    WORDS_OF("%s: %s", title, AFTER(body, " failed: ", "\r\n")));
	news->list[0].incident = text_hash(body);
	return true;
}

static bool read_renewal(struct news *news, const char *title, const char *body)
{
	struct words server = backup_server_of(body);

	if (strcmp(title, "Could not renew certificate") != 0)
		return false;
	add(news, NEWS_BAD_FINAL, WORDS_OF("renewal: %s", server.text),
	    server.text[0] ? server.text : "Backup server",
	    WORDS_OF("%s: %s", title, AFTER(body, "Error:", "\r\n")));
	return true;
}

static bool read_replication(struct news *news, const char *title, const char *body)
{
	char job[64];

	if (sscanf(title, "Replication Job: '%63[^']", job) != 1 || !has_suffix(title, " failed"))
		return false;
	add(news, NEWS_BAD_FINAL,
	    WORDS_OF("replication: %s %s", job, AFTER(body, "with target '", "'\n")),
	    WORDS_OF("Replication %s", job),
	    WORDS_OF("failed: %s", AFTER(body, "\nError:", "`\r\n")));
	return true;
}

/* A node that has been fenced is still down, so a successful fencing is bad news too. */
static bool read_fencing(struct news *news, const char *title, const char *body)
{
	bool done = starts_with(title, "Successfully fenced node '") ||
		    starts_with(title, "SUCCEED: fencing: ");
	struct words node = words_after(title, " node '", "'");

	(void)body;
	if (!done && !starts_with(title, "Trying to fence node '") &&
	    !starts_with(title, "FENCE: Try to fence node '"))
		return false;
	add(news, NEWS_BAD_FINAL, WORDS_OF("fencing: %s", node.text), node.text,
	    done ? "Node failed, and is fenced" : "Node failed, and is being fenced");
	return true;
}

/* The body has a line such as "Device: /dev/sda [SAT], 8 Offline uncorrectable sectors". The serial
 * number is part of the name, since a reboot can give the device's name to another disk. */
static bool read_smartd(struct news *news, const char *title, const char *body)
{
	char kind[64], host[256];

	if (sscanf(title, "SMART error (%63[^)]) detected on host: %255s", kind, host) != 2)
		return false;

	struct words device = words_after(body, "Device: ", ",\r\n"),
		     cause = words_after(AFTER(body, "Device: ", "\r\n"), ",", ""),
		     serial = words_after(body, "S/N:", ",\r\n");
	const char *disk =
		starts_with(device.text, "/dev/") ? device.text + strlen("/dev/") : device.text;
	char *type = strstr(device.text, " [SAT]");

	if (type)
		*type = '\0';
	add(news, NEWS_BAD_FINAL,
	    WORDS_OF("smart: %s %s %s %s", host, disk, kind, disk[0] ? serial.text : body),
	    WORDS_OF("%s %s", host, disk),
	    WORDS_OF("SMART: %s%s%s", cause.text[0] ? cause.text : kind,
		     serial.text[0] ? ", S/N " : "", serial.text));
	return true;
}

/* The subject is "Fail event on /dev/md0:HOST". An array's own name may have a colon too. */
static bool read_mdadm(struct news *news, const char *title, const char *body)
{
	static const char *const events[] = { "Fail ", "FailSpare ", "DegradedArray ",
					      "SparesMissing ", "DeviceDisappeared " };
	char event[32], array[512], *host;

	if (!starts_with_any(title, events, ARRAY_SIZE(events)) ||
	    sscanf(title, "%31s event on /dev/%511s", event, array) != 2 ||
	    !(host = strrchr(array, ':')))
		return false;
	*host++ = '\0';

	struct words member = words_after(body, "related to component device ", " \r\n");
	if (has_suffix(member.text, "."))
		member.text[strlen(member.text) - 1] = '\0';
	add(news, NEWS_BAD_FINAL, WORDS_OF("raid: %s %s %s %s", host, array, event, member.text),
	    WORDS_OF("%s %s", host, array), WORDS_OF("RAID %s: %s", event, member.text));
	return true;
}

/* After a scrub or a resilver, ZED sends the output of zpool status. Returns what is wrong in it.
 */
static struct words pool_trouble(const char *body)
{
	struct words state = words_after(body, "state:", "\r\n"),
		     errors = words_after(body, "errors:", "\r\n");

	if (state.text[0] && strcmp(state.text, "ONLINE") != 0)
		return state;
	if (errors.text[0] && !starts_with(errors.text, "No known"))
		return errors;
	return words_of("%s", strstr(body, "unrecoverable error") ? "a device has errors" : "");
}

/* The subjects are "ZFS device fault for pool POOL on HOST", and "ZFS CLASS error for POOL on HOST"
 * with "error" or "event". */
static bool read_zed(struct news *news, const char *title, const char *body)
{
	static const char *const faults[] = { "io ", "data ", "checksum ", "deadman ",
					      "probe_failure " };
	char class[64] = "fault", pool[256], host[256];
	struct words device = words_after(body, "vpath:", "\r\n"),
		     id = words_after(body, "devid:", "\r\n"), trouble;

	if (!device.text[0])
		device = words_after(body, "vguid:", "\r\n");
	if (sscanf(title, "ZFS device fault for pool %255s on %255s", pool, host) == 2)
		trouble = words_of("device %s", AFTER(body, "state:", "\r\n"));
	else if (sscanf(title, "ZFS %63s %*s for %255s on %255s", class, pool, host) != 3)
		return false;
	else if (starts_with_any(title + strlen("ZFS "), faults, ARRAY_SIZE(faults)))
		trouble = words_of("%s error", class);
	else
		trouble = pool_trouble(has_suffix(class, "_finish") ? body : "");
	/* The devid has the disk's model and serial number, and so may the path. */
	bool adds_id = id.text[0] && !strstr(device.text, id.text);
	if (trouble.text[0])
		add(news, NEWS_BAD_FINAL,
		    WORDS_OF("zfs: %s %s %s %s", host, pool, class, device.text),
		    WORDS_OF("%s %s", host, pool),
		    WORDS_OF("ZFS %s: %s %s", trouble.text, device.text, adds_id ? id.text : ""));
	return true;
}

void news_read(struct news *news, const char *title, const char *text)
{
	static bool (*const readers[])(struct news *, const char *, const char *) = {
		read_monitor,	    read_test,	  read_expiry,	    read_backup,
		read_datastore_job, read_renewal, read_replication, read_fencing,
		read_smartd,	    read_mdadm,	  read_zed,
	};
	struct words subject = words_of("%.*s", (int)strcspn(title, "\r\n"), title);

	for (size_t i = 0; i < ARRAY_SIZE(readers); i++) {
		if (readers[i](news, subject.text, text))
			break;
	}
}
