/* Random programs share a display, and guarantees.h judges what reaches the glass.
 *
 * The test plays seasons, in each of which some kinds of event are frequent, so that a pattern that
 * starves a screen lasts long enough to do so. "scenario_daemon_sharing SEED" plays another
 * seed, and prints what the programs send and what the glass shows. */
#include <inttypes.h>

#include "tests/support/guarantees.h"
#include "tests/support/reloading.h"

#define PROGRAMS 3
#define SEASON_MS 180000
#define IDLE "idle_timeout = " STRING_OF(IDLE_MS) "ms\n"
#define CELLS "controller = hd44780\nsize = "
#define OLED "module = SSD1306-128x32\n" ON_SPI WITH_CD_AND_RESET

enum scene {
	SMALL,
	MIRRORED,
	GRAPHIC,
	SCENES
};

static const char *const displays[SCENES] = {
	[SMALL] = "[display a]\n" CELLS "16x2\n" ON_BACKPACK IDLE,
	[MIRRORED] = "[display a]\n" CELLS "20x4\n" ON_BACKPACK IDLE "[display b]\n" CELLS
		     "16x2\nmirror = a\n" ON_GPIO_4BIT,
	[GRAPHIC] = "[display a]\n" OLED,
};

/* Each kind of thing has a range of the judge's things. */
enum {
	FIRST_SCREEN,
	FIRST_ALERT = 6,
	FIRST_NOTIFICATION = 10,
	BRIEF = 14,
	WIDGET_ALERT,
	THINGS
};

enum form {
	KEPT,
	HELD,
	CARD,
	PLAIN_CARD,
	WIDGETS
};

struct sender {
	enum form form;
	int program;
	bool titled, reminds;
};

static struct daemon_fixture *fixture;
static struct judge judge;
static struct sender senders[THINGS];
static struct stream programs[PROGRAMS];
static enum scene scene;
static uint64_t seed, chosen_seed = 1;
static bool traces;
static int reloads;

static int roll(int bound)
{
	return (int)random_below(&seed, (uint32_t)bound);
}

static void trace(const char *what)
{
	if (traces)
		fprintf(stderr, "%" PRId64 " %s\n", judge.now_ms, what);
}

PRINTF_LIKE(2, 3) static void tell(int program, const char *format, ...)
{
	char lines[512];
	va_list args;

	va_start(args, format);
	vsnprintf(lines, sizeof(lines), format, args);
	va_end(args);
	trace(lines);
	client_do(&programs[program], "%s", lines);
}

#define APPEND(buffer, ...)                                                                        \
	snprintf((buffer) + strlen(buffer), sizeof(buffer) - strlen(buffer), __VA_ARGS__)

static void send_kept(int slot, const char *title, const char *text, const char *alert_options)
{
	const struct thing *thing = &judge.things[slot];
	const struct sender *sender = &senders[slot];
	char options[128] = "";

	if (scene == MIRRORED && sender->program == 0)
		APPEND(options, " -display b");
	if (thing->percent)
		APPEND(options, " -bar %d", 10 * thing->percent);
	if (thing->ttl_ms)
		APPEND(options, " -ttl %dms", thing->ttl_ms);
	if (thing->is_notification)
		APPEND(options, " -queue yes");
	if (sender->form == HELD)
		APPEND(options, " -owner hook");
	tell(sender->program, "note_set t%d%s -priority %s -title {%s} -text {%s}%s", slot, options,
	     priority_name(thing->priority), title, text, alert_options);
}

