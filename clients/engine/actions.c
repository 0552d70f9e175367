#include "clients/engine/actions.h"

#include <stdlib.h>
#include <unistd.h>

#include "clients/engine/pages/screen.h"
#include "clients/engine/values/format.h"
#include "common/alloc.h"

#define ASK_NS (10 * SECOND)
#define SUCCESS_NS (5 * SECOND)
#define FAILURE_NS (10 * SECOND)
#define OUTPUT_BYTES 16384
#define CANCEL_KEY "Escape"

enum stage {
	ACTION_NONE,
	ACTION_ASKING,
	ACTION_RUNNING,
	ACTION_ENDED,
};

struct actions {
	const struct engine_settings *settings;
	struct event_base *base;
	FILE *messages;
	struct screen screen; /* Its id is that of the first menu entry too. */
	struct key_request {
		const struct actions *actions;
		const struct own_action *action;
	} key_requests[OWN_ACTIONS_MAX];

	const struct own_action *action;
	enum stage stage, next_stage; /* An event sets the next stage, and a step enters it. */
	int64_t until_ns;
	struct job job;
};

static void say(const struct actions *actions, const struct own_action *action, const char *text)
{
	char line[512];

	text_copy(line, sizeof(line), text);
	text_strip_controls(line);
	fprintf(actions->messages, "%s: action %s: %s\n", program_invocation_short_name,
		action->name, line);
}

static void on_key_reserved(void *context, int err, const char *error)
{
	const struct key_request *request = context;

	(void)error;
	if (err < 0 && err != -ENOTCONN)
		say(request->actions, request->action,
		    "warning: another client has reserved this action's key");
}

void actions_attach(struct actions *actions, struct daemon_connection *connection, int first_id)
{
	screen_attach(&actions->screen, connection, first_id, actions->settings->duration_ns);
	if (actions->stage != ACTION_RUNNING)
		actions->stage = actions->next_stage = ACTION_NONE;
	for (size_t i = 0; i < actions->settings->actions.count; i++) {
		const struct own_action *action = &actions->settings->actions.list[i];

		if (action->in_menu)
			daemon_add_menu_question(connection, first_id + (int)i, action->title);
		daemon_commit(connection, NULL, NULL);
		if (action->key[0] && daemon_server_info(connection)->display.cards) {
			actions->key_requests[i] = (struct key_request){ actions, action };
			daemon_reserve_held_key(connection, action->key);
			daemon_commit(connection, on_key_reserved, &actions->key_requests[i]);
		} else if (action->key[0]) {
			say(actions, action, "warning: this server cannot tell when a key is held");
		}
	}
}

void actions_withdraw(struct actions *actions)
{
	struct daemon_connection *connection = actions->screen.connection;

	screen_remove(&actions->screen);
	for (size_t i = 0; i < actions->settings->actions.count; i++) {
		const struct own_action *action = &actions->settings->actions.list[i];

		if (action->in_menu)
			daemon_remove_menu_question(connection, actions->screen.id + (int)i);
		if (action->key[0] && daemon_server_info(connection)->display.cards)
			daemon_release_held_key(connection, action->key);
	}
}

void actions_detach(struct actions *actions)
{
	for (size_t i = 0; i < actions->settings->actions.count && actions->screen.connection; i++)
		daemon_cancel(actions->screen.connection, &actions->key_requests[i]);
	screen_attach(&actions->screen, NULL, 0, 0);
}

static bool is_key(const struct daemon_event *event, int screen, const char *key)
{
	return event->kind == DAEMON_KEY && event->id == screen && strcmp(event->key, key) == 0;
}

void actions_take_event(struct actions *actions, const struct daemon_event *event)
{
	int id = actions->screen.id;

	if (actions->next_stage == ACTION_RUNNING)
		return;
	if (actions->stage == ACTION_ASKING && is_key(event, id, actions->action->key))
		actions->next_stage = ACTION_RUNNING;
	else if (actions->stage == ACTION_ASKING && is_key(event, id, CANCEL_KEY))
		actions->next_stage = ACTION_NONE;
	for (size_t i = 0; i < actions->settings->actions.count; i++) {
		const struct own_action *action = &actions->settings->actions.list[i];
		bool confirmed = action->in_menu && event->kind == DAEMON_MENU_CONFIRMED &&
				 event->id == id + (int)i;

		if (confirmed || (action->key[0] &&
				  is_key(event, -1, TEXT("%s" KEY_HELD_SUFFIX, action->key)))) {
			actions->action = action;
			actions->stage = ACTION_NONE;
			actions->next_stage = confirmed ? ACTION_RUNNING : ACTION_ASKING;
		}
	}
}

