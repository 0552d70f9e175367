#include "clients/engine/actions.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/engine/values/format.h"
#include "common/text.h"

#define ASK_NS (10 * SECOND)
#define SUCCESS_NS (5 * SECOND)
#define FAILURE_NS (10 * SECOND)
#define OUTPUT_BYTES 16384
#define CANCEL_KEY "Escape"

static void say(const struct actions *actions, const struct own_action *action, const char *text)
{
	char line[512];

	text_copy(line, sizeof(line), text);
	text_strip_controls(line);
	fprintf(actions->messages, "%s: action %s: %s\n", program_invocation_short_name,
		action->name, line);
}

/* The entry opens a menu of two, and No is the first. */
static int add_entry(struct remote *remote, size_t index, const struct own_action *action)
{
	char *title = token_quote(action->title);
	int err = title ? remote_command(remote, "menu_add_item \"\" a%zu menu -text %s", index,
					 title)
			: -ENOMEM;

	if (err == 0)
		err = remote_command(remote,
				     "menu_add_item a%zu no%zu action -text No -menu_result close",
				     index, index);
	if (err == 0)
		err = remote_command(remote,
				     "menu_add_item a%zu yes%zu action -text Yes -menu_result quit",
				     index, index);
	free(title);
	return err;
}

static int reserve_key(struct actions *actions, size_t index, const struct own_action *action)
{
	const struct server *server = actions->screen.server;
	int err = server->cards ? remote_command(server->remote,
						 "client_add_key -exclusively %s" KEY_HELD_SUFFIX,
						 action->key)
				: -EPROTO;

	actions->has_key[index] = err == 0;
	if (err == -EPROTO)
		say(actions, action,
		    server->cards ? "warning: another client has its key"
				  : "warning: this server cannot tell when a key is held");
	return err == -EPROTO ? 0 : err;
}

int actions_attach(struct actions *actions)
{
	int err = 0;

	screen_forget(&actions->screen);
	if (actions->stage != ACTION_RUNNING)
		actions->stage = actions->next_stage = ACTION_NONE;
	for (size_t i = 0; i < actions->settings->own_actions.count && err == 0; i++) {
		const struct own_action *action = &actions->settings->own_actions.list[i];

		if (action->in_menu)
			err = add_entry(actions->screen.server->remote, i, action);
		if (err == 0 && action->key[0])
			err = reserve_key(actions, i, action);
	}
	return err;
}

int actions_leave(struct actions *actions)
{
	struct remote *remote = actions->screen.server->remote;
	int err = screen_remove(&actions->screen);

	for (size_t i = 0; i < actions->settings->own_actions.count && err == 0; i++) {
		const struct own_action *action = &actions->settings->own_actions.list[i];

		if (action->in_menu)
			err = remote_command(remote, "menu_del_item \"\" a%zu", i);
		if (err == 0 && actions->has_key[i])
			err = remote_command(remote, "client_del_key %s" KEY_HELD_SUFFIX,
					     action->key);
	}
	return err;
}

/* A key that a screen has asked for comes with that screen's id. */
static bool is_key(const struct actions *actions, const char *line, const char *key)
{
	return strcmp(line, TEXT("key %s %d", key, actions->screen.id)) == 0;
}

void actions_hear(struct actions *actions, const char *line)
{
	if (actions->next_stage == ACTION_RUNNING)
		return;
	if (actions->stage == ACTION_ASKING && is_key(actions, line, actions->action->key))
		actions->next_stage = ACTION_RUNNING;
	else if (actions->stage == ACTION_ASKING && is_key(actions, line, CANCEL_KEY))
		actions->next_stage = ACTION_NONE;
	for (size_t i = 0; i < actions->settings->own_actions.count; i++) {
		const struct own_action *action = &actions->settings->own_actions.list[i];
		bool confirmed =
			action->in_menu && strcmp(line, TEXT("menuevent select yes%zu", i)) == 0;

		if (confirmed || (actions->has_key[i] &&
				  strcmp(line, TEXT("key %s" KEY_HELD_SUFFIX, action->key)) == 0)) {
			actions->action = action;
			actions->stage = ACTION_NONE;
			actions->next_stage = confirmed ? ACTION_RUNNING : ACTION_ASKING;
		}
	}
}