/* Sends the thing's text. A fresh thing is created first. */
static void send_thing(int slot, bool fresh)
{
	const struct thing *thing = &judge.things[slot];
	const struct sender *sender = &senders[slot];
	char title[8] = "", text[128] = "", options[64] = "", lines[512] = "";

	/* A new word would make an alert a new one, so there only a figure changes. */
	if (thing->is_alert)
		APPEND(text, "%d", thing->figure);
	else
		APPEND(text, "%s", thing->figure % 2 ? "index" : "storm");
	for (int word = 0; word < thing->words; word++) {
		if (word == 0 && sender->titled)
			APPEND(title, "%s", marker_spell(thing->text, word));
		else
			APPEND(text, " %s", marker_spell(thing->text, word));
	}
	if (thing->is_alert && thing->front_ms != FOR_GOOD)
		APPEND(options, " -front %dms%s", thing->front_ms,
		       sender->reminds ? " -remind 150s" : "");
	if (sender->form == KEPT || sender->form == HELD) {
		send_kept(slot, title, text, options);
		return;
	}
	if (fresh)
		APPEND(lines, "screen_add t%d\nscreen_set t%d -name t%d -priority %s\n", slot, slot,
		       slot, sender->form == CARD ? "info" : priority_name(thing->priority));
	if (fresh && sender->form == WIDGETS)
		APPEND(lines, "widget_add t%d w string\n", slot);
	if (sender->form == WIDGETS)
		APPEND(lines, "widget_set t%d w 1 2 {%s}", slot, text);
	else
		APPEND(lines, "card_set t%d -title {%s}\ncard_row t%d r -text {%s}", slot, title,
		       slot, text);
	if (fresh && sender->form == CARD)
		APPEND(lines, "\nalert_set t%d%s", slot, options);
	tell(sender->program, "%s", lines);
}

static bool is_kept(int slot)
{
	return senders[slot].form == KEPT || senders[slot].form == HELD;
}

static void end(int slot)
{
	if (!judge.things[slot].stands)
		return;
	tell(senders[slot].program, is_kept(slot) ? "note_del t%d" : "screen_del t%d", slot);
	judge_remove(&judge, &judge.things[slot]);
}

static void add(int slot, enum form form, struct thing thing)
{
	end(slot);
	if (!thing.words)
		thing.words = form == WIDGETS || roll(2) ? 1 + roll(2) : 3 + roll(8);
	thing.figure = roll(1000);
	senders[slot] = (struct sender){ form, .program = roll(PROGRAMS) };
	senders[slot].titled = form != WIDGETS && thing.words > 1 && roll(3);
	if (form <= HELD && scene != GRAPHIC && roll(2))
		thing.percent = 10 + 5 * slot + judge.next_text % 5;
	senders[slot].reminds = roll(2);
	judge.things[slot] = thing;
	judge_add(&judge, &judge.things[slot]);
	send_thing(slot, true);
}

static void replace_screen(void)
{
	static const enum form forms[] = { KEPT, KEPT, PLAIN_CARD, WIDGETS };
	int slot = roll(FIRST_ALERT);
	enum form form = forms[roll(ARRAY_SIZE(forms))];
	bool higher = slot == FIRST_SCREEN && roll(4) == 0;

	add(slot, form,
	    (struct thing){ .priority = higher ? PRIORITY_FOREGROUND : PRIORITY_INFO,
			    .ticks = roll(3) == 0 });
}

static void delete_screen(void)
{
	end(roll(2) ? FIRST_SCREEN : roll(FIRST_ALERT));
}

static void add_brief_screen(void)
{
	if (!judge.things[BRIEF].stands && judge.now_ms > judge.things[BRIEF].ends_ms + LOOK_MS)
		add(BRIEF, KEPT,
		    (struct thing){ .priority = PRIORITY_INFO, .words = 1, .ttl_ms = 1000 });
}

static void toggle_widget_alert(void)
{
	if (judge.things[WIDGET_ALERT].stands)
		end(WIDGET_ALERT);
	else if (roll(2))
		add(WIDGET_ALERT, WIDGETS, (struct thing){ .priority = PRIORITY_ALERT });
}

static void change_figures(void)
{
	for (int slot = 0; slot < THINGS; slot++) {
		if (judge.things[slot].stands && judge.things[slot].ticks) {
			judge.things[slot].figure = (judge.things[slot].figure + 37) % 1000;
			send_thing(slot, false);
		}
	}
}

static int any_alert(void)
{
	return FIRST_ALERT + roll(FIRST_NOTIFICATION - FIRST_ALERT);
}

static void raise_alert(void)
{
	static const int fronts_ms[] = { FOR_GOOD, FRONT_MS, FRONT_MS, 0 };
	enum form form = (enum form)roll(WIDGETS);
	int slot = any_alert();
	int front_ms = form == PLAIN_CARD ? FOR_GOOD : fronts_ms[roll(ARRAY_SIZE(fronts_ms))];

	add(slot, form,
	    (struct thing){ .is_alert = true,
			    .priority = PRIORITY_ALERT,
			    .front_ms = front_ms,
			    .ticks = roll(2) });
}

