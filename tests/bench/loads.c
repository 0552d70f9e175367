#include "tests/bench/loads.h"

#include <sys/socket.h>

#include "daemon/client/client.h"

#define WATCH_NS (1500 * MILLISECOND)
/* Beside the fixture's own, and the one that asks. */
#define CROWD (CLIENTS_MAX - 2)

#define HAN_COUNT 20000

static struct stream *crowd;
static int crowd_count;

static struct stream *join(struct daemon_fixture *fixture)
{
	if (!crowd)
		crowd = calloc(CROWD, sizeof(*crowd));
	require(crowd && crowd_count < CROWD);
	fixture_connect(fixture, &crowd[crowd_count]);
	return &crowd[crowd_count++];
}

void loads_leave(void)
{
	while (crowd_count > 0)
		stream_close(&crowd[--crowd_count]);
	free(crowd);
	crowd = NULL;
}

/* Sends the format with each number up to count, for each %1$d in it. Returns how many were refused
 * for want of memory; no other refusal is expected, but for what follows from one. */
static int repeat(struct stream *client, int count, const char *format)
{
	int refused = 0;

	for (int i = 0; i < count;) {
		char *lines = NULL;
		size_t size;
		FILE *out = open_memstream(&lines, &size);

		for (int end = (int)min64(count, i + 64); i < end; i++) {
			fprintf(out, format, i);
			fputc('\n', out);
		}
		fputs("noop\n", out);
		fclose(out);
		stream_write(client, lines, size);
		free(lines);
		for (const char *line;
		     (line = stream_line(client)) && strcmp(line, "noop complete") != 0;) {
			if (starts_with(line, "huh?") && !strstr(line, "More memory") &&
			    !(refused && strstr(line, "Unknown widget")))
				stop_test("%s, in reply to %.80s", line, format);
			refused += starts_with(line, "huh?");
		}
	}
	return refused;
}

static const char *text_of_pattern(const char *pattern, size_t bytes)
{
	static char text[LINE_BYTES_MAX];

	for (size_t i = 0; i < bytes; i++)
		text[i] = pattern[i % strlen(pattern)];
	text[bytes] = '\0';
	return text;
}

/* The next of 20,000 characters. */
static const char *han(int count)
{
	static char text[LINE_BYTES_MAX];
	static int next;
	char *at = text;

	for (int i = 0; i < count; i++) {
		int c = FIRST_HAN + next++ * 7 % HAN_COUNT;

		at += sprintf(at, "%c%c%c", 0xe0 | c >> 12, 0x80 | (c >> 6 & 63), 0x80 | (c & 63));
	}
	return text;
}

static void keep_doing(struct stream *client, const char *lines)
{
	for (int64_t end_ns = clock_now_ns() + WATCH_NS; clock_now_ns() < end_ns;
	     measure_pause(5 * MILLISECOND))
		require(repeat(client, 1, lines) == 0);
}

static void keep_redrawing(struct stream *client)
{
	keep_doing(client, "screen_set s -name n");
}

/* Up to the limit of widgets, or of a client's memory. */
static void fill_with(struct daemon_fixture *fixture, const char *type, const char *arguments,
		      const char *text)
{
	char format[2 * LINE_BYTES_MAX];

	client_do(&fixture->client, "screen_add s");
	snprintf(format, sizeof(format), "widget_add s %%1$d %s\nwidget_set s %%1$d %s %s", type,
		 arguments, text);
	require(repeat(&fixture->client, WIDGETS_PER_SCREEN_MAX, format) <
		WIDGETS_PER_SCREEN_MAX * 2 - 200);
}

static void load_strings(struct daemon_fixture *fixture)
{
	client_do(&fixture->client, "screen_add s");
	for (int i = 0; i < WIDGETS_PER_SCREEN_MAX; i++)
		client_do(&fixture->client, "widget_add s %d string\nwidget_set s %d 1 %d %s", i, i,
			  1 + i % 10, han(24));
	for (int64_t end_ns = clock_now_ns() + WATCH_NS; clock_now_ns() < end_ns;
	     measure_pause(3 * MILLISECOND))
		client_do(&fixture->client, "widget_set s 2047 1 8 %s", han(24));
}

static void load_scrollers(struct daemon_fixture *fixture)
{
	fill_with(fixture, "scroller", "1 1 48 10 v 1", han(400));
	keep_redrawing(&fixture->client);
}

static void load_images(struct daemon_fixture *fixture)
{
	fill_with(fixture, "image", "1 1 200 65", text_of_pattern("a5c", BITMAP_HEX_BYTES - 1));
	keep_redrawing(&fixture->client);
}

static void load_graphs(struct daemon_fixture *fixture)
{
	fill_with(fixture, "graph", "1 1 48 10 0 1", "");
	for (int i = 0; i < HISTORY_MAX; i++)
		require(repeat(&fixture->client, WIDGETS_PER_SCREEN_MAX, "widget_push s %1$d 1") ==
			0);
	keep_redrawing(&fixture->client);
}

static void load_texts(struct daemon_fixture *fixture)
{
	fill_with(fixture, "text", "1 1 2 10 left", text_of_pattern("abc", 8000));
	keep_redrawing(&fixture->client);
}

/* spare is what the option adds to each row. */
static void load_card(struct daemon_fixture *fixture, const char *option, int spare, int rows,
		      const char *(*text)(int count))
{
	client_do(&fixture->client, "screen_add s");
	for (int i = 0; i < rows; i++)
		client_do(&fixture->client, "card_row s %d %s {%s}", i, option,
			  text(CARD_CHARS_MAX / rows - spare));
	keep_doing(&fixture->client, "screen_set s -name n\ncard_page s");
}