/* A new screen each time, so that none has keys left over. */
static int show(struct actions *actions, const char *title, const char *icon, const char *text,
		int64_t now_ns)
{
	struct page page = { .name = "Action" };
	int err = actions->screen.server->remote ? screen_remove(&actions->screen) : 0;

	page_set_heading(&page, (struct row){ .title = title });
	page_add(&page, (struct row){ .icon = icon, .text = text });
	if (err == 0 && title && actions->screen.server->remote)
		err = screen_show(&actions->screen, &page, &(struct value_lookup){ 0 },
				  URGENCY_INPUT, now_ns);
	page_free(&page);
	return err;
}

static int ask(struct actions *actions, int64_t now_ns)
{
	const struct own_action *action = actions->action;
	struct remote *remote = actions->screen.server->remote;
	int err = show(actions, TEXT("%s?", action->title), "power", TEXT("Press %s", action->key),
		       now_ns);

	actions->until_ns = now_ns + ASK_NS;
	return err < 0 || !remote ? err
				  : remote_command(remote, "key_add %d %s " CANCEL_KEY,
						   actions->screen.id, action->key);
}

static int run_with_errors(const void *command)
{
	dup2(STDOUT_FILENO, STDERR_FILENO);
	return job_run_shell(command);
}

static const char *last_line(char *output)
{
	size_t end = strlen(output);

	while (end > 0 && strchr(" \t\n", output[end - 1]))
		output[--end] = '\0';
	return strrchr(output, '\n') ? strrchr(output, '\n') + 1 : output;
}

static int end(struct actions *actions, bool well, const char *how, const char *words,
	       int64_t now_ns)
{
	struct formatted text = format_text(words[0] ? "%s: %s" : "%s", how, words);

	say(actions, actions->action, text.text);
	actions->stage = actions->next_stage = ACTION_ENDED;
	actions->until_ns = now_ns + (well ? SUCCESS_NS : FAILURE_NS);
	return show(actions, actions->action->title, well ? "tick" : "cross", text.text, now_ns);
}

static int start(struct actions *actions, int64_t now_ns)
{
	const struct own_action *action = actions->action;
	int err = job_start(&actions->job, actions->loop,
			    &(struct task){ run_with_errors, action->command, action->timeout_ns,
					    OUTPUT_BYTES, true },
			    now_ns);

	if (err < 0)
		return end(actions, false, "failed", strerror(-err), now_ns);
	say(actions, action, "started");
	actions->until_ns = actions->job.deadline_ns;
	return show(actions, action->title, "clock", "running", now_ns);
}

static int follow(struct actions *actions, int64_t now_ns)
{
	struct job *job = &actions->job;
	int err = 0;

	if (job_poll(job, now_ns) == JOB_RUNNING)
		return 0;
	if (job->killed)
		err = end(actions, false, "timed out", "", now_ns);
	else
		err = end(actions, job->status == 0,
			  job->status == 0 ? "done" : TEXT("failed (%d)", job->status),
			  last_line(job->output), now_ns);
	job_free(job);
	return err;
}

int actions_step(struct actions *actions, int64_t now_ns, int64_t *next_ns)
{
	int err = 0;

	if (actions->stage == actions->next_stage && actions->stage != ACTION_RUNNING &&
	    now_ns >= actions->until_ns)
		actions->next_stage = ACTION_NONE;
	if (actions->stage != actions->next_stage) {
		actions->stage = actions->next_stage;
		if (actions->stage == ACTION_NONE)
			err = show(actions, NULL, NULL, NULL, now_ns);
		else
			err = (actions->stage == ACTION_ASKING ? ask : start)(actions, now_ns);
	} else if (actions->stage == ACTION_RUNNING) {
		err = follow(actions, now_ns);
	}
	if (actions->stage != actions->next_stage)
		*next_ns = now_ns;
	else if (actions->stage != ACTION_NONE)
		*next_ns = min64(*next_ns, actions->until_ns);
	return err;
}

void actions_free(struct actions *actions)
{
	job_free(&actions->job);
	screen_free(&actions->screen);
}
