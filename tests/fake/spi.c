/* A spidev device with the limits of a 64-bit ARM kernel. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>

#include "common/clock.h"
#include "tests/fake/internal.h"

#define BUFFER_BYTES 4096
#define DMA_ALIGNMENT 128

static void transmit_to_tft(struct fake_tft *tft, const uint8_t *bytes, size_t count, int mode,
			    uint32_t hz)
{
	struct world *world = fake_world();

	if (!tft->first_ns)
		tft->first_ns = world->now_ns;
	tft->last_ns = world->now_ns = tft_model_transfer(&tft->model, tft->cd_high, bytes, count,
							  mode, hz, world->now_ns);
	tft->dark_transfers += !tft->model.on || !tft->model.awake;
}

static void transmit(struct fake_device *device, const struct spi_ioc_transfer *transfer)
{
	const uint8_t *bytes = NULL;
	struct world *world = fake_world();
	uint32_t hz = transfer->speed_hz ? transfer->speed_hz : (uint32_t)device->hz;
	uintptr_t address = (uintptr_t)transfer->tx_buf;

	memcpy(&bytes, &address, sizeof(bytes));
	device->bytes += (long)transfer->len;
	if (world->tft.present && &world->devices[world->tft.device] == device) {
		transmit_to_tft(&world->tft, bytes, transfer->len, device->mode, hz);
		return;
	}
	for (uint32_t i = 0; i < transfer->len; i++) {
		world->now_ns += 8 * SECOND / hz;
		for (int n = 0; n < FAKE_MODULES_MAX; n++) {
			if (world->modules[n].chip &&
			    &world->devices[world->modules[n].device] == device)
				fake_module_spi_byte(&world->modules[n], bytes[i], device->mode, hz,
						     world->now_ns);
		}
	}
}

int spi_ioctl(struct handle *handle, unsigned long request, void *argument)
{
	const struct spi_ioc_transfer *transfers = argument;
	size_t count = _IOC_SIZE(request) / sizeof(*transfers), room = 0;
	struct fake_device *device = handle->device;
	int total = 0;

	if (request == SPI_IOC_WR_MODE) {
		device->mode = *(uint8_t *)argument;
		return 0;
	}
	if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0)
		return -ENOTTY;
	for (size_t i = 0; i < count; i++)
		room += (transfers[i].len + DMA_ALIGNMENT - 1) & ~(size_t)(DMA_ALIGNMENT - 1);
	if (room > BUFFER_BYTES || device->write_errno)
		return device->write_errno ? -device->write_errno : -EMSGSIZE;
	for (size_t i = 0; i < count; i++) {
		transmit(device, &transfers[i]);
		total += (int)transfers[i].len;
	}
	device->messages++;
	return total;
}
