/* An ST7920's serial interface, which carries the bytes of its parallel one.
 * The chip has no buffer, so the clock is slow enough that each byte's 24 bits
 * outlast the execution of the byte before. */
#include "backends/buses/linux/gpio.h"
#include "backends/buses/linux/spi.h"
#include "backends/buses/parallel.h"
#include "common/clock.h"

#define MESSAGE_BYTES_MAX 1024
#define FRAME_BYTES 3
#define FRAME_BITS 24
#define SYNC_INSTRUCTION 0xf8
#define SYNC_DATA 0xfa
#define SAFE_HZ 250000
#define SLOWEST_HZ 50000

struct three_wire {
	struct parallel_bus bus;
	struct spi spi;
	/* The chip select is active high, which spidev cannot promise; it is a
	 * GPIO line, or tied high. */
	struct gpio select;
	int64_t implicit_wait_ns; /* a wait up to this needs no pause on the wire */
};

/* Lowering the select line between messages resets the chip's bit counter. */
static int send_message(struct three_wire *self, const uint8_t *bytes, size_t count,
			struct fault *fault)
{
	int err = gpio_set(&self->select, 1, fault);

	if (err == 0)
		err = spi_write(&self->spi, bytes, count, fault);
	return err < 0 ? err : gpio_set(&self->select, 0, fault);
}

static int bus_write(struct parallel_bus *bus, const struct transfer *transfers, size_t count,
		     int64_t ready_ns, struct fault *fault)
{
	struct three_wire *self = (struct three_wire *)bus;
	uint8_t bytes[MESSAGE_BYTES_MAX];
	size_t used = 0;

	for (size_t i = 0; i < count; i++) {
		bytes[used++] = transfers[i].rs ? SYNC_DATA : SYNC_INSTRUCTION;
		bytes[used++] = transfers[i].value & 0xf0;
		bytes[used++] = (uint8_t)(transfers[i].value << 4);
		if (i + 1 < count && transfers[i].wait_ns <= self->implicit_wait_ns &&
		    used + FRAME_BYTES <= sizeof(bytes))
			continue;

		clock_wait_until(ready_ns);

		int err = send_message(self, bytes, used, fault);
		if (err < 0)
			return err;
		ready_ns = clock_now_ns() + transfers[i].wait_ns;
		used = 0;
	}
	return 0;
}

static int open_bus(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault)
{
	int64_t default_hz = clamp64(FRAME_BITS * SECOND / module->write_ns, SLOWEST_HZ, SAFE_HZ);
	int64_t hz = wiring->speed_hz ? wiring->speed_hz : default_hz,
		frame_ns = FRAME_BITS * SECOND / hz;
	struct three_wire *self = state;

	/* Whoever asks for a faster clock has chosen to go beyond the datasheet. */
	self->implicit_wait_ns = hz > SAFE_HZ ? max64(module->write_ns, frame_ns) : frame_ns;
	self->bus = (struct parallel_bus){
		.open = { .device = &self->spi.node, .lines = &self->select },
		.write = bus_write,
		.width = 8,
		.transfer_ns = frame_ns +
			       (module->write_ns > self->implicit_wait_ns ? module->write_ns : 0)
	};
	gpio_add(&self->select, &wiring->cs, "cs");

	int err = spi_open(&self->spi, wiring->device, (int)hz, 0, fault);
	return err < 0 ? err : gpio_open(&self->select, wiring->chip, 0, fault);
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	wiring_read_device(reader, SPI_EXAMPLE, 1000000, wiring);
	wiring_read_line(reader, "cs", false, &wiring->cs, wiring);
}

const struct bus three_wire_bus = { "spi", INTERFACE_THREE_WIRE, read_keys, open_bus,
				    .size = sizeof(struct three_wire) };