static void reword_alert(void)
{
	int slot = any_alert();

	if (!judge.things[slot].stands)
		return;
	judge_add(&judge, &judge.things[slot]);
	send_thing(slot, false);
}

static void end_alert(void)
{
	end(any_alert());
}

static void acknowledge_by_name(int slot)
{
	if (!judge.things[slot].stands)
		return;
	tell(0, "alert_ack t%d", slot);
	judge_acknowledge(&judge, &judge.things[slot]);
}

static void acknowledge(void)
{
	for (int slot = FIRST_ALERT; slot < FIRST_NOTIFICATION && !judge.menu_open; slot++) {
		if (judge_is_alone_in_front(&judge, &judge.things[slot])) {
			tell(0, "key_press Enter");
			judge_acknowledge(&judge, &judge.things[slot]);
			judge_disturb(&judge, 1500);
			return;
		}
	}
	acknowledge_by_name(any_alert());
}

static void acknowledge_those_in_front(void)
{
	for (int slot = FIRST_ALERT; slot < FIRST_NOTIFICATION; slot++) {
		if (judge.things[slot].front_ms == FOR_GOOD)
			acknowledge_by_name(slot);
	}
}

static void notify(void)
{
	static const int ttls_ms[] = { 0, 0, 0, 3000, 40000 };
	int slot = FIRST_NOTIFICATION + roll(BRIEF - FIRST_NOTIFICATION);

	if (!judge.things[slot].stands)
		add(slot, KEPT,
		    (struct thing){ .is_notification = true,
				    .priority = PRIORITY_INFO,
				    .ttl_ms = ttls_ms[roll(ARRAY_SIZE(ttls_ms))] });
}

static void press_menu_key(void)
{
	tell(0, "key_press Escape");
	judge.menu_open = !judge.menu_open;
	judge_disturb(&judge, 0);
}

static void close_menu(void)
{
	if (judge.menu_open)
		press_menu_key();
}

static const char *make_config(void)
{
	static char text[1024];

	snprintf(text, sizeof(text),
		 SERVER "control = %%s\nstate = %%s.%d\nserver_screen = blank\n"
			"duration = %dms\n%srepair_interval = %dm\n",
		 scene, judge.duration_ms, displays[scene], 10 + reloads / 2);
	return text;
}

static void reload(void)
{
	close_menu();
	trace("reload");
	reloads++;
	reloading_load(fixture, make_config());
	judge_disturb(&judge, 500);
}

/* A program that comes back sends again what it had, as the real ones do. */
static void connect_program(int program)
{
	connect_control(fixture, &programs[program]);
	tell(program, "client_set -name p%d", program);
	for (int slot = 0; slot < THINGS; slot++) {
		if (judge.things[slot].stands && !is_kept(slot) &&
		    senders[slot].program == program) {
			send_thing(slot, true);
			judge_resend(&judge, &judge.things[slot]);
		}
	}
}

static void restart_program(void)
{
	int program = roll(PROGRAMS);

	client_leave(&programs[program]);
	connect_program(program);
}

static void start_daemon(void)
{
	reloading_start(fixture, make_config());
	for (int program = 0; program < PROGRAMS; program++)
		connect_program(program);
	judge.menu_open = false;
	judge_disturb(&judge, 1000);
}

static void stop_daemon(void)
{
	fixture_stop(fixture);
	for (int program = 0; program < PROGRAMS; program++)
		stream_close(&programs[program]);
}

static void restart_daemon(void)
{
	trace("restart");
	stop_daemon();
	start_daemon();
	for (struct thing *thing = judge.things; thing < judge.things + THINGS; thing++) {
		thing->restored = true;
		judge_resend(&judge, thing);
	}
}

enum season {
	CHURN,
	NEWCOMERS,
	ALARMS,
	QUEUE,
	STANDING,
	SEASONS
};

