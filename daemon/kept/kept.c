#include "daemon/kept/kept.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/config/config.h"
#include "daemon/kept/to_card.h"
#include "daemon/screens/compose.h"
#include "protocol/token.h"

/* An alert that expires unseen stays for its ttl on the glass, but for no longer than this. */
#define LATE_ALERT_NS (10 * SECOND)
#define SMALL_BYTES 8192
#define ROW_BYTES (sizeof(struct card_row) + 64)

static void discard(struct kept_screens *all, struct kept_screen *kept)
{
	TAILQ_REMOVE(&all->list, kept, entry);
	all->count--;
	scheduler_remove_screen(kept->scheduler, kept->screen);
	screen_destroy(kept->screen);
	held_image_set(&kept->colour, all->budget, NULL);
	quota_set_string(&kept->quota, &kept->options, NULL);
	quota_force(&kept->quota, heap_bytes(sizeof(*kept)), 0);
	free(kept);
	saver_changed(all->saver);
}

/* An alert whose time has passed behind a menu, a notification or other alerts is still shown. */
static bool is_unseen_alert(const struct screen *screen)
{
	return screen->group == GROUP_ALERTS &&
	       (screen->expiry_age_ns != NEVER ||
		screen_age_ns(screen, clock_now_ns()) < screen->spec.duration_ticks * TICK_NS);
}

static void on_expiry(void *context)
{
	struct kept_screens *all = context;

	for (struct kept_screen *kept = TAILQ_FIRST(&all->list), *next; kept; kept = next) {
		next = TAILQ_NEXT(kept, entry);
		if (kept->expiry_ns > clock_now_ns()) {
			timer_hasten(&all->expiry, kept->expiry_ns);
		} else if (is_unseen_alert(kept->screen)) {
			kept->screen->expiry_age_ns = min64(kept->screen->ttl_ns, LATE_ALERT_NS);
			scheduler_update_soon(kept->scheduler);
			/* It may be acknowledged before it has its turn. */
			timer_hasten(&all->expiry, clock_now_ns() + LATE_ALERT_NS);
		} else {
			kept_remove(all, kept);
		}
	}
}

static struct kept_screen *kept_find(const struct kept_screens *all, const char *home,
				     const char *name)
{
	struct kept_screen *kept;

	TAILQ_FOREACH (kept, &all->list, entry) {
		if (strcasecmp(kept->home, home) == 0 && strcmp(kept->screen->name, name) == 0)
			break;
	}
	return kept;
}

static bool is_shadowed(const struct kept_screens *all, const struct kept_screen *kept)
{
	const struct kept_screen *native =
		kept_find(all, scheduler_name(kept->scheduler), kept->screen->name);

	return native && native != kept;
}

struct kept_screen *kept_next_named(const struct kept_screens *all,
				    const struct scheduler *scheduler, const char *name,
				    const struct kept_screen *after)
{
	struct kept_screen *kept = after ? TAILQ_NEXT(after, entry) : TAILQ_FIRST(&all->list);

	while (kept && (kept->scheduler != scheduler || strcmp(kept->screen->name, name) != 0 ||
			is_shadowed(all, kept)))
		kept = TAILQ_NEXT(kept, entry);
	return kept;
}

/* True if the status prints name as "typed". Blanks at either end are invisible, and ignored. */
static bool is_printed_as(const char *name, const char *typed)
{
	char buffer[PRINTED_NAME_BYTES];
	const char *printed = text_to_utf8(buffer, sizeof(buffer), name);
	size_t same = 0;

	printed += strspn(printed, " ");
	typed += strspn(typed, " ");
	while (printed[same] && printed[same] == typed[same])
		same++;
	return !printed[same + strspn(printed + same, " ")] &&
	       !typed[same + strspn(typed + same, " ")];
}

bool kept_was_sent_to(const struct kept_screen *kept, const char *display)
{
	return strcasecmp(kept->home, display) == 0 ||
	       (kept->mirror[0] && strcasecmp(kept->mirror, display) == 0);
}

