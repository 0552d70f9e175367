#include "clients/connection/replies.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/connection/status.h"
#include "clients/connection/value_list.h"
#include "common/number.h"
#include "common/text.h"
#include "protocol/pixel_runs.h"

#define REFUSAL "huh? "
#define CELLS_MAX 1000
#define PICTURE_SIDE_MAX 4096

static int classify_refusal(const char *reason)
{
	if (starts_with(reason, "Invalid command") || starts_with(reason, "Usage"))
		return -ENOSYS;
	if (starts_with(reason, "Unknown display"))
		return -ENODEV;
	if (starts_with(reason, "Unknown note") || starts_with(reason, "Unknown alert") ||
	    starts_with(reason, "Unknown key") || starts_with(reason, "Unknown value") ||
	    starts_with(reason, "Unknown screen name"))
		return -ENOENT;
	if (starts_with(reason, "This display shows no colour"))
		return -ENOTSUP;
	if (strstr(reason, "trusted list"))
		return -EPERM;
	return strstr(reason, "limit") ? -ENOSPC : -EPROTO;
}

static void fail_with_refusal(struct batch *batch, const char *line, const char *server)
{
	const char *reason = line + strlen(REFUSAL);

	batch_fail(batch, classify_refusal(reason), "%s refused: %.*s%s", server,
		   text_fit(reason, 200), reason,
		   starts_with(reason, "Invalid command")
			   ? "; the server lacks this command, so it needs a newer lcdmuxd"
			   : "");
}

static bool read_snapshot(char *line, struct snapshot *snapshot, struct batch *batch,
			  const char *server)
{
	struct tokens tokens;

	if (tokens_split(&tokens, line) == 0 && snapshot_parse(snapshot, &tokens) == 0)
		return true;
	batch_fail(batch, -EPROTO, "cannot read the picture from %s", server);
	return false;
}

static int read_picture_heading(struct picture *picture, const struct tokens *tokens)
{
	number_size(tokens_field(tokens, "pixels"), &picture->width, &picture->height);
	if (min64(picture->width, picture->height) < 1 ||
	    max64(picture->width, picture->height) > PICTURE_SIDE_MAX)
		return -EPROTO;
	return number_strict(tokens_field(tokens, "version"), &picture->version) < 0 ? -EPROTO : 0;
}

/* Returns 0, -EPROTO or -ENOMEM. */
static int picture_add_line(struct picture *picture, char *line)
{
	struct tokens tokens;
	size_t total = (size_t)picture->width * (size_t)picture->height;
	int from;

	if (tokens_split(&tokens, line) < 0)
		return -EPROTO;
	if (picture->width == 0)
		return read_picture_heading(picture, &tokens);
	if (!number_within(tokens_field(&tokens, "from"), 0, INT32_MAX, &from) ||
	    (size_t)from != picture->filled)
		return -EPROTO;
	if (!picture->rgb)
		picture->rgb = malloc(3 * total);
	if (!picture->rgb)
		return -ENOMEM;

	size_t count = pixel_runs_read(tokens_field(&tokens, "runs"),
				       picture->rgb + 3 * picture->filled, total - picture->filled);
	picture->filled += count;
	return count > 0 ? 0 : -EPROTO;
}

static void read_picture(char *line, struct picture *picture, struct batch *batch,
			 const char *server)
{
	int err = picture_add_line(picture, line);

	if (err == -ENOMEM)
		batch_fail(batch, err, "out of memory");
	else if (err < 0)
		batch_fail(batch, err, "cannot read the picture from %s", server);
}

bool reply_is_event(const char *line, const struct expected_reply *expected)
{
	static const char *const events[] = { "listen ",    "ignore ",	"key ",
					      "menuevent ", "changed ", "pressed ",
					      "removed ",   "wanted ",	"unwanted " };

	return starts_with_any(line, events, ARRAY_SIZE(events)) ||
	       (starts_with(line, "glass ") && !(expected && expected->kind == REPLY_SNAPSHOT));
}

