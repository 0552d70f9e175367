#include "clients/web/gotify_queue.h"

#include <inttypes.h>
#include <stdlib.h>

#include "clients/messages/kept_cache.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

#define SCREENS_MAX 16
#define WAITING_MAX 64

struct delivery {
	TAILQ_ENTRY(delivery) entry;
	struct gotify gotify;
	struct message options;
	daemon_callback *callback; /* NULL once the sender has had its answer */
	void *context;
	size_t step;  /* Each item is one step. The message's screen and notification follow. */
	bool unsaved; /* The daemon has refused this step's alert with -persist. */
	int err;
	char error[DAEMON_ERROR_BYTES];
};

struct gotify_queue {
	struct daemon_connection *connection;
	struct notifications *notifications;
	struct held_alerts *held;
	void (*changed)(void *context);
	void *context;
	struct kept_cache *screens;
	TAILQ_HEAD(, delivery) list; /* The first delivery is the one under way. */
	bool busy, warned_unsaved;
};

static void answer(struct delivery *delivery, int err, const char *error)
{
	if (delivery->callback)
		delivery->callback(delivery->context, err, error);
	delivery->callback = NULL;
}

static void discard(struct gotify_queue *queue, struct delivery *delivery)
{
	TAILQ_REMOVE(&queue->list, delivery, entry);
	free(delivery->gotify.news.list);
	free(delivery);
}

/* Answers every sender, and keeps only the messages that have news. */
static void wait_for_daemon(struct gotify_queue *queue)
{
	size_t waiting = 0;

	for (struct delivery *one = TAILQ_FIRST(&queue->list), *next; one; one = next) {
		next = TAILQ_NEXT(one, entry);
		answer(one, -ENOTCONN, daemon_error(queue->connection));
		waiting += one->gotify.news.count > 0;
		if (one->gotify.news.count > 0 && waiting > WAITING_MAX)
			log_warning("\"%s\" is dropped, since the limit is %d messages that wait "
				    "for the daemon",
				    one->gotify.name, WAITING_MAX);
		if (one->gotify.news.count == 0 || waiting > WAITING_MAX)
			discard(queue, one);
	}
}

/* A query that names another priority asks for screens. */
static bool makes_alerts(const struct gotify_queue *queue, const struct delivery *delivery)
{
	const char *priority = delivery->options.priority;

	return delivery->gotify.news.is_bad &&
	       daemon_server_info(queue->connection)->display.attention &&
	       (!priority || strcmp(priority, priority_name(PRIORITY_ALERT)) == 0);
}

static void advance(struct gotify_queue *queue);

/* A step that fails does not keep the message's other items from the display. */
static void on_step(void *context, int err, const char *error)
{
	struct gotify_queue *queue = context;
	struct delivery *delivery = TAILQ_FIRST(&queue->list);

	if (err == 0 || daemon_is_connected(queue->connection)) {
		if (err < 0 && err != -ENOENT && delivery->err == 0) {
			delivery->err = err;
			text_copy(delivery->error, sizeof(delivery->error), error);
		}
		delivery->step++;
	}
	delivery->unsaved = false;
	queue->busy = false;
	advance(queue);
}

/* A refused alert is tried again without -persist, which a daemon may lack or not allow us. */
static void on_alert_set(void *context, int err, const char *error)
{
	struct gotify_queue *queue = context;
	struct delivery *delivery = TAILQ_FIRST(&queue->list);

	if (err < 0 && !delivery->unsaved && daemon_is_connected(queue->connection)) {
		delivery->unsaved = true;
		queue->busy = false;
		advance(queue);
		return;
	}
	if (err == 0 && delivery->unsaved && !queue->warned_unsaved) {
		log_warning("the alerts will not outlast a reboot, since the daemon refuses to "
			    "make them persistent");
		queue->warned_unsaved = true;
	}
	on_step(queue, err, error);
}

/* The screen is up, so the sender gets its success whatever becomes of the notification. */
static void on_announced(void *context, int err, const char *error)
{
	(void)err;
	(void)error;
	on_step(context, 0, "");
}