struct kept_screen *kept_find_shown(const struct kept_screens *all,
				    const struct scheduler *scheduler, const char *display,
				    const char *name)
{
	struct kept_screen *kept, *best = NULL;
	int best_rank = -1;

	TAILQ_FOREACH (kept, &all->list, entry) {
		bool exact = strcmp(kept->screen->name, name) == 0;
		int rank = 2 * exact + (strcasecmp(kept->home, scheduler ? scheduler_name(scheduler)
									 : display) == 0);

		if ((scheduler ? kept->scheduler == scheduler : kept_was_sent_to(kept, display)) &&
		    rank > best_rank && (exact || is_printed_as(kept->screen->name, name))) {
			best = kept;
			best_rank = rank;
		}
	}
	return best;
}

int kept_count(const struct kept_screens *all, enum kept_kind kind,
	       const struct scheduler *scheduler)
{
	const struct kept_screen *kept;
	int count = 0;

	TAILQ_FOREACH (kept, &all->list, entry)
		count += kept->kind == kind && (!scheduler || kept->scheduler == scheduler);
	return count;
}

struct kept_screen *kept_of_screen(const struct kept_screens *all, const struct screen *screen)
{
	struct kept_screen *kept;

	TAILQ_FOREACH (kept, &all->list, entry) {
		if (kept->screen == screen)
			break;
	}
	return kept;
}

static void on_time_up(void *all, struct screen *screen)
{
	kept_remove(all, kept_of_screen(all, screen));
}

static struct kept_screen *add_screen(struct kept_screens *all, const char *home, const char *name)
{
	struct scheduler *scheduler = display_table_find_or_first(all->table, home)->scheduler;
	struct kept_screen *kept = calloc(1, sizeof(*kept));

	if (!kept)
		return NULL;
	kept->quota = quota_make(all->budget, SHARE_ANY, 0);
	kept->screen = compose_screen(display_surface(scheduler_display(scheduler, 0)),
				      &kept->quota, PRIORITY_HIDDEN);
	if (!kept->screen) {
		free(kept);
		return NULL;
	}
	quota_force(&kept->quota, 0, heap_bytes(sizeof(*kept)));
	snprintf(kept->screen->name, sizeof(kept->screen->name), "%s", name);
	snprintf(kept->home, sizeof(kept->home), "%s", home);
	kept->screen->expire = on_time_up;
	kept->screen->expire_context = all;
	kept->scheduler = scheduler;
	scheduler_add_screen(scheduler, kept->screen);
	TAILQ_INSERT_TAIL(&all->list, kept, entry);
	all->count++;
	return kept;
}

/* Gives the colour image to the row that has its bitmap. The card must have been filled afresh. */
static void share_image(struct card *card, struct colour_image *image)
{
	for (int i = 0; card && i < card->count; i++) {
		if (card->rows[i]->image && !card->rows[i]->colour_image)
			card->rows[i]->colour_image = colour_image_share(image);
	}
}

/* Moves the screen to the display that should show it, and rebuilds its card from its options. */
static void rebuild(const struct kept_screens *all, struct kept_screen *kept)
{
	struct scheduler *scheduler =
		display_table_find_or_first(all->table, kept->home)->scheduler;
	struct screen *screen = kept->screen;
	char *words = strdup(kept->options);
	struct kept_spec spec;
	struct tokens tokens;

	if (scheduler != kept->scheduler)
		scheduler_move_screen(kept->scheduler, scheduler, screen);
	kept->scheduler = scheduler;
	screen_set_surface(screen, display_surface(scheduler_display(scheduler, 0)));
	screen->spec.duration_ticks = scheduler_duration_ticks(scheduler);
	if (words && tokens_split(&tokens, words) == 0 &&
	    !kept_spec_parse(&spec, tokens.count, tokens.word)) {
		screen->spec.priority =
			is_shadowed(all, kept) && !spec.queue && spec.priority != PRIORITY_ALERT
				? PRIORITY_HIDDEN
				: spec.priority;
		screen->alert.spec = spec.alert;
		screen->persistent = spec.persist;
		screen->is_notification = spec.queue;
		screen->ttl_ns = spec.ttl_ns;
		kept_fill_card(screen, &spec);
		share_image(screen->card, kept->colour.image);
	}
	free(words);
	scheduler_rerank_screen(scheduler, screen);
	scheduler_update_soon(scheduler);
	scheduler_screen_changed(scheduler, screen);
}

