#include "backends/controllers/serial/protocol.h"

#include <assert.h>

#include "common/clock.h"

/* No panel stops for so long within a message, so what came before was noise. */
#define SILENCE_NS (250 * MILLISECOND)

void sequence_append(struct byte_sequence *sequence, const uint8_t *bytes, size_t count)
{
	assert(sequence->count + count <= sizeof(sequence->bytes));
	memcpy(sequence->bytes + sequence->count, bytes, count);
	sequence->count += count;
}

void sequence_pause(struct byte_sequence *sequence, int64_t pause_ns)
{
	if (sequence->count > 0 && pause_ns > 0) {
		sequence->pause_after |= UINT64_C(1) << (sequence->count - 1);
		sequence->pause_ns = pause_ns;
	}
}

void protocol_receive(struct protocol_state *state, const struct serial_protocol *protocol,
		      const uint8_t *bytes, size_t count)
{
	if (count == 0)
		return;
	if (clock_now_ns() - state->received_ns > SILENCE_NS)
		state->received_count = 0;
	state->received_ns = clock_now_ns();
	for (size_t i = 0, taken; i < count; i++) {
		assert(state->received_count < sizeof(state->received));
		state->received[state->received_count++] = bytes[i];
		while (state->received_count > 0 &&
		       (taken = protocol->parse(state, state->received, state->received_count)) >
			       0) {
			state->received_count -= taken;
			memmove(state->received, state->received + taken, state->received_count);
		}
	}
}
