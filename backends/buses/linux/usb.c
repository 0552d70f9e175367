#include "backends/buses/linux/usb.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/usb/ch9.h>
#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/files.h"

/* A transfer blocks the loop. It takes a few milliseconds, or about ten if it writes EEPROM. */
#define TIMEOUT_MS 100
#define VENDOR_AT 8

void usb_read_id(const char *folder, char id[USB_ID_BYTES])
{
	char vendor[8], product[8];

	id[0] = '\0';
	if (read_text(vendor, sizeof(vendor), folder, "idVendor") &&
	    read_text(product, sizeof(product), folder, "idProduct"))
		snprintf(id, USB_ID_BYTES, "%s:%s", vendor, product);
}

void usb_read_node(const char *folder, char path[DEVICE_PATH_MAX])
{
	snprintf(path, DEVICE_PATH_MAX, "/dev/bus/usb/%03d/%03d",
		 (int)read_number(folder, "busnum", 0), (int)read_number(folder, "devnum", 0));
}

bool usb_find(const char *devices, const char *id, const char *port, char path[DEVICE_PATH_MAX])
{
	char seen[USB_ID_BYTES];
	glob_t found;

	path[0] = '\0';
	find_paths(&found, devices, port[0] ? port : "*");
	for (size_t i = 0; i < found.gl_pathc && !path[0]; i++) {
		usb_read_id(found.gl_pathv[i], seen);
		if (strcmp(seen, id) == 0)
			usb_read_node(found.gl_pathv[i], path);
	}
	globfree(&found);
	return path[0];
}

/* Reading a node gives its device's descriptor, which shows if its number has been reused. */
int usb_open(struct node *node, const char *path, const char *id, struct fault *fault)
{
	uint8_t bytes[USB_DT_DEVICE_SIZE] = { 0 };
	const uint8_t *at = bytes + VENDOR_AT;
	char seen[USB_ID_BYTES];
	int err = node_open(node, path, O_RDWR);

	if (err < 0)
		return fault_set_open(fault, err, "device", path, "plug it in");
	if (pread(node->fd, bytes, sizeof(bytes), 0) == sizeof(bytes)) {
		snprintf(seen, sizeof(seen), "%02x%02x:%02x%02x", at[1], at[0], at[3], at[2]);
		if (strcmp(seen, id) == 0)
			return 0;
	}
	return fault_set(fault, -ENOTTY, "device", "%s is not the USB device %s", path, id);
}

static int control(const struct node *node, struct usbdevfs_ctrltransfer transfer,
		   struct fault *fault)
{
	transfer.timeout = TIMEOUT_MS;

	int count = ioctl(node->fd, USBDEVFS_CONTROL, &transfer), err = count < 0 ? -errno : -EIO;
	return count == transfer.wLength ? 0
					 : fault_set(fault, err, "device", "%s does not answer: %s",
						     node->path, strerror(-err));
}

int usb_control_write(const struct node *node, int request, unsigned value, unsigned index,
		      struct fault *fault)
{
	return control(node,
		       (struct usbdevfs_ctrltransfer){ USB_TYPE_VENDOR, (uint8_t)request,
						       (uint16_t)value, .wIndex = (uint16_t)index },
		       fault);
}

int usb_control_read(const struct node *node, int request, struct fault *fault)
{
	uint8_t bytes[2] = { 0 };
	int err = control(node,
			  (struct usbdevfs_ctrltransfer){ USB_DIR_IN | USB_TYPE_VENDOR,
							  (uint8_t)request,
							  .wLength = sizeof(bytes), .data = bytes },
			  fault);

	return err < 0 ? err : bytes[0] | bytes[1] << 8;
}