static void rebuild_all_named(const struct kept_screens *all, const char *name)
{
	struct kept_screen *kept;

	TAILQ_FOREACH (kept, &all->list, entry) {
		if (strcmp(kept->screen->name, name) == 0)
			rebuild(all, kept);
	}
}

void kept_remove(struct kept_screens *all, struct kept_screen *kept)
{
	char name[KEPT_NAME_MAX + 1];

	snprintf(name, sizeof(name), "%.*s", KEPT_NAME_MAX, kept->screen->name);
	discard(all, kept);
	rebuild_all_named(all, name);
}

/* The implicit display is recognised by its settings, since --print-config writes it out. */
static bool has_implicit_display(const struct kept_screens *all)
{
	const struct display_config *first = display_config(all->table->list[0].display);

	return all->table->count == 1 && first->wiring.simulated &&
	       strcasecmp(first->name, IMPLICIT_DISPLAY) == 0;
}

/* Moves the screen's home if the implicit display has gone. Returns true if a save is needed. */
static bool follow_implicit_display(const struct kept_screens *all, struct kept_screen *kept)
{
	const char *first = scheduler_name(all->table->list[0].scheduler);
	bool was = kept->implicit;

	kept->implicit = has_implicit_display(all) && strcasecmp(kept->home, first) == 0;
	if (was && !display_table_find(all->table, kept->home) &&
	    !kept_find(all, first, kept->screen->name))
		snprintf(kept->home, sizeof(kept->home), "%s", first);
	return kept->implicit != was;
}

/* Filling a card silently drops what it has no memory for, so the room is checked first. Each byte
 * of the options is stored once, and may also become a character of four bytes. */
static bool has_room(const struct kept_screens *all, const struct kept_screen *old,
		     const char *options, int lines, enum share share)
{
	size_t bytes = 5 * strlen(options) + (size_t)lines * ROW_BYTES + SMALL_BYTES / 2;

	if (old && strlen(options) <= strlen(old->options) &&
	    bytes <= old->quota.bytes + SMALL_BYTES / 2)
		return true;
	return budget_has_room(all->budget, bytes,
			       bytes <= SMALL_BYTES && share < SHARE_SMALL ? SHARE_SMALL : share);
}

static enum kept_kind kind_of(const struct kept_spec *spec)
{
	if (spec->queue)
		return KEPT_NOTIFICATION;
	return spec->alert.owner[0] ? KEPT_HELD_ALERT : KEPT_SCREEN;
}

/* The queues are not checked here, since a reload may have joined two of them. */
static const char *check_limit(const struct kept_screens *all, enum kept_kind kind)
{
	if (kind == KEPT_SCREEN && kept_count(all, kind, NULL) >= KEPT_SCREENS_MAX)
		return "More kept screens than the limit of " STRING_OF(KEPT_SCREENS_MAX);
	if (kind == KEPT_HELD_ALERT && kept_count(all, kind, NULL) >= HELD_ALERTS_MAX)
		return "More held alerts than the limit of " STRING_OF(HELD_ALERTS_MAX);
	return NULL;
}

static bool has_room_for_image(const struct kept_screens *all, const struct kept_screen *old,
			       const struct colour_image *image)
{
	size_t bytes = colour_image_bytes(image->rgba.width, image->rgba.height);
	const struct kept_screen *kept;

	TAILQ_FOREACH (kept, &all->list, entry)
		bytes += kept == old ? 0 : kept->colour.quota.bytes;
	return bytes <= (size_t)KEPT_IMAGES_MAX_MIB << 20;
}

const char *kept_set(struct kept_screens *all, struct kept_screen *old,
		     const struct state_record *record, int argc, char *const *argv,
		     enum share share)
{
	const char *name = record->name;
	struct kept_screen *kept = old;
	struct kept_spec spec;
	const char *error = kept_spec_parse(&spec, argc, argv);
	bool fresh = !kept, moved = kept && strcasecmp(kept->home, record->display) != 0;

	if (error)
		return error;
	if (!name[0] || strlen(name) > KEPT_NAME_MAX)
		return "Invalid name: use 1 to " STRING_OF(KEPT_NAME_MAX) " bytes";
	error = fresh || kept->kind != kind_of(&spec) ? check_limit(all, kind_of(&spec)) : NULL;
	if (error)
		return error;
	if (record->image && share != SHARE_ANY && !has_room_for_image(all, old, record->image))
		return "More colour images than the limit of " STRING_OF(
			KEPT_IMAGES_MAX_MIB) " MiB for all kept screens";