bool reply_read_event(char *line, struct daemon_event *event, union event_content *content,
		      struct batch *batch, const char *server)
{
	struct tokens tokens;

	if (starts_with(line, "glass ")) {
		*event = (struct daemon_event){ DAEMON_PICTURE, .snapshot = &content->snapshot };
		return read_snapshot(line, &content->snapshot, batch, server);
	}
	if (starts_with(line, "changed value ")) {
		*event =
			(struct daemon_event){ DAEMON_VALUE_CHANGED, -1, .value = &content->value };
		return shared_value_read(&content->value, line + strlen("changed "));
	}
	if (starts_with(line, "menuevent ")) {
		event->kind = DAEMON_MENU_CONFIRMED;
		return starts_with(line, "menuevent select yes") &&
		       number_within(line + strlen("menuevent select yes"), 0, INT32_MAX,
				     &event->id);
	}
	if (tokens_split(&tokens, line) < 0 || tokens.count < 2)
		return false;

	const char *name = tokens.word[0], *word = tokens.word[1];
	if (strcmp(name, "key") == 0) {
		*event = (struct daemon_event){ DAEMON_KEY, -1, .key = word };
		return tokens.count == 2 || number_within(tokens.word[2], 0, INT32_MAX, &event->id);
	}
	if (strcmp(name, "pressed") == 0) {
		*event = (struct daemon_event){ DAEMON_ANY_KEY, .key = tokens_field(&tokens, "key"),
						.display = tokens_field(&tokens, "display") };
		return true;
	}
	if (strcmp(name, "removed") == 0) {
		*event = (struct daemon_event){ DAEMON_VALUE_REMOVED, -1,
						.text = tokens.word[tokens.count > 3 ? 3 : 1] };
		return tokens.count > 3 && strcmp(word, "value") == 0;
	}
	if (strcmp(name, "wanted") == 0 || strcmp(name, "unwanted") == 0) {
		*event = (struct daemon_event){ name[0] == 'w' ? DAEMON_VALUE_WANTED
							       : DAEMON_VALUE_UNWANTED,
						-1, .text = word };
		return true;
	}
	if (strcmp(name, "changed") == 0) {
		event->kind = strcmp(word, "glass") == 0      ? DAEMON_GLASS_CHANGED
			      : strcmp(word, "displays") == 0 ? DAEMON_DISPLAY_CHANGED
							      : DAEMON_STATUS_CHANGED;
		return true;
	}
	event->kind = strcmp(name, "listen") == 0 ? DAEMON_SCREEN_SHOWN : DAEMON_SCREEN_HIDDEN;
	return number_within(word, 0, INT32_MAX, &event->id);
}

bool reply_read_refusal(const char *line, const struct expected_reply *expected,
			struct batch *batch, const char *server)
{
	if (!starts_with(line, REFUSAL) || (expected && expected->kind != REPLY_QUIET_END))
		return false;
	fail_with_refusal(batch, line, server);
	return true;
}

static bool read_size(const struct tokens *tokens, const char *name, int *size)
{
	int at = token_find(name, (const char *const *)tokens->word, (size_t)tokens->count);

	*size = at >= 0 && at + 1 < tokens->count ? number_loose(tokens->word[at + 1]) : 0;
	return *size >= 1 && *size <= CELLS_MAX;
}

static bool read_greeting(char *line, struct server_info *server)
{
	struct tokens tokens;

	server->is_lcdmuxd = false;
	server->display = (struct display_info){ 0 };
	return starts_with(line, "connect ") && tokens_split(&tokens, line) == 0 &&
	       read_size(&tokens, "wid", &server->cols) &&
	       read_size(&tokens, "hgt", &server->rows) &&
	       read_size(&tokens, "cellwid", &server->cell_width);
}

static bool field_is(const struct tokens *tokens, const char *name, const char *value)
{
	return strcmp(tokens_field(tokens, name), value) == 0;
}