/* Each stage gets a new screen, so that no screen has keys left over. */
static void show(struct actions *actions, const char *title, const char *icon, const char *text,
		 int64_t now_ns)
{
	struct page page = { .name = "Action" };

	screen_remove(&actions->screen);
	page_set_heading(&page, (struct row){ .title = title });
	page_add(&page, (struct row){ .icon = icon, .text = text });
	screen_show(&actions->screen, &page, &(struct value_lookup){ 0 }, PRIORITY_INPUT, now_ns);
}

static void ask(struct actions *actions, int64_t now_ns)
{
	const struct own_action *action = actions->action;
	const struct screen *screen = &actions->screen;

	show(actions, TEXT("%s?", action->title), "power", TEXT("Press %s", action->key), now_ns);
	actions->until_ns = now_ns + ASK_NS;
	if (screen->connection) {
		daemon_add_screen_key(screen->connection, screen->id, action->key);
		if (strcasecmp(action->key, CANCEL_KEY) != 0)
			daemon_add_screen_key(screen->connection, screen->id, CANCEL_KEY);
	}
}

static int run_with_errors(const void *command)
{
	dup2(STDOUT_FILENO, STDERR_FILENO);
	return job_run_shell(command);
}

static void end(struct actions *actions, bool succeeded, const char *outcome, const char *detail,
		int64_t now_ns)
{
	struct formatted text = format_text(detail[0] ? "%s: %s" : "%s", outcome, detail);

	say(actions, actions->action, text.text);
	actions->stage = actions->next_stage = ACTION_ENDED;
	actions->until_ns = now_ns + (succeeded ? SUCCESS_NS : FAILURE_NS);
	show(actions, actions->action->title, succeeded ? "tick" : "cross", text.text, now_ns);
}

static void start(struct actions *actions, int64_t now_ns)
{
	const struct own_action *action = actions->action;
	const struct task task = { run_with_errors, action->command,   action->timeout_ns,
				   OUTPUT_BYTES,    .keeps_end = true, .runs_command = true };
	int err = job_start(&actions->job, actions->base, &task, now_ns);

	if (err < 0) {
		end(actions, false, "failed", strerror(-err), now_ns);
		return;
	}
	say(actions, action, "started");
	actions->until_ns = actions->job.deadline_ns;
	show(actions, action->title, "clock", "running", now_ns);
}

static void follow(struct actions *actions, int64_t now_ns)
{
	struct job *job = &actions->job;

	if (job_poll(job, now_ns) == JOB_RUNNING)
		return;
	if (job->killed)
		end(actions, false, "timed out", "", now_ns);
	else
		end(actions, job->status == 0,
		    job->status == 0 ? "done" : TEXT("failed (%d)", job->status),
		    job_last_line(&job->output), now_ns);
	job_free(job);
}

int64_t actions_step(struct actions *actions, int64_t now_ns)
{
	if (actions->stage == actions->next_stage && actions->stage != ACTION_RUNNING &&
	    now_ns >= actions->until_ns)
		actions->next_stage = ACTION_NONE;
	if (actions->stage != actions->next_stage) {
		actions->stage = actions->next_stage;
		if (actions->stage == ACTION_NONE)
			screen_remove(&actions->screen);
		else
			(actions->stage == ACTION_ASKING ? ask : start)(actions, now_ns);
	} else if (actions->stage == ACTION_RUNNING) {
		follow(actions, now_ns);
	}
	return actions->stage == ACTION_NONE ? NEVER : actions->until_ns;
}

bool actions_in_progress(const struct actions *actions)
{
	return actions->stage != ACTION_NONE || actions->next_stage != ACTION_NONE;
}

struct actions *actions_create(const struct engine_settings *settings, struct event_base *base,
			       FILE *messages)
{
	return NEW(struct actions, settings, base, .messages = messages);
}

void actions_destroy(struct actions *actions)
{
	job_free(&actions->job);
	screen_free(&actions->screen);
	free(actions);
}
