/* SPDX-License-Identifier: GPL-2.0 */
/* The firmware version, which decides what the LK, VK and PK models have. */
#ifndef MOCTL_DISPLAY_FIRMWARE_H
#define MOCTL_DISPLAY_FIRMWARE_H

#include "display.h"

#define FIRMWARE_ATTRIBUTE	"firmware_version"

int display_declare_firmware(struct display *display, const char *version);

#endif /* MOCTL_DISPLAY_FIRMWARE_H */
