/* usb.h: control transfers to a USB device through usbfs, which needs no thread. */
#ifndef BACKENDS_BUSES_LINUX_USB_H
#define BACKENDS_BUSES_LINUX_USB_H

#include "backends/buses/linux/node.h"

#define USB_DEVICES "/sys/bus/usb/devices"

/* These read an ID such as "0403:c630", or "" for a non-device, and a node's path from sysfs. */
#define USB_ID_BYTES 16
void usb_read_id(const char *folder, char id[USB_ID_BYTES]);
void usb_read_node(const char *folder, char path[DEVICE_PATH_MAX]);

/* Gives the node of the first device with this ID in the sysfs folder devices. Unless port is
 * empty, only the device at that port, such as 1-1.4, counts. Returns false if there is none. */
bool usb_find(const char *devices, const char *id, const char *port, char path[DEVICE_PATH_MAX]);

/* Opens the node at path, and fails unless it belongs to a device with this ID. The caller closes
 * the node, after an error too. */
int usb_open(struct node *node, const char *path, const char *id, struct fault *fault);

/* These send vendor requests. The read returns two bytes, low first, or a negative errno. */
int usb_control_write(const struct node *node, int request, unsigned value, unsigned index,
		      struct fault *fault);
int usb_control_read(const struct node *node, int request, struct fault *fault);

#endif