static void send_item(struct gotify_queue *queue, const struct delivery *delivery,
		      const struct news_item *item)
{
	struct message message = delivery->options;
	char state[24];

	if (item->kind == NEWS_GOOD) {
		kept_cache_remove(queue->screens, item->name, message.display, on_step, queue);
		return;
	}
	if (!message.title[0])
		text_copy(message.title, sizeof(message.title), item->title);
	if (!message.text[0])
		text_copy(message.text, sizeof(message.text), item->text);
	if (!message.icon)
		message.icon = "warning";
	if (!makes_alerts(queue, delivery)) {
		message.ttl_ns = delivery->gotify.message.ttl_ns;
		kept_cache_put(queue->screens, item->name, &message, on_step, queue);
		return;
	}

	struct kept_options options = message_options(&message);
	bool final = item->kind == NEWS_BAD_FINAL;

	snprintf(state, sizeof(state), "%" PRIx64, final ? text_hash(item->text) : item->incident);
	options.persist = !delivery->unsaved;
	options.alert = &(struct alert_options){ held_alerts_take_front_ns(queue->held),
						 WEBHOOK_REMIND_NS, state, .once = final };
	daemon_set_kept(queue->connection, item->name, message.display, &options, message.ttl_ns);
	daemon_commit(queue->connection, on_alert_set, queue);
}

/* Bad news has no screen besides its items, and takes down that of the good news before it. */
static void send_screen(struct gotify_queue *queue, const struct gotify *gotify)
{
	if (!gotify->news.is_bad && !gotify->news.is_test)
		kept_cache_put(queue->screens, gotify->name, &gotify->message, on_step, queue);
	else if (gotify->news.is_bad && gotify->news.list[0].kind != NEWS_BAD_FINAL)
		kept_cache_remove(queue->screens, gotify->name, gotify->message.display, on_step,
				  queue);
	else
		on_step(queue, 0, "");
}

/* In a storm, an urgent message gets its screen and no notification. */
static void send_notification(struct gotify_queue *queue, struct delivery *delivery)
{
	struct gotify *gotify = &delivery->gotify;

	gotify->message.ttl_ns = 0;
	gotify->message.persist = false;
	if (gotify->news.is_test)
		notifications_add(queue->notifications, &gotify->message, on_step, queue);
	else if (gotify->urgent && delivery->err == 0 && !makes_alerts(queue, delivery) &&
		 !notifications_are_unread(queue->notifications))
		notifications_add(queue->notifications, &gotify->message, on_announced, queue);
	else
		on_step(queue, 0, "");
}

static void advance(struct gotify_queue *queue)
{
	struct delivery *first = TAILQ_FIRST(&queue->list);

	if (queue->busy)
		return;
	if (first && first->step > first->gotify.news.count + 1) {
		struct delivery *done = first;

		first = TAILQ_NEXT(done, entry);
		if (done->err < 0 && done->gotify.news.count > 0)
			log_warning("cannot show all of \"%s\": %s", done->gotify.name,
				    done->error);
		answer(done, done->err, done->error);
		discard(queue, done);
	}
	if (!first || !daemon_is_connected(queue->connection)) {
		if (first)
			wait_for_daemon(queue);
		queue->changed(queue->context);
		return;
	}
	queue->busy = true;
	if (first->step < first->gotify.news.count)
		send_item(queue, first, &first->gotify.news.list[first->step]);
	else if (first->step == first->gotify.news.count)
		send_screen(queue, &first->gotify);
	else
		send_notification(queue, first);
}

void gotify_queue_add(struct gotify_queue *queue, struct gotify *gotify,
		      const struct message *options, daemon_callback *callback, void *context)
{
	struct delivery *delivery = NEW(struct delivery, .gotify = *gotify, .options = *options,
					.callback = callback, .context = context);

	gotify->news = (struct news){ 0 };
	TAILQ_INSERT_TAIL(&queue->list, delivery, entry);
	advance(queue);
}

void gotify_queue_resume(struct gotify_queue *queue)
{
	advance(queue);
}

bool gotify_queue_is_empty(const struct gotify_queue *queue)
{
	return TAILQ_EMPTY(&queue->list);
}

struct gotify_queue *gotify_queue_create(struct daemon_connection *connection,
					 struct notifications *notifications,
					 struct held_alerts *held, void (*changed)(void *context),
					 void *context)
{
	struct gotify_queue *queue =
		NEW(struct gotify_queue, connection, notifications, held, changed, context,
		    .screens = kept_cache_create(connection, SCREENS_MAX, true));

	TAILQ_INIT(&queue->list);
	return queue;
}

void gotify_queue_destroy(struct gotify_queue *queue)
{
	for (struct delivery *one = TAILQ_FIRST(&queue->list), *next; one; one = next) {
		next = TAILQ_NEXT(one, entry);
		log_warning("\"%s\" is dropped, since the daemon is still away", one->gotify.name);
		discard(queue, one);
	}
	kept_cache_destroy(queue->screens);
	free(queue);
}
