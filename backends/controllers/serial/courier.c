#include "backends/controllers/serial/courier.h"

#include <errno.h>

#include "common/clock.h"

/* A panel answers within 250 ms; the rest is for a USB bridge and for this host. */
#define PATIENCE_NS (350 * MILLISECOND)
#define TRIES_MAX 3

static int choose_baud(const struct courier *courier)
{
	const int *bauds = courier->dialect->bauds, usual = courier->panel->module->baud;

	if (courier->panel->wiring->speed_hz)
		return courier->panel->wiring->speed_hz;
	return courier->silences % 2 ? bauds[bauds[0] == usual] : usual;
}

int courier_open(struct courier *courier, struct fault *fault)
{
	struct panel *panel = courier->panel;

	courier->talk = (struct conversation){ panel->module, &panel->keypad,
					       .whole_rows = courier->dialect->whole_rows };
	courier->busy = false;
	if (panel->wiring->simulated)
		return 0;
	courier->ready_ns = clock_now_ns() + panel->module->power_on_ns;
	return tty_open(&courier->tty, panel->wiring->device, choose_baud(courier), fault);
}

void courier_close(struct courier *courier)
{
	tty_close(&courier->tty);
}

void courier_take(struct courier *courier, const struct order *order)
{
	courier->order = *order;
	courier->message = (struct message){ .count = 0 };
	courier->talk.reply = REPLY_NONE_DUE;
	courier->dialect->encode(&courier->talk, order, &courier->message);
	courier->sent = 0;
	courier->tries = 1;
	courier->busy = courier->message.count > 0 && courier->tty.node.open;
	if (!courier->tty.node.open)
		courier->panel->bytes += courier->message.count;
}

/* As far as the next pause. */
static int send_part(struct courier *courier, struct fault *fault)
{
	const struct message *message = &courier->message;
	size_t start = courier->sent;
	bool pause = false;

	while (courier->sent < message->count && !pause)
		pause = message->breaks >> courier->sent++ & 1;

	int err = tty_write(&courier->tty, message->bytes + start, courier->sent - start, fault);
	courier->panel->bytes += courier->sent - start;
	courier->ready_ns = courier->tty.idle_ns + (pause ? message->pause_ns : 0);
	if (courier->talk.reply == REPLY_AWAITED)
		courier->ready_ns += PATIENCE_NS;
	else
		courier->busy = courier->sent < message->count;
	return err;
}

static int give_up(struct courier *courier, struct fault *fault)
{
	fault_set(fault, -ETIMEDOUT, "device",
		  "no %s answers on %s; check the port, the cable and its power",
		  courier->panel->module->name, courier->tty.node.path);
	fault->early = ++courier->silences == 1 && !courier->talk.heard_ns &&
		       !courier->panel->wiring->speed_hz;
	return fault->err;
}

static int follow_reply(struct courier *courier, struct fault *fault)
{
	if (courier->talk.reply != REPLY_AWAITED) {
		/* The answer proves that the line is free, and USB is faster than the baud rate
		 * says. */
		courier->ready_ns = courier->tty.idle_ns =
			min64(courier->tty.idle_ns, clock_now_ns());
		courier->busy = false;
	} else if (clock_now_ns() >= courier->ready_ns) {
		courier->sent = 0;
		if (++courier->tries > TRIES_MAX)
			return give_up(courier, fault);
	}
	return 0;
}

int courier_work(struct courier *courier, int64_t *again_ns, struct fault *fault)
{
	int64_t wait_ns = 0;
	int err = courier->busy && courier->sent == courier->message.count
			  ? follow_reply(courier, fault)
			  : 0;

	*again_ns = 0;
	if (err < 0 || !courier->tty.node.open)
		return err;
	if (clock_now_ns() < courier->ready_ns) {
		*again_ns = courier->ready_ns;
		return 0;
	}
	err = tty_backlog(&courier->tty, &wait_ns, fault);
	if (err < 0 || wait_ns > 0) {
		*again_ns = clock_now_ns() + wait_ns;
	} else if (courier->busy && courier->sent < courier->message.count) {
		err = send_part(courier, fault);
		*again_ns = courier->ready_ns;
	} else if (courier->busy) {
		*again_ns = courier->ready_ns;
	}
	return err;
}

int courier_listen(struct courier *courier, struct fault *fault)
{
	struct conversation *talk = &courier->talk;
	uint8_t bytes[256];
	int count =
		courier->tty.node.open ? tty_read(&courier->tty, bytes, sizeof(bytes), fault) : 0;

	if (count < 0)
		return count;
	conversation_hear(talk, courier->dialect, bytes, (size_t)count);
	if (talk->wake_ns && talk->wake_ns <= clock_now_ns())
		courier->dialect->wake(talk);
	return 0;
}