/* The mean time between two events of a kind in each season, in seconds. 0 stands for never. */
static const struct {
	void (*happen)(void);
	int every_s[SEASONS];
} events[] = {
	{ replace_screen, { 5, 0, 30, 40, 0 } },
	{ delete_screen, { 25, 0, 90, 90, 0 } },
	{ add_brief_screen, { 10, 3, 30, 30, 4 } },
	{ toggle_widget_alert, { 60, 0, 40, 80, 0 } },
	{ change_figures, { 3, 0, 2, 4, 0 } },
	{ raise_alert, { 40, 0, 8, 15, 0 } },
	{ reword_alert, { 60, 0, 10, 30, 0 } },
	{ end_alert, { 20, 0, 20, 40, 0 } },
	{ acknowledge, { 10, 0, 15, 60, 0 } },
	{ acknowledge_those_in_front, { 20, 0, 0, 0, 40 } },
	{ notify, { 100, 0, 80, 4, 0 } },
	{ press_menu_key, { 100, 0, 100, 25, 0 } },
	{ close_menu, { 6, 1, 6, 8, 1 } },
	{ reload, { 100, 200, 100, 80, 200 } },
	{ restart_program, { 50, 0, 80, 100, 0 } },
	{ restart_daemon, { 100, 0, 200, 150, 0 } },
};

/* Chance seldom leaves the display to ordinary screens and acknowledged alerts alone. */
static void calm_down(void)
{
	end(WIDGET_ALERT);
	add(FIRST_SCREEN, PLAIN_CARD,
	    (struct thing){ .priority = PRIORITY_INFO, .words = 7, .ticks = true });
	raise_alert();
	for (int slot = FIRST_ALERT; slot < FIRST_NOTIFICATION; slot++)
		acknowledge_by_name(slot);
	restart_daemon();
}

static void play_season(enum season season)
{
	if (season == NEWCOMERS)
		calm_down();
	for (int ms = 0; ms < SEASON_MS; ms += LOOK_MS) {
		const struct thing *before = judge.shown;

		for (size_t i = 0; i < ARRAY_SIZE(events); i++) {
			if (events[i].every_s[season] &&
			    roll(events[i].every_s[season] * 1000 / LOOK_MS) == 0)
				events[i].happen();
		}
		if ((season == NEWCOMERS || season == STANDING) && ms % (8 * LOOK_MS) == 0)
			change_figures();
		fixture_step(fixture, LOOK_MS);
		judge_look(&judge, fixture->world->now_ns / MILLISECOND);
		if (judge.shown != before)
			trace(judge.shown ? marker_spell(judge.shown->text, 0) : "-");
	}
}

static void add_modules(struct world *world)
{
	devices_clear(world);
	judge.glasses[0].module = scene == GRAPHIC ? devices_add_graphic(world, OLED, 0)
				  : scene == SMALL ? devices_add_backpack(world, 16, 2)
						   : devices_add_backpack(world, 20, 4);
	if (scene == MIRRORED)
		judge.glasses[judge.glass_count++].module =
			devices_add_module(world, devices_add_gpio(world, 0, "pinctrl-bcm2835"),
					   &pins_gpio_4bit, 16, 2);
}

static void play(void)
{
	static const int durations_ms[] = { 1000, 5000, 2000 };

	seed = chosen_seed * SCENES + scene;
	judge = (struct judge){ .glass_count = 1,
				.duration_ms = durations_ms[(scene + chosen_seed) % 3] };
	snprintf(judge.scene, sizeof(judge.scene), "seed %" PRIu64 ", scene %d", chosen_seed,
		 scene);
	add_modules(fixture->world);
	judge.now_ms = fixture->world->now_ns / MILLISECOND;
	start_daemon();
	for (enum season season = 0; season < SEASONS; season++)
		play_season(season);
	stop_daemon();
	devices_assert_no_violation(fixture->world);
}

TEST(nothing_important_is_hidden_or_lost)
{
	long proofs[PROOFS] = { 0 };

	fixture = *state;
	for (scene = 0; scene < SCENES; scene++) {
		play();
		for (int proof = 0; proof < PROOFS; proof++)
			proofs[proof] += judge.proofs[proof];
		require(judge.proofs[ALERT_WHOLE] && judge.proofs[NOTIFICATION_WHOLE] &&
			judge.proofs[SCREEN_WHOLE]);
	}
	for (int proof = 0; proof < PROOFS; proof++)
		assert_int_not_equal(proofs[proof], 0);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = { DAEMON_TEST(nothing_important_is_hidden_or_lost) };

	traces = argc > 1;
	if (traces)
		chosen_seed = strtoull(argv[1], NULL, 10);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
