#include "backends/controllers/serial/dialect.h"

#include <assert.h>

#include "common/clock.h"

/* No panel stops for so long within a message, so what came before was noise. */
#define SILENCE_NS (250 * MILLISECOND)

void message_add(struct message *message, const uint8_t *bytes, size_t count)
{
	assert(message->count + count <= sizeof(message->bytes));
	memcpy(message->bytes + message->count, bytes, count);
	message->count += count;
}

void message_pause(struct message *message, int64_t pause_ns)
{
	if (message->count > 0 && pause_ns > 0) {
		message->breaks |= UINT64_C(1) << (message->count - 1);
		message->pause_ns = pause_ns;
	}
}

void conversation_hear(struct conversation *talk, const struct dialect *dialect,
		       const uint8_t *bytes, size_t count)
{
	if (count == 0)
		return;
	if (clock_now_ns() - talk->heard_ns > SILENCE_NS)
		talk->heard_count = 0;
	talk->heard_ns = clock_now_ns();
	for (size_t i = 0, taken; i < count; i++) {
		assert(talk->heard_count < sizeof(talk->heard));
		talk->heard[talk->heard_count++] = bytes[i];
		while (talk->heard_count > 0 &&
		       (taken = dialect->parse(talk, talk->heard, talk->heard_count)) > 0) {
			talk->heard_count -= taken;
			memmove(talk->heard, talk->heard + taken, talk->heard_count);
		}
	}
}
