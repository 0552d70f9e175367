/* An LCD2USB. Its firmware has put the chips into 4-bit mode, and waits for them. */
#include <errno.h>
#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>

#include "common/duration.h"
#include "tests/fake/internal.h"

static void pass_on(struct fake_module *module, int chip, bool data, uint8_t byte)
{
	struct hd44780_model *model = &module->chips[chip];

	if (!data && byte >> 4 == 3)
		fake_module_complain(module, "a function set for eight bits");
	model->eight_bit = false;
	model->busy_until_ns = 0;
	hd44780_model_strobe(model, data, byte & 0xf0, 0);
	hd44780_model_strobe(model, data, (uint8_t)(byte << 4), 0);
}

static int tell(struct fake_device *device, struct fake_module *module,
		const struct usbdevfs_ctrltransfer *transfer)
{
	uint32_t bytes = transfer->wValue | (uint32_t)transfer->wIndex << 16;
	int request = transfer->bRequest, target = request >> 3 & 3;

	device->messages++;
	if (request == 0x60 || request == 0x68) {
		device->stores += device->levels_stored[target] != transfer->wValue;
		device->levels_stored[target] = transfer->wValue;
		return 0;
	}
	if ((request >> 5 != 1 && request >> 5 != 2) || (request & 4))
		return -EPIPE;
	for (int i = 0; i <= (request & 3); i++) {
		for (int chip = 0; chip < 2; chip++) {
			if ((target & device->controllers) >> chip & 1)
				pass_on(module, chip, request >> 5 == 2, (uint8_t)(bytes >> 8 * i));
		}
	}
	return 0;
}

int lcd2usb_ioctl(struct handle *handle, unsigned long request, void *argument)
{
	const struct usbdevfs_ctrltransfer *transfer = argument;
	struct fake_device *device = handle->device;

	if (request != USBDEVFS_CONTROL)
		return -ENOTTY;
	fake_world()->now_ns += MILLISECOND;
	if (device->write_errno)
		return -device->write_errno;
	if (transfer->bRequestType == 0x40 && transfer->wLength == 0)
		return tell(device, &fake_world()->modules[0], transfer);
	if (transfer->bRequestType != 0xc0 || transfer->wLength != 2 ||
	    (transfer->bRequest != 0x88 && transfer->bRequest != 0x90))
		return -EPIPE;
	((uint8_t *)transfer->data)[0] =
		(uint8_t)(transfer->bRequest == 0x88 ? device->buttons : device->controllers);
	((uint8_t *)transfer->data)[1] = 0;
	return 2;
}