static const char *words(int count)
{
	static const char pattern[] = "a few wordsé";
	size_t characters = strlen(pattern) - 1;

	return text_of_pattern(pattern, (size_t)count + (size_t)count / characters);
}

static void load_rows(struct daemon_fixture *fixture)
{
	load_card(fixture, "-value 1234567 -label", 7, CARD_ROWS_MAX, words);
}

static void load_prose(struct daemon_fixture *fixture)
{
	load_card(fixture, "-text", 0, 1, words);
}

static void load_han_card(struct daemon_fixture *fixture)
{
	load_card(fixture, "-text", 0, 2, han);
}

static void fill_menu(struct stream *client, int *refused)
{
	client_do(client, "client_set -name c");
	*refused =
		repeat(client, MENU_ITEMS_PER_CLIENT_MAX, "menu_add_item {} item%1$d action Text");
}

static void load_menus(struct daemon_fixture *fixture)
{
	struct stream *last = &fixture->client;
	int refused = 0;

	for (fill_menu(last, &refused); !refused; fill_menu(last, &refused))
		last = join(fixture);
	keep_doing(&fixture->client, "menu_goto item2047");
	for (int i = 0; i < 20; i++)
		client_ask(&fixture->client, "menu_set_item {} item0 -next a -prev b -next c -prev "
					     "d -next e -prev f -next g -prev h");
}

/* Up to the limit of the daemon's memory. */
static void fill_clients(struct daemon_fixture *fixture, int count, const char *format)
{
	while (crowd_count < CROWD && repeat(join(fixture), count, format) == 0)
		continue;
}

static void load_screens(struct daemon_fixture *fixture)
{
	client_do(&fixture->client, "screen_add s\nscreen_add t\nscreen_set s -priority alert");
	fill_clients(fixture, SCREENS_PER_CLIENT_MAX, "screen_add %1$d");
	keep_doing(&fixture->client, "screen_set s -name n\nserver_status");
	client_do(&fixture->client, "screen_del s");
	fixture_open_keyboard(fixture);
	for (int i = 0; i < 20; i++)
		client_do(&fixture->keyboard, "key_press Left");
}

static void load_keys(struct daemon_fixture *fixture)
{
	char line[512] = "client_add_key";

	for (int i = 0; i < TOKENS_MAX - 1; i++)
		snprintf(line + strlen(line), sizeof(line) - strlen(line), " key%d", i);
	client_do(&fixture->client, "%s", line);
	fill_clients(fixture, RESERVED_KEYS_MAX, "client_add_key key%1$d");
	keep_doing(&fixture->client, line);
}

static void load_kept(struct daemon_fixture *fixture)
{
	char format[2 * LINE_BYTES_MAX];

	snprintf(format, sizeof(format), "note_set %%1$d -text {%s}", words(7384));
	require(repeat(&fixture->client, KEPT_SCREENS_MAX, format) == 0);
	keep_doing(&fixture->client, "note_set 0 -text t\nserver_status");
	client_do(&fixture->client, "note_clear");
}

static void load_watchers(struct daemon_fixture *fixture)
{
	while (crowd_count < CROWD)
		client_do(join(fixture), "server_watch keys\nserver_watch status\ndisplay_watch");
	fixture_open_keyboard(fixture);
	keep_doing(&fixture->keyboard, "key_press Escape");
}

static void load_floods(struct daemon_fixture *fixture)
{
	const char *lines = text_of_pattern("server_status\n", 8190);

	while (crowd_count < 64)
		join(fixture);
	for (int64_t end_ns = clock_now_ns() + WATCH_NS; clock_now_ns() < end_ns;
	     measure_pause(MILLISECOND)) {
		for (int i = 0; i < crowd_count; i++) {
			send(crowd[i].fd, lines, strlen(lines), MSG_DONTWAIT | MSG_NOSIGNAL);
			recv(crowd[i].fd, NULL, 1 << 20, MSG_DONTWAIT | MSG_TRUNC);
		}
	}
}

static void load_leaving(struct daemon_fixture *fixture)
{
	struct stream *client = join(fixture);
	char format[64];

	for (int screen = 0, refused = 0; !refused; screen++) {
		client_do(client, "screen_add %d", screen);
		snprintf(format, sizeof(format), "widget_add %d %%1$d string", screen);
		refused = repeat(client, WIDGETS_PER_SCREEN_MAX, format);
	}
	client_leave(client);
}

const struct load loads[] = {
	{ "2,048 strings of Chinese, no two alike", load_strings },
	{ "2,048 scrollers of Chinese, each over the whole display", load_scrollers },
	{ "2,048 images of 200x65", load_images },
	{ "2,048 full graphs", load_graphs },
	{ "8 MiB of wrapped text", load_texts },
	{ "A card of 64 rows and 4,096 characters", load_rows },
	{ "A card of one text of 4,096 characters", load_prose },
	{ "A card of 4,096 Chinese characters", load_han_card },
	{ "`menu_goto` among menus of 2,048 items, up to `memory_limit`", load_menus },
	{ "Screens up to `memory_limit`, with their status and a step back", load_screens },
	{ "Clients with 256 keys each, up to `memory_limit`", load_keys },
	{ "256 kept screens of 8,000 bytes, saved and cleared", load_kept },
	{ "2,046 watchers of the glass, the status and the keys", load_watchers },
	{ "64 clients that flood", load_floods },
	{ "A client with 8 MiB of widgets leaves", load_leaving },
	{ 0 },
};