	char *options = tokens_join(argc, argv);
	if (options && !has_room(all, kept, options, spec.line_count, share)) {
		free(options);
		return all->budget->error;
	}
	if (options && fresh)
		kept = add_screen(all, record->display, name);
	if (!options || !kept || quota_set_string(&kept->quota, &kept->options, options) < 0) {
		if (fresh && kept)
			discard(all, kept);
		free(options);
		return "Out of memory";
	}
	free(options);
	held_image_set(&kept->colour, all->budget, record->image);
	kept->expiry_ns = spec.ttl_ns && !spec.queue
				  ? min64(clock_now_ns() + spec.ttl_ns, record->expiry_ns)
				  : NEVER;
	snprintf(kept->author, sizeof(kept->author), "%s", record->author);
	snprintf(kept->home, sizeof(kept->home), "%s", record->display);
	if (record->mirror[0])
		snprintf(kept->mirror, sizeof(kept->mirror), "%s", record->mirror);
	kept->kind = kind_of(&spec);
	kept->screen->expiry_age_ns = NEVER;
	/* The acknowledged alert was about to be removed, so this one is new whatever it says. */
	if (kept->screen->alert.spec.once && kept->screen->alert.acknowledged)
		kept->screen->alert.identity = 0;
	kept->implicit = record->implicit ||
			 (has_implicit_display(all) && display_table_find(all->table, kept->home));
	if (fresh || moved)
		rebuild_all_named(all, name);
	else
		rebuild(all, kept);
	if (fresh && kept->screen->group < GROUP_ALERTS)
		rotation_bring_forward(scheduler_rotation(kept->scheduler), kept->screen,
				       clock_now_ns());
	timer_hasten(&all->expiry, kept->expiry_ns);
	saver_changed(all->saver);
	return NULL;
}

void kept_screens_relocate(struct kept_screens *all)
{
	struct kept_screen *kept;

	TAILQ_FOREACH (kept, &all->list, entry) {
		if (follow_implicit_display(all, kept))
			saver_changed(all->saver);
	}
	TAILQ_FOREACH (kept, &all->list, entry)
		rebuild(all, kept);
}

static bool take_record(void *context, const struct state_record *record, int argc,
			char *const *argv)
{
	return !kept_set(context, kept_find(context, record->display, record->name), record, argc,
			 argv, SHARE_ANY);
}

static const void *next_record(void *context, const void *after, struct state_record *record)
{
	const struct kept_screens *all = context;
	const struct kept_screen *kept = after;

	kept = kept ? TAILQ_NEXT(kept, entry) : TAILQ_FIRST(&all->list);
	if (kept)
		*record = (struct state_record){
			kept->home,    kept->screen->name,	 kept->author,
			kept->options, kept->expiry_ns,		 kept->implicit,
			kept->mirror,  kept->screen->persistent, .image = kept->colour.image
		};
	return kept;
}

struct kept_screens *kept_screens_create(struct event_base *base, const struct display_table *table,
					 struct budget *budget, const struct saver_setup *saving)
{
	struct kept_screens *all = calloc(1, sizeof(*all));

	if (!all)
		return NULL;
	all->table = table;
	all->budget = budget;
	TAILQ_INIT(&all->list);
	timer_init(&all->expiry, base, on_expiry, all);
	all->saver =
		saver_create(base, saving, (struct saver_notes){ take_record, next_record, all });
	if (!all->saver) {
		kept_screens_destroy(all);
		return NULL;
	}
	saver_load(all->saver);
	kept_screens_relocate(all);
	return all;
}

void kept_screens_destroy(struct kept_screens *all)
{
	if (!all)
		return;
	saver_destroy(all->saver);
	all->saver = NULL;
	for (struct kept_screen *kept = TAILQ_FIRST(&all->list), *next; kept; kept = next) {
		next = TAILQ_NEXT(kept, entry);
		discard(all, kept);
	}
	timer_close(&all->expiry);
	free(all);
}
