/* usb.h: control transfers to a USB device through usbfs, which needs no thread. */
#ifndef BACKENDS_BUSES_LINUX_USB_H
#define BACKENDS_BUSES_LINUX_USB_H

#include "backends/buses/linux/node.h"

#define USB_DEVICES "/sys/bus/usb/devices"

/* "0403:c630", of a device's folder in sysfs. Empty for what is no device. */
#define USB_ID_BYTES 16
void usb_read_id(const char *folder, char id[USB_ID_BYTES]);
void usb_read_node(const char *folder, char path[DEVICE_PATH_MAX]);

/* Finds the first with that id below the folder; unless port is empty, only the one at that port,
 * such as 1-1.4. */
bool usb_find(const char *devices, const char *id, const char *port, char path[DEVICE_PATH_MAX]);

/* Fails unless the node is of a device with that id. */
int usb_open(struct node *node, const char *path, const char *id, struct fault *fault);

/* Vendor requests. The second returns the two bytes that it reads, the first one lowest. */
int usb_control_write(const struct node *node, int request, unsigned value, unsigned index,
		      struct fault *fault);
int usb_control_read(const struct node *node, int request, struct fault *fault);

#endif
