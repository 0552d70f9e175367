#include "daemon/kept/kept.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/kept/layout.h"
#include "daemon/kept/state_file.h"
#include "daemon/screens/compose.h"
#include "daemon/server.h"

#define SAVE_GAP_NS (250 * MILLISECOND)

static void changed(struct kept_screens *kept_screens)
{
	timer_hasten(&kept_screens->save, kept_screens->saved_ns + SAVE_GAP_NS);
}

static void on_save(void *context)
{
	struct kept_screens *kept_screens = context;

	kept_screens->saved_ns = clock_now_ns();
	state_file_save(kept_screens);
}

static void release(struct kept_screen *kept)
{
	scheduler_remove_screen(kept->scheduler, kept->screen);
	screen_destroy(kept->screen);
	free(kept->options);
	free(kept);
}

void kept_remove(struct kept_screens *kept_screens, struct kept_screen *kept)
{
	TAILQ_REMOVE(&kept_screens->list, kept, entry);
	kept_screens->count--;
	release(kept);
	changed(kept_screens);
}

static void on_expiry(void *context)
{
	struct kept_screens *kept_screens = context;

	for (struct kept_screen *kept = TAILQ_FIRST(&kept_screens->list), *next; kept;
	     kept = next) {
		next = TAILQ_NEXT(kept, entry);
		if (kept->expiry_ns <= clock_now_ns())
			kept_remove(kept_screens, kept);
		else
			timer_hasten(&kept_screens->expiry, kept->expiry_ns);
	}
}

struct kept_screen *kept_find(const struct kept_screens *kept_screens,
			      const struct scheduler *scheduler, const char *name)
{
	struct kept_screen *kept;

	TAILQ_FOREACH (kept, &kept_screens->list, entry) {
		if (kept->scheduler == scheduler && strcmp(kept->screen->name, name) == 0)
			break;
	}
	return kept;
}

static struct kept_screen *add_screen(struct kept_screens *kept_screens,
				      struct scheduler *scheduler, const char *name)
{
	struct kept_screen *kept = calloc(1, sizeof(*kept));

	if (kept)
		kept->screen = compose_screen(&scheduler->displays[0]->surface, &kept->quota,
					      PRIORITY_INFO);
	if (!kept || !kept->screen) {
		free(kept);
		return NULL;
	}
	snprintf(kept->screen->name, sizeof(kept->screen->name), "%s", name);
	kept->scheduler = scheduler;
	scheduler_add_screen(scheduler, kept->screen);
	TAILQ_INSERT_TAIL(&kept_screens->list, kept, entry);
	kept_screens->count++;
	return kept;
}

void kept_place(struct kept_screen *kept, struct scheduler *scheduler)
{
	struct screen *screen = kept->screen;
	char *words = strdup(kept->options);
	struct kept_spec spec;
	struct tokens tokens;

	if (scheduler != kept->scheduler) {
		scheduler_remove_screen(kept->scheduler, screen);
		scheduler_add_screen(scheduler, screen);
		kept->scheduler = scheduler;
	}
	screen_set_surface(screen, &scheduler->displays[0]->surface);
	screen->spec.duration_ticks = scheduler_duration_ticks(scheduler);
	if (words && tokens_split(&tokens, words) == 0 &&
	    !kept_spec_parse(&spec, tokens.count, tokens.word)) {
		screen->spec.priority = spec.priority;
		kept_lay_out(screen, &spec);
	}
	free(words);
	scheduler_reconsider(scheduler);
	scheduler_screen_changed(scheduler, screen);
}

const char *kept_set(struct kept_screens *kept_screens, struct scheduler *scheduler,
		     const char *name, int argc, char *const *argv, int64_t most_ns)
{
	struct kept_screen *kept = kept_find(kept_screens, scheduler, name);
	struct kept_spec spec;
	const char *error = kept_spec_parse(&spec, argc, argv);
	bool fresh = !kept;

	if (error)
		return error;
	if (!name[0] || strlen(name) > KEPT_NAME_MAX)
		return "Invalid name: use 1 to " STRING_OF(KEPT_NAME_MAX) " bytes";
	if (fresh && kept_screens->count == KEPT_SCREENS_MAX)
		return "More kept screens than the limit of " STRING_OF(KEPT_SCREENS_MAX);

	char *options = tokens_join(argc, argv);
	if (options && fresh)
		kept = add_screen(kept_screens, scheduler, name);
	if (!options || !kept) {
		free(options);
		return "Out of memory";
	}
	free(kept->options);
	kept->options = options;
	kept->expiry_ns = spec.ttl_ns ? clock_now_ns() + min64(spec.ttl_ns, most_ns) : NEVER;
	kept_place(kept, scheduler);
	/* Whoever puts something new up wants to see it now, not a round later. */
	if (fresh)
		rotation_bring_forward(&scheduler->rotation, kept->screen, clock_now_ns());
	timer_hasten(&kept_screens->expiry, kept->expiry_ns);
	changed(kept_screens);
	return NULL;
}

struct kept_screens *kept_screens_create(struct server *server)
{
	struct kept_screens *kept_screens = calloc(1, sizeof(*kept_screens));

	if (!kept_screens)
		return NULL;
	kept_screens->server = server;
	TAILQ_INIT(&kept_screens->list);
	if (timer_open(&kept_screens->expiry, server->base, on_expiry, kept_screens) < 0 ||
	    timer_open(&kept_screens->save, server->base, on_save, kept_screens) < 0) {
		timer_close(&kept_screens->expiry);
		free(kept_screens);
		return NULL;
	}
	state_file_load(kept_screens);
	return kept_screens;
}

void kept_screens_destroy(struct kept_screens *kept_screens)
{
	if (!kept_screens)
		return;
	if (kept_screens->save.at_ns != NEVER)
		state_file_save(kept_screens);
	for (struct kept_screen *kept = TAILQ_FIRST(&kept_screens->list), *next; kept;
	     kept = next) {
		next = TAILQ_NEXT(kept, entry);
		release(kept);
	}
	timer_close(&kept_screens->expiry);
	timer_close(&kept_screens->save);
	free(kept_screens);
}