static bool read_display(char *line, struct display_info *info)
{
	struct tokens tokens;

	if (tokens_split(&tokens, line) < 0 || !strchr(tokens_field(&tokens, "cell"), 'x'))
		return false;
	*info = (struct display_info){
		.switched = field_is(&tokens, "light", "dimmed") ||
			    field_is(&tokens, "light", "switched"),
		.dimmed = field_is(&tokens, "light", "dimmed"),
		.lit = field_is(&tokens, "lit", "yes"),
		.brightness = number_loose(tokens_field(&tokens, "brightness")),
		.graphic = field_is(&tokens, "kind", "graphic"),
		.cards = field_is(&tokens, "cards", "yes"),
		.attention = field_is(&tokens, "attention", "yes"),
		.values = field_is(&tokens, "values", "yes"),
		.tables = field_is(&tokens, "tables", "yes"),
		.colour = field_is(&tokens, "colour", "yes"),
		.dashboards = field_is(&tokens, "dashboards", "all")	? DASHBOARDS_ALL
			      : field_is(&tokens, "dashboards", "some") ? DASHBOARDS_SOME
									: DASHBOARDS_NONE,
		.settled = field_is(&tokens, "settled", "yes"),
		.light_dots = field_is(&tokens, "dots", "light"),
		.cell_width = number_loose(tokens_field(&tokens, "cell")),
		.cell_height = number_loose(strchr(tokens_field(&tokens, "cell"), 'x') + 1),
	};

	const char *rest = number_size(tokens_field(&tokens, "pixels"), &info->pixel_width,
				       &info->pixel_height);
	if (rest && *rest == ',')
		number_size(rest + 1, &info->largest_pixel_width, &info->largest_pixel_height);
	text_copy(info->name, sizeof(info->name), tokens_field(&tokens, "name"));
	return info->cell_width >= 1 && info->cell_height >= 1;
}

/* Returns false if more lines are due. A part without values ends the list. */
static bool read_listed_value(const char *line, struct value_list *values, struct batch *batch,
			      const char *server)
{
	if (strcmp(line, "success") == 0) {
		values->complete = values->count == values->count_before_part;
		return true;
	}

	int err = value_list_add_line(values, line);
	if (err == -ENOMEM)
		batch_fail(batch, err, "out of memory");
	else if (err < 0)
		batch_fail(batch, err, "cannot read the list of values from %s", server);
	return false;
}

bool reply_read(char *line, const struct expected_reply *expected, struct batch *batch,
		const char *server, bool needs_lcdmuxd)
{
	struct server_info *info = expected->out;
	bool optional = expected->kind == REPLY_OWN_DISPLAY && !needs_lcdmuxd;
	bool has_display = true;

	if (starts_with(line, REFUSAL)) {
		if (!optional)
			fail_with_refusal(batch, line, server);
		return true;
	}
	switch (expected->kind) {
	case REPLY_GREETING:
		if (!read_greeting(line, info))
			batch_fail(batch, -EPROTO, "%s is not a display server", server);
		break;
	case REPLY_OWN_DISPLAY:
		has_display = info->is_lcdmuxd = read_display(line, &info->display);
		break;
	case REPLY_DISPLAY:
		has_display = read_display(line, expected->out);
		break;
	case REPLY_STATUS:
		if (strcmp(line, "success") == 0)
			break;
		if (status_add_line(expected->out, line) < 0)
			batch_fail(batch, -ENOMEM, "out of memory");
		return false;
	case REPLY_VALUES:
		return read_listed_value(line, expected->out, batch, server);
	case REPLY_SNAPSHOT:
		read_snapshot(line, expected->out, batch, server);
		break;
	case REPLY_PICTURE:
		read_picture(line, expected->out, batch, server);
		break;
	case REPLY_PAGES:
		*(int *)expected->out = number_loose(line + strcspn(line, " "));
		break;
	default:
		break;
	}
	if (!has_display && !optional)
		batch_fail(batch, -EPROTO, "cannot read what %s says of its display", server);
	return true;
}
