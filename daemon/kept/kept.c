#include "daemon/kept/kept.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/kept/layout.h"
#include "daemon/kept/state_file.h"
#include "daemon/screens/compose.h"
#include "daemon/server.h"

#define SAVE_GAP_NS (250 * MILLISECOND)

static void changed(struct notes *notes)
{
	timer_hasten(&notes->save, notes->saved_ns + SAVE_GAP_NS);
}

static void on_save(void *context)
{
	struct notes *notes = context;

	notes->saved_ns = clock_now_ns();
	store_save(notes);
}

static void release(struct note *note)
{
	stage_remove_screen(note->stage, note->screen);
	screen_destroy(note->screen);
	free(note->options);
	free(note);
}

void notes_remove(struct notes *notes, struct note *note)
{
	TAILQ_REMOVE(&notes->list, note, entry);
	notes->count--;
	release(note);
	changed(notes);
}

static void on_expiry(void *context)
{
	struct notes *notes = context;

	for (struct note *note = TAILQ_FIRST(&notes->list), *next; note; note = next) {
		next = TAILQ_NEXT(note, entry);
		if (note->expiry_ns <= clock_now_ns())
			notes_remove(notes, note);
		else
			timer_hasten(&notes->expiry, note->expiry_ns);
	}
}

struct note *notes_find(const struct notes *notes, const struct stage *stage, const char *name)
{
	struct note *note;

	TAILQ_FOREACH (note, &notes->list, entry) {
		if (note->stage == stage && strcmp(note->screen->name, name) == 0)
			break;
	}
	return note;
}

static struct note *add_note(struct notes *notes, struct stage *stage, const char *name)
{
	struct note *note = calloc(1, sizeof(*note));

	if (note)
		note->screen =
			compose_screen(&stage->displays[0]->surface, &note->quota, PRIORITY_INFO);
	if (!note || !note->screen) {
		free(note);
		return NULL;
	}
	snprintf(note->screen->name, sizeof(note->screen->name), "%s", name);
	note->stage = stage;
	stage_add_screen(stage, note->screen);
	TAILQ_INSERT_TAIL(&notes->list, note, entry);
	notes->count++;
	return note;
}

void notes_place(struct note *note, struct stage *stage)
{
	struct screen *screen = note->screen;
	char *words = strdup(note->options);
	struct note_spec spec;
	struct tokens tokens;

	if (stage != note->stage) {
		stage_remove_screen(note->stage, screen);
		stage_add_screen(stage, screen);
		note->stage = stage;
	}
	screen_set_surface(screen, &stage->displays[0]->surface);
	screen->spec.duration_ticks = stage_duration_ticks(stage);
	if (words && tokens_split(&tokens, words) == 0 &&
	    !note_spec_parse(&spec, tokens.count, tokens.word)) {
		screen->spec.priority = spec.priority;
		note_lay_out(screen, &spec);
	}
	free(words);
	stage_reconsider(stage);
	stage_screen_changed(stage, screen);
}

const char *notes_set(struct notes *notes, struct stage *stage, const char *name, int argc,
		      char *const *argv, int64_t most_ns)
{
	struct note *note = notes_find(notes, stage, name);
	struct note_spec spec;
	const char *error = note_spec_parse(&spec, argc, argv);
	bool fresh = !note;

	if (error)
		return error;
	if (!name[0] || strlen(name) > NOTE_NAME_MAX)
		return "Invalid name: use 1 to " STRING_OF(NOTE_NAME_MAX) " bytes";
	if (fresh && notes->count == NOTES_MAX)
		return "More kept screens than the limit of " STRING_OF(NOTES_MAX);

	char *options = tokens_join(argc, argv);
	if (options && fresh)
		note = add_note(notes, stage, name);
	if (!options || !note) {
		free(options);
		return "Out of memory";
	}
	free(note->options);
	note->options = options;
	note->expiry_ns = spec.ttl_ns ? clock_now_ns() + min64(spec.ttl_ns, most_ns) : NEVER;
	notes_place(note, stage);
	/* Whoever puts something new up wants to see it now, not a round later. */
	if (fresh)
		rotation_bring_forward(&stage->rotation, note->screen, clock_now_ns());
	timer_hasten(&notes->expiry, note->expiry_ns);
	changed(notes);
	return NULL;
}

struct notes *notes_create(struct server *server)
{
	struct notes *notes = calloc(1, sizeof(*notes));

	if (!notes)
		return NULL;
	notes->server = server;
	TAILQ_INIT(&notes->list);
	if (timer_open(&notes->expiry, server->base, on_expiry, notes) < 0 ||
	    timer_open(&notes->save, server->base, on_save, notes) < 0) {
		timer_close(&notes->expiry);
		free(notes);
		return NULL;
	}
	store_load(notes);
	return notes;
}

void notes_destroy(struct notes *notes)
{
	if (!notes)
		return;
	if (notes->save.at_ns != NEVER)
		store_save(notes);
	for (struct note *note = TAILQ_FIRST(&notes->list), *next; note; note = next) {
		next = TAILQ_NEXT(note, entry);
		release(note);
	}
	timer_close(&notes->expiry);
	timer_close(&notes->save);
	free(notes);
}
